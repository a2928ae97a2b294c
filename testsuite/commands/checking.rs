//! `rules check` and `rules prove`, as docs/checking.md describes them.

use std::process::Command;

use crate::scratch::{NANOC, Scratch, has};

const WRONG: &str = include_str!("checking/wrong.rules");
const RIGHT: &str = include_str!("checking/right.rules");
const MANUAL: &str = include_str!("../../docs/checking.md");

fn with_rules(text: &str) -> Scratch {
    Scratch::with(&[("p.calc", "put 1"), ("mine.rules", text)])
}

/// The line number, the keyword and the name of each rule and peephole.
fn entries(text: &str) -> Vec<(usize, &str, &str)> {
    let words = text.lines().map(|line| line.trim_start_matches('(').split(' ').collect::<Vec<_>>());
    let entries = (1..).zip(words).filter(|(_, words)| ["rule", "peephole"].contains(&words[0]));
    entries.map(|(line, words)| (line, words[0], words[1])).collect()
}

#[test]
fn every_wrong_rule_in_a_file_is_reported_at_its_place() {
    for command in ["p.calc --rules mine.rules", "rules check mine.rules"] {
        let ran = with_rules(WRONG).nanoc(&format!("{command} --message-format=short"));
        assert_eq!((ran.status, ran.err.lines().count()), (1, entries(WRONG).len()), "{}", ran.err);
        for ((line, keyword, name), error) in entries(WRONG).into_iter().zip(ran.err.lines()) {
            assert!(
                error.starts_with(&format!("mine.rules:{line}:1: error: the {keyword} `{name}` is wrong")),
                "{error}"
            );
        }
        // 411520 * 3 + 7 = 1234567, 123456789 * 7 = 864197523 and 411.5 * 3 = 1234.5.
        for values in ["?x = 411520,", "#c = 123456789,", "?x = 411.5,", "`only-i16` is wrong: at i16", "?k on entry"] {
            assert!(ran.err.contains(values), "{values}");
        }
    }
}

#[test]
fn a_malformed_rule_does_not_hide_the_others() {
    let rules =
        "(rule a (ad ?x 0) => ?x)\n(rule b (add ?x 1) => ?x)\n(rule c (neg ?x) => ?y)\n(rule d (add ?x 0.5) => ?x)";
    let ran = with_rules(rules).nanoc("rules check mine.rules --message-format=short");
    let places: Vec<&str> = ran.err.lines().filter_map(|line| line.split(": ").next()).collect();
    assert_eq!(places, ["mine.rules:1:9", "mine.rules:2:1", "mine.rules:3:21", "mine.rules:4:17"]);
}

#[test]
fn right_rules_are_accepted_and_proved() {
    let scratch = with_rules(RIGHT);
    assert_eq!(scratch.nanoc("run p.calc --rules mine.rules").ok(), "1\n");
    if has(&["z3"]) {
        let proved = format!("\n{} proved, 0 refuted", entries(RIGHT).len());
        scratch.nanoc("rules prove mine.rules --strict").fails(0, &proved);
    }
}

#[test]
fn a_useless_rule_gets_a_warning() {
    let useless = [
        ("(gt ?x ?x) => 0", "can never fire"),
        ("(add.i8 ?x 300) => (add 300 ?x)", "can never fire"),
        ("(mul ?x #c) => 0 (if (pow2 #c) (lt #c 0))", "seems never to fire"),
        ("(add ?x ?y) => (add ?y ?x)", "changes nothing"),
        ("(add ?b (sub ?a ?b)) => ?a", "duplicates `add-sub-cancel`"),
        ("(add ?x ?y) => (add (add ?x 1) (add ?y -1))", "makes the graph explode"),
        ("(add (add ?x ?y) ?z) => (add ?x (add ?y ?z))", "makes the graph explode"),
        ("(mul ?x (add ?y ?z)) => (add (mul ?x ?y) (mul ?x ?z))", "makes the graph explode"),
    ];
    for (rule, warning) in useless {
        let ran = with_rules(&format!("(rule r {rule})")).nanoc("rules check mine.rules --message-format=short");
        ran.fails(0, &format!("mine.rules:1:1: warning: the rule `r` {warning}"));
    }
    let swap = "(rule r (select (lt ?x ?y) ?x ?y) => (select (lt ?y ?x) ?y ?x))";
    assert_eq!(with_rules(swap).nanoc("rules check mine.rules").err, "");
}

#[test]
fn an_x86_peephole_is_reported_as_not_checked() {
    let scratch = with_rules("(target x86-64) (peephole p (mov ?a ?a) =>)");
    scratch.nanoc("rules check mine.rules").fails(0, "the peephole `p` is not checked");
    if has(&["z3"]) {
        scratch.nanoc("rules prove mine.rules").fails(0, "0 proved, 0 refuted, 0 unknown, 1 not checked");
        scratch.nanoc("rules prove mine.rules --strict").fails(1, "`p` is not proved");
    }
}

#[test]
fn the_solver_refutes_what_the_search_misses() {
    let scratch = with_rules("(rule r (eq.i32 (xor (add ?x (shl ?x 9)) (shr (add ?x 77) 5)) 512995927) => 0)");
    if has(&["z3"]) {
        let ran = scratch.nanoc("rules prove mine.rules");
        let x: u32 = ran.out.split("?x = ").nth(1).unwrap().split(',').next().unwrap().parse::<i32>().unwrap() as u32;
        assert_eq!(x.wrapping_add(x << 9) ^ (x.wrapping_add(77) >> 5), 512995927);
        ran.fails(1, "0 proved, 1 refuted");
    }
}

/// The first is wrong only for the factors of a product of two primes. The second depends on the bits of a NaN.
#[test]
fn what_the_solver_cannot_decide_is_unknown() {
    let scratch = with_rules(
        "(rule a (eq (mul (to-i64.i32 ?x) (to-i64.i32 ?y)) 1000000016000000063) => 0)
         (rule b (fbits (fto-f64.f32 (fneg (fneg ?x)))) => (fbits (fto-f64.f32 ?x)))",
    );
    if has(&["z3"]) {
        scratch.nanoc("rules prove mine.rules --strict").fails(1, "0 proved, 0 refuted, 2 unknown");
    }
}

#[test]
fn without_z3_there_is_a_clear_error() {
    let scratch = with_rules("(rule r (add ?x 0) => ?x)");
    let run =
        |command| scratch.finish(Command::new(NANOC).args(["rules", command, "mine.rules"]).env("PATH", "nowhere"));
    run("prove").fails(1, "needs the solver z3 on the PATH");
    run("check").ok();
}

#[test]
fn the_built_in_rules_are_proved_except_as_the_manual_says() {
    if !has(&["z3"]) {
        return;
    }
    let report = Scratch::with(&[]).nanoc("rules prove").ok();
    let section = MANUAL.split("\n## ").find(|section| section.starts_with("The built-in rules")).unwrap();
    let listed: Vec<&str> = section.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    let unknown: Vec<&str> =
        report.lines().filter_map(|line| line.strip_prefix("unknown")?.trim().split(':').next()).collect();
    assert_eq!(unknown, listed);
    assert!(report.lines().filter(|line| line.starts_with("proved ")).count() >= 19 * unknown.len().max(1));
    let is_excused = |line: &str| {
        ["(x86-64)", "(aarch64)", "(jouette)", "(sicxe)"].iter().any(|target| line.contains(target))
            || section.contains(&format!("`{}`", line.split(' ').nth(2).unwrap()))
    };
    assert!(report.lines().filter(|line| line.starts_with("not checked")).all(is_excused), "{report}");
}
