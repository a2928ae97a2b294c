//! Dumps, carrying on from them, and comparing them.

use crate::scratch::Scratch;

const PROGRAMS: [&str; 4] = [
    "programs/fun/params-repeat-switch.fun",
    "programs/while/kcl-for-break-plain.while",
    "run-time-errors/remainder-in-a-loop.while",
    "run-time-errors/constant-zero-divisor.calc",
];

/// The very same bytes must come out, source lines included.
fn every_dump_carries_on(options: &str) {
    for program in PROGRAMS {
        let (scratch, file, _) = Scratch::with_case(program);
        scratch.nanoc(&format!("{file} {options} -o direct")).ok();
        for pass in scratch.passes(&format!("{file} {options}")) {
            scratch.nanoc(&format!("{file} {options} --stop-after={pass} -o dump.ir")).ok();
            scratch.nanoc("dump.ir -o resumed").ok();
            assert!(scratch.read("direct") == scratch.read("resumed"), "{program} {options} after {pass}");
        }
    }
}

#[test]
fn every_native_dump_carries_on() {
    every_dump_carries_on("-O0");
    every_dump_carries_on("-O2");
}

#[test]
fn every_dump_of_pascals_own_passes_carries_on() {
    for program in ["programs/pascal/iso-routines.pas", "programs/pascal/turbo-integers.pas"] {
        let (scratch, file, _) = Scratch::with_case(program);
        scratch.nanoc(&format!("{file} -O0 --verify-each -o direct")).ok();
        for pass in scratch.passes(&format!("{file} -O0")).iter().take_while(|pass| *pass != "label-jumps") {
            scratch.nanoc(&format!("{file} -O0 --stop-after={pass} -o dump.ir")).ok();
            scratch.nanoc("dump.ir -o resumed").ok();
            assert!(scratch.read("direct") == scratch.read("resumed"), "{program} after {pass}");
        }
    }
}

#[test]
fn pascals_library_is_dumped_only_when_asked_for() {
    let scratch = Scratch::with(&[("p.pas", "begin writeln(1) end.")]);
    let has_library = |options: &str| scratch.nanoc(&format!("p.pas {options}")).ok().contains("(Func rt-WriteLine");
    assert!(!has_library("--dump-after=saturate"));
    assert!(has_library("--dump-after=saturate --dump-runtime"));
    assert!(has_library("--stop-after=saturate"));
}

#[test]
fn a_watched_compilation_gives_the_same_bytes_as_one_in_parts() {
    for program in ["programs/pascal/iso-routines.pas", "programs/pascal/turbo-integers.pas"] {
        let (scratch, file, _) = Scratch::with_case(program);
        for options in ["-O0", "-O2", "--target=svm"] {
            scratch.nanoc(&format!("{file} {options} -o in-parts")).ok();
            scratch.nanoc(&format!("{file} {options} --verify-each -o watched")).ok();
            assert!(scratch.read("in-parts") == scratch.read("watched"), "{program} {options}");
        }
    }
}

#[test]
fn only_a_program_that_opens_a_file_gets_the_code_to_fill_one() {
    let scratch = Scratch::with(&[
        ("console.pas", "program p(output); begin writeln(1) end."),
        (
            "file.pas",
            "program p(output); var f: text; n: integer; begin rewrite(f); writeln(f, 7); reset(f); read(f, n); writeln(n:1) end.",
        ),
    ]);
    let fills =
        |file: &str| scratch.nanoc(&format!("{file} --stop-after=link-library")).ok().contains("rt-PutInWindow");
    assert!(!fills("console.pas"));
    assert!(fills("file.pas"));
    assert_eq!(scratch.nanoc("run file.pas").ok(), "7\n");
}

#[test]
fn every_jvm_dump_carries_on() {
    every_dump_carries_on("--target=jvm");
}

#[test]
fn every_svm_dump_carries_on() {
    every_dump_carries_on("--target=svm -O0");
    every_dump_carries_on("--target=svm");
}

#[test]
fn every_dump_from_tree_to_ssa_can_be_interpreted() {
    let (scratch, file, expected) = Scratch::with_case(PROGRAMS[0]);
    let passes = scratch.passes(&format!("{file} --target=interp"));
    let first = passes.iter().position(|pass| pass == "initialise-globals").unwrap();
    for pass in &passes[first..] {
        scratch.write("dump.ir", &scratch.nanoc(&format!("{file} --dump-after={pass}")).ok());
        assert_eq!(scratch.nanoc("run dump.ir --target=interp").ok(), expected, "after {pass}");
    }
}

#[test]
fn a_dump_changes_target_only_before_a_targets_own_passes() {
    let (scratch, file, expected) = Scratch::with_case("examples/gcd.while");
    scratch.nanoc(&format!("{file} --target=jvm --stop-after=saturate -o early.ir")).ok();
    assert_eq!(scratch.nanoc("run early.ir --target=svm").ok(), expected);
    scratch.nanoc(&format!("{file} --target=jvm --stop-after=form-trees -o late.ir")).ok();
    scratch.nanoc("late.ir --target=x86-64").fails(1, "cannot go on to another target");
}

