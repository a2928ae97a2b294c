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
mod words;

use pest::Parser as _;

use builder::Builder;
pub use prepare::{Prepared, prepare};
use vocabulary::GRAMMAR;

use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::languages::pascal::{Decl, Unit};
use crate::settings::{Dialect, Settings};
use crate::syntax::{Excerpt, Source, Token};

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
    read(source, reading, |prepared| {
        let bodies = bodies::take_out(prepared, source, reading);
        let file = parsed(Rule::file, &prepared.text, source)?;
        let mut builder = Builder { bodies, ..Builder::after(prepared, source, reading) };
        Ok((builder.file(&file), builder.errors))
    })
}

/// One declaration of the run-time library. The build has parsed those of the built-in one.
pub fn library_item(source: &Source, excerpt: Option<Excerpt>) -> Result<Vec<Node<Decl>>, Vec<Diagnostic>> {
    let reading = Reading::of(Dialect::Objfpc);
    let declarations = read(source, reading, |prepared| {
        let parts = match excerpt {
            Some(excerpt) => excerpt.pairs(&prepared.text, Rule::all_rules(), |_, _| false),
            None => parsed(Rule::library_item, &prepared.text, source)?.into_inner(),
        };
        let mut builder = Builder { has_lines: false, ..Builder::after(prepared, source, reading) };
        Ok((builder.declarations_among(parts), builder.errors))
    });
    declarations.map_err(|unreadable| unreadable.explained(source, reading, Rule::library_item))
}

fn parsed<'a>(start: Rule, text: &'a str, source: &Source) -> Result<builder::Pair<'a>, Unreadable> {
    let tree = Parser::parse(start, text).ok().and_then(|mut pairs| pairs.next()).ok_or(Unreadable::Syntax)?;
    GRAMMAR.too_deep(&tree).map_or(Ok(tree), |excess| Err(Unreadable::Refused(vec![excess.error(source)])))
}

fn read<T>(
    source: &Source,
    reading: Reading,
    build: impl FnOnce(&mut Prepared) -> Result<(T, Vec<Diagnostic>), Unreadable>,
) -> Result<T, Unreadable> {
    let mut prepared = prepare(source, reading);
    if !prepared.errors.is_empty() {
        return Err(Unreadable::Refused(prepared.errors));
    }
    let (built, errors) = build(&mut prepared)?;
    if errors.is_empty() { Ok(built) } else { Err(Unreadable::Refused(errors)) }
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
