//! A program as the lines of its assembler text, from which come both that text and the object program.

use super::WORD_BYTES;
use super::instruction::{Opcode, Operands};
use super::symbols::{Symbol, Symbols};
use crate::ir::prelude::*;
use crate::languages::machine::Program;

/// In the `START` line and the header record.
pub const PROGRAM_NAME: &str = "PROG";

pub struct Assembly {
    /// The stack is the last of these to take any room.
    pub(super) lines: Vec<Line>,
    pub(super) symbols: Symbols,
    pub(super) first: Symbol,
    pub(super) stack: Symbol,
    /// Where register B starts. The variables of a frame are declared at their offsets from here.
    pub(super) stack_top: Symbol,
}

pub struct Line {
    pub label: Option<Symbol>,
    pub content: Content,
    /// What it was made from.
    pub span: Span,
}

pub enum Content {
    Instruction {
        opcode: Opcode,
        operand: Operand,
        is_extended: bool,
    },
    Word(i32),
    Bytes(Vec<u8>),
    ReservedWords(u64),
    ReservedBytes(u64),
    /// The label stands for a symbol and an offset.
    Equated(Symbol, Int),
}

#[derive(Clone, Copy)]
pub enum Operand {
    None,
    /// The two halves of a second byte.
    Fields(u8, u8),
    Memory(Mode, Address),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Direct,
    Immediate,
    Indirect,
    Indexed,
}

#[derive(Clone, Copy)]
pub enum Address {
    Number(u32),
    Symbol(Symbol),
    /// A variable of a frame, and its offset from register B.
    InFrame(Symbol, u32),
}

impl Assembly {
    pub fn of(program: &Program) -> Result<Assembly, Problem> {
        let mut assembly = super::translate::translate(program)?;
        assembly.choose_formats();
        assembly.make_stack(program).map(|()| assembly)
    }
}

impl Content {
    pub fn size(&self) -> u64 {
        match self {
            Content::Instruction { opcode, is_extended, .. } => match opcode.operands() {
                Operands::Nothing => 1,
                Operands::Memory | Operands::Unused => 3 + u64::from(*is_extended),
                _ => 2,
            },
            Content::Word(_) => WORD_BYTES.into(),
            Content::Bytes(bytes) => bytes.len() as u64,
            Content::ReservedWords(count) => count * u64::from(WORD_BYTES),
            Content::ReservedBytes(count) => *count,
            Content::Equated(..) => 0,
        }
    }
}
