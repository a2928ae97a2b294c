//! A linked program as plain instructions and data, which the encoder and the listing both read.

use super::registers;
use crate::ir::prelude::*;
use crate::languages::machine::{Global, Program, Term};
use crate::target::unencodable;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Symbol {
    Routine(Name),
    Global(Name),
    /// A length in four bytes, then the bytes.
    Text(usize),
    /// The return address and the source line of each call, then a 0: how a stack overflow finds its line.
    Calls,
}

#[derive(Clone, Copy, Default)]
pub struct Memory {
    /// In bits; 0 for an address that is only computed.
    pub width: u32,
    pub symbol: Option<Symbol>,
    pub base: Option<u8>,
    pub index: Option<(u8, u32)>,
    pub offset: Int,
}

#[derive(Clone, Copy)]
pub enum Operand {
    Register(u8, u32),
    Number(Int),
    Address(Symbol),
    Memory(Memory),
    Label(Name),
}

pub struct Instruction {
    pub mnemonic: &'static str,
    pub operands: Vec<Operand>,
    pub source: Node<Term>,
}

impl Instruction {
    /// The source line, if this is a call in the user's program.
    pub fn call_line(&self) -> Option<u32> {
        Some(self.source.span().line).filter(|line| self.mnemonic == "call" && *line > 0)
    }
}

pub struct Assembly {
    pub routines: Vec<(Name, Vec<Instruction>)>,
    pub texts: OrderedSet<Text>,
    /// Each with its size in bytes. They start as zeros.
    pub globals: Vec<(Name, u64)>,
    entry: Name,
}

impl Assembly {
    pub fn of(program: &Program) -> Result<Assembly, Problem> {
        let sized = |global: &Node<Global>| match **global {
            Global::Data(..) => todo!(),
            Global::Scalar(name, ty) => (name, u64::from(ty.bits() / 8)),
            Global::Array(name, ty, length) => (name, u64::from(ty.bits() / 8) * length as u64),
        };
        let globals = program.globals.iter().map(sized).collect();
        let mut assembly =
            Assembly { routines: Vec::new(), texts: OrderedSet::default(), globals, entry: program.entry };
        for routine in &program.routines {
            let read = |term: &Node<Term>| assembly.instruction(term).ok_or_else(|| unencodable(term, "x86-64"));
            let instructions = routine.code.iter().map(read).collect::<Result<_, _>>()?;
            assembly.routines.push((routine.name, instructions));
        }
        Ok(assembly)
    }

    fn instruction(&mut self, term: &Node<Term>) -> Option<Instruction> {
        let operands = match term.tagged("label") {
            Some(label) => vec![Operand::Label(label)],
            None => term.parts().1.iter().map(|operand| self.operand(operand)).collect::<Option<_>>()?,
        };
        Some(Instruction { mnemonic: term.parts().0, operands, source: term.clone() })
    }

    fn symbol(&mut self, term: &Term) -> Option<Symbol> {
        Some(match term.parts() {
            ("routine", [name]) => Symbol::Routine(name.as_name()?),
            ("entry", []) => Symbol::Routine(self.entry),
            ("global", [name]) => Symbol::Global(name.as_name()?),
            ("text", [text]) if let Term::Text(text) = &**text => Symbol::Text(self.texts.insert_full(text.clone()).0),
            ("calls", []) => Symbol::Calls,
            _ => return None,
        })
    }

    fn operand(&mut self, term: &Node<Term>) -> Option<Operand> {
        Some(match (&**term, term.parts()) {
            (Term::Int(number), _) => Operand::Number(*number),
            (Term::Name(name), _) => {
                registers::named(*name).map(|(register, width)| Operand::Register(register, width))?
            }
            (_, ("line", [])) => Operand::Number(term.span().line.into()),
            (_, ("to", [label])) => Operand::Label(label.as_name()?),
            (_, ("address", parts)) => self.memory(0, parts)?,
            (_, ("byte-at", parts)) => self.memory(8, parts)?,
            (_, ("dword", parts)) => self.memory(32, parts)?,
            (_, ("qword", parts)) => self.memory(64, parts)?,
            _ => Operand::Address(self.symbol(term)?),
        })
    }

    fn memory(&mut self, width: u32, parts: &[Node<Term>]) -> Option<Operand> {
        let register = |term: &Term| Some(registers::named(term.as_name()?)?.0);
        let mut memory = Memory { width, ..Memory::default() };
        for part in parts {
            let was_free = match (&**part, part.parts()) {
                (Term::Int(offset), _) => std::mem::replace(&mut memory.offset, *offset) == 0,
                (Term::Name(_), _) if memory.base.is_none() => memory.base.replace(register(part)?).is_none(),
                (Term::Name(_), _) => memory.index.replace((register(part)?, 1)).is_none(),
                (_, ("times", [scale, index])) => {
                    memory.index.replace((register(index)?, scale.as_number()?.try_into().ok()?)).is_none()
                }
                _ => memory.symbol.replace(self.symbol(part)?).is_none(),
            };
            was_free.then_some(())?;
        }
        Some(Operand::Memory(memory))
    }
}
