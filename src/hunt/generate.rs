//! The generator of each language.

use clap::ValueEnum;

use super::expand::{Edits, Expansion, expand, mix};
use super::grammar::Grammar;
use crate::rulebook::Rulebook;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Language {
    While,
    Calc,
    Fun,
    Pascal,
    Java,
    /// The intermediate language Tree
    Ir,
}

macro_rules! shapes {
    ($($name:literal),*) => { &[$(include_str!(concat!("shapes/", $name, ".shapes"))),*] };
}

impl Language {
    /// The turns that seeds take: most for Tree, which has every operator, and few for Pascal and Java, which are slow.
    /// Their number is prime, so that what is done for every Nth seed meets each language.
    pub const MIX: [Language; 19] = {
        use Language::*;
        [Ir, While, Pascal, Ir, Fun, Ir, While, Ir, Calc, Ir, Fun, Pascal, Ir, While, Ir, Fun, Ir, Java, Ir]
    };

    pub fn extension(self) -> &'static str {
        match self {
            Language::While => "while",
            Language::Calc => "calc",
            Language::Fun => "fun",
            Language::Pascal => "pas",
            Language::Java => "java",
            Language::Ir => "ir",
        }
    }

    fn shapes(self) -> &'static [&'static str] {
        match self {
            Language::While => shapes!("infix", "while"),
            Language::Calc => shapes!("infix", "calc"),
            Language::Fun => shapes!("infix", "fun"),
            Language::Pascal => shapes!("pascal", "pascal-data"),
            Language::Java => shapes!("java"),
            Language::Ir => shapes!("ir"),
        }
    }

    /// What is added for a machine with narrow words.
    fn word_shapes(self) -> &'static [&'static str] {
        match self {
            Language::Pascal => shapes!("words", "pascal-words"),
            Language::Ir => shapes!("words", "ir-words"),
            Language::Java => &[],
            _ => shapes!("words"),
        }
    }
}

pub struct Generator {
    pub language: Language,
    /// Whether its programs are for a machine with narrow words, and only for that.
    pub is_narrow: bool,
    grammar: Grammar,
}

impl Generator {
    pub fn new(language: Language, rules: &Rulebook, is_narrow: bool) -> Generator {
        let mut grammar = Grammar::default();
        let common: &[&str] = shapes!("expressions", "statements");
        let last = if is_narrow { language.word_shapes() } else { &[] };
        common.iter().chain(language.shapes()).chain(last).for_each(|text| grammar.add(text));
        if language == Language::Ir {
            grammar.add(&super::patterns::shapes(rules, is_narrow));
        }
        Generator { language, is_narrow, grammar }
    }

    pub fn program(&self, seed: u64) -> String {
        self.edited(seed, &Edits::new()).text
    }

    pub fn edited(&self, seed: u64, edits: &Edits) -> Expansion {
        expand(&self.grammar, mix(seed, self.language as u64), edits)
    }
}
