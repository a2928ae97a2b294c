//! Adding rules and tiles with no rebuild, and refusing wrong ones.

use crate::scratch::{Scratch, has};

const FACTOR: &str = "(rule factor (add (mul ?x ?y) (mul ?x ?z)) => (mul ?x (add ?y ?z)))";

#[test]
fn a_new_rule_changes_the_code() {
    let scratch = Scratch::with(&[
        ("p.while", "read a; read b; read c; write b * a + a * c"),
        ("mine.rules", FACTOR),
        ("input", "3 4 5"),
    ]);
    let products = |options: &str| scratch.nanoc(&format!("p.while --emit=quads {options}")).ok().matches('*').count();
    assert_eq!((products(""), products("--rules mine.rules")), (2, 1));
    assert_eq!(products("--rules mine.rules --without-rules factor"), 2);
    assert_eq!(scratch.nanoc("run p.while --rules mine.rules").ok(), "27\n");
    let diff = scratch.nanoc("diff p.while --after '--rules mine.rules'");
    assert!(diff.out.lines().any(|line| line.starts_with('+') && line.contains("(add.i32 b.1 c.1)")), "{}", diff.out);
    diff.fails(1, "differs is saturate\n");
}

#[test]
fn a_new_tile_changes_the_code() {
    let tile = "(target x86-64) (tile complement reg (sub.i32 -1 ?x:reg) 1 => (not (update ?x $out)))";
    let scratch = Scratch::with(&[("p.while", "read x; write (0 - 1) - x"), ("mine.rules", tile), ("input", "41")]);
    let diff = scratch.nanoc("diff p.while --after '--rules mine.rules'");
    assert!(diff.out.contains("+    (not (update x.1"), "{}", diff.out);
    diff.fails(1, "differs is select\n");
    assert_eq!(scratch.nanoc("run p.while --rules mine.rules").ok(), "-42\n");
}

#[test]
fn a_tile_or_peephole_with_a_built_ins_name_replaces_it() {
    let rules = "(target svm) (tile sub stack (sub.i32 ?a:stack ?b:stack) 3 => (LOADC -1) (MUL) (ADD))
                 (peephole add-one (LOADC 1) (ADD) => (LOADC -1) (SUB))";
    let scratch = Scratch::with(&[
        ("p.fun", "proc main (): write(0 - read()) write(read() + 1) ."),
        ("mine.rules", rules),
        ("input", "5 6"),
    ]);
    assert_eq!(scratch.nanoc("p.fun --target=svm --emit=asm --rules mine.rules").ok().matches("LOADC   -1").count(), 2);
    assert_eq!(scratch.nanoc("run p.fun --target=svm --rules mine.rules").ok(), "? -5\n? 7\n");
}

#[test]
fn a_new_jvm_tile_runs() {
    let tile = "(target jvm) (tile square stack (mul.i32 ?x:stack ?x) 2 => (dup) (imul))";
    let scratch = Scratch::with(&[("p.while", "read x; write x * x"), ("mine.rules", tile), ("input", "12")]);
    scratch.nanoc("p.while --target=jvm --emit=tiles --rules mine.rules").fails(0, "stack <- square");
    if has(&["java"]) {
        assert_eq!(scratch.nanoc("run p.while --target=jvm --rules mine.rules").ok(), "144\n");
    }
}

#[test]
fn exported_rules_are_the_built_in_ones() {
    let (scratch, file, _) = Scratch::with_case("examples/primes.while");
    scratch.nanoc("rules export mine").ok();
    scratch.nanoc(&format!("diff {file} --after '--without-rules all --rules mine'")).ok();
    assert!(scratch.nanoc("rules list").ok().lines().any(|line| line.starts_with("mul-by-power-of-two ")));
    scratch.write("mine/opt/fold.rules", FACTOR);
    scratch.nanoc("rules export mine").fails(1, "nothing was written");
    assert_eq!(scratch.read("mine/opt/fold.rules"), FACTOR.as_bytes());
}

#[test]
fn the_built_in_rules_pass_the_check() {
    let ran = Scratch::with(&[]).nanoc("rules check");
    assert_eq!(ran.err, "", "there are no warnings");
    ran.fails(0, "no counterexample");
}

