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

/// Java brings its own handler for a full stack, in the place of the library's.
#[test]
fn the_interpreter_runs_vectors_in_a_program_that_replaces_a_routine() {
    let program = "class V {
        static int depth(int n) { return n == 0 ? 0 : 1 + depth(n - 1); }
        public static void main(String[] words) {
            int n = 1000 + words.length, sum = 0;
            int[] a = new int[n];
            for (int i = 0; i < n; i++) a[i] = i;
            for (int i = 0; i < n; i++) sum += a[i];
            System.out.println(sum + depth(3));
        }
    }";
    let scratch = Scratch::with(&[("V.java", program)]);
    scratch.nanoc("V.java --target=x86-64 --stop-after=vectorise-loops -o wide.ir").ok();
    assert!(String::from_utf8(scratch.read("wide.ir")).unwrap().contains("v128"));
    assert_eq!(scratch.nanoc("run wide.ir --target=interp").ok(), "499503\n");
}
