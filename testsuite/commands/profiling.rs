//! `nanoc run --profile`.
//!
//! Each line of a file in `profiling/` is a count that was worked out from the program's text, `|`, and a source line.

use crate::scratch::{Scratch, has, in_suite};

/// Every target that counts and can run here, and every level.
fn ways() -> Vec<&'static str> {
    let mut ways = vec!["-O0", "-O1", "-O2 --verify-each", "--target=interp", "--target=svm -O0", "--target=svm"];
    ways.extend(has(&["java"]).then_some(["--target=jvm -O0", "--target=jvm"]).into_iter().flatten());
    ways.extend(has(&["qemu-aarch64"]).then_some("--target=aarch64"));
    ways
}

/// The counts in a listing that is laid out as gcov's.
fn counts(report: &str) -> Vec<&str> {
    let is_line = |fields: &Vec<&str>| fields.len() == 3 && fields[1].trim().parse().is_ok_and(|line: u32| line > 0);
    report.lines().map(|line| line.splitn(3, ':').collect()).filter(is_line).map(|fields| fields[0].trim()).collect()
}

/// As `calls name`, in the report's order.
fn calls(report: &str) -> Vec<String> {
    let table = report.lines().skip_while(|line| !line.ends_with("calls  routine")).skip(1);
    table
        .take_while(|row| !row.is_empty())
        .map(|row| Vec::from_iter(row.split_whitespace().take(2)).join(" "))
        .collect()
}

fn is_counted_right(file: &str, output: &str, status: i32, routines: &[&str]) {
    let annotated = std::fs::read_to_string(in_suite(&format!("commands/profiling/{file}.counts"))).unwrap();
    let lines: Vec<_> = annotated.lines().map(|line| line.split_once('|').unwrap()).collect();
    let source: String = lines.iter().map(|(_, text)| format!("{text}\n")).collect();
    let listing: String =
        lines.iter().zip(1..).map(|((count, text), number)| format!("{count:>9}:{number:5}:{text}\n")).collect();
    let scratch = Scratch::with(&[(file, &source)]);
    for way in ways() {
        let ran = scratch.nanoc(&format!("run {file} --profile {way}"));
        assert_eq!((ran.out.as_str(), ran.status), (output, status), "{way}: {}", ran.err);
        assert!(ran.err.ends_with(&listing), "{way}: {}", ran.err);
        assert_eq!(calls(&ran.err), routines, "{way}");
    }
    let plain = scratch.nanoc(&format!("run {file} -O0")).err;
    assert!(scratch.nanoc(&format!("run {file} --profile -O0")).err.starts_with(&format!("{plain}\n")));
}

#[test]
fn pascal_is_counted_up_to_halt() {
    is_counted_right("loops.pas", "65\n", 4, &["177 Fib", "3 Inner", "1 Loops", "1 Outer", "0 Unused"]);
}

#[test]
fn while_is_counted_up_to_an_error() {
    is_counted_right("collatz.while", "1\n", 3, &[]);
}

#[test]
fn calc_is_counted_up_to_an_error() {
    is_counted_right("steps.calc", "42\n", 3, &[]);
}

#[test]
fn fun_is_counted() {
    is_counted_right("sums.fun", "51\n", 0, &["4 square", "1 main"]);
}

#[test]
fn java_is_counted_up_to_an_exception() {
    let routines = [
        "3 Shapes.Square.area",
        "2 Shapes.Square.Square",
        "1 Shapes.Square.Square",
        "1 Shapes.main",
        "0 Shapes.Square.around",
    ];
    is_counted_right("Shapes.java", "20\n", 1, &routines);
}

#[test]
fn the_counts_are_those_of_gcov() {
    if has(&["gcc", "gcov"]) {
        let both = std::fs::read_to_string(in_suite("commands/profiling/twin.txt")).unwrap();
        let scratch = Scratch::with(&[
            ("twin.c", &format!("\n{both}int main() {{ work(); }}\n")),
            ("Twin.java", &format!("class Twin {{\n{both}public static void main(String[] a) {{ work(); }} }}\n")),
        ]);
        for step in ["gcc --coverage twin.c -o twin", "./twin"] {
            scratch.tool(step).ok();
        }
        let expected = scratch.tool("gcov --stdout twin.c").ok();
        assert_eq!(counts(&expected).len(), both.lines().count() + 2);
        assert_eq!(counts(&scratch.nanoc("run Twin.java --profile").err), counts(&expected));
    }
}

#[test]
fn a_fault_that_the_processor_finds_is_counted_up_to() {
    let source = "var p: ^integer; i: integer;\nbegin\nfor i := 1 to 9 do\nif i = 4 then\np^ := i;\nwriteln\nend.\n";
    let ran = Scratch::with(&[("p.pas", source)]).nanoc("run p.pas --profile -O0 --no-warnings");
    assert_eq!((ran.status, counts(&ran.err)), (3, vec!["1", "-", "4", "4", "1", "#####", "-"]));

    let source = "proc down (int n):\ndown(n + 1)\nwrite(n) .\nproc main ():\ndown(0) .\n";
    let ran = Scratch::with(&[("p.fun", source)]).nanoc("run p.fun --profile -O0");
    assert!(ran.err.starts_with("run-time error at line 2: stack overflow\n"), "{}", ran.err);
    assert_eq!(counts(&ran.err)[2..], ["#####", "1", "1"]);
}

#[test]
fn each_file_is_listed() {
    let scratch = Scratch::with(&[
        ("main.pas", "program Main;\nuses Tools;\nbegin Tick; Tick end.\n"),
        (
            "tools.pas",
            "unit Tools;\ninterface procedure Tick;\nimplementation\nprocedure Tick; begin end;\nbegin Tick end.\n",
        ),
    ]);
    let report = scratch.nanoc("run main.pas --profile -O0").err;
    assert_eq!(counts(&report), ["1", "-", "1", "-", "-", "-", "3", "1"]);
    assert!(report.contains("3  Tick  tools.pas:4\n") && report.contains("tools.pas (2 of 2 lines ran)"), "{report}");
}

#[test]
fn what_has_no_source_is_refused() {
    let scratch = Scratch::with(&[("p.calc", "put 1\n")]);
    scratch.nanoc("p.calc --target=svm").ok();
    scratch.nanoc("p.calc --stop-after=form-blocks -o p.ir").ok();
    for file in ["p.svm", "p.ir"] {
        scratch.nanoc(&format!("run {file} --profile")).fails(2, "cannot take a dump or an image");
    }
    let dumped = scratch.nanoc("run p.calc --profile --dump-after=form-blocks").ok();
    scratch.write("counted.ir", dumped.strip_suffix("1\n").unwrap());
    scratch.nanoc("run counted.ir").fails(1, "a dump of a profiled run");
}
