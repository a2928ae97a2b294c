//! From the text of one Pascal file to its syntax tree.

mod bodies;
mod builder;
mod declarations;
mod directives;
mod expressions;
mod prepare;
mod statements;
mod unsupported;
mod vocabulary;

use pest::Parser as _;

use builder::Builder;
pub use prepare::{Prepared, prepare};
use vocabulary::GRAMMAR;

use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::languages::pascal::{Decl, Unit};
use crate::settings::{Dialect, Settings};
use crate::syntax::{Source, Token};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/pascal.pest"]
struct Parser;

/// A dialect, and how closely a program is held to it.
#[derive(Clone, Copy, PartialEq)]
pub struct Reading {
    pub dialect: Dialect,
    pub rigour: Rigour,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Rigour {
    Extended,
    /// The standard, but with declarations in any order, as nearly every compiler has allowed.
    Standard,
    Pedantic,
}

impl Reading {
    pub fn of(dialect: Dialect) -> Reading {
        Reading { dialect, rigour: Rigour::Extended }
    }

    pub fn is_standard(self) -> bool {
        self.rigour >= Rigour::Standard
    }
}

pub enum Unreadable {
    /// Explaining a syntax error is slow, so it waits until the dialect is settled.
    Syntax,
    Refused(Vec<Diagnostic>),
}

pub fn unit(source: &Source, reading: Reading) -> Result<Node<Unit>, Unreadable> {
    read(source, reading, Rule::file, |builder, file| builder.file(file))
}

/// One declaration of the run-time library.
pub fn library_item(source: &Source) -> Result<Vec<Node<Decl>>, Vec<Diagnostic>> {
    let reading = Reading::of(Dialect::Objfpc);
    let declarations = read(source, reading, Rule::library_item, |builder, item| {
        builder.has_lines = false;
        builder.declarations(item)
    });
    declarations.map_err(|unreadable| unreadable.explained(source, reading, Rule::library_item))
}

fn read<T>(
    source: &Source,
    reading: Reading,
    start: Rule,
    build: impl FnOnce(&mut Builder, &builder::Pair) -> T,
) -> Result<T, Unreadable> {
    let mut prepared = prepare(source, reading);
    if !prepared.errors.is_empty() {
        return Err(Unreadable::Refused(prepared.errors));
    }
    let bodies = if start == Rule::file { bodies::take_out(&mut prepared, source, reading) } else { Map::default() };
    let Prepared { text, switches, .. } = prepared;
    let root = Parser::parse(start, &text).ok().and_then(|mut pairs| pairs.next()).ok_or(Unreadable::Syntax)?;
    let mut builder = Builder { switches: switches.into(), bodies, ..Builder::new(source, reading) };
    let built = build(&mut builder, &root);
    if builder.errors.is_empty() { Ok(built) } else { Err(Unreadable::Refused(builder.errors)) }
}

impl Unreadable {
    pub fn diagnostics(self, source: &Source, reading: Reading) -> Vec<Diagnostic> {
        self.explained(source, reading, Rule::file)
    }

    fn explained(self, source: &Source, reading: Reading, start: Rule) -> Vec<Diagnostic> {
        let Unreadable::Refused(errors) = self else {
            let (text, grammar) = (prepare(source, reading).text, crate::syntax::Grammar { start, ..GRAMMAR });
            let refusal = unsupported::first(&grammar.tokens::<Parser>(&text, source));
            return refusal.map_or_else(|| grammar.errors::<Parser>(&text, source), |refusal| vec![refusal]);
        };
        errors
    }
}

pub fn tokens<'a>(source: &'a Source, settings: &Settings) -> Vec<Token<'a>> {
    let text = prepare(source, Reading::of(settings.dialect.unwrap_or(Dialect::Turbo))).text;
    let as_written = |Token { kind, span, .. }| Token { kind, span, text: &source.text[source.range(span)] };
    GRAMMAR.tokens::<Parser>(&text, source).into_iter().map(as_written).collect()
}