#[test]
fn a_change_in_one_routine_leaves_the_dumps_of_another_alone() {
    let other = "proc main ():\n int n = read()\n while n > 0: write(100 / n) first(n) n = n - 1 ..";
    let scratch = Scratch::with(&[
        ("short.fun", &format!("proc first (int n): write(n) .\n{other}")),
        ("long.fun", &format!("proc first (int n):\n while n > 0:\n if n > 5: write(7 / n) .\n n = n - 1 ..\n{other}")),
    ]);
    for target in ["x86-64", "aarch64", "jvm", "svm"] {
        let options = format!("--target={target} --without-rules inline --dump-after=all --function main");
        let dumps = |file| scratch.nanoc(&format!("{file} {options}")).ok();
        assert!(dumps("short.fun").contains("; after select"));
        assert_eq!(dumps("short.fun"), dumps("long.fun"));
    }
}

#[test]
fn dumps_are_chosen_by_name() {
    let (scratch, file, _) = Scratch::with_case("examples/powers.fun");
    let count = |options: &str| scratch.nanoc(&format!("{file} {options}")).ok().matches("(nanoc-ir 1").count();
    let passes = scratch.passes(&file).len();
    assert!(passes >= 30);
    assert_eq!(count("--dump-after=all"), passes);
    assert_eq!(count("--dump-after=parse,select"), 2);
    assert!((10..passes - 5).contains(&count("--dump-after=changed")));
    assert!(count("--dump-after=select --dump-runtime") > 1);
    assert!(!scratch.path("program").exists());
    scratch.nanoc(&format!("{file} --dump-after=saturat")).fails(2, "did you mean `saturate`?");
    scratch.nanoc(&format!("{file} --dump-after=saturate -O0")).fails(2, "does not run");
    scratch.nanoc(&format!("{file} --time-passes")).fails(0, "allocate-registers");
}

#[test]
fn diff_names_the_first_pass_that_differs() {
    let scratch = Scratch::with(&[("p.fun", "proc main (): write(read() - 2 - 1) .")]);
    scratch.nanoc("diff p.fun").fails(0, "no pass differs");
    scratch.nanoc("diff p.fun --after --grouping=school").fails(1, "differs is group-operators");
    scratch.nanoc("diff p.fun --target=svm --before -O0 --after -O2").fails(1, "differs is name-values");
    scratch.nanoc("diff p.fun --after --nonsense").fails(2, "--nonsense");
}

#[test]
fn diff_adds_each_quoted_option_to_the_common_ones() {
    let scratch = Scratch::with(&[("A.java", "class A { public static void main(String[] a) { } }")]);
    scratch.nanoc("diff --record saved -O1 --gc=copying --gc-stress --after '-O0 --gc=mark-sweep' -- A.java").ok();
    let dump = String::from_utf8(scratch.read("saved/A.java/000-parse.ir")).unwrap();
    assert!(["(level 0)", "(gc mark-sweep)", "(gc-stress on)"].iter().all(|it| dump.contains(it)), "{dump}");
}

#[test]
fn diff_says_when_only_the_library_differs() {
    let scratch = Scratch::with(&[("A.java", "class A { public static void main(String[] a) { new A(); } }")]);
    let diff = |after| scratch.nanoc(&format!("diff A.java -O0 --gc=copying --after --gc={after}")).ok();
    assert!(diff("mark-sweep").ends_with("but the library differs\n"));
    assert_eq!(diff("copying"), "A.java: no pass differs\n");
}

#[test]
fn diff_compares_with_recorded_dumps() {
    let scratch = Scratch::with(&[("p.while", "read x; write x * 8")]);
    scratch.nanoc("diff --record saved p.while").ok();
    scratch.write("p.while", "\n\nread x;\nwrite x * 8");
    scratch.nanoc("diff --against saved p.while").ok();
    scratch.nanoc("diff --against saved p.while --without-rules strength").fails(1, "differs is saturate");
    scratch.write("p.while", "read x; write x * 9");
    scratch.nanoc("diff --against saved p.while").fails(1, "differs is parse");
}

#[test]
fn a_dump_that_breaks_what_a_pass_counts_on_is_an_error() {
    let scratch =
        Scratch::with(&[("P.java", "class P { int v; public static void main(String[] a) { new P().v = 1; } }")]);
    let checked = scratch.nanoc("P.java --stop-after=check-main").ok();
    scratch.write("p.ir", &checked.replace("(GetField (Attribute P v", "(GetField (Attribute P w"));
    let ran = scratch.nanoc("p.ir");
    assert!(!ran.err.contains("internal error"), "{}", ran.err);
    ran.fails(1, "error: this dump holds something that `");
}

#[test]
fn only_a_routine_of_blocks_needs_a_body() {
    let flow = "(nanoc-ir 1 (language Flow)) (Program main () (Func main () void ()))";
    let scratch = Scratch::with(&[("empty.calc", ""), ("flow.ir", flow)]);
    assert_eq!(scratch.nanoc("run empty.calc --verify-each").ok(), "");
    scratch.nanoc("flow.ir").fails(1, "a routine needs a body");
}

#[test]
fn the_optimiser_takes_only_named_effects() {
    let ssa = |test: &str| {
        format!(
            "(nanoc-ir 1 (language Ssa)) (Program main () (Func main () void ((Var x i32))
               (Block start () ((Set x 1)) (Branch {test} (To end) (To end))) (Block end () () (Return))))"
        )
    };
    for (test, saying) in [("(Call rt-read-number 1)", "a test cannot"), ("(eq x 1)", "is read with `Local`")] {
        Scratch::with(&[("p.ir", &ssa(test))]).nanoc("p.ir").fails(1, saying);
    }
}
