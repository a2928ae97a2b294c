//! What the front ends share: source text, tokens, parse trees and syntax errors.

mod characters;
mod edits;
mod explain;
mod layout;
mod nesting;
mod packed;
mod repair;
mod source;

use pest::iterators::Pair;
use pest::{Parser, RuleType};

pub use explain::stopped_on;
pub use nesting::{Nesting, TooDeep};
pub use packed::{Excerpt, Parse};
pub use source::Source;

use crate::context::Context;
use crate::diagnostic::Diagnostic;
use crate::notation::Span;
use crate::operator::{Op, Operator, Value};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TokenKind {
    Keyword,
    Name,
    Number,
    String,
    Symbol,
    Newline,
    OpenString,
    OpenComment,
    Stray,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub span: Span,
}

/// A language's grammar, and the words in which to talk about it.
pub struct Grammar<R: 'static> {
    pub start: R,
    pub tokens: R,
    pub kind_of: fn(R) -> TokenKind,
    /// Every token that the language has, with `x` for a name and `0` for a number, the likeliest repairs first.
    pub vocabulary: &'static [&'static str],
    /// Phrases such as "an expression", each with the tokens it stands for. It is expected where the first two are.
    pub phrases: &'static [(&'static str, &'static [&'static str])],
    /// Advice for a common mistake: the token before (or `*`), the token found (or `*`), and what to say.
    pub advice: &'static [(&'static str, &'static str, &'static str)],
    /// The tokens that open and close each kind of block.
    pub blocks: &'static [(&'static str, &'static str)],
    pub nesting: Nesting<R>,
    /// A right line of each shape, to stand in for one that no small edit mends.
    pub plain_lines: &'static [&'static str],
}

impl<R: RuleType> Grammar<R> {
    /// `text` is the source's text, or a copy of the same length.
    pub fn tokens<'a, P: Parser<R>>(&self, text: &'a str, source: &Source) -> Vec<Token<'a>> {
        let pairs = P::parse(self.tokens, text).expect("any character is at least a stray token");
        let token = |pair: Pair<'a, R>| Token {
            kind: (self.kind_of)(pair.as_rule()),
            text: pair.as_str(),
            span: source.span(&pair),
        };
        pairs.filter(|pair| !pair.as_str().is_empty()).map(token).collect()
    }

    /// The parse tree, or else `None` and a diagnostic for each syntax error.
    pub fn parse<'a, P: Parser<R>>(&self, text: &'a str, context: &mut Context) -> Option<Pair<'a, R>> {
        let Ok(mut pairs) = P::parse(self.start, text) else {
            context.diagnostics.extend(self.errors::<P>(text, context.source));
            return None;
        };
        let tree = pairs.next()?;
        if let Some(excess) = self.too_deep(&tree) {
            context.diagnostics.push(excess.error(context.source));
            return None;
        }
        Some(tree)
    }

    /// The syntax errors of a text that does not parse.
    pub fn errors<P: Parser<R>>(&self, text: &str, source: &Source) -> Vec<Diagnostic> {
        repair::errors::<R, P>(self, self.tokens::<P>(text, source), source)
    }
}

pub fn children<'a, R: RuleType>(pair: &Pair<'a, R>, rules: &'a [R]) -> impl Iterator<Item = Pair<'a, R>> + use<'a, R> {
    pair.clone().into_inner().filter(|child| rules.contains(&child.as_rule()))
}

/// The first child that is one of `rules`, where the grammar requires one.
pub fn child<'a, R: RuleType>(pair: &Pair<'a, R>, rules: &'a [R]) -> Pair<'a, R> {
    children(pair, rules).next().expect("the grammar requires this part")
}

/// All the children, where the grammar requires at least one.
pub fn parts<'a, R: RuleType>(pair: &Pair<'a, R>) -> Vec<Pair<'a, R>> {
    pair.clone().into_inner().collect()
}

pub fn number<R: RuleType>(digits: &Pair<R>, context: &mut Context) -> Value {
    Value::i32(digits.as_str().parse().unwrap_or_else(|_| {
        context.error(
            context.source.span(digits),
            format!("this number is larger than {}, the largest integer", i32::MAX),
        );
        0
    }))
}

pub fn operator(symbol: &str) -> Op {
    Op::i32(match symbol {
        "+" | "+=" => Operator::Add,
        "-" | "-=" => Operator::Sub,
        "*" | "*=" => Operator::Mul,
        "/" | "\\" => Operator::Div,
        "%" => Operator::Rem,
        "=" | "==" => Operator::Eq,
        "!=" => Operator::Ne,
        "<" => Operator::Lt,
        "<=" => Operator::Le,
        ">" => Operator::Gt,
        ">=" => Operator::Ge,
        _ => unreachable!("no grammar has the operator {symbol}"),
    })
}

pub fn adds(op: Op) -> bool {
    matches!(op.operator, Operator::Add | Operator::Sub)
}

/// Whether nesting a chain of these operators to the right can give another result than school arithmetic does.
pub fn differs_rightwards(chain: &[Op]) -> bool {
    let (mut later_sum, mut later_division, mut later_any) = (false, false, false);
    chain.iter().rev().any(|&op| {
        let differs = match op.operator {
            Operator::Add => false,
            Operator::Sub => later_sum,
            Operator::Mul => later_sum || later_division,
            _ => later_any,
        };
        later_sum |= adds(op);
        later_division |= op.operator.may_trap();
        later_any = true;
        differs
    })
}
