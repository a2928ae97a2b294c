//! The instructions that tiles may use: each one's format and fixed bits, and the aliases that stand for others.

use super::fields;
use super::operands::{Kind, Operand, Register};

/// How the operands fill the rest of the word.
#[derive(Clone, Copy)]
pub enum Format {
    Arithmetic,
    Logical,
    ThreeRegisters,
    MultiplyAdd,
    /// The factors have 32 bits and the rest 64.
    LongMultiplyAdd,
    Choice,
    BitField,
    MoveWide,
    /// A load or a store of so many bytes, as a power of 2; or else of the whole register.
    Access(Option<u32>),
    SignedLoad(u32),
    Pair,
    ThreeFloats,
    TwoFloats,
    FloatComparison,
    Conversion,
    Page,
    Jump,
    ConditionalJump,
    TestAndJump,
    IndirectJump,
    SystemCall,
    Bare,
}

pub fn instruction(mnemonic: &str) -> Option<(Format, u32)> {
    use Format::*;
    Some(match mnemonic {
        "add" => (Arithmetic, 0x0B00_0000),
        "adds" => (Arithmetic, 0x2B00_0000),
        "sub" => (Arithmetic, 0x4B00_0000),
        "subs" => (Arithmetic, 0x6B00_0000),
        "and" => (Logical, 0x0A00_0000),
        "orr" => (Logical, 0x2A00_0000),
        "eor" => (Logical, 0x4A00_0000),
        "ands" => (Logical, 0x6A00_0000),
        "udiv" => (ThreeRegisters, 0x1AC0_0800),
        "sdiv" => (ThreeRegisters, 0x1AC0_0C00),
        "lsl" => (ThreeRegisters, 0x1AC0_2000),
        "lsr" => (ThreeRegisters, 0x1AC0_2400),
        "asr" => (ThreeRegisters, 0x1AC0_2800),
        "smulh" => (ThreeRegisters, 0x9B40_7C00),
        "madd" => (MultiplyAdd, 0x1B00_0000),
        "msub" => (MultiplyAdd, 0x1B00_8000),
        "smaddl" => (LongMultiplyAdd, 0x9B20_0000),
        "csel" => (Choice, 0x1A80_0000),
        "csinc" => (Choice, 0x1A80_0400),
        "sbfm" => (BitField, 0x1300_0000),
        "ubfm" => (BitField, 0x5300_0000),
        "movn" => (MoveWide, 0x1280_0000),
        "movz" => (MoveWide, 0x5280_0000),
        "movk" => (MoveWide, 0x7280_0000),
        "str" => (Access(None), 0x3800_0000),
        "ldr" => (Access(None), 0x3840_0000),
        "strb" => (Access(Some(0)), 0x3800_0000),
        "ldrb" => (Access(Some(0)), 0x3840_0000),
        "strh" => (Access(Some(1)), 0x3800_0000),
        "ldrh" => (Access(Some(1)), 0x3840_0000),
        "ldrsb" => (SignedLoad(0), 0x3880_0000),
        "ldrsh" => (SignedLoad(1), 0x3880_0000),
        "stp" => (Pair, 0x2800_0000),
        "ldp" => (Pair, 0x2840_0000),
        "fmul" => (ThreeFloats, 0x1E20_0800),
        "fdiv" => (ThreeFloats, 0x1E20_1800),
        "fadd" => (ThreeFloats, 0x1E20_2800),
        "fsub" => (ThreeFloats, 0x1E20_3800),
        "fmov" => (TwoFloats, 0x1E20_4000),
        "fabs" => (TwoFloats, 0x1E20_C000),
        "fneg" => (TwoFloats, 0x1E21_4000),
        "fsqrt" => (TwoFloats, 0x1E21_C000),
        "fcmp" => (FloatComparison, 0x1E20_2000),
        "fcvtns" => (Conversion, 0x1E20_0000),
        "fcvtzs" => (Conversion, 0x1E38_0000),
        "scvtf" => (Conversion, 0x1E22_0000),
        "fcvt" => (Conversion, 0x1E22_4000),
        "fmov-from-float" => (Conversion, 0x1E26_0000),
        "fmov-to-float" => (Conversion, 0x1E27_0000),
        "adrp" => (Page, 0x9000_0000),
        "b" => (Jump, 0x1400_0000),
        "bl" => (Jump, 0x9400_0000),
        "cbz" => (TestAndJump, 0x3400_0000),
        "cbnz" => (TestAndJump, 0x3500_0000),
        "br" => (IndirectJump, 0xD61F_0000),
        "blr" => (IndirectJump, 0xD63F_0000),
        "svc" => (SystemCall, 0xD400_0001),
        "ret" => (Bare, 0xD65F_03C0),
        "nop" => (Bare, 0xD503_201F),
        _ => (ConditionalJump, 0x5400_0000 | super::operands::condition(mnemonic.strip_prefix("b.")?)?),
    })
}

