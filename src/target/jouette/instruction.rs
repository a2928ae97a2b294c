//! The instruction set, and the services behind `SYS`.

use crate::host::Primitive;

pub const FRAME_POINTER: u8 = 30;
pub const RETURN_ADDRESS: u8 = 31;

/// What an instruction takes, as in `r1`, `4`, `4(r1)`, `(r1)`, `.L1` and `put-byte`.
#[derive(Clone, Copy, PartialEq)]
pub enum Operand {
    Register,
    Constant,
    Address,
    Pointer,
    Label,
    Service,
}

macro_rules! opcodes {
    ($($($variant:ident)* => $operands:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Opcode { $($($variant,)*)* }

        impl Opcode {
            pub fn named(mnemonic: &str) -> Option<Opcode> {
                let all = [$($((stringify!($variant), Opcode::$variant),)*)*];
                all.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(mnemonic)).map(|(_, opcode)| opcode)
            }

            pub fn operands(self) -> &'static [Operand] {
                use Operand::*;
                match self { $($(Opcode::$variant)|* => &$operands,)* }
            }
        }
    };
}

opcodes! {
    Add Sub Mul Div And Or Xor Shl Shr Sar Mulh Divu Slt Sltu => [Register, Register, Register];
    Addi Subi => [Register, Register, Constant];
    Load Store Loadh Storeh Loadb Storeb => [Register, Address];
    Copy => [Pointer, Pointer];
    Beq Bne Blt Bge => [Register, Register, Label];
    Jump Call => [Label];
    Ret => [];
    Sys => [Service];
}

#[derive(Clone, Copy)]
pub struct Instruction {
    pub opcode: Opcode,
    /// In the order in which they are written.
    pub registers: [u8; 3],
    /// A number, an offset, the index of an instruction, or that of a service.
    pub constant: i32,
    /// In the source program; 0 in the library.
    pub line: u32,
}

#[derive(Clone, Copy)]
pub enum Service {
    PutByte,
    GetByte,
    Flush,
    Exit,
    Fail,
    Host(Primitive),
}

const OWN_SERVICES: [(&str, Service); 5] = [
    ("put-byte", Service::PutByte),
    ("get-byte", Service::GetByte),
    ("flush", Service::Flush),
    ("exit", Service::Exit),
    ("fail", Service::Fail),
];

impl Service {
    pub fn all() -> impl Iterator<Item = (&'static str, Service)> {
        let of_host = Primitive::ALL.iter().map(|&it| (it.name().trim_start_matches("sys-"), Service::Host(it)));
        OWN_SERVICES.into_iter().chain(of_host)
    }
}
