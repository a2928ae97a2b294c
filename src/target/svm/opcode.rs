//! The instruction set. Numbers below 32 are the course's; nanoc's own start at 64, clear of those that students add.

use std::fmt;

use crate::host::Primitive;
use crate::operator::{Op, Operator, Type};

macro_rules! opcodes {
    ($($variant:ident $name:literal $number:literal $($operand_bytes:literal)? $(= $operator:ident $ty:ident)?;)*) => {
        #[derive(Clone, Copy, PartialEq)]
        pub enum Opcode { $($variant = $number),* }

        impl Opcode {
            pub fn named(name: &str) -> Option<Opcode> { match name { $($name => Some(Opcode::$variant),)* _ => None } }
            pub fn numbered(number: u8) -> Option<Opcode> { match number { $($number => Some(Opcode::$variant),)* _ => None } }
            fn name(self) -> &'static str { match self { $(Opcode::$variant => $name),* } }
            pub fn operand_bytes(self) -> usize { match self { $($(Opcode::$variant => $operand_bytes,)?)* _ => 0 } }
            /// The entry of the operator table that says what this does.
            pub fn operator(self) -> Option<Op> {
                match self {
                    $($(Opcode::$variant => Some(Op { operator: Operator::$operator, ty: Type::$ty }),)?)*
                    _ => None,
                }
            }
        }
    };
}

// After the number comes the size of the operand, or else the operator. A word has 64 bits and holds a narrower value
// with its sign extended, so comparisons and bitwise operators serve both widths.
opcodes! {
    LoadG "LOADG" 0 2;  StoreG "STOREG" 1 2;  LoadL "LOADL" 2 2;  StoreL "STOREL" 3 2;  LoadC "LOADC" 4 2;
    Add "ADD" 6 = Add I32;  Sub "SUB" 7 = Sub I32;  Mul "MUL" 8 = Mul I32;  Div "DIV" 9 = Div I32;
    CmpEq "CMPEQ" 10 = Eq I64;  CmpLt "CMPLT" 12 = Lt I64;  CmpGt "CMPGT" 13 = Gt I64;
    Inv "INV" 14 = Not I64;  Inc "INC" 15 = Succ I32;
    Halt "HALT" 16;  Jump "JUMP" 17 2;  JumpF "JUMPF" 18 2;  JumpT "JUMPT" 19 2;
    Call "CALL" 20 2;  Return "RETURN" 21 1;  CopyArg "COPYARG" 22 1;

    Rem "REM" 65 = Rem I32;  And "AND" 66 = And I64;  Or "OR" 67 = Or I64;  Xor "XOR" 68 = Xor I64;
    Shl "SHL" 69 = Shl I32;  Shr "SHR" 70 = Shr I32;  Sar "SAR" 71 = Sar I32;
    MulHi "MULHI" 72 = MulHi I32;  CmpLtU "CMPLTU" 73 = LtU I64;
    LoadA "LOADA" 74 2;  StoreA "STOREA" 75 2;  TextLen "TEXTLEN" 76;  TextAt "TEXTAT" 77;
    GetB "GETB" 78;  PutB "PUTB" 79;  Fail "FAIL" 80;

    Flush "FLUSH" 81;  Exit "EXIT" 82;  Sys "SYS" 83 1;  Peek "PEEK" 84 1;  Poke "POKE" 85 1;
    LoadW "LOADW" 86 8;  LoadAW "LOADAW" 87 2;  StoreAW "STOREAW" 88 2;
    DivU "DIVU" 89 = DivU I32;  RemU "REMU" 90 = RemU I32;  Narrow "NARROW" 91 = ToI32 I64;

    LAdd "LADD" 96 = Add I64;  LSub "LSUB" 97 = Sub I64;  LMul "LMUL" 98 = Mul I64;  LMulHi "LMULHI" 99 = MulHi I64;
    LDiv "LDIV" 100 = Div I64;  LRem "LREM" 101 = Rem I64;  LDivU "LDIVU" 102 = DivU I64;  LRemU "LREMU" 103 = RemU I64;
    LShl "LSHL" 104 = Shl I64;  LShr "LSHR" 105 = Shr I64;  LSar "LSAR" 106 = Sar I64;

    FAdd "FADD" 112 = FAdd F64;  FSub "FSUB" 113 = FSub F64;  FMul "FMUL" 114 = FMul F64;  FDiv "FDIV" 115 = FDiv F64;
    FSqrt "FSQRT" 116 = FSqrt F64;  FTrunc "FTRUNC" 117 = FTrunc F64;  FRound "FROUND" 118 = FRound F64;
    FCmpEq "FCMPEQ" 119 = FEq F64;  FCmpLt "FCMPLT" 120 = FLt F64;  FCmpLe "FCMPLE" 121 = FLe F64;
    ToF64 "TOF64" 122 = ToF64 I64;  ToF32 "TOF32" 123 = ToF32 I64;
    FWiden "FWIDEN" 124 = FToF64 F32;  FNarrow "FNARROW" 125 = FToF32 F64;
}