/// How many bytes a load or a store of this register moves, as a power of 2.
pub fn scale(mnemonic: &str, register: Register) -> Option<u32> {
    match instruction(mnemonic)?.0 {
        Format::Access(Some(scale)) | Format::SignedLoad(scale) => Some(scale),
        Format::Access(None) => Some((register.width / 8).ilog2()),
        _ => None,
    }
}

/// The instruction that this is another name for, as the GNU assembler chooses it.
pub fn alias(mnemonic: &str, operands: &[Operand]) -> Option<(&'static str, Vec<Operand>)> {
    use Operand::{Condition, Number, Position, Register as Reg};
    let (&Reg(first), rest) = operands.split_first()? else { return None };
    let (own, top) = (Reg(first), i64::from(first.width - 1));
    let zero = || Reg(Register { kind: Kind::General, number: 31, ..first });
    let wide = |bits: u32| vec![Reg(first), Number((bits & 0xFFFF).into()), Position(16 * (bits >> 16))];
    Some(match (mnemonic, rest) {
        ("cmp", [b]) => ("subs", vec![zero(), own, b.clone()]),
        ("cmn", [b]) => ("adds", vec![zero(), own, b.clone()]),
        ("tst", [b]) => ("ands", vec![zero(), own, b.clone()]),
        ("neg", [b]) => ("sub", vec![own, zero(), b.clone()]),
        ("mul", [a, b]) => ("madd", vec![own, a.clone(), b.clone(), zero()]),
        ("smull", [a, b]) => ("smaddl", vec![own, a.clone(), b.clone(), zero()]),
        ("cset", &[Condition(code)]) => ("csinc", vec![own, zero(), zero(), Condition(code ^ 1)]),
        ("sxtw", &[Reg(a)]) => ("sbfm", vec![own, Reg(Register { width: 64, ..a }), Number(0), Number(31)]),
        ("lsl", &[Reg(a), Number(n @ 0..)]) => ("ubfm", vec![own, Reg(a), Number(-n & top), Number(top - n)]),
        ("lsr", &[Reg(a), Number(n)]) => ("ubfm", vec![own, Reg(a), Number(n), Number(top)]),
        ("asr", &[Reg(a), Number(n)]) => ("sbfm", vec![own, Reg(a), Number(n), Number(top)]),
        ("mov", &[Reg(a)]) if [first.kind, a.kind].contains(&Kind::Stack) => ("add", vec![own, Reg(a), Number(0)]),
        ("mov", &[Number(n)]) if let Some(bits) = fields::lone_piece(n, first.width) => ("movz", wide(bits)),
        ("mov", &[Number(n)]) if let Some(bits) = fields::lone_piece(!n, first.width) => ("movn", wide(bits)),
        ("mov", [b]) => ("orr", vec![own, zero(), b.clone()]),
        ("fmov", &[Reg(a)]) if first.kind != Kind::Float => ("fmov-from-float", vec![own, Reg(a)]),
        ("fmov", &[Reg(a)]) if a.kind != Kind::Float => ("fmov-to-float", vec![own, Reg(a)]),
        _ => return None,
    })
}
