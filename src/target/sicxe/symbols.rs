//! The symbols of the assembler text: capitals, digits and `_`, and all different.

use super::assembly::PROGRAM_NAME;
use super::instruction::REGISTERS;
use crate::ir::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(pub usize);

pub struct Symbols {
    names: OrderedSet<String>,
    /// The last number that was put after each stem.
    numbers: Map<String, usize>,
}

impl Symbols {
    pub fn new() -> Symbols {
        let reserved = REGISTERS.into_iter().chain(["F", "PC", "SW", PROGRAM_NAME]);
        Symbols { names: reserved.map(str::to_owned).collect(), numbers: Map::default() }
    }

    /// The nearest free symbol to a name.
    pub fn like(&mut self, name: &str) -> Symbol {
        let spelt = |letter: char| if letter.is_ascii_alphanumeric() { letter.to_ascii_uppercase() } else { '_' };
        let mut stem: String = name.trim_start_matches('$').chars().map(spelt).collect();
        if !stem.starts_with(|first: char| first.is_ascii_alphabetic()) {
            stem.insert(0, 'V');
        }
        self.claim(stem.clone()).unwrap_or_else(|| self.numbered(&(stem + "_")))
    }

    /// The next of `L1`, `L2` and so on.
    pub fn numbered(&mut self, stem: &str) -> Symbol {
        loop {
            let number = *self.numbers.entry(stem.to_owned()).and_modify(|last| *last += 1).or_insert(1);
            if let Some(symbol) = self.claim(format!("{stem}{number}")) {
                return symbol;
            }
        }
    }

    fn claim(&mut self, name: String) -> Option<Symbol> {
        let (index, is_new) = self.names.insert_full(name);
        is_new.then_some(Symbol(index))
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.0]
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }
}
