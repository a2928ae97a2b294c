//! `bisect` on programs that a wrong rule, tile or peephole spoils.

use crate::scratch::{Scratch, runnable};

fn bisect(program: &str, rules: &str, options: &str) -> String {
    let scratch = Scratch::with(&[("p.while", program), ("mine.rules", rules), ("numbers", "-3")]);
    let ran = scratch.nanoc(&format!("bisect p.while --stdin numbers --rules mine.rules --trust-rules {options}"));
    assert_eq!(ran.status, i32::from(!ran.out.starts_with("no pass")), "{}{}", ran.out, ran.err);
    ran.out
}

const HALVES: &str = "read a;\nwrite (a + 1) / 2;\nwrite a / 2;\nwrite (a + 3) / 2";

#[test]
fn it_names_the_pass_the_rule_and_the_firing() {
    let text = bisect(HALVES, "(rule bad (div ?x 2) => (sar ?x 1))", "");
    let wanted = "is saturate\nthe rule to blame is `bad` in mine.rules, at its firing 2 of 3\n\
                  p.while:3: write a / 2;\n    a / 2  =>  a >> 1\n";
    assert!(text.contains(wanted) && text.contains("\n--1\n+-2\n"), "{text}");
}

#[test]
fn a_wrong_rule_that_does_no_harm_here_is_not_blamed() {
    let rules =
        "(rule harmless (add ?x 1) => (sub ?x -1)) (rule idle (div ?x 2) => (sar ?x 1) (if (lt (highest ?x) -9)))";
    assert_eq!(bisect(HALVES, rules, ""), "no pass changes what p.while does\n");
}

#[test]
fn the_rule_that_only_brings_out_a_wrong_result_is_not_blamed() {
    let rules = "(rule unwrap (or (and ?x 255) (and ?x -256)) => ?x)
                 (rule bad (div ?x 2) => (or (and (sar ?x 1) 255) (and (sar ?x 1) -256)))";
    assert!(bisect(HALVES, rules, "").contains("the rule to blame is `bad`"));
}

#[test]
fn one_of_two_wrong_rules_is_named() {
    let rules = "(rule first (div ?x 2) => (sar ?x 1)) (rule second (mul ?x 3) => ?x)";
    assert!(bisect("read a; write a / 2; write a * 3", rules, "").contains("the rule to blame is `second`"));
}

#[test]
fn a_loop_that_no_longer_ends_is_a_change() {
    let text = bisect("read a; while a < 9 do a := a + 4; write a", "(rule stuck (add ?x 4) => ?x)", "");
    assert!(text.contains("`stuck`") && text.contains("+(does not end)"), "{text}");
}

#[test]
fn tiles_and_peepholes_are_blamed_too() {
    let tile = "(target x86-64) (tile minus reg (sub.i32 -1 ?x:reg) 1 => (neg (update ?x $out)))";
    assert!(bisect("read x; write (0 - 1) - x", tile, "").contains("is select\nthe tile to blame is `minus`"));
    let peephole = "(target svm) (peephole add-one (LOADC 1) (ADD) =>)";
    let text = bisect("read x; write x + 1", peephole, "--target svm");
    assert!(text.contains("is peephole\nthe peephole to blame is `add-one`"), "{text}");
}

#[test]
fn a_tile_for_another_processor_is_tried_under_its_emulator() {
    let tile = "(target aarch64) (tile neg-i32 reg (neg.i32 ?x:reg) 1 => (mov (def $out) ?x))";
    for target in runnable(&["aarch64"]) {
        let text = bisect("read x; write 0 - x", tile, &format!("--target {target}"));
        assert!(text.contains("the tile to blame is `neg-i32`"), "{text}");
    }
}

#[test]
fn bisect_explain_and_diff_take_a_program_of_several_files() {
    let main = "class A { public static void main(String[] words) { System.out.println(B.f(words.length - 3)); } }";
    let scratch = Scratch::with(&[
        ("A.java", main),
        ("B.java", "class B {\nstatic int f(int x) { return x * 12345; }\n}"),
        ("mine.rules", "(rule bad (mul ?x 12345) => (neg ?x))"),
    ]);
    let rules = "--rules mine.rules --trust-rules";
    scratch.nanoc(&format!("bisect A.java B.java -O1 {rules}")).fails(1, "\nB.java:2: static int f");
    scratch.nanoc(&format!("explain A.java B.java -O1 {rules}")).fails(0, "B.java:2: static int f");
    scratch.nanoc(&format!("diff A.java --with-file B.java -O1 --after '{rules}'")).fails(1, "differs is saturate");
}
