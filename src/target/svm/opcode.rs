//! The instruction set. Numbers below 32 are the course's; nanoc's own start at 64, clear of those that students add.

use std::fmt;

macro_rules! opcodes {
    ($($variant:ident $name:literal $number:literal $operand_bytes:literal;)*) => {
        #[derive(Clone, Copy, PartialEq)]
        pub enum Opcode { $($variant = $number),* }

        impl Opcode {
            pub fn named(name: &str) -> Option<Opcode> { match name { $($name => Some(Opcode::$variant),)* _ => None } }
            fn numbered(number: u8) -> Option<Opcode> { match number { $($number => Some(Opcode::$variant),)* _ => None } }
            fn name(self) -> &'static str { match self { $(Opcode::$variant => $name),* } }
            pub fn operand_bytes(self) -> usize { match self { $(Opcode::$variant => $operand_bytes),* } }
        }
    };
}

opcodes! {
    LoadG "LOADG" 0 2;  StoreG "STOREG" 1 2;  LoadL "LOADL" 2 2;  StoreL "STOREL" 3 2;  LoadC "LOADC" 4 2;
    Add "ADD" 6 0;  Sub "SUB" 7 0;  Mul "MUL" 8 0;  Div "DIV" 9 0;
    CmpEq "CMPEQ" 10 0;  CmpLt "CMPLT" 12 0;  CmpGt "CMPGT" 13 0;  Inv "INV" 14 0;  Inc "INC" 15 0;
    Halt "HALT" 16 0;  Jump "JUMP" 17 2;  JumpF "JUMPF" 18 2;  JumpT "JUMPT" 19 2;
    Call "CALL" 20 2;  Return "RETURN" 21 1;  CopyArg "COPYARG" 22 1;

    Rem "REM" 65 0;  And "AND" 66 0;  Or "OR" 67 0;  Xor "XOR" 68 0;
    Shl "SHL" 69 0;  Shr "SHR" 70 0;  Sar "SAR" 71 0;  MulHi "MULHI" 72 0;  CmpLtU "CMPLTU" 73 0;
    LoadA "LOADA" 74 2;  StoreA "STOREA" 75 2;  TextLen "TEXTLEN" 76 0;  TextAt "TEXTAT" 77 0;
    GetB "GETB" 78 0;  PutB "PUTB" 79 0;  Fail "FAIL" 80 0;
}

impl Opcode {
    /// What an operator on two words gives; `None` for a zero divisor, or if this is no such operator.
    #[inline(always)]
    pub fn compute(self, a: i32, b: i32) -> Option<i32> {
        Some(match self {
            Opcode::Add => a.wrapping_add(b),
            Opcode::Sub => a.wrapping_sub(b),
            Opcode::Mul => a.wrapping_mul(b),
            Opcode::Div if b != 0 => a.wrapping_div(b),
            Opcode::Rem if b != 0 => a.wrapping_rem(b),
            Opcode::And => a & b,
            Opcode::Or => a | b,
            Opcode::Xor => a ^ b,
            Opcode::Shl => a.wrapping_shl(b as u32),
            Opcode::Shr => (a as u32).wrapping_shr(b as u32) as i32,
            Opcode::Sar => a.wrapping_shr(b as u32),
            Opcode::MulHi => ((i64::from(a) * i64::from(b)) >> 32) as i32,
            Opcode::CmpEq => (a == b).into(),
            Opcode::CmpLt => (a < b).into(),
            Opcode::CmpGt => (a > b).into(),
            Opcode::CmpLtU => ((a as u32) < (b as u32)).into(),
            _ => return None,
        })
    }
}

/// A prefix that gives the next instruction a four-byte operand.
const WIDE: u8 = 64;

/// The targets of a `CALL` that is not wide which are built into the machine.
pub const READ: i32 = 32766;
pub const WRITE: i32 = 32767;

#[derive(Clone, Copy)]
pub struct Instruction {
    pub opcode: Opcode,
    pub is_wide: bool,
    pub operand: i32,
}

impl Instruction {
    pub fn decode(bytes: &[u8]) -> Option<Instruction> {
        let is_wide = *bytes.first()? == WIDE;
        let (&number, rest) = bytes[usize::from(is_wide)..].split_first()?;
        let instruction = Instruction { opcode: Opcode::numbered(number)?, is_wide, operand: 0 };
        let operand = rest.get(..instruction.operand_bytes())?;
        let sign = operand.first().map_or(0, |&byte| i32::from(byte as i8) >> 8);
        Some(Instruction {
            operand: operand.iter().fold(sign, |high, &byte| high << 8 | i32::from(byte)),
            ..instruction
        })
    }

    pub fn encode(self, bytes: &mut Vec<u8>) {
        bytes.extend(self.is_wide.then_some(WIDE));
        bytes.push(self.opcode as u8);
        bytes.extend(&self.operand.to_be_bytes()[4 - self.operand_bytes()..]);
    }

    fn operand_bytes(self) -> usize {
        if self.is_wide { 4 } else { self.opcode.operand_bytes() }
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
