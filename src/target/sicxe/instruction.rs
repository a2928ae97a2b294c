//! The instruction set, and the bits that say how an operand is addressed.

/// What follows the mnemonic.
#[derive(Clone, Copy, PartialEq)]
pub enum Operands {
    /// Format 1.
    Nothing,
    /// Format 2, as are the next three.
    Register,
    Registers,
    RegisterAndCount,
    Number,
    /// Format 3 or 4.
    Memory,
    /// Format 3, with a displacement of 0.
    Unused,
}

macro_rules! instructions {
    ($($operands:ident: $($mnemonic:ident $byte:literal)*;)*) => {
        #[allow(clippy::upper_case_acronyms, reason = "these are the mnemonics")]
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Opcode { $($($mnemonic = $byte,)*)* }

        impl Opcode {
            pub fn named(mnemonic: &str) -> Option<Opcode> {
                match mnemonic { $($(stringify!($mnemonic) => Some(Opcode::$mnemonic),)*)* _ => None }
            }
            pub fn numbered(byte: u8) -> Option<Opcode> {
                match byte { $($($byte => Some(Opcode::$mnemonic),)*)* _ => None }
            }
            pub fn operands(self) -> Operands {
                match self { $($(Opcode::$mnemonic)|* => Operands::$operands,)* }
            }
        }
    };
}

instructions! {
    Nothing: FLOAT 0xC0 FIX 0xC4 NORM 0xC8 SIO 0xF0 HIO 0xF4 TIO 0xF8;
    Register: CLEAR 0xB4 TIXR 0xB8;
    Registers: ADDR 0x90 SUBR 0x94 MULR 0x98 DIVR 0x9C COMPR 0xA0 RMO 0xAC;
    RegisterAndCount: SHIFTL 0xA4 SHIFTR 0xA8;
    Number: SVC 0xB0;
    Memory:
        LDA 0x00 LDX 0x04 LDL 0x08 LDB 0x68 LDS 0x6C LDT 0x74 LDF 0x70 LDCH 0x50
        STA 0x0C STX 0x10 STL 0x14 STB 0x78 STS 0x7C STT 0x84 STF 0x80 STCH 0x54 STSW 0xE8
        ADD 0x18 SUB 0x1C MUL 0x20 DIV 0x24 AND 0x40 OR 0x44 COMP 0x28 TIX 0x2C
        ADDF 0x58 SUBF 0x5C MULF 0x60 DIVF 0x64 COMPF 0x88
        J 0x3C JEQ 0x30 JGT 0x34 JLT 0x38 JSUB 0x48
        RD 0xD8 WD 0xDC TD 0xE0 LPS 0xD0 STI 0xD4 SSK 0xEC;
    Unused: RSUB 0x4C;
}

/// The registers that hold words, by their numbers.
pub const REGISTERS: [&str; 6] = ["A", "X", "L", "B", "S", "T"];

/// The bits n and i, in an instruction's first byte. With neither, it is one of the plain SIC's.
pub const IMMEDIATE: u8 = 1;
pub const INDIRECT: u8 = 2;
pub const SIMPLE: u8 = 3;

/// The bits x, b, p and e, in its second.
pub const INDEXED: u8 = 0x80;
pub const BASE_RELATIVE: u8 = 0x40;
pub const PC_RELATIVE: u8 = 0x20;
pub const EXTENDED: u8 = 0x10;
