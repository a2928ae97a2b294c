//! From the text of one Java file to the language `Java`.

mod declarations;
mod escapes;
mod expressions;
mod literals;
mod statements;
mod unsupported;
mod vocabulary;

use pest::Parser as _;
use pest::error::{Error, InputLocation};

use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::languages::java::Unit;
use crate::syntax::{Source, Token, child};
use vocabulary::GRAMMAR;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/java.pest"]
struct Parser;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

pub fn tokens(source: &Source) -> Vec<Token<'_>> {
    GRAMMAR.tokens::<Parser>(&source.text, source)
}

/// `None` after any error.
pub fn unit(source: &Source, is_library: bool, diagnostics: &mut Vec<Diagnostic>) -> Option<Node<Unit>> {
    let text = escapes::translated(source).map_err(|error| diagnostics.push(error)).ok()?;
    let unit =
        Parser::parse(Rule::unit, &text).map_err(|error| diagnostics.extend(syntax_errors(&text, &error, source)));
    let unit = unit.ok()?.next()?;
    let mut builder = Builder { source, is_library, errors: Vec::new() };
    let unit = Some(builder.unit(&unit)).filter(|_| builder.errors.is_empty());
    diagnostics.append(&mut builder.errors);
    unit
}

fn syntax_errors(text: &str, first: &Error<Rule>, source: &Source) -> Vec<Diagnostic> {
    let (InputLocation::Pos(stop) | InputLocation::Span((stop, _))) = first.location;
    let refusal = unsupported::first(&GRAMMAR.tokens::<Parser>(text, source));
    if let Some(refusal) = refusal.filter(|refusal| refusal.span.line <= source.span_of(stop..stop).line) {
        return vec![refusal];
    }
    // Like javac, point at the end of the line that lacks something, and not at the next one.
    let mut errors = GRAMMAR.errors::<Parser>(text, source);
    for error in &mut errors {
        let is_unfinished = |lack: Span| !source.text[..source.range(lack).start].ends_with([';', '{']);
        error.span = error.related.pop().map(|(lack, _)| lack).filter(|&it| is_unfinished(it)).unwrap_or(error.span);
    }
    errors
}

struct Builder<'a> {
    source: &'a Source,
    is_library: bool,
    errors: Vec<Diagnostic>,
}

impl Builder<'_> {
    /// The library has no lines, so that a failure in it is put down to the program's call.
    fn span(&self, pair: &Pair) -> Span {
        let span = self.source.span(pair);
        if self.is_library { Span { line: 0, ..span } } else { span }
    }

    /// The first name in `pair`.
    fn name(&mut self, pair: &Pair) -> (Name, Span) {
        let name = child(pair, &[Rule::name]);
        let is_restricted = ["var", "record", "yield", "sealed", "permits"].contains(&name.as_str());
        if name.as_str() == "_" || (is_restricted && pair.as_rule() == Rule::class) {
            self.error(&name, format!("Java keeps the word `{}` for itself; choose another name", name.as_str()));
        }
        (Name::new(name.as_str()), self.span(&name))
    }

    fn error(&mut self, pair: &Pair, message: impl Into<String>) {
        self.errors.push(Diagnostic::error(self.span(pair), message));
    }
}
