//! gdb and valgrind on nanoc's executables. The values are worked out from the programs in `debugging/`.

use std::process::Command;

use crate::scratch::{Scratch, has, in_suite};

/// The programs, under the names that users would give them. In the suite those would be run as cases.
fn programs() -> Scratch {
    let scratch = Scratch::with(&[]);
    for entry in std::fs::read_dir(in_suite("commands/debugging")).unwrap() {
        let path = entry.unwrap().path();
        std::fs::copy(&path, scratch.path(path.file_stem().unwrap().to_str().unwrap())).unwrap();
    }
    scratch
}

fn gdb(scratch: &Scratch, compiling: &str, script: &str) -> String {
    scratch.nanoc(&format!("{compiling} -o program")).ok();
    scratch.write("script", script);
    let ran = scratch.finish(Command::new("gdb").args(["-q", "-nx", "-batch", "-x", "script", "program"]));
    assert_eq!(ran.status, 0, "{}{}", ran.out, ran.err);
    ran.out
}

/// Each step is a command and the pieces of text that gdb must then print, in order.
#[track_caller]
fn session(compiling: &str, steps: &[(&str, &[&str])]) {
    if !has(&["gdb"]) {
        return;
    }
    let script: String = steps.iter().map(|(command, _)| format!("echo @@\n{command}\n")).collect();
    let printed = gdb(&programs(), compiling, &script);
    assert_eq!(printed.split("@@").count(), steps.len() + 1);
    for ((command, pieces), answer) in steps.iter().zip(printed.split("@@").skip(1)) {
        let rest = pieces.iter().try_fold(answer, |rest, piece| Some(rest.split_once(piece)?.1));
        assert!(rest.is_some(), "`{command}` should print {pieces:?}, but prints:\n{answer}");
    }
}

/// The source lines at which gdb says that it stopped.
fn stops(printed: &str) -> Vec<u32> {
    printed.lines().filter_map(|line| line.split_once('\t')?.0.parse().ok()).collect()
}

#[test]
fn gdb_stops_at_a_line_and_shows_variables_and_callers() {
    let callers = [
        "#0  Fact (n=1) at steps.pas:16",
        "Fact (n=2) at steps.pas:18",
        "(n=3)",
        "(n=4)",
        "#4",
        "main () at steps.pas:54",
    ];
    session(
        "-g -O0 steps.pas",
        &[
            ("break steps.pas:13", &["file steps.pas, line 13"]),
            ("run", &["Fact (n=4) at steps.pas:13"]),
            ("next", &["14\t  below := n - 1;"]),
            ("next", &["15\t  if n <= 1 then"]),
            ("print below", &["= 3\n"]),
            ("print corner", &["= {x = 4, y = 40}\n"]),
            ("print squares[2]", &["= 4\n"]),
            ("delete\nbreak steps.pas:16\ncontinue\nbacktrace", &callers),
            ("up\ninfo locals", &["corner = {x = 2, y = 20}", "below = 1"]),
            ("info args", &["n = 2"]),
            ("finish", &["Fact (n=3)", "Value returned is", "= 2\n"]),
            ("watch total\ncontinue", &["Old value = 30", "New value = 24"]),
        ],
    );
}

#[test]
fn step_goes_a_line_at_a_time_and_stays_out_of_the_library() {
    if !has(&["gdb"]) {
        return;
    }
    let pascal = [53, 24, 25, 24, 25, 24, 26, 28, 29, 32, 26, 35, 36, 35, 36, 37, 39, 44, 45, 47, 48, 50, 54, 12, 13];
    for (file, lines) in [
        ("steps.pas", &pascal[..]),
        ("fact.fun", &[13, 14, 15, 14, 15, 14, 17, 4, 5, 6, 7, 8, 4]),
        ("squares.while", &[1, 3, 4, 5, 3, 4, 5, 3, 7]),
    ] {
        let script = format!("start\n{}", "step\n".repeat(lines.len() - 1));
        assert_eq!(stops(&gdb(&programs(), &format!("-g -O0 {file}"), &script)), lines, "{file}");
    }
}

