//! What `docs/limits.md` states: a refusal just past each limit, and the right answer for a program that is merely huge.

use crate::scratch::Scratch;

/// A program's file and text, with `{}` for an expression that it prints, in which `x` is 3.
const PRINTING: [(&str, &str); 5] = [
    ("p.while", "read x; write {}"),
    ("p.calc", "set x = 3\nput {}"),
    ("p.fun", "proc main (): int x = 3 write({}) ."),
    ("p.pas", "var x: longint; begin read(x); writeln({}) end."),
    ("P.java", "class P { public static void main(String[] a) { int x = a.length + 3; System.out.println({}); } }"),
];

fn nested(count: usize, before: &str, middle: &str, after: &str) -> String {
    before.repeat(count) + middle + &after.repeat(count)
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

fn pascal(declarations: &str, body: &str) -> (&'static str, String) {
    ("p.pas", format!("var x: longint; {declarations} begin read(x); {body}; writeln(x) end."))
}

fn java(members: &str, body: &str) -> (&'static str, String) {
    let main = format!("public static void main(String[] a) {{ int x = a.length + 3; {body} System.out.println(x); }}");
    ("P.java", format!("class P {{ {members} {main} }}"))
}

#[track_caller]
fn prints((file, text): (&str, String), number: usize) {
    let scratch = Scratch::with(&[(file, &text), ("input", "3")]);
    assert_eq!(scratch.nanoc(&format!("run {file} --target=svm")).ok(), format!("{number}\n"), "{file}");
}

#[track_caller]
fn is_refused((file, text): (&str, String), saying: &str) {
    Scratch::with(&[(file, &text)]).nanoc(&format!("check {file}")).fails(1, saying);
}

#[test]
fn a_huge_source_is_refused_unread() {
    let scratch = Scratch::with(&[("user.pas", "uses p; begin end.")]);
    for (file, _) in PRINTING {
        std::fs::File::create(scratch.path(file)).unwrap().set_len(200 << 20).unwrap();
        scratch.nanoc(file).fails(1, "larger than the limit of 16 MB");
    }
    scratch.nanoc("user.pas").fails(1, "larger than the limit of 16 MB");
}

#[test]
fn parentheses_nest_deeply() {
    for (file, text) in PRINTING {
        prints((file, text.replace("{}", &nested(100_000, "(", "x", ")"))), 3);
        is_refused((file, text.replace("{}", &nested(3_000_000, "(", "x", ")"))), "the limit is 250000 levels");
    }
    prints(java("", &format!("/* {} */", "(".repeat(300_000))), 3);
}

#[test]
fn a_sum_that_nests_to_the_right() {
    for (file, text) in PRINTING {
        prints((file, text.replace("{}", &nested(5_000, "x + (", "x", ")"))), 3 * 5_001);
    }
}

#[test]
fn a_chain_has_a_limit() {
    for (file, text) in PRINTING {
        is_refused((file, text.replace("{}", &nested(250_001, "1+", "x", ""))), "the limit is 250000 levels");
    }
}

#[test]
fn loops_and_scopes_have_limits() {
    let loops = |count| pascal("", &nested(count, "while x < 7 do ", "x := x + 1", ""));
    prints(loops(1_000), 7);
    is_refused(loops(1_001), "the limit is 1000 loops");
    is_refused(("p.while", nested(1_001, "while true do ", "skip", "")), "the limit is 1000 loops");
    is_refused(("p.fun", format!("proc main (): {} .", nested(1_001, "while true: ", "", " ."))), "1000 loops");
    is_refused(java("", &nested(1_001, "for (;x < 7;) ", "x++;", "")), "the limit is 1000 loops");
    is_refused(java("", &nested(250, "try { ", "", " } finally { }")), "the limit is 250 routines");
    is_refused(pascal(&nested(251, "procedure p; ", "", "begin end; "), ""), "the limit is 250 routines");
    let test = |count| ("p.while", format!("read x; if {} > 1 then write x else skip", nested(count, "(", "x", ")")));
    prints(test(300), 3);
    is_refused(test(1_001), "the limit is 1000 `(`s");
}

#[test]
fn what_doubles_on_every_line_is_stopped() {
    let strings = lines(60, |n| format!("s{} = s{n} + s{n};", n + 1));
    is_refused(pascal(&format!("const s0 = 'ab'; {strings}"), ""), "a constant is needed");
    let records = lines(60, |n| format!("t{} = record a, b: t{n} end;", n + 1));
    is_refused(pascal(&format!("type t0 = ansistring; {records}"), ""), "more than 100000 long strings");
    let diamonds = lines(50, |n| {
        format!(
            "interface A{n} extends I{n} {{}} interface B{n} extends I{n} {{}} interface I{} extends A{n}, B{n} {{}}",
            n + 1
        )
    });
    let classes = format!("interface Z {{}} interface I0 {{}} {diamonds} static class C implements I50 {{}}");
    prints(java(&classes, "Object c = new C(); if (c instanceof Z) x = 0; if (c instanceof I0) x++;"), 4);
}

#[test]
fn a_class_has_only_so_many_ancestors() {
    let classes = lines(251, |n| format!("static class C{} extends C{n} {{}}", n + 1));
    is_refused(java(&format!("static class C0 {{}} {classes}"), ""), "250 classes and interfaces above it");
}

#[test]
fn long_runs_of_tests() {
    let arms = lines(3_000, |n| format!("case {n}: x = x * {n}; break;"));
    prints(java("", &format!("switch (x) {{ {arms} }}")), 9);
    prints(pascal("", &(lines(1_000, |n| format!("if x > {} then", n as i32 - 997)) + "x := 8")), 8);
}

#[test]
fn rules_and_dumps_have_limits() {
    let repeats = nested(40, "(each () (() ()) ", "(rule r (add ?x 0) => ?x)", ")");
    let scratch = Scratch::with(&[
        ("deep.rules", &format!("(rule r {} => ?x)", nested(100, "(add ", "?x", " 0)"))),
        ("wide.rules", &format!("(rule r (add ?x 0) => ?x (if {}))", "(eq 1 1) ".repeat(250))),
        ("many.rules", &repeats),
        ("deep.ir", &"(".repeat(600_001)),
    ]);
    scratch.nanoc("rules check deep.rules").fails(1, "the limit is 100 lists");
    scratch.nanoc("rules check wide.rules").fails(1, "the limit of 1000 parts");
    scratch.nanoc("rules check many.rules").fails(1, "the limit of 16 MB");
    scratch.nanoc("deep.ir").fails(1, "the limit is 600000 lists");
}

#[test]
fn rules_that_feed_each_other_come_to_an_end() {
    let rules = "(rule swap (add ?a ?b) => (add ?b ?a))
                 (rule turn (add (add ?a ?b) ?c) => (add ?a (add ?b ?c)))
                 (rule grow (add ?a ?b) => (add (add ?a 1) (sub ?b 1)))";
    let program = format!("read x; write 0 {}", lines(40, |n| format!("+ x * {n}")));
    let scratch = Scratch::with(&[("p.while", &program), ("endless.rules", rules), ("input", "3")]);
    let printed = scratch.nanoc("run p.while --target=svm --rules endless.rules").ok();
    assert_eq!(printed, format!("{}\n", 3 * (0..40).sum::<i32>()));
}

#[test]
fn a_very_long_line_is_not_quoted() {
    let scratch = Scratch::with(&[("p.calc", &format!("put {}*", "1 + ".repeat(1_000)))]);
    let error = scratch.nanoc("check p.calc").err;
    assert!(error.starts_with("p.calc:1:4005: error: expected an expression") && error.len() < 200, "{error}");
}
