//! Builds expressions, grouping each chain of operators by precedence. A node's place is that of its operator.

use std::iter::Peekable;

use pest::iterators::Pairs;

use super::declarations::ranked;
use super::{Builder, Pair, Rule};
use crate::ir::prelude::*;
use crate::languages::java::Expr;
use crate::syntax::{child, children, parts};

const ASSIGNMENT: u8 = 0;
const CHOICE: u8 = 1;

fn precedence(operator: &Pair) -> u8 {
    match operator.as_str() {
        "*" | "/" | "%" => 11,
        "+" | "-" => 10,
        "<<" | ">>" | ">>>" => 9,
        "<" | "<=" | ">" | ">=" | "instanceof" => 8,
        "==" | "!=" => 7,
        "&" => 6,
        "^" => 5,
        "|" => 4,
        "&&" => 3,
        "||" => 2,
        _ if operator.as_rule() == Rule::choice => CHOICE,
        _ => ASSIGNMENT,
    }
}

impl Builder<'_> {
    /// The expressions that are directly in `owner`.
    pub fn exprs(&mut self, owner: &Pair) -> Vec<Node<Expr>> {
        children(owner, &[Rule::expr, Rule::braces]).map(|expr| self.expr(&expr)).collect()
    }

    pub fn expr(&mut self, expr: &Pair) -> Node<Expr> {
        match expr.as_rule() {
            Rule::braces => Expr::Braces(self.exprs(expr)).at(self.span(expr)),
            _ => self.chain(&mut expr.clone().into_inner().peekable(), ASSIGNMENT),
        }
    }

    /// As much of the chain as has no operator looser than `loosest`.
    fn chain(&mut self, chain: &mut Peekable<Pairs<Rule>>, loosest: u8) -> Node<Expr> {
        let mut left = self.operand(&chain.next().expect("an operand follows each operator"));
        while let Some(operator) = chain.next_if(|operator| precedence(operator) >= loosest) {
            let symbol = operator.as_str();
            let built = match precedence(&operator) {
                ASSIGNMENT => Expr::Assign(Name::new(symbol), left, self.chain(chain, ASSIGNMENT)),
                CHOICE => Expr::Choose(left, self.exprs(&operator).remove(0), self.chain(chain, CHOICE)),
                _ if symbol == "instanceof" => {
                    Expr::InstanceOf(left, self.kind(&chain.next().expect("a type follows `instanceof`")))
                }
                level => Expr::Binary(Name::new(symbol), left, self.chain(chain, level + 1)),
            };
            left = built.at(self.span(&operator));
        }
        left
    }

    fn operand(&mut self, operand: &Pair) -> Node<Expr> {
        let parts = parts(operand);
        let start = parts.iter().take_while(|part| matches!(part.as_rule(), Rule::prefix | Rule::cast)).count();
        let (prefixes, rest) = parts.split_at(start);
        let (primary, span) = (&rest[0], self.span(&rest[0]));
        let mut built = match primary.as_rule() {
            Rule::OPEN => self.expr(&rest[1]),
            Rule::creation => self.creation(primary).at(span),
            Rule::name => Expr::Name(Name::new(primary.as_str())).at(span),
            _ => self.literal(primary, prefixes.last().is_some_and(|sign| sign.as_str() == "-")).at(span),
        };
        for suffix in &rest[1..] {
            built = match suffix.as_rule() {
                Rule::selector => {
                    let (name, span) = self.name(suffix);
                    Expr::Dot(built, name).at(span)
                }
                Rule::arguments => Expr::Call(built.clone(), self.exprs(suffix)).at(built.span()),
                Rule::index => Expr::Index(built, self.exprs(suffix).remove(0)).at(self.span(suffix)),
                Rule::step => Expr::Postfix(Name::new(suffix.as_str()), built).at(self.span(suffix)),
                _ => built,
            };
        }
        for prefix in prefixes.iter().rev() {
            let prefixed = match prefix.as_rule() {
                Rule::cast => Expr::Cast(self.kind(&child(prefix, &[Rule::kind])), built),
                _ => Expr::Prefix(Name::new(prefix.as_str()), built),
            };
            built = prefixed.at(self.span(prefix));
        }
        built
    }

    fn creation(&mut self, creation: &Pair) -> Expr {
        let kind = ranked(&self.element(creation), creation, &[Rule::index, Rule::rank]);
        let how = child(creation, &[Rule::arguments, Rule::index, Rule::braces]);
        match how.as_rule() {
            Rule::arguments => Expr::New(kind, self.exprs(&how)),
            Rule::braces => Expr::Filled(kind, self.expr(&how)),
            _ => Expr::NewArray(kind, children(creation, &[Rule::index]).flat_map(|it| self.exprs(&it)).collect()),
        }
    }
}
