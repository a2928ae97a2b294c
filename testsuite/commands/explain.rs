//! `explain`, `--emit=egraph`, `--extract` and the coverage report.

use crate::scratch::Scratch;

const PROGRAM: &str = "read a; read b; read c;
x := a * 8;
write (a * b) + (a * c);
write x + 0;
write b * 6;
while a < 9 do {
  write b / 4;
  write c * c;
  a := a + 1
};
write c * c; write c * c";

const RULES: &str = "(rule factor (add (mul ?x ?y) (mul ?x ?z)) => (mul ?x (add ?y ?z)))
(rule dear (mul ?x 6) => (sub (mul ?x 7) ?x))
(rule absent (xor ?x (or ?x ?y)) => (and ?y (xor ?x -1)))
(rule guarded (mul ?x #c) => (neg (mul ?x (const (neg #c)))) (if (lt #c -100)))";

fn scratch() -> Scratch {
    Scratch::with(&[("p.while", PROGRAM), ("mine.rules", RULES), ("input", "7 -5 3")])
}

/// What is said under the heading of a line, with single spaces.
fn under(text: &str, line: usize) -> Vec<String> {
    let rest = text.lines().skip_while(|said| !said.starts_with(&format!("p.while:{line}:"))).skip(1);
    rest.take_while(|said| said.starts_with(' '))
        .map(|said| said.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

#[test]
fn each_line_has_the_rules_that_shaped_it() {
    let text = scratch().nanoc("explain p.while --rules mine.rules").ok();
    assert_eq!(under(&text, 2), ["mul-by-power-of-two a * 8 => a << 3"]);
    assert_eq!(under(&text, 3), ["factor (a * b) + (a * c) => a * (b + c)"]);
    assert_eq!(under(&text, 4), ["add-zero x + 0 => x"]);
    assert_eq!(under(&text, 5), [""; 0]);
    assert!(under(&text, 7)[0].starts_with("div-by-power-of-two b / 4 => "), "{text}");
    assert_eq!(under(&text, 8), ["hoist-arithmetic c * c => moved out of the loop at line 6"]);
    assert_eq!(under(&text, 11), ["share-arithmetic c * c => reused"]);
    assert!(scratch().nanoc("explain p.while -O0").ok().contains("does not run at -O0"));
}

#[test]
fn why_not_gives_the_reason() {
    let why_not = |rule: &str| scratch().nanoc(&format!("explain p.while --rules mine.rules --why-not {rule}"));
    assert!(why_not("factor").ok().starts_with("the rule `factor` shaped the code\n"));
    assert!(why_not("absent").ok().starts_with("the rule `absent` never matched"));
    let dear = why_not("dear").ok();
    assert!(dear.starts_with("the rule `dear` fired, but its result cost more\n"), "{dear}");
    assert!(under(&dear, 5)[1].starts_with("it cost more: "), "{dear}");
    let guarded = why_not("guarded").ok();
    assert!(guarded.contains("    b * 6\n        the guard failed: (lt #c -100), with #c = 6\n"), "{guarded}");
    why_not("facter").fails(2, "factor");
}

#[test]
fn why_not_names_the_limit() {
    let rules = "(rule step (and ?x #c) => (xor (and ?x (const (add #c #c))) (and ?x (const (xor #c (add #c #c))))) (if (lt 0 #c)))
                 (rule late (and ?x 192) => (and (or ?x 1) 192))";
    let scratch =
        Scratch::with(&[("p.pas", "var a: longint; begin read(a); write(a and 3) end."), ("mine.rules", rules)]);
    let text = scratch.nanoc("explain p.pas --rules mine.rules --why-not late").ok();
    assert!(text.starts_with("the rule `late` matched, but a limit was reached\n"), "{text}");
}

#[test]
fn explaining_does_not_change_what_is_chosen() {
    let graph = scratch().nanoc("p.while --emit=egraph --rules mine.rules").ok();
    assert!(graph.starts_with("digraph egraph {") && graph.matches('{').count() == graph.matches('}').count());
    assert!(graph.contains("[label=\"mul.i32 by factor\", style=filled]"), "{graph}");
    assert!(graph.contains("[label=\"sub.i32 by dear\"]"), "{graph}");
    scratch().nanoc("p.while --emit=egraph -O0").fails(2, "no e-graph");
}

#[test]
fn other_extractions_give_other_code_and_the_same_output() {
    let scratch = scratch();
    let quads = |how: &str| scratch.nanoc(&format!("p.while --rules mine.rules --emit=quads --extract={how}")).ok();
    assert!(!quads("cheapest").contains("* 7") && quads("worst").contains("* 7"));
    assert_ne!(quads("random:1"), quads("random:2"));
    for how in ["worst", "random", "random:1", "random:2"] {
        let output = scratch.nanoc(&format!("run p.while --rules mine.rules --verify-each --extract={how}")).ok();
        assert_eq!(output.split_whitespace().collect::<Vec<_>>().join(" "), "-14 56 -30 -1 9 -1 9 9 9");
    }
}

#[test]
fn coverage_names_what_never_fired() {
    let scratch = Scratch::with(&[
        ("p.while", "read a; write a * 8"),
        ("p.in", "2"),
        ("p.out", "16\n"),
        ("p.case", "targets: x86-64\nlevels: 2"),
    ]);
    let report = scratch.nanoc("test . --coverage").ok();
    assert!(report.contains("  never fired: rec-shl\n") && report.contains(" fired\n"), "{report}");
    assert!(!report.contains("never fired: mul-by-power-of-two\n"), "{report}");
    scratch.write("log", "add-zero\n");
    scratch.nanoc("coverage log").fails(1, "\n1 of ");
}
