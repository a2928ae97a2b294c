//! `--tiling` and `--registers`.

use std::collections::BTreeSet;

use crate::scratch::{Scratch, has};

const PROGRAMS: [&str; 4] =
    ["coverage/memory-operands.ir", "coverage/longs.ir", "coverage/singles.ir", "programs/pascal/iso-routines.pas"];

/// Munch takes `COPY`, the larger tile, and is left with an address to work out that `LOAD` has for nothing.
#[test]
fn optimal_tiling_beats_maximal_munch() {
    let (scratch, file, _) = Scratch::with_case("jouette/element.pas");
    let cover = |tiling| scratch.nanoc(&format!("{file} --target=jouette -O0 --emit=tiles --tiling={tiling}")).ok();
    let tree = "(Poke.i32 memory (add.i32 (Local a) (mul.i32 (Name i) 4)) (Local v))";
    assert!(cover("optimal").contains(&format!("cost 6: {tree}\n      stmt <- poke ")));
    assert!(cover("munch").contains(&format!("cost 7: {tree}\n      stmt <- copy-local ")));
}

#[test]
fn munch_takes_the_largest_tile_whatever_it_costs() {
    let tile = "(target svm) (tile twice stack (add.i32 (add.i32 ?a:stack 1) 1) 90 => (INC) (INC))";
    let scratch = Scratch::with(&[("p.while", "read a; write (a + 1) + 1"), ("mine.rules", tile), ("input", "5")]);
    let nanoc = |words| scratch.nanoc(&format!("{words} p.while --target=svm -O0 --rules mine.rules")).ok();
    assert!(!nanoc("--emit=tiles").contains("twice"));
    assert!(nanoc("--emit=tiles --tiling=munch").contains("twice"));
    assert_eq!(nanoc("run --tiling=munch"), "7\n");
}

fn print_what_they_should(programs: &[&str], options: &str) {
    for path in programs {
        let (scratch, file, expected) = Scratch::with_case(path);
        for level in [0, 2] {
            assert_eq!(scratch.nanoc(&format!("run {file} -O{level} {options}")).ok(), expected, "{path} {options}");
        }
    }
}

#[test]
fn munch_and_the_fewest_registers_give_right_code() {
    print_what_they_should(&PROGRAMS, "--target=x86-64 --tiling=munch --registers=3");
    print_what_they_should(&PROGRAMS, "--target=svm --tiling=munch");
    print_what_they_should(&["jouette/word-pairs.ir", PROGRAMS[3]], "--target=jouette --tiling=munch --registers=2");
    print_what_they_should(&["examples/primes.while"], "--target=sicxe --tiling=munch");
    if has(&["qemu-aarch64", "java"]) {
        print_what_they_should(&PROGRAMS, "--target=aarch64 --tiling=munch --registers=4");
        print_what_they_should(&PROGRAMS[3..], "--target=jvm --tiling=munch");
    }
}

#[test]
fn fewer_registers_mean_more_spills() {
    let (scratch, file, _) = Scratch::with_case("examples/primes.while");
    let listing = |count| scratch.nanoc(&format!("{file} --target=jouette --emit=asm --registers={count}")).ok();
    let (few, many) = (listing(2), listing(32));
    let words = few.split(|letter: char| !letter.is_ascii_alphanumeric());
    let used: BTreeSet<u8> = words.filter_map(|word| word.strip_prefix('r')?.parse().ok()).collect();
    assert_eq!(used, [0, 1, 2, 31].into());
    assert!(few.matches("(fp)").count() > many.matches("(fp)").count());
}

#[test]
fn too_few_registers_are_an_error() {
    let (scratch, file, _) = Scratch::with_case("examples/primes.while");
    scratch.nanoc(&format!("{file} --target=jouette --registers=1")).fails(2, "on jouette may need 2");
    scratch.nanoc(&format!("{file} --target=x86-64 --registers=0")).fails(2, "on x86-64 may need 3");
    scratch.nanoc(&format!("{file} --target=svm --registers=8")).fails(2, "svm does not");
}

#[test]
fn a_dump_keeps_both_choices() {
    let (scratch, file, _) = Scratch::with_case("jouette/element.pas");
    let options = "--target=jouette -O0 --tiling=munch --registers=2";
    scratch.nanoc(&format!("{file} {options} --stop-after=form-blocks -o saved.ir")).ok();
    assert_eq!(scratch.nanoc("saved.ir --emit=asm").ok(), scratch.nanoc(&format!("{file} {options} --emit=asm")).ok());
}
