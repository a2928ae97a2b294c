//! What objects need of x86-64: calls that leave, and the meaning of each relocation.

use object::elf::{self, RelocationType};

use super::X86;
use super::operands::{Memory, Operand};
use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::runtime::border::Outside;
use crate::runtime::packed;
use crate::select::{form, number, word};
use crate::target::native::objects::Relocatable;
use crate::target::native::{Assembly, Encoded, Instruction, Reference, Symbol};

impl Memory {
    /// The symbol of an operand that can be relative to its instruction.
    pub fn lone_symbol(&self) -> Option<Symbol> {
        self.symbol.filter(|_| !self.wraps && self.base.is_none() && self.index.is_none())
    }
}

/// Such an operand is encoded as if it and its instruction were at 0, so its displacement is minus the length.
pub fn relative_operand(instruction: &Instruction<Operand>, bytes: &[u8], start: u64) -> Option<Reference> {
    let (symbol, offset) = instruction.operands.iter().find_map(|operand| match operand {
        Operand::Memory(memory) => Some((memory.lone_symbol()?, memory.offset)),
        _ => None,
    })?;
    let length = bytes.len() as i32;
    let at = bytes.windows(4).position(|field| field == (-length).to_le_bytes())?;
    let (place, addend) = (start + at as u64, offset + at as Int - Int::from(length));
    Some(Reference { place, kind: elf::R_X86_64_PC32, symbol, addend, span: instruction.source.span() })
}

pub fn outside_branch(instruction: &Instruction<Operand>, callee: Name, end: u64) -> Reference {
    let (symbol, span) = (Symbol::Routine(callee), instruction.source.span());
    Reference { place: end - 4, kind: elf::R_X86_64_PLT32, symbol, addend: -4, span }
}

impl Relocatable for X86 {
    const ARCHITECTURE: object::Architecture = object::Architecture::X86_64;
    const ADDRESS: RelocationType = elf::R_X86_64_64;
    const DISTANCE: RelocationType = elf::R_X86_64_PC32;
    const SUPPORT: &[u8] = packed!("src/target/x86/object.ir");
    const START: &[u8] = packed!("src/target/x86/start.ir");

    fn outside_call(outside: Outside, call: &Node<Term>) -> Vec<Node<Term>> {
        let span = call.span();
        let place = |size, kind, name| form(size, [form(kind, [word(name, span)], span)], span);
        // A routine with `...` needs a bound on the number of floats in registers, and any other ignores it.
        let floats = form("mov", [word(name!("%eax"), span), number(8, span)], span);
        match outside {
            Outside::Symbol(_) => vec![floats, call.clone()],
            Outside::Aimed => vec![floats, form("call", [place("qword", "global", name!("sys-aimed"))], span)],
            Outside::CodeOf(routine) => {
                vec![form("lea", [word(name!("%rax"), span), place("address", "routine", routine)], span)]
            }
            Outside::Support => vec![call.clone()],
        }
    }

    fn encode_relocatable(assembly: &mut Assembly<X86>, numbers: &Map<Symbol, u64>) -> Result<Encoded, Problem> {
        super::encode::encode(assembly, numbers, None)
    }

    fn relocate(kind: RelocationType, bytes: &mut [u8], place: u64, target: u64) -> Option<()> {
        match kind {
            elf::R_X86_64_64 => *bytes.first_chunk_mut()? = target.to_le_bytes(),
            elf::R_X86_64_PC32 | elf::R_X86_64_PLT32 => {
                *bytes.first_chunk_mut()? = i32::try_from(target.wrapping_sub(place) as i64).ok()?.to_le_bytes()
            }
            _ => return None,
        }
        Some(())
    }
}
