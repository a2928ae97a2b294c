//! What a teacher's scripts rely on: limits on a run, and the reports of `nanoc test`.

use crate::scratch::{Scratch, runnable};

const GREEDY: &str = "program greedy;
type block = array [1..100000] of integer;
var p: ^block; i, n: longint;
begin
  readln(n);
  for i := 1 to n do begin new(p); fillchar(p^, sizeof(block), 1) end;
  writeln(p^[1]); flush(output);
  while n > 100 do
end.";

#[test]
fn a_program_that_never_ends_is_stopped() {
    let scratch = Scratch::with(&[("p.while", "x := 0; while true do x := x + 1")]);
    for target in runnable(&["x86-64", "aarch64", "jvm", "svm", "interp", "jouette", "sicxe"]) {
        scratch.nanoc(&format!("run p.while --target={target} --time-limit 0.1")).fails(124, "time limit of 0.1 s");
    }
}

#[test]
fn a_program_that_takes_too_much_memory_is_stopped() {
    let scratch = Scratch::with(&[("p.pas", GREEDY)]);
    for target in ["x86-64", "svm", "interp"] {
        let line = format!("run p.pas --target={target} --memory-limit 30m --time-limit 60");
        scratch.write("input", "5");
        assert_eq!(scratch.nanoc(&line).ok(), "257\n");
        scratch.write("input", "500");
        scratch.nanoc(&line).fails(125, "memory limit of 31457280 bytes");
    }
}

#[test]
fn a_limit_must_be_a_quantity() {
    let scratch = Scratch::with(&[("p.while", "skip")]);
    for limit in ["--time-limit=0", "--time-limit=-1", "--time-limit=nan", "--time-limit=1e99", "--memory-limit=lots"] {
        scratch.nanoc(&format!("run p.while {limit}")).fails(2, "give a number");
    }
}

#[test]
fn each_case_has_a_line_of_progress_and_a_junit_entry() {
    let scratch = Scratch::with(&[]);
    for (name, program) in [("right", "write 1"), ("a<b", "write \"\u{1}</failure>&\""), ("slow", "while true do skip")]
    {
        scratch.write(&format!("{name}.while"), program);
        scratch.write(&format!("{name}.out"), "1\n");
        scratch.write(&format!("{name}.case"), "targets: svm\nlevels: 0");
    }
    let ran = scratch.nanoc("test . --time-limit 3 --progress --junit marks.xml");
    assert_eq!(ran.status, 1);
    assert!(ran.out.contains("no answer in 3 s") && ran.out.ends_with("1 passed, 2 failed\n"), "{}", ran.out);
    assert!(ran.err.contains("] passed ./right.while\n") && ran.err.contains("[3/3] "), "{}", ran.err);

    let xml = String::from_utf8(scratch.read("marks.xml")).unwrap();
    assert!(xml.contains(r#"tests="3" failures="2""#) && xml.contains(r#"name="a&lt;b.while""#), "{xml}");
    assert!(xml.contains("\u{FFFD}&lt;/failure&gt;&amp;") && xml.matches("</failure>").count() == 2, "{xml}");
    scratch.nanoc("test . --junit right.while").fails(2, "would overwrite");
}
