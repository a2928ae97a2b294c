//! Reads Calc source text. Operator chains stay flat.

use pest::iterators::Pair;

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::calc::{Expr, Link, Program, Stmt};
use crate::settings::Grouping;
use crate::syntax::{self, Grammar, Nesting, Source, Token, TokenKind, child, children, parts};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/calc.pest"]
struct Parser;

const GRAMMAR: Grammar<Rule> = Grammar {
    start: Rule::program,
    tokens: Rule::tokens,
    kind_of: |rule| match rule {
        Rule::keyword => TokenKind::Keyword,
        Rule::name => TokenKind::Name,
        Rule::number => TokenKind::Number,
        Rule::symbol => TokenKind::Symbol,
        Rule::newline => TokenKind::Newline,
        Rule::open_comment => TokenKind::OpenComment,
        _ => TokenKind::Stray,
    },
    vocabulary: &[")", "=", "0", "x", "(", "+", "-", "*", "/", "put", "set", "\n"],
    phrases: &[
        ("an expression", &["0", "(", "x", "put", "set"]),
        ("a name", &["x", "x", "put", "set"]),
        ("an operator", &["+", "*", "-", "/"]),
    ],
    advice: &[
        ("*", "-", "Calc has no unary minus; write `0 - x`"),
        ("*", ";", "a command ends with its line"),
        ("*", "#", "a comment starts with `//`"),
        ("*", ".", "Calc has only whole numbers"),
    ],
    blocks: &[],
    nesting: Nesting { links: &[Rule::operator], loops: &[], scopes: &[] },
    plain_lines: &[],
};

pub fn tokens(source: &Source) -> Vec<Token<'_>> {
    GRAMMAR.tokens::<Parser>(&source.text, source)
}

pub fn run(context: &mut Context) -> Option<Node<Program>> {
    context.settings.grouping.get_or_insert(Grouping::Course);
    let source = context.source;
    let program = GRAMMAR.parse::<Parser>(&source.text, context)?;
    let command = |command: Pair<Rule>| {
        let value = chain(&child(&command, &[Rule::chain]), context);
        let form = match children(&command, &[Rule::name]).next() {
            Some(name) => Stmt::Set(Name::new(name.as_str()), value),
            None => Stmt::Put(value),
        };
        form.at(source.span(&command))
    };
    Some(Program { commands: children(&program, &[Rule::command]).map(command).collect() }.at(source.span_of(0..0)))
}

fn chain(chain: &Pair<Rule>, context: &mut Context) -> Node<Expr> {
    let (parts, source) = (parts(chain), context.source);
    let first = primary(&parts[0], context);
    let link = |[operator, operand]: &[Pair<Rule>; 2]| {
        Link::Op(syntax::operator(operator.as_str()), primary(operand, context)).at(source.span(operator))
    };
    let links: Vec<_> = parts[1..].as_chunks().0.iter().map(link).collect();
    let span = Span { end: source.span(&parts[parts.len() - 1]).end, ..source.span(chain) };
    if links.is_empty() { first } else { Expr::Chain(first, links).at(span) }
}

fn primary(primary: &Pair<Rule>, context: &mut Context) -> Node<Expr> {
    let inner = child(primary, &[Rule::number, Rule::name, Rule::chain]);
    match inner.as_rule() {
        Rule::number => Expr::Value(syntax::number(&inner, context)).at(context.source.span(&inner)),
        Rule::name => Expr::Name(Name::new(inner.as_str())).at(context.source.span(&inner)),
        _ => chain(&inner, context),
    }
}
