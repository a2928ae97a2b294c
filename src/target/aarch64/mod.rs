//! AArch64 Linux.

mod encode;
pub mod fields;
pub mod instructions;
pub mod operands;
pub mod processor;
mod relocatable;
mod unwinding;

use operands::Operand;

use super::native::{Architecture, Assembly, Encoded, Symbol, Symbols};
use crate::debug::unwind::Conventions;
use crate::ir::prelude::*;
use crate::languages::machine::Term;

pub struct AArch64;

impl Architecture for AArch64 {
    type Operand = Operand;

    const NAME: &str = "aarch64";
    const ELF_MACHINE: object::elf::Machine = object::elf::EM_AARCH64;
    const PAGE: u64 = 0x1_0000;
    const SYNTAX: &str = "";
    const CONVENTIONS: &Conventions = &unwinding::CONVENTIONS;

    fn operand(term: &Node<Term>, symbols: &Symbols) -> Option<Operand> {
        Operand::read(term, symbols)
    }

    fn may_fault(operand: &Operand) -> bool {
        matches!(operand, Operand::Memory(base, ..) if base.kind == operands::Kind::General)
    }

    fn spelt(operands: &[Operand], routine: Name) -> Vec<String> {
        match operands {
            // A directive takes no `#`.
            [Operand::Number(number)] => vec![number.to_string()],
            _ => operands.iter().map(|operand| operand.spelt(routine)).collect(),
        }
    }

    fn encode(assembly: &Assembly<AArch64>, data: &Map<Symbol, u64>, origin: u64) -> Result<Encoded, Problem> {
        encode::encode(assembly, data, origin)
    }
}
