//! Objects, linked by gcc and by nanoc. The longer programs are in `objects/`.

use crate::scratch::{Scratch, has, in_suite, runnable};

const COUNTER: &str = "library counter;
var count: longint; seen: ansistring;
function Next(step: longint): longint;
begin count := count + step; seen := seen + '.'; write('[', seen, ']'); Next := count end;
procedure Swap(var a, b: longint); var t: longint; begin t := a; a := b; b := t end;
function Ask: longint; var n: longint; begin readln(n); Ask := n end;
type Step = function(x: longint): longint;
function Twice(f: Step; x: longint): longint; begin Twice := f(f(x)) end;
begin count := 100 end.";

const ARITHMETIC: &str = "int calls = 3 + 4
func int fac(int n): int f = 1 while n > 1: f = f * n n = n - 1 . calls = calls + 1 return f .
func int choose(bool first, int a, int b): int r = b if first: r = a . write(calls) return r .";

const MAIN: &str = "program main;
type Step = function(x: longint): longint;
function Next(step: longint): longint; external;
procedure Swap(var a, b: longint); external;
function Ask: longint; external;
function Twice(f: Step; x: longint): longint; external;
function fac(n: longint): longint; external;
function choose(first: boolean; a, b: longint): longint; external;
function Square(x: longint): longint; begin Square := x * x end;
var a, b: longint; s: ansistring;
begin
  readln(a); b := Ask; Swap(a, b); s := 'sum'; s := s + ' ';
  writeln(s, Next(a), ' ', Next(b), ' ', Twice(@Square, 3));
  writeln(choose(false, 1, fac(5)))
end.";
const MAIN_PRINTS: &str = "sum [.]120 [..]121 81\n8\n120\n";

fn three_objects(options: &str) -> Scratch {
    let files = [("main.pas", MAIN), ("counter.pas", COUNTER), ("arithmetic.fun", ARITHMETIC), ("input", "1\n20\n")];
    let scratch = Scratch::with(&files);
    files[..3].iter().for_each(|(file, _)| quietly(scratch.nanoc(&format!("{file} --emit=obj {options}"))));
    scratch
}

#[track_caller]
fn quietly(ran: crate::scratch::Ran) {
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
}

/// Holds `NAME.pp` and `NAME.c`. Gives what they print together.
fn with_pair(name: &str) -> (Scratch, String) {
    let scratch = Scratch::with(&[("input", "first\nsecond\n")]);
    for file in [format!("{name}.pp"), format!("{name}.c")] {
        std::fs::copy(in_suite("objects").join(&file), scratch.path(&file)).unwrap();
    }
    (scratch, std::fs::read_to_string(in_suite(&format!("objects/{name}.out"))).unwrap())
}

#[test]
fn c_and_pascal_call_each_other() {
    for name in ["numbers", "memory", "caller"].into_iter().filter(|_| has(&["gcc"])) {
        let (scratch, expected) = with_pair(name);
        quietly(scratch.tool(&format!("gcc -c {name}.c -o c.o")));
        for level in 0..=2 {
            quietly(scratch.nanoc(&format!("{name}.pp --emit=obj -O{level} --verify-each")));
            quietly(scratch.tool(&format!("gcc c.o {name}.o -lm")));
            assert_eq!(scratch.tool("./a.out word").ok(), expected, "{name} at -O{level}");
        }
    }
}

#[test]
fn an_object_serves_in_a_shared_library_and_at_a_fixed_address() {
    if has(&["gcc"]) {
        let (scratch, expected) = with_pair("memory");
        quietly(scratch.nanoc("memory.pp --emit=obj"));
        quietly(scratch.tool("gcc -shared memory.o -o libmemory.so -Wl,-z,text,-z,defs"));
        for way in ["-L. -lmemory -Wl,-rpath,.", "memory.o -no-pie", "memory.o -static"] {
            quietly(scratch.tool(&format!("gcc memory.c {way}")));
            assert_eq!(scratch.tool("./a.out").ok(), expected, "{way}");
        }
    }
}

#[test]
fn c_main_takes_the_place_of_a_main_program() {
    let scratch = Scratch::with(&[
        (
            "p.pas",
            "program p; const base: longint = 40;
             function c_puts(s: pchar): longint; cdecl; external name 'puts';
             procedure puts(s: pchar); begin c_puts(s) end;
             function add(a, b: longint): longint; begin puts('adding'); add := base + a + b end;
             begin writeln('main program') end.",
        ),
        ("f.fun", "int k = 6 func int times(int n): return k * n . proc main(): write(0) ."),
        (
            "main.c",
            "#include <stdio.h>\nint add(int, int), times(int);\nint main() { printf(\"%d\\n\", times(add(1, 2))); }",
        ),
    ]);
    if has(&["gcc"]) {
        quietly(scratch.nanoc("p.pas --emit=obj"));
        quietly(scratch.nanoc("f.fun --emit=obj"));
        quietly(scratch.tool("gcc main.c p.o f.o"));
        assert_eq!(scratch.tool("./a.out").ok(), "adding\n258\n");
    }
}

