//! Reads the operands of an instruction whose registers are placed.

use super::processor::REGISTERS;
use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::target::native::{Symbol, Symbols};

#[derive(Clone, Copy, Default)]
pub struct Memory {
    /// In bits; 0 for an address that is only computed.
    pub width: u32,
    pub symbol: Option<Symbol>,
    pub base: Option<u8>,
    pub index: Option<(u8, u32)>,
    pub offset: Int,
    /// The sum has 32 bits and wraps round, as the addresses of `Peek` and `Poke` do.
    pub wraps: bool,
}

#[derive(Clone, Copy)]
pub enum Operand {
    Register(u8, u32),
    Number(Int),
    Address(Symbol),
    Memory(Memory),
    Label(Name),
}

pub fn operand(term: &Node<Term>, symbols: &Symbols) -> Option<Operand> {
    Some(match (&**term, term.parts()) {
        (Term::Int(number), _) => Operand::Number(*number),
        (Term::Name(name), _) => REGISTERS.named(*name).map(|(register, width)| Operand::Register(register, width))?,
        (_, ("line", [])) => Operand::Number(term.span().line.into()),
        (_, ("to", [label])) => Operand::Label(label.as_name()?),
        (_, ("address", parts)) => memory(0, parts, symbols)?,
        (_, ("byte-at", parts)) => memory(8, parts, symbols)?,
        (_, ("word", parts)) => memory(16, parts, symbols)?,
        (_, ("oword", parts)) => memory(128, parts, symbols)?,
        (_, ("yword", parts)) => memory(256, parts, symbols)?,
        (_, ("dword", parts)) => memory(32, parts, symbols)?,
        (_, ("qword", parts)) => memory(64, parts, symbols)?,
        _ => Operand::Address(symbols.symbol(term)?),
    })
}

fn memory(width: u32, parts: &[Node<Term>], symbols: &Symbols) -> Option<Operand> {
    let mut memory = Memory { width, ..Memory::default() };
    parts.iter().try_for_each(|part| add_part(part, &mut memory, symbols))?;
    // With no base, an index costs four bytes of displacement.
    if let (None, Some((index, scale @ (1 | 2)))) = (memory.base, memory.index) {
        (memory.base, memory.index) = (Some(index), (scale == 2).then_some((index, 1)));
    }
    // As a base, rbp or r13 needs a displacement even of 0, with which `lea` takes a cycle longer.
    if let (Some(base @ (5 | 13)), Some((index, 1))) = (memory.base, memory.index) {
        (memory.base, memory.index) = (Some(index), Some((base, 1)));
    }
    Some(Operand::Memory(memory))
}

/// `None` if the address has such a part already.
fn add_part(part: &Node<Term>, memory: &mut Memory, symbols: &Symbols) -> Option<()> {
    let register = |term: &Term| Some(REGISTERS.named(term.as_name()?)?.0);
    let was_free = match (&**part, part.parts()) {
        (Term::Int(offset), _) => {
            memory.offset = Type::I32.wrap(memory.offset.wrapping_add(*offset));
            true
        }
        (Term::Name(_), _) if memory.base.is_none() => memory.base.replace(register(part)?).is_none(),
        (Term::Name(_), _) => memory.index.replace((register(part)?, 1)).is_none(),
        (_, ("times", [scale, index])) => {
            memory.index.replace((register(index)?, scale.as_number()?.try_into().ok()?)).is_none()
        }
        (_, ("at", parts)) => {
            memory.wraps = true;
            return parts.iter().try_for_each(|part| add_part(part, memory, symbols));
        }
        _ => memory.symbol.replace(symbols.symbol(part)?).is_none(),
    };
    was_free.then_some(())
}

impl Memory {
    /// The width of the registers in the address. `lea` needs no prefix, since it keeps only the low half.
    pub fn register_width(&self) -> u32 {
        if self.wraps && self.width > 0 { 32 } else { 64 }
    }
}