#[test]
fn a_wrong_rule_is_refused_with_the_values() {
    let wrong = [
        ("(div ?x 2) => (sar ?x 1)", "?x = -1, the pattern gives 0 but the result gives -1"),
        ("(lt ?x (add ?x 1)) => 1", "?x = 2147483647"),
        ("(shl ?x 32) => ?x", "at i64"),
        ("(eq ?x 12345) => 0", "?x = 12345"),
        ("(div ?x ?x) => 1", "?x = 0, the pattern traps"),
        ("(fadd ?x 0) => ?x", "?x = -0.0"),
        ("(feq ?x ?x) => 1", "?x = NaN"),
        ("(load (store ?m ?i ?v) ?j) => (load ?m ?j)", "?i = 0"),
        ("(mul (rec ?l ?a ?s) ?k) => (rec ?l (mul ?a ?k) ?s) (if (invariant ?k ?l))", "?l = 1"),
    ];
    for (rule, values) in wrong {
        let scratch = Scratch::with(&[("p.calc", "put 1"), ("bad.rules", &format!("(rule bad {rule})"))]);
        scratch.nanoc("rules check bad.rules").fails(1, values);
        scratch.nanoc("p.calc --rules bad.rules").fails(1, "the rule `bad` is wrong");
        assert_eq!(scratch.nanoc("run p.calc --rules bad.rules --trust-rules").ok(), "1\n");
    }
}

#[test]
fn a_malformed_rule_is_pointed_at() {
    let malformed = [
        ("(rule r (add ?x 0) => ?y)", "1:23: error: `?y` is not bound"),
        ("(rule r (ad ?x 0) => ?x)", "1:9: error: unknown operator `ad`; did you mean `add`?"),
        ("(rule r (add.i32 ?x 0) => (neg.i64 ?x))", "1:27: error: this is an i64, but an i32 is needed"),
        ("(rule r (add ?x) => ?x)", "1:9: error: `add` takes 2"),
        ("(rule r (mul ?x ?y) => ?x (if (pow2 ?y)))", "1:37: error: `?y` is not known while compiling"),
        ("(rule r (add ?x 0) => ?x", "1:1: error: this `(` is never closed"),
        ("(tile t reg (neg ?x:reg) 1 =>)", "1:1: error: a tile needs a line such as (target x86-64)"),
        ("(target jvm) (tile t stack (neg ?x:stak) 1 =>)", "1:14: error: unknown nonterminal `stak`"),
    ];
    for (text, message) in malformed {
        Scratch::with(&[("bad.rules", text)]).nanoc("rules check bad.rules --message-format=short").fails(1, message);
    }
}

#[test]
fn a_table_that_no_longer_serves_is_an_error_and_not_a_crash() {
    let tile = "(target x86-64) (tile neg reg (neg.i32 ?x:reg) 1 => (negate (update ?x $out)))";
    let scratch = Scratch::with(&[("p.while", "read x; write 0 - x"), ("mine.rules", tile)]);
    scratch.nanoc("p.while --rules mine.rules").fails(1, "(negate %");
    scratch.nanoc("p.while --without-rules neg").fails(1, "no tile covers (neg.i32");
    scratch.nanoc("p.while --without-rules lcim").fails(2, "did you mean `licm`?");
}

#[test]
fn explosive_rules_are_held_by_the_limits() {
    let rules = "(rule associate (add (add ?x ?y) ?z) => (add ?x (add ?y ?z)))
                 (rule grow (add ?x ?y) => (add (add ?x 1) (add ?y -1)))
                 (rule distribute (mul ?x (add ?y ?z)) => (add (mul ?x ?y) (mul ?x ?z)))";
    let (scratch, file, expected) = Scratch::with_case("programs/fun/many-parameters.fun");
    scratch.write("wild.rules", rules);
    assert_eq!(scratch.nanoc(&format!("run {file} --rules wild.rules")).ok(), expected);
}

#[test]
fn a_tile_that_makes_what_nothing_asks_for_loads_with_a_warning() {
    let tile = "(target x86-64) (tile t rg (sub.i32 -1 ?x:reg) 1 => (not (update ?x $out)))";
    let scratch = Scratch::with(&[("p.while", "write 1"), ("mine.rules", tile)]);
    scratch.nanoc("rules check mine.rules").fails(0, "no pattern asks for the nonterminal `rg`; did you mean `reg`?");
    assert_eq!(scratch.nanoc("run p.while --rules mine.rules").ok(), "1\n");
    scratch.write("mine.rules", &format!("{tile} (tile chain reg ?x:rg 0 => (yield ?x))"));
    assert_eq!(scratch.nanoc("rules check mine.rules").err, "");
}

#[test]
fn a_tile_that_misuses_a_register_is_reported_at_its_instruction() {
    let scratch = Scratch::with(&[("p.while", "read a;\nwrite 0 - 1 - a")]);
    for (code, fault) in [("(mov $out ?x)", "before it is written"), ("(mov (def ?x) 1) (yield ?x)", "again")] {
        scratch.write("mine.rules", &format!("(target x86-64) (tile t reg (sub.i32 -1 ?x:reg) 0 => {code})"));
        let refused = scratch.nanoc("p.while --target=x86-64 --rules mine.rules");
        assert!(refused.err.contains("p.while:2:"), "{}", refused.err);
        refused.fails(1, fault);
    }
}
