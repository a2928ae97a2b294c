//! What nanoc writes, given to other tools; and nanoc with no tools at all.

use std::process::Command;

use crate::scratch::{NANOC, Scratch, has};

const PROGRAMS: [&str; 9] = [
    "programs/fun/names-that-assemblers-reserve.fun",
    "programs/fun/many-parameters.fun",
    "programs/fun/wide-integers.fun",
    "programs/while/strings.while",
    "programs/ir/every-operator.ir",
    "programs/ir/memory.ir",
    "programs/ir/numbers.ir",
    "examples/primes.while",
    "run-time-errors/stack-overflow.fun",
];

fn assembles_and_runs(target: &str, steps: &[&str], start: &str) {
    for (program, level) in PROGRAMS.into_iter().flat_map(|program| [(program, 0), (program, 2)]) {
        let (scratch, file, expected) = Scratch::with_case(program);
        scratch.nanoc(&format!("{file} --target={target} -O{level} --emit=asm -o text")).ok();
        for step in steps {
            let assembled = scratch.tool(step);
            assert_eq!((assembled.status, assembled.err.as_str()), (0, ""), "{program}");
        }
        let (ran, direct) = (scratch.tool(start), scratch.nanoc(&format!("run {file} --target=interp -O0")));
        assert_eq!((&ran.out, ran.status), (&expected, direct.status), "{program} at -O{level}: {}", ran.err);
        assert!(direct.err.ends_with(&ran.err), "{program} at -O{level}: {}", ran.err);
    }
}

#[test]
fn gnu_as_takes_the_native_listing() {
    if has(&["as", "ld"]) {
        assembles_and_runs("x86-64", &["as text -o text.o", "ld text.o -o linked"], "./linked");
    }
}

#[test]
fn gnu_as_takes_the_aarch64_listing() {
    if has(&["aarch64-linux-gnu-as", "qemu-aarch64"]) {
        let steps = ["aarch64-linux-gnu-as text -o text.o", "aarch64-linux-gnu-ld text.o -o linked"];
        assembles_and_runs("aarch64", &steps, "qemu-aarch64 linked");
    }
}

#[test]
fn jasmin_takes_the_jvm_listing() {
    if has(&["jasmin", "java"]) {
        assembles_and_runs("jvm", &["jasmin text"], "java Program");
    }
}

#[test]
fn a_folder_gets_class_files() {
    let (scratch, file, expected) = Scratch::with_case("examples/primes.while");
    scratch.nanoc(&format!("{file} --target=jvm --class-name primes.primes -o classes/")).ok();
    assert!(scratch.read("classes/primes/primes.class").starts_with(&[0xCA, 0xFE, 0xBA, 0xBE]));
    if has(&["java"]) {
        assert_eq!(scratch.tool("java -cp classes primes/primes").ok(), expected);
    }
}

#[test]
fn jvm_limits_are_exact() {
    let scratch = Scratch::with(&[("p.while", "a := 1; b := a + (a * (a + 2)); write b")]);
    let text = scratch.nanoc("p.while --target=jvm -O0 --emit=asm").ok();
    assert!(text.contains("$main()V\n    .limit stack 4\n    .limit locals 2\n"), "{text}");
}

#[test]
fn native_code_needs_nothing_on_the_path() {
    let (scratch, file, expected) = Scratch::with_case("examples/powers.fun");
    assert_eq!(scratch.finish(Command::new(NANOC).args(["run", &file]).env_clear().env("PATH", "")).ok(), expected);
}
