//! Beginners' mistakes, warnings about variables, colour, and the ways in which a file can be saved.

use std::process::Command;

use serde_json::Value;

use crate::scratch::{NANOC, Scratch, has, in_suite};

fn reported(scratch: &Scratch, file: &str, status: i32) -> Vec<Value> {
    let ran = scratch.nanoc(&format!("check --message-format=json {file}"));
    assert_eq!(ran.status, status, "{}", ran.err);
    ran.err.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The line that was edited, or those on either side of one that was taken out.
fn right_lines(right: &str, wrong: &str) -> Vec<usize> {
    let same = right.lines().zip(wrong.lines()).take_while(|(before, after)| before == after).count();
    if wrong.lines().count() < right.lines().count() { vec![same, same + 1] } else { vec![same + 1] }
}

/// The mistakes of a batch that do not get one error, on the right line, with the cause in it.
fn misreported(batch: &str, size: usize) -> Vec<String> {
    let (scratch, mut failures, mut count) = (Scratch::with(&[]), Vec::new(), 0);
    let batch = std::fs::read_to_string(in_suite("commands/mistakes").join(batch)).unwrap();
    for part in format!("\n{batch}").split("\n== ").skip(1) {
        let (file, rest) = part.split_once('\n').unwrap();
        let (program, mistakes) = rest.split_once("-- mistakes\n").unwrap();
        scratch.write(file, program);
        assert_eq!(scratch.nanoc(&format!("check {file}")).err, "");
        for mistake in mistakes.lines() {
            let fields: Vec<_> = mistake.split(" ~ ").map(|field| field.replace('⏎', "\n")).collect();
            let [right, wrong, cause] = &fields[..] else { panic!("{mistake} needs three fields") };
            assert_eq!(program.matches(right).count(), 1, "{mistake}");
            let broken = program.replace(right, wrong);
            scratch.write(file, &broken);
            let errors = reported(&scratch, file, 1);
            let is_in_place = right_lines(program, &broken).iter().any(|line| errors[0]["line"] == *line);
            if errors.len() > 1 || !is_in_place || !errors[0].to_string().contains(cause) {
                failures.push(format!("{file}: {mistake}: {errors:?}"));
            }
            count += 1;
        }
    }
    assert_eq!(count, size);
    failures
}

#[test]
fn each_of_the_first_mistakes_gets_one_error_on_its_line() {
    assert_eq!(misreported("first.txt", 100), [""; 0]);
}

#[test]
fn all_but_one_of_the_second_mistakes_get_one_error_on_their_lines() {
    // A comment that runs on into the next is valid Java, so the error is what it hides, and a warning gives the cause.
    let failures = misreported("second.txt", 80);
    assert!(matches!(&failures[..], [only] if only.contains("runs on into the next")), "{failures:#?}");
}

/// Each line that should be warned of says so in a comment.
#[test]
fn variables_are_warned_of_just_where_the_comments_say() {
    for extension in ["while", "calc", "fun", "pas", "java"] {
        let text = std::fs::read_to_string(in_suite(&format!("commands/mistakes/warnings.{extension}.txt"))).unwrap();
        let file = format!("warnings.{extension}");
        let scratch = Scratch::with(&[(&file, &text)]);
        let tag = |text: &str| ["[unused]", "[uninitialised]"].into_iter().find(|tag| text.contains(tag));
        let wanted: Vec<_> = (1..).zip(text.lines()).filter_map(|(number, line)| Some((number, tag(line)?))).collect();
        assert!(!wanted.is_empty());
        for flags in ["", "--checks"] {
            let warnings = reported(&scratch, &format!("{file} {flags}"), 0);
            let place = |it: &Value| (it["line"].as_u64().unwrap(), tag(it["message"].as_str().unwrap()).unwrap());
            assert_eq!(warnings.iter().map(place).collect::<Vec<_>>(), wanted, "{file} {flags}");
        }
        assert_eq!(scratch.nanoc(&format!("check --no-warnings {file}")).err, "");
    }
}

#[test]
fn a_case_is_held_to_warnings_about_variables_only_if_it_has_one() {
    let scratch = Scratch::with(&[
        ("a.while", "spare := 1;\nx := 0;\nwrite 1 / x\n"),
        ("a.case", "ends: runtime-error\ntargets: svm\nlevels: 0\n"),
        ("a.err", "run-time error at line 3: division by zero\n"),
    ]);
    scratch.nanoc("test .").ok();
    scratch.nanoc("test . --bless").ok();
    scratch.nanoc("test .").ok();
    scratch.write("a.while", "spare := 1;\nx := 0;\nwrite spare / x\n");
    scratch.nanoc("test .").fails(1, "[unused]");
}

#[test]
fn a_case_may_name_the_line_on_which_parsing_stopped() {
    let scratch = Scratch::with(&[("a.while", "x := 1\n\nwrite x\n")]);
    for (line, status) in [(1, 0), (2, 1), (3, 0)] {
        scratch.write("a.case", &format!("ends: rejected\nline: {line}\n"));
        assert_eq!(scratch.nanoc("test .").status, status, "line {line}");
    }
}

#[test]
fn colour_is_only_for_a_terminal_and_no_color_holds() {
    let scratch = Scratch::with(&[("a.calc", "put (\n")]);
    let check = |command: &mut Command, no_color: &str| {
        let ran = scratch.finish(command.env("NO_COLOR", no_color).env("NANOC", NANOC));
        let said = ran.out + &ran.err;
        assert!(said.contains("expected an expression"), "{said}");
        said.contains("\u{1B}[")
    };
    assert!(!check(Command::new(NANOC).args(["check", "a.calc"]), ""));
    if cfg!(target_os = "linux") && has(&["script"]) {
        let on_terminal = ["--quiet", "--command", "\"$NANOC\" check a.calc", "/dev/null"];
        assert!(check(Command::new("script").args(on_terminal), ""));
        assert!(!check(Command::new("script").args(on_terminal), "1"));
    }
}

fn ways_to_save(text: &str) -> [(&'static str, Vec<u8>); 7] {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| format!("\u{FEFF}{text}").encode_utf16().flat_map(bytes).collect();
    [
        ("UTF-8 with a mark", format!("\u{FEFF}{text}").into()),
        ("UTF-16LE", utf16(u16::to_le_bytes)),
        ("UTF-16BE", utf16(u16::to_be_bytes)),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(text).0.into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
    ]
}

#[test]
fn a_program_behaves_the_same_however_it_is_saved() {
    let java = "class A { // REMARK\n  public static void main(String[] a) {\n    \
                System.out.println(6 * 7 + \"é€\".charAt(1) - 0x20AC);\n    System.out.println(1 / a.length);\n  }\n}\n";
    let programs = [
        ("a.while", "// REMARK\nx := 0;\nwrite 6 * 7;\nwrite 1 / x\n"),
        ("a.calc", "// REMARK\nset x = 0\nput 6 * 7\nput 1 / x\n"),
        ("a.fun", "proc main (): # REMARK\n  int x = 0\n  write(6 * 7)\n  write(1 / x)\n.\n"),
        ("a.pas", "var x: integer; // REMARK\nbegin x := 0;\n  writeln(6 * 7);\n  writeln(1 div x)\nend.\n"),
        ("A.java", java),
    ];
    let scratch = Scratch::with(&[]);
    for (file, program) in programs {
        let program = program.replace("REMARK", "Zoë’s “café” – 5 €");
        let broken = program.replace("6 * 7", "6 * “7”");
        for (text, printed, said) in [(program, "42\n", "line 4"), (broken, "", "this is a curly quote")] {
            let run = || scratch.nanoc(&format!("run --target=interp --message-format=short {file}"));
            scratch.write(file, &text);
            let plain = run();
            assert!(plain.out == printed && plain.err.contains(said), "{file}: {}{}", plain.out, plain.err);
            for (way, bytes) in ways_to_save(&text) {
                std::fs::write(scratch.path(file), bytes).unwrap();
                let ran = run();
                assert_eq!((ran.status, &ran.out, &ran.err), (plain.status, &plain.out, &plain.err), "{file}, {way}");
            }
        }
    }
}
