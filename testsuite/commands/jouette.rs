//! Jouette: the example in the Glasgow notes, the suite's integer programs, and listings as input.

use crate::scratch::{Scratch, in_suite};

/// The instructions for `a[i] := v`, with each register but `r0` and `fp` shown as `r`.
fn element_assignment(tiling: &str) -> Vec<String> {
    let (scratch, file, _) = Scratch::with_case("jouette/element.pas");
    let listing = scratch.nanoc(&format!("{file} --target=jouette -O0 --emit=asm --tiling={tiling}")).ok();
    let listing = (1..30).rev().fold(listing, |listing, number| listing.replace(&format!("r{number}"), "r"));
    let lines = listing.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines.skip_while(|line| line != ".line 11").skip(1).take_while(|line| !line.starts_with('.')).collect()
}

#[test]
fn the_element_assignment_takes_six_instructions() {
    let address = ["LOAD r, 0(fp)", "ADDI r, r0, 4", "MUL r, r, r", "ADD r, r, r"];
    assert_eq!(element_assignment("optimal"), [&address[..], &["LOAD r, 4(fp)", "STORE r, 0(r)"]].concat());
    assert_eq!(element_assignment("munch"), [&address[..], &["ADDI r, fp, 4", "COPY (r), (r)"]].concat());
}

#[test]
fn integer_programs_print_what_they_do_elsewhere() {
    let programs = "coverage/longs.ir coverage/memory-operands.ir coverage/selects.ir coverage/variables.ir \
        programs/ir/every-operator.ir programs/ir/long-switch.ir programs/fun/many-parameters.fun \
        programs/fun/names-that-assemblers-reserve.fun programs/fun/read-and-order.fun programs/while/strings.while \
        programs/while/least-by-minus-one.while programs/while/aliased-elements.while programs/calc/calc-flat.calc \
        programs/pascal/iso-routines.pas programs/pascal/iso-conformant.pas programs/pascal/turbo-integer-width.pas \
        programs/pascal/for-to-type-limit.pas programs/pascal/iso-line-end-is-space.pas";
    for path in programs.split_whitespace() {
        let (scratch, file, expected) = Scratch::with_case(path);
        for level in [0, 2] {
            assert_eq!(scratch.nanoc(&format!("run {file} --target=jouette -O{level}")).ok(), expected, "{path}");
        }
    }
}

#[test]
fn run_time_errors_are_those_of_the_interpreter() {
    let scratch = Scratch::with(&[]);
    for name in "negative-index.while unused-division.while missing-input.fun pascal-nil.pas wild-address.ir".split(' ')
    {
        let file = in_suite("run-time-errors").join(name);
        let [wanted, found] =
            ["interp", "jouette"].map(|target| scratch.nanoc(&format!("run '{}' --target={target}", file.display())));
        assert_eq!((found.status, found.out, found.err), (3, wanted.out, wanted.err), "{name}");
    }
}

#[test]
fn a_full_stack_is_blamed_on_the_call() {
    let listing = ".line 7\nagain: SUBI fp, fp, 4096\nSTORE r31, 0(fp)\n.line 8\nCALL again\n";
    Scratch::with(&[("p.jouette", listing)]).nanoc("run p.jouette").fails(3, "at line 8: stack overflow");
}

#[test]
fn a_faulty_listing_is_refused_with_its_line() {
    for (listing, message) in [
        (".version 2", "1: this nanoc reads version 1"),
        ("RET\nMOVE r1, r2", "2: `MOVE` is not an instruction"),
        ("ADD r1, r2", "1: `ADD` takes 3 operands, not 2"),
        ("ADD r1, r2, r32", "1: `r32` is not a register"),
        ("LOAD r1, r2", "1: `r2` is not an address"),
        ("ADDI r1, r0, 2147483648", "1: `2147483648` is not a number of 32 bits"),
        ("there: JUMP their", "1: unknown label `their`"),
        ("here:\nhere:", "2: `here` is defined twice"),
        (".data a, 1, \"ab\"", "1: data are written as"),
        (".data a, 2147483647", "1: the data do not fit"),
    ] {
        Scratch::with(&[("p.jouette", listing)]).nanoc("run p.jouette").fails(1, &format!("p.jouette:{message}"));
    }
}

#[test]
fn a_tile_that_writes_no_instruction_is_refused_at_the_source() {
    let tile = "(target jouette) (tile mul reg (mul.i32 ?a:reg ?b:reg) 1 => (TIMES (def $out) ?a ?b))";
    let scratch = Scratch::with(&[("p.while", "read a;\nwrite a * a"), ("mine.rules", tile)]);
    let checked = scratch.nanoc("check p.while --target=jouette --rules mine.rules --message-format=short");
    checked.fails(1, "p.while:2:9: error: on Jouette, `TIMES` is not an instruction");
}
