//! SIC/XE's text and object program. Its programs are the cases in `sicxe/`.

use crate::scratch::Scratch;

const STATS: &str = "programs/pascal/beck-stats.pas";

/// The instructions of a listing, without labels and comments.
fn instructions(listing: &str) -> String {
    let fields = |line: &str| {
        let words = line.split(" . ").next().unwrap().split_whitespace();
        words.skip(usize::from(!line.starts_with(' '))).collect::<Vec<_>>().join(" ")
    };
    listing.lines().map(fields).collect::<Vec<_>>().join("; ")
}

#[test]
fn stats_prints_what_it_does_natively() {
    let (scratch, file, expected) = Scratch::with_case(STATS);
    for level in 0..3 {
        scratch.nanoc(&format!("{file} --target=sicxe -O{level}")).ok();
        assert_eq!(scratch.nanoc("run program.obj").ok(), expected);
    }
    scratch.nanoc(&format!("{file} --target=sicxe --emit=obj -o same.obj")).ok();
    assert_eq!(scratch.read("same.obj"), scratch.read("program.obj"));
}

#[test]
fn unoptimised_code_is_becks() {
    let (scratch, file, _) = Scratch::with_case(STATS);
    let code = instructions(&scratch.nanoc(&format!("{file} --target=sicxe -O0 --emit=asm")).ok());
    for part in [
        "LDA SUM; ADD VALUE; STA SUM; LDA VALUE; MUL VALUE; ADD SUMSQ; STA SUMSQ",
        "LDA SUMSQ; DIV #100; STA T1; LDA MEAN; MUL MEAN; STA T2; LDA T1; SUB T2; STA VARIANCE",
        "LDL RETADR; RSUB",
    ] {
        assert!(code.contains(part), "{code}");
    }
}

#[test]
fn the_modification_records_let_a_loader_move_the_program() {
    const MOVED_BY: usize = 0x4321;
    let (scratch, file, expected) = Scratch::with_case("sicxe/data.pas");
    let object = scratch.nanoc(&format!("{file} --target=sicxe -o -")).ok();
    let field = |record: &str, at: usize, digits: usize| usize::from_str_radix(&record[at..at + digits], 16).unwrap();
    let records = |kind: char| object.lines().filter(move |record| record.starts_with(kind));
    let mut digits = "0".repeat(2 << 20);
    for record in records('T') {
        digits.replace_range(2 * field(record, 1, 6)..2 * (field(record, 1, 6) + field(record, 7, 2)), &record[9..]);
    }
    for at in records('M').map(|record| 2 * field(record, 1, 6) + 1) {
        digits.replace_range(at..at + 5, &format!("{:05X}", field(&digits, at, 5) + MOVED_BY));
    }
    let mut moved = format!("HMOVED ^{MOVED_BY:06X}^{:06X}\n", field(&object, 13, 6));
    for (address, length) in records('T').map(|record| (field(record, 1, 6), field(record, 7, 2))) {
        moved += &format!("T^{:06X}^{length:02X}^{}\n", address + MOVED_BY, &digits[2 * address..][..2 * length]);
    }
    scratch.write("moved.obj", &(moved + "E\n"));
    assert_eq!(scratch.nanoc("run moved.obj").ok(), expected);
}

