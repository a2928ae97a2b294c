//! `generate`, `hunt` and `reduce`.

use crate::scratch::{Scratch, has};

const WRONG_RULE: &str = "(rule halve (div ?x #c) => (sar ?x (log2 #c)) (if (pow2 #c)))";

#[test]
fn a_slice_of_the_hunt_finds_nothing() {
    if !has(&["java", "javac", "fpc"]) {
        return;
    }
    let report = Scratch::with(&[]).nanoc("hunt --count 76 --jvm-every 12 --fpc-every 1 --javac-every 1").ok();
    for line in ["programs: 76 ", "on the JVM: 7\n", "against fpc: 8\n", "against java: 4\n", "failures: 0\n"] {
        assert!(report.contains(line), "{report}");
    }
}

#[test]
fn a_seed_gives_one_program() {
    let scratch = Scratch::with(&[]);
    for language in ["while", "calc", "fun", "pascal", "java", "ir"] {
        let program = |seed| scratch.nanoc(&format!("generate --lang {language} --seed {seed}")).ok();
        assert_eq!(program(7), program(7));
        assert_ne!(program(7), program(8));
    }
}

#[test]
fn a_failure_is_saved_as_a_small_case_that_passes_once_the_rule_is_mended() {
    let scratch = Scratch::with(&[("mine.rules", WRONG_RULE)]);
    let hunt = "hunt --lang ir --count 200 --targets x86-64 --ways 1 --failures 1 --keep kept --rules mine.rules";
    scratch.nanoc(hunt).fails(1, "the rule `halve` is wrong");
    let found = scratch.nanoc(&format!("{hunt} --trust-rules"));
    let command = found.out.lines().find_map(|line| line.strip_prefix("  nanoc ")).expect(&found.out);
    let file = command.split(' ').nth(1).unwrap();
    assert!(scratch.read(file).len() < 1000);
    assert_ne!(scratch.nanoc(command).ok().into_bytes(), scratch.read(&file.replace(".ir", ".out")));
    scratch.nanoc("test kept").fails(1, "the .out file differs");
    scratch.write("mine.rules", "");
    scratch.nanoc("test kept").ok();
}

#[test]
fn reduce_tiles_as_it_is_told() {
    let dear_and_wrong = "(target jouette) (tile double reg (mul.i32 ?a:reg 2) 9 => (MUL (def $out) ?a ?a))";
    let program = "read a;\nwrite 1;\nwrite a * 2\n";
    let scratch = Scratch::with(&[("mine.rules", dear_and_wrong), ("p.while", program), ("numbers", "7")]);
    let reduce = |options: &str| {
        scratch.nanoc(&format!("reduce p.while --stdin numbers --rules mine.rules --with '--target jouette {options}'"))
    };
    reduce("--tiling=optimal").fails(1, "nothing fails");
    reduce("--tiling=munch --registers 2").fails(0, "--tiling=munch --registers=2");
    let described = reduce("--tiling=munch -g --heap-limit 1m");
    assert!(described.err.contains(" -g "), "{}", described.err);
    described.fails(0, "--heap-limit=1048576");
}

#[test]
fn reduce_keeps_only_what_fails() {
    let program = "read a;\nb := a * 3;\nwrite b;\nif b < 0 then write 1 else write 2;\nwrite a / 2 + 100\n";
    let scratch = Scratch::with(&[("mine.rules", WRONG_RULE), ("p.while", program), ("numbers", "-7")]);
    let reduced = scratch.nanoc("reduce p.while --stdin numbers --rules mine.rules --trust-rules").ok();
    assert_eq!(reduced, "read a;\nwrite a / 2\n");
    scratch.nanoc("reduce p.while --stdin numbers --with '--target svm -O1'").fails(1, "nothing fails");
    scratch.nanoc("reduce p.while -o p.while").fails(2, "would overwrite");
    scratch.write("bad.while", "write");
    scratch.nanoc("reduce bad.while").fails(1, "the interpreter cannot run bad.while");
}

#[test]
fn a_target_on_which_nothing_ran_is_named() {
    let hunt = |language| Scratch::with(&[]).nanoc(&format!("hunt --lang {language} --targets jouette --count 1"));
    hunt("java --javac-every 0").fails(0, "warning: nothing ran on jouette");
    assert_eq!(hunt("calc").err, "");
}
