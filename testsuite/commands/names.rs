//! Names and strings stay text, whatever reads the output.

use std::process::Command;

use crate::scratch::{NANOC, Scratch, has};

/// Names that are registers, numbers, comments or keywords elsewhere, and labels that differ only in their `$`.
const DUMP: &str = r#"(nanoc-ir 1 (language Tree))
(Program main ((Array a-b i32 1) (Array a_b i32 1) (Array #*/{|<\ i32 1) (Array 1é i32 1) (Array r1 i32 1))
  (Func 9: ((Var a:=b i32)) i32 () (Return (add a:=b 1)))
  (Func .L1 ((Var rax i32)) i32 () (Return (add rax 1)))
  (Func main () void ((Var i i32))
    (Seq
      (Store a-b 0 1) (Store a_b 0 20) (Store #*/{|<\ 0 300) (Store 1é 0 4000) (Store r1 0 50000)
      (Do rt-write-line (add (add (add (Load a-b 0) (Load a_b 0)) (add (Load #*/{|<\ 0) (Load 1é 0))) (Load r1 0)))
      (Set i 0)
      (Label $x) (Do rt-write-text-line "\"\\\n;#*/{|<\x00é")
      (Label x) (Set i (Call 9: i))
      (Label $$x) (Set i (Call .L1 i)) (Do rt-write-line i)
      (When (lt i 3) (Jump $x)) (When (lt i 5) (Jump x)) (When (lt i 7) (Jump $$x)))))"#;

fn survives(target: &str, steps: &[&str], start: &str) {
    let scratch = Scratch::with(&[("p.ir", DUMP)]);
    scratch.nanoc(&format!("p.ir --target={target} -O0 --emit=asm -o text.{target}")).ok();
    steps.iter().for_each(|step| assert_eq!(scratch.tool(step).err, ""));
    let text = "\"\\\n;#*/{|<\0é";
    assert_eq!(scratch.tool(start).ok(), format!("54321\n{text}\n2\n{text}\n4\n6\n7\n"), "{target}");
}

#[test]
fn assemblers_take_any_name_and_string() {
    survives("jouette", &[], &format!("'{NANOC}' run text.jouette"));
    if has(&["as", "ld"]) {
        survives("x86-64", &["as text.x86-64 -o o", "ld o -o linked"], "./linked");
    }
    if has(&["aarch64-linux-gnu-as", "qemu-aarch64"]) {
        let steps = ["aarch64-linux-gnu-as text.aarch64 -o o", "aarch64-linux-gnu-ld o -o linked"];
        survives("aarch64", &steps, "qemu-aarch64 linked");
    }
    if has(&["jasmin", "java"]) {
        survives("jvm", &["jasmin text.jvm"], "java Program");
    }
}

#[test]
fn a_variable_cannot_pass_for_a_register() {
    Scratch::with(&[("p.ir", &DUMP.replace("rax", "%rax"))]).nanoc("p.ir").fails(1, "`%rax` starts with `%`");
}

#[test]
fn jasmin_takes_fields_that_are_called_like_its_keywords() {
    let class = "class A { static int pop = 1, pop$ = 20; int from = 300;
        public static void main(String[] to) { System.out.println(pop + pop$ + new A().from); } }";
    let scratch = Scratch::with(&[("A.java", class), ("p.calc", "put 1")]);
    scratch.nanoc("p.calc --target=jvm --class-name pop --emit=asm").fails(0, "for a keyword");
    scratch.nanoc("p.calc --target=jvm --class-name 'a\n.b' --emit=asm").fails(2, "a class name is words");
    scratch.nanoc("A.java --target=jvm -g --emit=asm -o text").ok();
    if has(&["jasmin", "java"]) {
        assert_eq!(scratch.tool("jasmin text").err, "");
        assert_eq!(scratch.tool("java A").ok(), "321\n");
    }
}

#[test]
fn graphs_quote_what_graphviz_would_read() {
    let rule = "(rule a\\N\0| (mul ?x 2) => (sub ?x (neg ?x)))";
    let scratch = Scratch::with(&[("p.while", r#"read a; write "&lt; &#65; a&b }"; write a * 2"#), ("r.rules", rule)]);
    scratch.nanoc("p.while --emit=cfg").fails(0, r#"(\"&amp;lt; &amp;#65; a&b }\")\l"#);
    scratch.nanoc("p.while --emit=egraph --rules r.rules").fails(0, r#" by a\\N\\x00|""#);
}

#[cfg(target_os = "linux")]
#[test]
fn a_files_name_stays_text() {
    use std::os::unix::ffi::OsStrExt;
    let (scratch, name) = (Scratch::with(&[]), std::ffi::OsStr::from_bytes(b"\"\\\n.class <!--\xff.while"));
    std::fs::write(scratch.path("").join(name), "write x").unwrap();
    let nanoc = |options: &str| scratch.finish(Command::new(NANOC).args(options.split(' ')).arg(name));
    let message: serde_json::Value = serde_json::from_str(&nanoc("check --message-format=json").err).unwrap();
    assert_eq!(message["file"], *name.to_string_lossy());
    std::fs::write(scratch.path("").join(name), "write 1").unwrap();
    assert!(!nanoc("--target=jvm -g --emit=asm").ok().contains("<!--"));
    assert!(!nanoc("explore -o -").ok().contains(".class <!--"));
    nanoc("test --junit report.xml").fails(1, "expects nothing");
    assert!(String::from_utf8(scratch.read("report.xml")).unwrap().contains(".class &lt;!--\u{FFFD}.while\""));
}