#[test]
fn a_backtrace_passes_through_an_object() {
    let scratch = Scratch::with(&[
        (
            "p.pas",
            "library p; function frames: longint; cdecl; external;
             function down(n: longint): longint;
             begin if n = 0 then down := frames else down := down(n - 1) end; end.",
        ),
        (
            "main.c",
            "#include <execinfo.h>\n#include <stdio.h>\nint down(int);
             int frames(void) { void *all[99]; return backtrace(all, 99); }
             int main() { printf(\"%d\\n\", down(10) - down(3)); }",
        ),
    ]);
    if has(&["gcc"]) {
        quietly(scratch.nanoc("p.pas --emit=obj -O0"));
        quietly(scratch.tool("gcc main.c p.o"));
        assert_eq!(scratch.tool("./a.out").ok(), "7\n");
    }
}

#[test]
fn what_cannot_cross_is_a_run_time_error() {
    let scratch = Scratch::with(&[
        (
            "p.pas",
            "program p; label 9; type Action = procedure is nested;
             function malloc(size: ptruint): pointer; cdecl; external;
             procedure run(f: Action); cdecl; external;
             procedure Leave; begin goto 9 end;
             procedure Outer; procedure Inner; begin end; begin run(@Inner) end;
             begin
               write('kept');
               case ParamCount of 0: malloc(1); 1: run(@Leave); 2: Outer end; 9:
             end.",
        ),
        ("run.c", "void run(void (*f)(void)) { f(); }"),
    ]);
    if has(&["gcc"]) {
        quietly(scratch.nanoc("p.pas --emit=obj"));
        quietly(scratch.tool("gcc run.c p.o"));
        assert_eq!(scratch.tool("./a.out").out, "kept");
        scratch.tool("./a.out").fails(3, "line 2: a pointer from C is beyond the low 2 GB");
        scratch.tool("./a.out 1").fails(3, "line 4: a goto cannot leave");
        scratch.tool("./a.out 1 2").fails(3, "line 3: only a routine of the outermost level");
    }
}

#[test]
fn several_objects_link_by_nanoc_and_by_gcc() {
    for level in [0, 2] {
        let scratch = three_objects(&format!("-O{level}"));
        quietly(scratch.nanoc("counter.o main.o arithmetic.o -o linked"));
        assert_eq!(scratch.tool("./linked").ok(), MAIN_PRINTS);
        assert_eq!(scratch.nanoc("run main.pas counter.o arithmetic.o").ok(), MAIN_PRINTS);
        if has(&["gcc"]) {
            quietly(scratch.tool("gcc main.o counter.o arithmetic.o"));
            assert_eq!(scratch.tool("./a.out").ok(), MAIN_PRINTS);
        }
    }
}

#[test]
fn objects_for_aarch64_link() {
    let scratch = three_objects("--target=aarch64");
    if has(&["qemu-aarch64"]) {
        assert_eq!(scratch.nanoc("run main.o counter.o arithmetic.o").ok(), MAIN_PRINTS);
    }
    quietly(scratch.nanoc("counter.pas --emit=obj --target=x86-64"));
    scratch.nanoc("main.o counter.o arithmetic.o").fails(1, "counter.o is for another machine: x86-64, not aarch64");
}

#[test]
fn a_whole_program_does_the_same_as_an_object() {
    let programs = [
        "programs/while/aliased-elements.while",
        "programs/ir/arrays-of-every-type.ir",
        "programs/ir/long-switch.ir",
        "programs/ir/numbers.ir",
        "run-time-errors/stack-overflow.fun",
        "run-time-errors/wild-address.ir",
    ];
    let targets = runnable(&["x86-64", "aarch64"]).into_iter();
    for (target, program) in targets.flat_map(|target| programs.map(|program| (target, program))) {
        let (scratch, file, expected) = Scratch::with_case(program);
        scratch.nanoc(&format!("{file} --emit=obj --target={target}")).ok();
        let (ran, direct) = (scratch.nanoc("run program.o"), scratch.nanoc(&format!("run {file} --target={target}")));
        assert_eq!((&ran.out, &ran.err, ran.status), (&expected, &direct.err, direct.status), "{program} on {target}");
    }
}

#[test]
fn the_linker_names_each_missing_and_duplicate_symbol() {
    let scratch = three_objects("");
    scratch.write("other.pas", "program other; procedure next; begin end; begin writeln end.");
    quietly(scratch.nanoc("other.pas --emit=obj"));
    let missing = scratch.nanoc("main.o counter.o -o out");
    assert_eq!((missing.status, missing.err.lines().count()), (1, 2), "{}", missing.err);
    assert!(missing.err.contains("error: undefined symbol `fac`, which main.o needs"), "{}", missing.err);
    scratch.nanoc("main.o counter.o arithmetic.o counter.o -o out").fails(1, "duplicate symbol `Swap`: both counter.o");
    scratch.nanoc("main.o other.o -o out").fails(1, "duplicate symbol `main`: both main.o and other.o");
    scratch.nanoc("main.o other.o -o out").fails(1, "`Next`, which main.o needs; other.o has `next`");
    scratch.nanoc("counter.o -o out").fails(1, "none of the objects has a main program");
    assert!(!scratch.path("out").exists());
    scratch.nanoc("main.o counter.o arithmetic.o -o counter.o").fails(2, "would overwrite");
}

#[test]
fn objects_of_version_1_link() {
    // Each is `ARITHMETIC`.
    for target in runnable(&["x86-64", "aarch64"]) {
        let scratch = Scratch::with(&[("main.pas", MAIN), ("counter.pas", COUNTER), ("input", "1\n20\n")]);
        std::fs::copy(in_suite(&format!("formats/object-1-{target}.o")), scratch.path("old.o")).unwrap();
        assert_eq!(scratch.nanoc(&format!("run main.pas counter.pas old.o --target={target}")).ok(), MAIN_PRINTS);
    }
}

#[test]
fn a_bad_object_is_an_error() {
    let good = std::fs::read(in_suite("formats/object-1-x86-64.o")).unwrap();
    let scratch = Scratch::with(&[("c.c", "int main() {}")]);
    let refuses = |bytes: &[u8], saying: &str| {
        std::fs::write(scratch.path("bad.o"), bytes).unwrap();
        scratch.nanoc("bad.o").fails(1, saying);
    };
    let with = |at: usize, byte: u8| [&good[..at], &[byte], &good[at + 1..]].concat();
    let version = good.windows(8).position(|bytes| bytes == b"nanoc\0\0\0").unwrap() + 8;
    refuses(b"", "bad.o is not an ELF object");
    refuses(&good[..good.len() / 2], "bad.o is damaged");
    refuses(&with(100, !good[100]), "bad.o is damaged");
    refuses(&with(version, 99), "version 1, not 99");
    refuses(&with(18, 243), "bad.o is for another machine");
    refuses(&with(16, 2), "not an object");
    if has(&["gcc"]) {
        quietly(scratch.tool("gcc -c c.c"));
        scratch.nanoc("c.o").fails(1, "c.o was not written by nanoc");
    }
}

#[test]
fn what_needs_a_linker_is_refused_elsewhere() {
    let scratch = Scratch::with(&[("main.pas", MAIN), ("counter.pas", COUNTER), ("A.java", "class A {}")]);
    let short = |arguments: &str| scratch.nanoc(&format!("{arguments} --message-format=short"));
    short("main.pas").fails(1, "main.pas:3:10: error: an external routine needs a linker");
    short("run counter.pas").fails(1, "counter.pas:1:9: error: a library needs a linker");
    short("check main.pas --target=jvm")
        .fails(1, "main.pas:3:10: error: an external routine needs a linker, and the target jvm");
    quietly(short("check main.pas"));
    short("counter.pas --emit=obj --target=svm").fails(2, "the target svm has no ELF objects");
    short("A.java --emit=obj").fails(2, "a Java program cannot be made an object");
}

#[test]
fn an_object_says_what_it_leaves_out() {
    let scratch = Scratch::with(&[
        (
            "u.pas",
            "unit u; interface function title: string; procedure free; implementation
                   function title: string; begin end; procedure free; begin end; end.",
        ),
        ("iso.pas", "program p(output); begin writeln end."),
        ("jump.pas", "library l; label 1; procedure p; begin goto 1 end; begin 1: end."),
    ]);
    scratch.nanoc("u.pas --emit=obj").fails(0, "warning: `title` is not exported: its result is string");
    scratch.nanoc("u.pas --emit=obj").fails(0, "warning: `free` is not exported");
    scratch.nanoc("iso.pas --emit=obj --checks").fails(1, "use --checks=range");
    scratch.nanoc("jump.pas --emit=obj").fails(1, "a `goto` cannot lead out of a routine into initialisation code");
}

#[test]
fn a_dump_of_an_object_carries_on_only_to_an_object() {
    let scratch = Scratch::with(&[("main.pas", MAIN), ("plain.fun", "proc main(): write(1) .")]);
    quietly(scratch.nanoc("main.pas --emit=obj"));
    scratch.write("main.ir", &scratch.nanoc("main.pas --emit=obj --dump-after=check-types").ok());
    quietly(scratch.nanoc("main.ir --emit=obj -o resumed.o"));
    assert!(scratch.read("resumed.o") == scratch.read("main.o"));
    scratch.nanoc("run main.ir --target=interp").fails(1, "needs --emit=obj");
    quietly(scratch.nanoc("plain.fun --stop-after=saturate -o plain.ir"));
    scratch.nanoc("plain.ir --emit=obj").fails(1, "made without --emit=obj");
}