#[test]
fn gdb_prints_each_of_pascals_types() {
    let values = [
        ("tiny", "-5"),
        ("octet", "200"),
        ("small", "-300"),
        ("wide", "60000"),
        ("large", "-70000"),
        ("card", "4000000000"),
        ("huge", "-5000000000"),
        ("vast", "18446744073709551615"),
        ("flag", "true"),
        ("letter", "113 'q'"),
        ("ratio", "2.5"),
        ("rough", "0.25"),
        ("hue", "Blue"),
        ("digit", "7"),
        ("warm", "Green"),
        ("grid", "{{1, 0, 3}, {0, 5, 0}}"),
        ("grid[2][0]", "5"),
        ("byHue[Green]", "103 'g'"),
        ("head^.next^.value", "2"),
        ("links[3]^", "{value = 2, next = 0x0}"),
        ("box.height", "4"),
        ("hues", "[Red, Blue]"),
        ("primes", "[2..3, 5, 7]"),
        ("vowels", "['a', 'e']"),
        ("title", "'short'"),
        ("story", "'long one'"),
        ("list", "{10, 20, 30}"),
        ("held.items[1]", "9"),
        ("Most", "12"),
        // These are the enclosing routines'.
        ("depth", "20"),
        ("shared", "5"),
        ("counter", "-70000"),
        ("own", "<optimized out>"),
    ];
    let printing = values.map(|(name, value)| (format!("print {name}"), format!("= {value}\n")));
    let answers: Vec<_> = printing.iter().map(|(_, answer)| [answer.as_str()]).collect();
    let mut steps: Vec<(&str, &[&str])> = vec![("break inner\nrun", &["Inner (amount=100) at types.pas:32"])];
    steps.extend(printing.iter().zip(&answers).map(|((command, _), answer)| (command.as_str(), &answer[..])));
    steps.extend::<[(&str, &[&str]); 8]>([
        ("print held.name", &["'kept'"]),
        ("print empty", &["= ''\n"]),
        ("whatis grid", &["array [1..2] of array [-1..1] of integer"]),
        ("up 2\ninfo args", &["counter = -70000", "copy = {value = 1,", "text = 'short'", "factor = 1.5"]),
        ("info locals", &["shared = 5", "own = 6", "table = {33, 44}"]),
        ("break 49\ncontinue\nprint numbers\nprint result", &["= {10, 20, 30}", "= 60"]),
        ("break Many\ncontinue", &["(a=1, b=2, c=3, d=4, e=5, f=6, g=7, h=8, i=9, j=10, half=0.5) at types.pas:53"]),
        ("finish", &["Value returned is", "= 11.5"]),
    ]);
    session("-g -O0 types.pas", &steps);
}

#[test]
fn units_have_their_own_files_and_an_array_parameter_its_bounds() {
    session(
        "-g -O0 user.pas",
        &[
            ("break tally.pas:10\nrun\nbacktrace", &["Add (amount=4) at tally.pas:10", "main () at user.pas:5"]),
            ("print count", &["= 3\n"]),
            ("up\nprint count", &["= 100\n"]),
        ],
    );
    session(
        "-g -O0 bounds.pas",
        &[
            ("break Clear\nrun\nprint row", &["= {30, 40, 50}\n"]),
            ("print row[4]", &["= 40\n"]),
            ("up\ninfo args", &["low = 3", "high = 5", "row = {30, 40, 50}"]),
        ],
    );
}

#[test]
fn the_other_languages_have_variables() {
    session(
        "-g -O0 fact.fun",
        &[
            ("break fact.fun:7\nrun\ncontinue\ninfo locals", &["fact (n=2)", "below = 1", "small = false", "r = 1"]),
            ("print seen\nprint total", &["= true", "= 8"]),
        ],
    );
    session("-g -O0 squares.while", &[("break 7\nrun\nprint a\ninfo locals", &["= {0, 1, 4}", "n = 0"])]);
    session("-g -O0 sum.calc", &[("break 3\nrun\ninfo locals", &["x = 6", "y = 42"])]);
    session(
        "-g -O0 Main.java Shape.java",
        &[
            ("start", &["Main.main", "Main.java:12"]),
            (
                "break Main.java:17\ncontinue\ndelete\nstep\nstep\nbacktrace",
                &["Square.area", "Shape.java:13", "Main.java:17"],
            ),
            ("print this.side\nprint this.name", &["= 3\n", "\"shape\""]),
            ("break Main.java:22\ncontinue\nprint i\nprint big\nprint sum", &["= 5\n", "= true\n", "= 9.5\n"]),
            ("print none\nprint HALF", &["= <not allocated>\n", "= 0.5\n"]),
            ("print grid[1][0]\nprint word\nprint LIMIT", &["= 3\n", "\"hello\"", "= 3\n"]),
            (
                "break fib\ncontinue\ncontinue\nprint calls",
                &["Main.fib (n=3)", "Main.fib (n=2) at Main.java:5", "= 1\n"],
            ),
        ],
    );
}

#[test]
fn optimised_code_has_a_backtrace_and_no_stale_values() {
    let callers =
        ["#0  Descend (n=7", "#1", "Descend (n=<optimized out>) at deep.pas:9", "#3", "main () at deep.pas:14"];
    for level in ["-O1", "-O2"] {
        session(
            &format!("-g {level} --without-rules inline deep.pas"),
            &[("break Descend if n = 7\nrun\nbacktrace", &callers), ("print calls", &["= <optimized out>"])],
        );
    }
    session("-g -O2 types.pas", &[("start\nprint story\nprint list", &["= <optimized out>", "= <optimized out>"])]);
    let plain = ["#0", "in Descend ()", "#2", "in Descend ()", "#3", "in run-program ()"];
    session("-O2 --without-rules inline deep.pas", &[("break Descend\nignore 1 2\nrun\nbacktrace", &plain)]);
}

