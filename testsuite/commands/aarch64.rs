//! The AArch64 encoder beside the GNU assembler's, and operands that do not fit their fields.

use std::process::Command;

use crate::scratch::{NANOC, Scratch, has, in_suite, runnable};

/// The room that nanoc leaves before the first global.
const MARGIN: u64 = 4096;

fn assert_encoded_as_by_binutils(scratch: &Scratch, file: &str, level: &str) {
    let binutil = |line: &str| scratch.tool(&format!("aarch64-linux-gnu-{line}")).ok();
    scratch.nanoc(&format!("{file} --target=aarch64 -O{level} -o own")).ok();
    scratch.nanoc(&format!("{file} --target=aarch64 -O{level} --emit=asm -o text")).ok();
    let sections = binutil("objdump -h own");
    let start = |section: &str| {
        let address = sections.split_whitespace().skip_while(|word| *word != section).nth(2).unwrap();
        u64::from_str_radix(address, 16).unwrap()
    };
    let (constants, code, globals) = (start(".rodata"), start(".text"), start(".bss") + MARGIN);
    binutil("as text -o text.o");
    binutil(&format!("ld text.o -o theirs --section-start=.rodata={constants:x} -Ttext={code:x} -Tbss={globals:x}"));
    let [own, theirs] = ["own", "theirs"].map(|program| {
        binutil(&format!("objcopy -O binary -j .text {program} code"));
        scratch.read("code")
    });
    let first_difference =
        own.iter().zip(&theirs).position(|(a, b)| a != b).map(|at| format!("{:x}", code + at as u64));
    assert_eq!((first_difference, own.len()), (None, theirs.len()), "{file} at -O{level}");
    assert!(own.len() > 500);
}

#[test]
fn every_word_is_the_one_that_binutils_makes() {
    if !has(&["aarch64-linux-gnu-as"]) {
        return;
    }
    let scratch = Scratch::with(&[("files.ir", crate::primitives::FILES), ("constants.ir", &with_constants().0)]);
    let in_folder = |folder| std::fs::read_dir(in_suite(folder)).unwrap().map(|entry| entry.unwrap().path());
    let programs = ["coverage", "programs/ir"].into_iter().flat_map(in_folder);
    let programs = programs.filter(|path| path.extension().unwrap() == "ir");
    let pascal = ["dates", "screen", "heap"].map(|name| in_suite(&format!("pascal-library/{name}.pas")));
    for path in programs.chain(pascal).chain(["files.ir", "constants.ir"].map(|name| scratch.path(name))) {
        let case = std::fs::read_to_string(path.with_extension("case")).unwrap_or_default();
        let levels = case.lines().find_map(|line| line.strip_prefix("levels:")).unwrap_or("0 2");
        for level in levels.split_whitespace().filter(|_| !case.contains("command:")) {
            assert_encoded_as_by_binutils(&scratch, &format!("'{}'", path.display()), level);
        }
    }
}

/// Moves, masks and adds with runs of ones of each length and place, their complements, and repeating patterns.
fn with_constants() -> (String, String) {
    let runs = (1..64).flat_map(|length| (0..64).step_by(9).map(move |at| (u64::MAX >> (64 - length)).rotate_left(at)));
    let patterns =
        [2, 4, 8, 16, 32].map(|size| u64::MAX / ((1 << size) - 1)).into_iter().flat_map(|one| [one, one * 2, one * 3]);
    let constants = runs.chain(patterns).chain([4095, 4096, 4097, 0x1234_5678_9ABC_DEF0]).map(|bits| bits as i64);
    let (mut code, mut expected, mut wide, mut narrow) = (String::new(), String::new(), 1i64, 1i32);
    for c in constants.flat_map(|c| [c, c.wrapping_neg()]) {
        let low = c as i32;
        code += &format!(
            "(Set w (add.i64 (add.i64 (mul.i64 w {c}.i64) (xor.i64 w {c}.i64)) {c}.i64))
             (Set n (add (add (mul n {low}) (xor n {low})) {low}))
             (Do rt-write-line (xor n (xor (to-i32.i64 w) (to-i32.i64 (sar.i64 w 32.i64)))))\n"
        );
        wide = wide.wrapping_mul(c).wrapping_add(wide ^ c).wrapping_add(c);
        narrow = narrow.wrapping_mul(low).wrapping_add(narrow ^ low).wrapping_add(low);
        expected += &format!("{}\n", narrow ^ wide as i32 ^ (wide >> 32) as i32);
    }
    let main = format!("(Func main () void ((Var w i64) (Var n i32)) (Seq (Set w 1.i64) (Set n 1) {code}))");
    (format!("(nanoc-ir 1 (language Tree)) (Program main () {main})"), expected)
}

#[test]
fn constants_of_every_shape_keep_their_values() {
    let (program, expected) = with_constants();
    for target in runnable(&["aarch64"]) {
        assert_eq!(
            Scratch::with(&[("p.ir", &program)]).nanoc(&format!("run p.ir -O0 --target={target}")).ok(),
            expected
        );
    }
}

#[test]
fn a_frame_may_be_larger_than_an_offset_reaches() {
    let numbers = 0..4500;
    let locals: String = numbers.clone().map(|n| format!("int v{n} = a + {n}\n")).collect();
    let sum: String = numbers.clone().map(|n| format!("a = (a * 3) + v{n}\n")).collect();
    let program = format!(
        "func int f (int a, int b, int c, int d, int e, int g, int h, int i, int j): {locals} {sum} return a + j .
         proc main (): write(f(1, 2, 3, 4, 5, 6, 7, 8, 9)) ."
    );
    let expected = numbers.fold(1i32, |a, n| a.wrapping_mul(3).wrapping_add(1 + n)).wrapping_add(9);
    for target in runnable(&["aarch64"]) {
        let printed = Scratch::with(&[("p.fun", &program)]).nanoc(&format!("run p.fun -O0 --target={target}")).ok();
        assert_eq!(printed, format!("{expected}\n"));
    }
}

#[test]
fn running_for_another_processor_needs_its_emulator() {
    let (scratch, file, _) = Scratch::with_case("examples/powers.fun");
    let (target, emulator) =
        if cfg!(target_arch = "aarch64") { ("x86-64", "qemu-x86_64") } else { ("aarch64", "qemu-aarch64") };
    scratch.finish(Command::new(NANOC).args(["run", &file, "--target", target]).env("PATH", "")).fails(1, emulator);
}

#[test]
fn a_tile_that_writes_no_instruction_is_reported() {
    for code in ["(negate (def $out) ?x)", "(neg (x (def $out)) ?x)", "(add (def $out) ?x (lsl ?x 32))"] {
        let tile = format!("(target aarch64) (tile neg-i32 reg (neg.i32 ?x:reg) 1 => {code})");
        let scratch = Scratch::with(&[("mine.rules", &tile), ("p.while", "read x; write 0 - x")]);
        scratch.nanoc("p.while --target=aarch64 --rules mine.rules -o p").fails(1, "is not an instruction");
    }
}