#[test]
fn a_damaged_object_program_is_an_error() {
    let scratch = Scratch::with(&[]);
    for (records, status, why) in [
        ("", 1, "the file is empty"),
        ("\x7fELF", 1, "line 1: this is not an object program"),
        ("HP     0FFFFF000003\nE\n", 1, "line 1: the program does not fit"),
        ("HP     000000000003\nT000000033F2FFD\n", 1, "no end record"),
        ("HP     000000000003\nT000000033F2F\nE\n", 1, "line 2: the record ends before byte 3 of 3"),
        ("HP     000000000003\nT000000023F2FFD\nE\n", 1, "line 2: the record is too long"),
        ("HP     000000000003\nT000000033F2GFD\nE\n", 1, "line 2: byte 2 of 3 is `2G`"),
        ("HP     000000000003\nT000001033F2FFD\nE\n", 1, "line 2: the record at 000001 reaches outside"),
        ("HP     000000000004\nM00000105+OTHER\nE\n", 1, "line 2: the modification needs another control section"),
        ("HP     000000000003\nT000000033F2FFD\nE000003\n", 1, "line 3: the record at 000003 reaches outside"),
        ("HP     000000000003\nT00000003FF0000\nE\n", 3, "invalid instruction, at address 000000"),
        ("HP     000000000006\nT00000006010001250000\nE\n", 3, "division by zero, at address 000003"),
        ("HP     000000000004\nT00000004031FFFFF\nE\n", 3, "invalid memory access"),
        ("HP     000000000003\nT00000003DD0005\nE\n", 3, "a device that cannot do this"),
    ] {
        scratch.write("p.obj", records);
        scratch.nanoc("run p.obj").fails(status, why);
    }
}

#[test]
fn an_empty_loop_is_not_the_jump_that_halts() {
    let scratch = Scratch::with(&[("p.while", "while true do skip")]);
    let code = instructions(&scratch.nanoc("p.while --target=sicxe --emit=asm").ok());
    assert!(code.contains("RMO A,A; J "), "{code}");
}

#[test]
fn a_program_ends_with_its_own_status() {
    let scratch = Scratch::with(&[("p.pas", "begin WriteLn(StdErr, 'stopping'); Halt(7) end.")]);
    scratch.nanoc("run p.pas --target=sicxe").fails(7, "stopping");
}

#[test]
fn a_rule_that_needs_32_bits_is_not_used() {
    let rules = "(rule low-byte (and.i32 ?x 255) => (shr (shl ?x 24) 24))\n(target sicxe) (costs dear (and 99))";
    let program = "var n: LongInt; begin Read(n); WriteLn(n and 255) end.";
    let scratch = Scratch::with(&[("mine.rules", rules), ("p.pas", program), ("input", "1000")]);
    assert_eq!(scratch.nanoc("run p.pas --target=sicxe --rules mine.rules").ok(), "232\n");
}

#[test]
fn a_frame_beyond_the_base_registers_reach_is_refused() {
    let locals: String = (0..1400).map(|n| format!("    int v{n} = 0\n")).collect();
    let program = format!("\nproc again (int n):\n{locals}    if n > 0: again(n - 1) . .\nproc main (): again(1) .");
    let scratch = Scratch::with(&[("p.fun", &program)]);
    scratch.nanoc("check p.fun --target=sicxe -O0 --message-format=short").fails(1, "p.fun:2:");
    scratch.nanoc("p.fun --target=sicxe -O0").fails(1, "a frame on SIC/XE has 1365 at most");
    assert!(!scratch.path("p.obj").exists());
}

#[test]
fn bisect_takes_an_overflow_as_meant_and_blames_a_wrong_tile() {
    let (scratch, file, _) = Scratch::with_case("sicxe/overflow.while");
    assert!(scratch.nanoc(&format!("bisect {file} --target=sicxe")).ok().contains("no pass changes"));
    scratch.write("wrong.rules", "(target sicxe) (tile mul acc (mul ?a:acc ?b:operand) 0 => (ADD ?b))");
    scratch.nanoc(&format!("bisect {file} --target=sicxe -O0 --rules wrong.rules")).fails(1, "tile to blame is `mul`");
}

#[test]
fn the_hunt_passes_nanocs_table_and_catches_a_wrong_tile() {
    let wrong = "(target sicxe) (tile sub-saved acc (sub ?a:saved ?b:saved) 2 => (LDA ?b) (SUB ?a))";
    let scratch = Scratch::with(&[("wrong.rules", wrong)]);
    let hunt = "hunt --targets sicxe --count 19 --fpc-every 0 --javac-every 0 --no-reduce";
    let report = scratch.nanoc(hunt).ok();
    assert!(report.contains(" sicxe"), "{report}");
    scratch.nanoc(&format!("{hunt} --failures 1 --rules wrong.rules")).fails(1, "gave wrong output");
}
