//! The operands of an instruction whose registers are placed, and how the GNU assembler spells them.

use super::processor::REGISTERS;
use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::target::native::{Symbol, Symbols, symbol};

/// In the order of their codes, so each one's opposite is beside it.
pub const CONDITIONS: [&str; 14] = ["eq", "ne", "hs", "lo", "mi", "pl", "vs", "vc", "hi", "ls", "ge", "lt", "gt", "le"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Number 31 reads as zero.
    General,
    Stack,
    Float,
}

#[derive(Clone, Copy)]
pub struct Register {
    pub kind: Kind,
    pub number: u32,
    pub width: u32,
}

/// When a place in memory adds its offset to its base register for good.
#[derive(Clone, Copy, PartialEq)]
pub enum Indexing {
    Never,
    Before,
    After,
}

#[derive(Clone)]
pub enum Operand {
    Register(Register),
    Number(Int),
    /// A register that is shifted or extended on its way, as in `(lsl r 2)`.
    Modified(Register, &'static str, u32),
    /// Where in its register `movk` puts its 16 bits.
    Position(u32),
    Condition(u32),
    Page(Symbol, Int),
    Low(Symbol, Int),
    Memory(Register, Box<Operand>, Indexing),
    Label(Name),
    Routine(Symbol),
}

pub fn condition(word: &str) -> Option<u32> {
    CONDITIONS.iter().position(|known| *known == word).map(|code| code as u32)
}

impl Register {
    pub fn read(term: &Term) -> Option<Register> {
        let name = term.as_name()?;
        if name == name!("%sp") {
            return Some(Register { kind: Kind::Stack, number: 31, width: 64 });
        }
        let (register, width) = REGISTERS.named(name)?;
        let kind = if REGISTERS.is_float(register) { Kind::Float } else { Kind::General };
        Some(Register { kind, number: u32::from(register % 32), width })
    }

    fn spelt(self) -> &'static str {
        let first = match self.kind {
            Kind::Stack => return "sp",
            Kind::General => REGISTERS.general.first,
            Kind::Float => REGISTERS.float.first,
        };
        &REGISTERS.name(first + self.number as u8, self.width).stem()[1..]
    }
}

impl Operand {
    pub fn read(term: &Node<Term>, symbols: &Symbols) -> Option<Operand> {
        let amount = |term: &Term| u32::try_from(term.as_number()?).ok();
        let offset = |rest: &[Node<Term>]| rest.first().map_or(Some(0), |offset| offset.as_number());
        let memory = |base: &Term, rest: &[Node<Term>], indexing| {
            let offset = rest.first().map_or(Some(Operand::Number(0)), |offset| Operand::read(offset, symbols))?;
            (rest.len() <= 1).then_some(Operand::Memory(Register::read(base)?, Box::new(offset), indexing))
        };
        Some(match term.parts() {
            ("", _) => term.as_number().map(Operand::Number).or_else(|| Register::read(term).map(Operand::Register))?,
            ("line", []) => Operand::Number(term.span().line.into()),
            ("to", [label]) => Operand::Label(label.as_name()?),
            ("when", [word]) => Operand::Condition(condition(word.as_name()?.stem())?),
            ("lsl", [position]) => Operand::Position(amount(position)?),
            (how @ ("lsl" | "lsr" | "asr" | "uxtw" | "sxtw"), [register, count]) => {
                Operand::Modified(Register::read(register)?, how, amount(count)?)
            }
            ("page", [named, rest @ ..]) => Operand::Page(symbols.symbol(named)?, offset(rest)?),
            ("low", [named, rest @ ..]) => Operand::Low(symbols.symbol(named)?, offset(rest)?),
            ("at", [base, rest @ ..]) => memory(base, rest, Indexing::Never)?,
            ("before", [base, rest @ ..]) => memory(base, rest, Indexing::Before)?,
            ("after", [base, rest @ ..]) => memory(base, rest, Indexing::After)?,
            _ => Operand::Routine(symbols.symbol(term)?),
        })
    }

    pub fn spelt(&self, routine: Name) -> String {
        let sum = |named: Symbol, offset: Int| match offset {
            0 => symbol(named),
            _ => format!("{}{offset:+}", symbol(named)),
        };
        match *self {
            Operand::Register(register) => register.spelt().to_owned(),
            Operand::Number(number) => format!("#{number}"),
            Operand::Modified(register, how, count) => format!("{}, {how} #{count}", register.spelt()),
            Operand::Position(position) => format!("lsl #{position}"),
            Operand::Condition(code) => CONDITIONS[code as usize].to_owned(),
            Operand::Page(named, offset) => sum(named, offset),
            Operand::Low(named, offset) => format!(":lo12:{}", sum(named, offset)),
            Operand::Memory(base, ref offset, indexing) => match (indexing, &**offset) {
                (Indexing::Never, Operand::Number(0)) => format!("[{}]", base.spelt()),
                (Indexing::Never, _) => format!("[{}, {}]", base.spelt(), offset.spelt(routine)),
                (Indexing::Before, _) => format!("[{}, {}]!", base.spelt(), offset.spelt(routine)),
                (Indexing::After, _) => format!("[{}], {}", base.spelt(), offset.spelt(routine)),
            },
            Operand::Label(label) => symbol(Symbol::Code(routine, label)),
            Operand::Routine(named) => symbol(named),
        }
    }
}
