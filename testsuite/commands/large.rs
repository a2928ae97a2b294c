//! Programs that are too large for the short forms of a target.

use crate::scratch::{Scratch, has, runnable};

/// A loop round `count` statements, and what it prints.
fn long_loop(count: i32) -> (Scratch, String) {
    let body: String = (0..count).map(|n| format!("x := (x * 31) + (i + {n});\n")).collect();
    let scratch =
        Scratch::with(&[("p.while", &format!("read x; for i := 1 upto 3 do {{ {body} write x }}")), ("input", "1")]);
    let mut x = 1i32;
    let rounds = (1..=3).map(|i| {
        x = (0..count).fold(x, |x, n| x.wrapping_mul(31).wrapping_add(i + n));
        format!("{x}\n")
    });
    (scratch, rounds.collect())
}

#[test]
fn svm_code_past_32_kb_has_wide_jumps() {
    let (scratch, expected) = long_loop(3000);
    assert!(scratch.nanoc("p.while --target=svm -O0 --emit=asm").ok().contains("WIDE JUMP"));
    assert_eq!(scratch.nanoc("run p.while --target=svm -O0").ok(), expected);
    assert_eq!(scratch.nanoc("run p.while --target=svm").ok(), expected);
}

#[test]
fn aarch64_code_past_1_mb_has_far_jumps() {
    let (scratch, expected) = long_loop(41_000);
    for target in runnable(&["aarch64"]) {
        scratch.nanoc(&format!("p.while --target={target} -O0 -o program")).ok();
        assert!(scratch.read("program").len() > 1_100_000);
        assert_eq!(scratch.nanoc(&format!("run p.while --target={target} -O0")).ok(), expected);
    }
}

#[test]
fn an_unsplit_jvm_method_has_wide_jumps() {
    let (scratch, expected) = long_loop(4000);
    let options = "p.while --target=jvm -O0 --method-limit 1000000";
    assert!(scratch.nanoc(&format!("{options} --emit=asm")).ok().contains("goto_w"));
    if has(&["java"]) {
        assert_eq!(scratch.nanoc(&format!("run {options}")).ok(), expected);
    }
    long_loop(7000).0.nanoc(options).fails(1, "longer than the 65535 bytes");
}

fn assert_methods_are_short(class_file: &[u8]) {
    let class = ristretto_classfile::ClassFile::from_bytes(class_file).unwrap();
    for attribute in class.methods.iter().flat_map(|method| &method.attributes) {
        let mut written = Vec::new();
        attribute.to_bytes(&mut written).unwrap();
        let code_length = u32::from_be_bytes(written[10..14].try_into().unwrap());
        assert!(code_length < 8000, "{code_length}");
    }
}

#[test]
fn every_jvm_method_is_short_enough_to_be_compiled() {
    let (scratch, expected) = long_loop(9000);
    for level in [0, 2] {
        scratch.nanoc(&format!("p.while --target=jvm -O{level} -o classes/")).ok();
        assert_methods_are_short(&scratch.read("classes/Program.class"));
        if has(&["java"]) {
            assert_eq!(scratch.tool("java -cp classes Program").ok(), expected);
        }
    }
}

fn runs_everywhere(file: &str, program: &str, input: &str, expected: &str) {
    let scratch = Scratch::with(&[(file, program), ("input", input)]);
    for target in runnable(&["x86-64", "aarch64", "svm", "interp", "jvm"]) {
        for level in [0, 2] {
            assert_eq!(
                scratch.nanoc(&format!("run {file} --target={target} -O{level}")).ok(),
                expected,
                "{target} -O{level}"
            );
        }
    }
}

#[test]
fn one_long_expression() {
    let terms: String = (1..=6000).map(|n| format!(" + (x * {n})")).collect();
    let program = format!("proc main (): int x = read() write(0{terms}) .");
    runs_everywhere("p.fun", &program, "3", &format!("? {}\n", 3 * (1..=6000).sum::<i32>()));
}

#[test]
fn many_live_variables() {
    let assignments: String = (0..1500).map(|n| format!("read v{n};\n")).collect();
    let writes: Vec<_> = (0..1500).rev().map(|n| format!("write v{n}")).collect();
    let numbers: Vec<_> = (0..1500).map(|n| format!("{}\n", n * n)).collect();
    let reversed: String = numbers.iter().rev().cloned().collect();
    runs_everywhere("p.while", &(assignments + &writes.join(";\n")), &numbers.concat(), &reversed);
}

#[test]
fn a_long_ladder_of_tests() {
    let ladder: String = (0..2000).map(|n| format!("if x == {n} then write {} else\n", n * 7)).collect();
    runs_everywhere("p.while", &format!("read x; {ladder} skip"), "1999", "13993\n");
}

/// Each label works on variables of three types and then jumps far away.
#[test]
fn a_long_recursive_routine_full_of_gotos() {
    const COUNT: usize = 600;
    let target = |label: usize, odd: usize| (label * 7 + 1 + odd * 300) % COUNT;
    let labels = (0..COUNT).map(|label| {
        let (even, odd) = (target(label, 0), target(label, 1));
        format!(
            "(Label l{label}) (Set sum (add.i64 (mul.i64 sum 31.i64) {label}.i64)) (Set real (fadd.f64 real 0.5.f64))
             (Set steps (add steps 1)) (When (eq steps 999) (Jump done))
             (If (to-i32.i64 (and.i64 sum 64.i64)) (Jump l{odd}) (Jump l{even}))\n"
        )
    });
    let program = format!(
        "(nanoc-ir 1 (language Tree)) (Program main ()
           (Func walk ((Var depth i32) (Var sum i64)) i64 ((Var steps i32) (Var real f64))
             (Seq (Set steps 0) (Set real (to-f64.i32 depth)) {}
               (Label done) (When depth (Set sum (xor.i64 (Call walk (sub depth 1) sum) sum)))
               (Return (add.i64 sum (ftrunc.f64 real)))))
           (Func main () void () (Do rt-write-line (to-i32.i64 (Call walk 3 1.i64)))))",
        String::from_iter(labels)
    );
    let walk = |mut sum: i64| {
        (0..999).fold(0, |label, _| {
            sum = sum.wrapping_mul(31).wrapping_add(label as i64);
            target(label, usize::from(sum & 64 != 0))
        });
        Some(sum)
    };
    let sums: Vec<i64> = std::iter::successors(walk(1), |&sum| walk(sum)).take(4).collect();
    let result = sums.iter().rev().zip(499..).fold(0, |inner, (sum, real)| (inner ^ sum).wrapping_add(real));
    runs_everywhere("p.ir", &program, "", &format!("{}\n", result as i32));
    let scratch = Scratch::with(&[("p.ir", &program)]);
    scratch.nanoc("p.ir --target=jvm -o classes/").ok();
    assert_methods_are_short(&scratch.read("classes/Program.class"));
}
