//! x86-64 Linux.

mod encode;
mod listing;
mod operands;
mod processor;
mod relocatable;
mod unwinding;

pub use encode::prepare;
use operands::Operand;

use super::native::{Architecture, Assembly, Encoded, Symbol, Symbols};
use crate::debug::unwind::Conventions;
use crate::ir::prelude::*;
use crate::languages::machine::Term;

pub struct X86;

impl Architecture for X86 {
    type Operand = Operand;

    const NAME: &str = "x86-64";
    const ELF_MACHINE: object::elf::Machine = object::elf::EM_X86_64;
    const PAGE: u64 = 0x1000;
    const SYNTAX: &str = "        .intel_syntax noprefix\n";
    const CONVENTIONS: &Conventions = &unwinding::CONVENTIONS;

    fn operand(term: &Node<Term>, symbols: &Symbols) -> Option<Operand> {
        operands::operand(term, symbols)
    }

    fn may_fault(operand: &Operand) -> bool {
        matches!(operand, Operand::Memory(memory) if memory.wraps && memory.width > 0)
    }

    fn spelt(operands: &[Operand], routine: Name) -> Vec<String> {
        listing::spelt(operands, routine)
    }

    fn encode(assembly: &Assembly<X86>, data: &Map<Symbol, u64>, origin: u64) -> Result<Encoded, Problem> {
        encode::encode(assembly, data, Some(origin))
    }
}
