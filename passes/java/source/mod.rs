//! From the text of one Java file to the language `Java`.

mod comments;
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
use crate::languages::java::{Stmt, Unit};
use crate::syntax::{Excerpt, Parse, Source, Token, child};
pub use comments::runaway_comment;
use vocabulary::GRAMMAR;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/java.pest"]
struct Parser;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

pub fn tokens(source: &Source) -> Vec<Token<'_>> {
    GRAMMAR.tokens::<Parser>(&source.text, source)
}

pub type Read<T> = Result<Node<T>, Vec<Diagnostic>>;

pub fn unit(source: &Source) -> Read<Unit> {
    let text = escapes::translated(source).map_err(|error| vec![error])?;
    Builder::new(source, false).read(Rule::unit, &text, None, Builder::unit)
}

/// A file of the library. If the build has parsed it, an empty block stands in the place of each method's body.
pub fn outline(source: &Source, parse: Option<Parse>) -> Read<Unit> {
    Builder::new(source, true).read(Rule::unit, &source.text, parse, Builder::unit)
}

/// The body that a block of an outline stands for.
pub fn body(source: &Source, parse: Option<Parse>, block: Span) -> Read<Stmt> {
    let range = source.range(block);
    Builder { offset: range.start, ..Builder::new(source, true) }.read(
        Rule::block,
        &source.text[range],
        parse,
        Builder::block,
    )
}

fn syntax_errors(text: &str, first: &Error<Rule>, source: &Source) -> Vec<Diagnostic> {
    let (InputLocation::Pos(stop) | InputLocation::Span((stop, _))) = first.location;
    let refusal = unsupported::first(&GRAMMAR.tokens::<Parser>(text, source));
    if let Some(refusal) = refusal.filter(|refusal| refusal.span.line <= source.span_of(stop..stop).line) {
        return vec![refusal];
    }
    GRAMMAR.errors::<Parser>(text, source).into_iter().chain(runaway_comment(source)).collect()
}

struct Builder<'a> {
    source: &'a Source,
    is_library: bool,
    /// Where in the source the text that is being read starts.
    offset: usize,
    errors: Vec<Diagnostic>,
}

impl Builder<'_> {
    fn new(source: &Source, is_library: bool) -> Builder<'_> {
        Builder { source, is_library, offset: 0, errors: Vec::new() }
    }

    fn read<T>(
        mut self,
        rule: Rule,
        text: &str,
        parse: Option<Parse>,
        build: fn(&mut Self, &Pair) -> Node<T>,
    ) -> Read<T> {
        let whole = if rule == Rule::unit { text } else { &self.source.text };
        let is_body = |parent, rule| matches!((parent, rule), (Rule::method | Rule::constructor, Rule::block));
        let mut pairs = match parse {
            Some(parse) => Excerpt { parse, start: self.offset }.pairs(text, Rule::all_rules(), is_body),
            None => Parser::parse(rule, text).map_err(|error| syntax_errors(whole, &error, self.source))?,
        };
        let tree = pairs.next().expect("a rule that matches gives a pair");
        if let Some(excess) = GRAMMAR.too_deep(&tree) {
            return Err(vec![excess.error(self.source)]);
        }
        let built = build(&mut self, &tree);
        if self.errors.is_empty() { Ok(built) } else { Err(self.errors) }
    }

    /// The library has no lines, so that a failure in it is put down to the program's call.
    fn span(&self, pair: &Pair) -> Span {
        let span = self.source.span_of(self.offset + pair.as_span().start()..self.offset + pair.as_span().end());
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
