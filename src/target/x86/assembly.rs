//! A linked program as plain instructions and data, which the encoder and the listing both read.

use super::registers;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Global, Program, Term};
use crate::target::unencodable;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Symbol {
    Routine(Name),
    Global(Name),
    /// A label in a routine.
    Code(Name, Name),
    /// A length in four bytes, then the bytes.
    Text(usize),
    /// The return address and the source line of each call, then a 0: how a stack overflow finds its line.
    Calls,
    /// The address and the source line of each access to memory at which the line changes, then a 0.
    Accesses,
    /// For each `Data` that does not start as zeros, its address and that of its text; then a 0.
    Images,
    /// Eight bytes and eight of zeros, aligned for SSE.
    Constant(usize),
    /// The end of the globals, where the heap can start.
    End,
}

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

pub struct Instruction {
    pub mnemonic: &'static str,
    pub operands: Vec<Operand>,
    pub source: Node<Term>,
    line: u32,
    /// The source line, if this has an entry in `Symbol::Accesses`.
    pub access_line: Option<u32>,
}

impl Instruction {
    /// The source line, if this is a call in the user's program.
    pub fn call_line(&self) -> Option<u32> {
        Some(self.line).filter(|line| self.mnemonic == "call" && *line > 0)
    }

    /// Whether this may use an address that the program has worked out.
    fn may_fault(&self) -> bool {
        self.operands
            .iter()
            .any(|operand| matches!(operand, Operand::Memory(memory) if memory.wraps && memory.width > 0))
    }
}

pub struct Assembly {
    pub routines: Vec<(Name, Vec<Instruction>)>,
    pub texts: OrderedSet<Text>,
    /// Each with its size in bytes. They start as zeros.
    pub globals: Vec<(Name, u64)>,
    /// The `Data` that start as a text, each with the text's number.
    pub images: Vec<(Name, usize)>,
    pub constants: OrderedSet<Int>,
}

impl Assembly {
    pub fn of(program: &Program) -> Result<Assembly, Problem> {
        let sized = |global: &Node<Global>| match **global {
            Global::Data(name, size, _) => (name, size as u64),
            Global::Scalar(name, ty) => (name, u64::from(ty.bits() / 8)),
            Global::Array(name, ty, length) => (name, u64::from(ty.bits() / 8) * length as u64),
            Global::Class(name, _) => (name, 0),
        };
        let globals = program.globals.iter().map(sized).collect();
        let (mut texts, mut images) = (OrderedSet::default(), Vec::new());
        for global in &program.globals {
            if let Global::Data(name, _, text) = &**global
                && !text.is_empty()
            {
                images.push((*name, texts.insert_full(text.clone()).0));
            }
        }
        let mut constants = OrderedSet::default();
        for literal in crate::parallel::map(&program.routines, literals).into_iter().flatten() {
            match &*literal {
                Term::Text(text) => _ = texts.insert(text.clone()),
                bits => constants.extend(bits.as_number()),
            }
        }
        let read = |routine: &Node<Func>| {
            let reader = Reader { texts: &texts, constants: &constants, entry: program.entry, current: routine.name };
            let read = |term| reader.instruction(term).ok_or_else(|| unencodable(term, "x86-64"));
            Ok((routine.name, routine.code.iter().map(read).collect::<Result<Vec<_>, _>>()?))
        };
        let routines = crate::parallel::map(&program.routines, read).into_iter();
        let (mut routines, mut last_line) = (routines.collect::<Result<Vec<_>, Problem>>()?, 0);
        for access in routines.iter_mut().flat_map(|(_, code)| code).filter(|instruction| instruction.may_fault()) {
            access.access_line = (std::mem::replace(&mut last_line, access.line) != access.line).then_some(access.line);
        }
        Ok(Assembly { routines, texts, globals, images, constants })
    }
}

/// The strings and the bit patterns that need a place among the constants.
fn literals(routine: &Node<Func>) -> Vec<Node<Term>> {
    let mut literals = Vec::new();
    routine.code.each(|term: &Node<Term>| {
        if let ("text" | "bits", [literal]) = term.parts() {
            literals.push(literal.clone());
        }
    });
    literals
}

/// Reads the instructions of the `current` routine.
struct Reader<'a> {
    texts: &'a OrderedSet<Text>,
    constants: &'a OrderedSet<Int>,
    entry: Name,
    current: Name,
}

impl Reader<'_> {
    fn instruction(&self, term: &Node<Term>) -> Option<Instruction> {
        let operands = match term.tagged("label") {
            Some(label) => vec![Operand::Label(label)],
            None => term.parts().1.iter().map(|operand| self.operand(operand)).collect::<Option<_>>()?,
        };
        Some(Instruction {
            mnemonic: term.parts().0,
            operands,
            source: term.clone(),
            line: term.span().line,
            access_line: None,
        })
    }

    fn symbol(&self, term: &Term) -> Option<Symbol> {
        Some(match term.parts() {
            ("routine", [name]) => Symbol::Routine(name.as_name()?),
            ("code", [label]) => Symbol::Code(self.current, label.as_name()?),
            ("entry", []) => Symbol::Routine(self.entry),
            ("global", [name]) => Symbol::Global(name.as_name()?),
            ("text", [text]) if let Term::Text(text) = &**text => Symbol::Text(self.texts.get_index_of(text)?),
            ("bits", [bits]) => Symbol::Constant(self.constants.get_index_of(&bits.as_number()?)?),
            ("calls", []) => Symbol::Calls,
            ("accesses", []) => Symbol::Accesses,
            ("images", []) => Symbol::Images,
            ("end", []) => Symbol::End,
            _ => return None,
        })
    }

    fn operand(&self, term: &Node<Term>) -> Option<Operand> {
        Some(match (&**term, term.parts()) {
            (Term::Int(number), _) => Operand::Number(*number),
            (Term::Name(name), _) => {
                registers::named(*name).map(|(register, width)| Operand::Register(register, width))?
            }
            (_, ("line", [])) => Operand::Number(term.span().line.into()),
            (_, ("to", [label])) => Operand::Label(label.as_name()?),
            (_, ("address", parts)) => self.memory(0, parts)?,
            (_, ("byte-at", parts)) => self.memory(8, parts)?,
            (_, ("word", parts)) => self.memory(16, parts)?,
            (_, ("oword", parts)) => self.memory(128, parts)?,
            (_, ("yword", parts)) => self.memory(256, parts)?,
            (_, ("dword", parts)) => self.memory(32, parts)?,
            (_, ("qword", parts)) => self.memory(64, parts)?,
            _ => Operand::Address(self.symbol(term)?),
        })
    }

    fn memory(&self, width: u32, parts: &[Node<Term>]) -> Option<Operand> {
        let mut memory = Memory { width, ..Memory::default() };
        parts.iter().try_for_each(|part| self.add_part(part, &mut memory))?;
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
    fn add_part(&self, part: &Node<Term>, memory: &mut Memory) -> Option<()> {
        let register = |term: &Term| Some(registers::named(term.as_name()?)?.0);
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
                return parts.iter().try_for_each(|part| self.add_part(part, memory));
            }
            _ => memory.symbol.replace(self.symbol(part)?).is_none(),
        };
        was_free.then_some(())
    }
}

impl Memory {
    /// The width of the registers in the address. `lea` needs no prefix, since it keeps only the low half.
    pub fn register_width(&self) -> u32 {
        if self.wraps && self.width > 0 { 32 } else { 64 }
    }
}
