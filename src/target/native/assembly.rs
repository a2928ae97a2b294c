//! A linked program as plain instructions and data, which the encoder and the listing both read.

use super::Architecture;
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
    /// Eight bytes and eight of zeros, aligned for a vector.
    Constant(usize),
    /// The end of the globals, where the heap can start.
    End,
}

pub struct Instruction<Operand> {
    pub mnemonic: &'static str,
    /// A label has none.
    pub operands: Vec<Operand>,
    pub source: Node<Term>,
    /// The source line, if this has an entry in `Symbol::Calls`.
    pub call_line: Option<u32>,
    /// The source line, if this has an entry in `Symbol::Accesses`.
    pub access_line: Option<u32>,
}

pub struct Assembly<A: Architecture> {
    pub entry: Name,
    pub routines: Vec<(Name, Vec<Instruction<A::Operand>>)>,
    pub texts: OrderedSet<Text>,
    /// Each with its size in bytes. They start as zeros.
    pub globals: Vec<(Name, u64)>,
    /// The `Data` that start as a text, each with the text's number.
    pub images: Vec<(Name, usize)>,
    pub constants: OrderedSet<Int>,
}

impl<A: Architecture> Assembly<A> {
    pub fn of(program: &Program, architecture: &A) -> Result<Assembly<A>, Problem> {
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
            let symbols = Symbols { texts: &texts, constants: &constants, entry: program.entry, current: routine.name };
            let read = |term| instruction(term, &symbols, architecture).ok_or_else(|| unencodable(term, A::NAME));
            Ok((routine.name, routine.code.iter().map(read).collect::<Result<Vec<_>, _>>()?))
        };
        let routines = crate::parallel::map(&program.routines, read).into_iter();
        let (mut routines, mut last_line) = (routines.collect::<Result<Vec<_>, Problem>>()?, 0);
        for instruction in routines.iter_mut().flat_map(|(_, code)| code) {
            instruction.access_line.take_if(|line| std::mem::replace(&mut last_line, *line) == *line);
        }
        Ok(Assembly { entry: program.entry, routines, texts, globals, images, constants })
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

fn instruction<A: Architecture>(
    term: &Node<Term>,
    symbols: &Symbols,
    architecture: &A,
) -> Option<Instruction<A::Operand>> {
    let ((mnemonic, operands), line) = (term.parts(), term.span().line);
    let operands = if term.tagged("label").is_some() { &[] } else { operands };
    let operands: Vec<_> = operands.iter().map(|operand| A::operand(operand, symbols)).collect::<Option<_>>()?;
    let call_line = (line > 0 && mnemonic == architecture.call()).then_some(line);
    let access_line = operands.iter().any(A::may_fault).then_some(line);
    Some(Instruction { mnemonic, operands, source: term.clone(), call_line, access_line })
}

/// What the operands of the `current` routine can name.
pub struct Symbols<'a> {
    texts: &'a OrderedSet<Text>,
    constants: &'a OrderedSet<Int>,
    entry: Name,
    current: Name,
}

impl Symbols<'_> {
    pub fn symbol(&self, term: &Term) -> Option<Symbol> {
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
}
