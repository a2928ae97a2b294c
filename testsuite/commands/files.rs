//! Input and output files, exit statuses, and `nanoc test`.

use std::process::{Command, Stdio};

use crate::scratch::{NANOC, Scratch};

#[test]
fn the_output_is_named_after_the_input() {
    let scratch = Scratch::with(&[("sum.v2.CALC", "put 1 + 2")]);
    scratch.nanoc("sum.v2.CALC").ok();
    scratch.nanoc("sum.v2.CALC --target svm").ok();
    assert_eq!(scratch.tool("./sum.v2").ok(), "3\n");
    assert_eq!(scratch.nanoc("run sum.v2.svm").ok(), "3\n");
}

#[test]
fn standard_input_needs_a_language() {
    let scratch = Scratch::with(&[("input", "put 6 * 7")]);
    assert_eq!(scratch.nanoc("run - --lang calc").ok(), "42\n");
    scratch.nanoc("run -").fails(2, "--lang");
}

#[test]
fn no_source_is_overwritten() {
    let scratch = Scratch::with(&[("a.calc", "put 1"), ("b.calc", "put 2"), ("plain", "put 3")]);
    scratch.nanoc("a.calc -o ./a.calc").fails(2, "would overwrite");
    scratch.nanoc("a.calc --emit=asm -o b.calc").fails(2, "would overwrite");
    scratch.nanoc("plain --lang calc").fails(2, "would overwrite");
    assert_eq!([scratch.read("a.calc"), scratch.read("b.calc"), scratch.read("plain")].concat(), b"put 1put 2put 3");
}

#[test]
fn no_input_of_any_kind_is_overwritten() {
    let inputs = [
        ("p.while", "write 1"),
        ("p.in", "1"),
        ("p.out", "1\n"),
        ("p.case", "targets: interp"),
        ("r.txt", "; rules"),
        ("p", "; rules"),
        ("Program.class", "; rules"),
        ("A.java", "class A { }"),
        ("B.txt", "class B { }"),
        ("a.o", "an object"),
        ("d.ir", "a dump"),
        ("input", "put 1"),
    ];
    let scratch = Scratch::with(&inputs);
    scratch.nanoc("diff --record saved p.while -O0").ok();
    for command in [
        "p.while --rules r.txt -o r.txt",
        "p.while --rules p",
        "p.while --rules Program.class --target jvm -o .",
        "A.java B.txt -o B.txt",
        "p.while a.o -o a.o",
        "d.ir --emit=asm -o d.ir",
        "- --lang calc -o input",
        "explore p.while --rules r.txt -o r.txt",
        "reduce p.while --rules r.txt -o r.txt",
        "reduce p.while --with '--rules r.txt' -o r.txt",
        "reduce p.while --stdin p.in -o p.in",
        "test p.while --junit p.in",
        "test p.while --junit p.out",
        "test p.while --junit p.case",
        "test p.while --coverage --rules r.txt --junit r.txt",
        "diff --record saved p.while saved/p.while/000-parse.ir",
    ] {
        scratch.nanoc(command).fails(2, "would overwrite");
    }
    inputs.iter().for_each(|(name, text)| assert_eq!(scratch.read(name), text.as_bytes()));
}

#[test]
fn an_output_replaces_the_old_file_and_is_not_written_into_it() {
    let scratch = Scratch::with(&[("a.calc", "put 1"), ("a.case", "targets: interp"), ("old", "old")]);
    for (output, command) in [("a", "a.calc"), ("a.out", "test a.calc --bless")] {
        std::fs::hard_link(scratch.path("old"), scratch.path(output)).unwrap();
        scratch.nanoc(command).ok();
        assert!(scratch.read("old") == b"old" && scratch.read(output) != b"old", "{command}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let scratch = Scratch::with(&[("p.while", "write 1")]);
    let into_full = |line: &str| {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        scratch.finish(Command::new(NANOC).args(line.split(' ')).stdout(full))
    };
    scratch.nanoc("p.while -o /dev/full").fails(1, "cannot write /dev/full: No space");
    into_full("p.while --emit=asm").fails(1, "cannot write standard output: No space");
    for target in crate::scratch::runnable(&["x86-64", "aarch64", "jvm", "svm", "jouette", "sicxe", "interp"]) {
        into_full(&format!("run p.while --target={target}")).fails(3, "the output cannot be written");
    }
}

#[test]
fn a_failure_leaves_the_old_output() {
    let scratch = Scratch::with(&[("a.calc", "put +"), ("a", "old")]);
    scratch.nanoc("a.calc").fails(1, "expected an expression");
    assert_eq!(scratch.read("a"), b"old");
    scratch.nanoc("missing.calc").fails(1, "cannot read missing.calc");
    scratch.nanoc("a.calc -O3").fails(2, "3");
}

#[test]
fn a_closed_pipe_is_an_error_and_not_a_signal() {
    let scratch = Scratch::with(&[("p.while", "while true do write 1")]);
    for target in crate::scratch::runnable(&["x86-64", "aarch64", "svm", "interp"]) {
        let mut command = Command::new(NANOC);
        command.args(["run", "--target", target]).arg(scratch.path("p.while"));
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let ended = child.wait_with_output().unwrap();
        assert_eq!(ended.status.code(), Some(3));
        assert!(ended.stderr.ends_with(
            b": the output cannot be written
"
        ));
    }
}

#[test]
fn test_reports_failures_with_a_diff_and_can_bless() {
    let scratch = Scratch::with(&[("a.calc", "put 1\nput 2"), ("a.out", "1\n3\n"), ("a.case", "targets: interp svm")]);
    scratch.nanoc("test .").fails(1, " 1\n-3\n+2\n");
    scratch.nanoc("test . --bless").ok();
    assert_eq!(scratch.read("a.out"), b"1\n2\n");
    assert_eq!(scratch.nanoc("test .").ok(), "1 passed, 0 failed\n");
}

#[test]
fn every_kind_of_expectation_can_fail() {
    let expectations = [
        ("put 1", "", "expects nothing"),
        ("put 1", "ends: rejected", "it was accepted"),
        ("put 1", "ends: runtime-error", "ended without an error"),
        ("put 1 / 0", "has: 1", "status 3"),
        ("\nput", "ends: rejected\nline: 1", "not on line 1"),
        ("put 1", "has: 2", "lacks `2`"),
        ("put 12", "has: 1\nlacks: 2", "has `2`"),
        ("put 1", "sha256: 00", "hash"),
        ("put 1", "has: 1\nsays: oops", "lacks `oops`"),
        ("put 1", "command: check\nstatus: 1", "status 0"),
        ("put 1", "flag: -O0", "did you mean `flags`?"),
    ];
    for (program, case, message) in expectations {
        Scratch::with(&[("a.calc", program), ("a.case", case)]).nanoc("test .").fails(1, message);
    }
}