/// Through prologues, epilogues, the routines written by hand, and the report of a run-time error.
#[test]
fn a_backtrace_from_any_instruction_ends_at_the_start() {
    if !has(&["gdb"]) {
        return;
    }
    let script = "set backtrace past-main\nbreak *'sys-exit'\nbreak *'rt-start'\nrun\n\
        while $pc != (long) &'sys-exit'\nbacktrace\necho @@\nstepi\nend\n";
    let printed = gdb(&programs(), "-O2 --checks deep.pas", script);
    let traces: Vec<_> = printed.split("@@").filter(|trace| trace.contains("#0 ")).collect();
    for trace in &traces {
        assert!(trace.ends_with("in sys-start ()\n") && !trace.contains("??"), "{trace}");
    }
    for routine in ["Descend", "sys-grow", "rt-bad-index"] {
        assert!(traces.iter().any(|trace| trace.contains(&format!("in {routine} ()"))), "{routine} never ran");
    }
}

#[test]
fn callgrind_names_the_routines() {
    if !has(&["valgrind"]) {
        return;
    }
    let scratch = programs();
    scratch.nanoc("-O2 deep.pas").ok();
    let alone = scratch.tool("./deep");
    let watched = scratch.tool("valgrind -q --tool=callgrind --callgrind-out-file=costs ./deep");
    assert_eq!((watched.status, watched.out), (alone.status, alone.out));
    let costs = String::from_utf8(scratch.read("costs")).unwrap();
    for routine in ["Descend", "run-program", "sys-grow"] {
        assert!(costs.lines().any(|line| line.contains("fn=") && line.ends_with(routine)), "{routine}:\n{costs}");
    }
}

#[test]
fn aarch64_has_the_same_tables() {
    if !has(&["readelf"]) {
        return;
    }
    let scratch = programs();
    scratch.nanoc("-g -O0 --target aarch64 steps.pas").ok();
    let read = scratch.tool("readelf --debug-dump=frames-interp,decodedline,info steps");
    assert_eq!(read.err, "");
    let has_row =
        |words: &[&str]| read.out.lines().any(|line| line.split_whitespace().skip(1).take(3).eq(words.iter().copied()));
    // After `stp x29, x30, [sp, -16]!`.
    assert!(has_row(&["sp+16", "c-16", "c-8"]), "{}", read.out);
    assert!(read.out.lines().any(|line| line.split_whitespace().take(2).eq(["steps.pas", "36"])));
    assert!(read.out.contains(": corner"));

    // One instruction cannot make a frame of 600 words. It is under a frame record of 16 bytes.
    let names: Vec<_> = (0..600).map(|nth| format!("v{nth}")).collect();
    let text = format!("procedure p; var {}: longint; begin writeln(v0) end; begin p end.", names.join(", "));
    scratch.write("wide.pas", &text);
    scratch.nanoc("-O0 --target aarch64 wide.pas").ok();
    assert!(scratch.tool("readelf --debug-dump=frames-interp wide").ok().contains("sp+4816 "));
}

#[test]
fn a_dump_carries_the_description() {
    let scratch = programs();
    scratch.nanoc("-g -O0 types.pas -o direct").ok();
    for pass in ["check-types", "link-frames", "lay-out-frames"] {
        scratch.nanoc(&format!("-g -O0 types.pas --stop-after={pass} -o saved.ir")).ok();
        scratch.nanoc("saved.ir -o resumed").ok();
        assert!(scratch.read("resumed") == scratch.read("direct"), "after {pass}");
    }
    scratch.nanoc("types.pas --stop-after=check-types -o bare.ir").ok();
    scratch.nanoc("-g bare.ir").fails(0, "`-g` adds nothing");

    let stored = std::fs::read_to_string(in_suite("formats/description-1.ir")).unwrap();
    scratch.write("new.ir", &stored.replace("(description 1", "(description 99"));
    scratch.nanoc("new.ir").fails(1, "version 1, not 99");
    let stored = in_suite("formats/description-1.ir");
    session(&format!("'{}'", stored.display()), &[("break inner\nrun\nprint hues", &["(amount=100)", "[Red, Blue]"])]);
}

#[test]
fn a_program_does_the_same_under_g() {
    let scratch = programs();
    for files in ["types.pas", "steps.pas", "--checks deep.pas", "stray.pas", "fact.fun", "Main.java Shape.java"] {
        let [plain, described] = ["", "-g"].map(|flag| {
            scratch.nanoc(&format!("{flag} -O0 {files} -o program")).ok();
            let ran = scratch.tool("./program");
            (ran.status, ran.out, ran.err)
        });
        assert_eq!(plain, described, "{files}");
    }
}