impl Opcode {
    /// What an operator gives; `None` for a zero divisor, or if this is no operator. A unary one ignores `b`.
    pub fn compute(self, a: i64, b: i64) -> Option<i64> {
        let op = self.operator()?;
        op.apply(op.ty.wrap(a), op.ty.wrap(b))
    }
}

/// A frame starts with the caller's `fp` and the return address.
pub const LINK_WORDS: usize = 2;

/// A prefix that gives the next instruction a four-byte operand.
const WIDE: u8 = 64;

/// The targets of a `CALL` that is not wide which are built into the machine.
pub const READ: i64 = 32766;
pub const WRITE: i64 = 32767;

#[derive(Clone, Copy)]
pub struct Instruction {
    pub opcode: Opcode,
    pub is_wide: bool,
    pub operand: i64,
}

impl Instruction {
    pub fn decode(bytes: &[u8]) -> Option<Instruction> {
        let is_wide = *bytes.first()? == WIDE;
        let (&number, rest) = bytes[usize::from(is_wide)..].split_first()?;
        let instruction = Instruction { opcode: Opcode::numbered(number)?, is_wide, operand: 0 };
        let operand = rest.get(..instruction.operand_bytes())?;
        let sign = operand.first().map_or(0, |&byte| i64::from(byte as i8) >> 8);
        Some(Instruction {
            operand: operand.iter().fold(sign, |high, &byte| high << 8 | i64::from(byte)),
            ..instruction
        })
    }

    pub fn encode(self, bytes: &mut Vec<u8>) {
        bytes.extend(self.is_wide.then_some(WIDE));
        bytes.push(self.opcode as u8);
        bytes.extend(&self.operand.to_be_bytes()[8 - self.operand_bytes()..]);
    }

    fn operand_bytes(self) -> usize {
        if self.is_wide { 4 } else { self.opcode.operand_bytes() }
    }

    /// Where a jump goes.
    pub fn target(self) -> Option<usize> {
        matches!(self.opcode, Opcode::Jump | Opcode::JumpF | Opcode::JumpT).then_some(self.operand as usize)
    }

    /// Where a call goes, unless to one of the routines that are built in.
    pub fn callee(self) -> Option<usize> {
        let is_built_in = !self.is_wide && matches!(self.operand, READ | WRITE);
        (self.opcode == Opcode::Call && !is_built_in).then_some(self.operand as usize)
    }

    /// How many words it pops and pushes, unless it makes, moves or leaves a frame or ends the program.
    pub fn stack_effect(self) -> Option<(usize, usize)> {
        use Opcode::*;
        Some(match self.opcode {
            Call if self.callee().is_some() => return None,
            Call if self.operand == READ => (0, 1),
            Jump | Flush => (0, 0),
            LoadG | LoadL | LoadC | LoadW | GetB => (0, 1),
            StoreG | StoreL | JumpF | JumpT | PutB | Call => (1, 0),
            LoadA | LoadAW | TextLen | Peek => (1, 1),
            StoreA | StoreAW | Poke => (2, 0),
            TextAt => (2, 1),
            Sys => {
                Primitive::ALL.get(self.operand as usize).map(|called| (called.arity(), called.has_result().into()))?
            }
            other => (other.operator()?.operator.arity(), 1),
        })
    }

    pub fn length(self) -> usize {
        usize::from(self.is_wide) + 1 + self.operand_bytes()
    }
}

/// As the course's lister has it, down to the spaces after a name that has no operand.
impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{:8}", if self.is_wide { "WIDE " } else { "" }, self.opcode.name())?;
        if self.opcode.operand_bytes() > 0 { write!(f, "{}", self.operand) } else { Ok(()) }
    }
}
