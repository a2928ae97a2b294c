//! Vector code: for each processor, in the listing, in the interpreter and in saved dumps.

use crate::scratch::{Scratch, has};

const CASE: &str = "optimiser/vectors.pas";

#[test]
fn only_avx2_code_has_wide_registers() {
    let (scratch, file, _) = Scratch::with_case(CASE);
    let [usual, wide] = ["", "--cpu=avx2"].map(|cpu| scratch.nanoc(&format!("{file} --emit=asm {cpu}")).ok());
    assert!(usual.contains("paddd") && !usual.contains("ymm") && !usual.contains("\n        v"));
    assert!(wide.contains("vpaddd  ymm"));
    let plain = scratch.nanoc(&format!("{file} --emit=asm --without-rules x86-64-vectors")).ok();
    assert!(!plain.contains("paddd"));
}

#[test]
fn code_for_this_processor_runs_from_either_encoder() {
    let (scratch, file, expected) = Scratch::with_case(CASE);
    assert_eq!(scratch.nanoc(&format!("run {file} --cpu=native")).ok(), expected);
    if has(&["as", "ld"]) {
        scratch.nanoc(&format!("{file} --cpu=native --emit=asm -o text")).ok();
        scratch.tool("as text -o text.o").ok();
        scratch.tool("ld text.o -o linked").ok();
        assert_eq!(scratch.tool("./linked").ok(), expected);
    }
}

#[test]
fn overflow_is_checked_in_every_lane() {
    let (scratch, file, _) = Scratch::with_case("run-time-errors/overflow-in-a-vector.pas");
    for (cpu, test) in [("baseline", " movmskps"), ("avx2", " vmovmskps")] {
        assert_eq!(scratch.nanoc(&format!("{file} --emit=asm --cpu={cpu}")).ok().matches(test).count(), 4);
    }
}

#[test]
fn a_dump_with_vectors_runs_only_where_they_exist() {
    let (scratch, file, expected) = Scratch::with_case(CASE);
    scratch.nanoc(&format!("{file} --cpu=avx2 --stop-after=vectorise-loops -o wide.ir")).ok();
    assert_eq!(scratch.nanoc("run wide.ir --target=interp").ok(), expected);
    let dump = String::from_utf8(scratch.read("wide.ir")).unwrap();
    let early = Scratch::with(&[("early.ir", &dump.replace("(after vectorise-loops)", "(after form-blocks)"))]);
    let refused = early.nanoc("early.ir");
    assert!(refused.status == 1 && refused.err.contains("a vector cannot be used here"), "{}", refused.err);
}
