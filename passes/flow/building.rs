//! Shorthands for writing expressions and blocks of Flow.

use crate::analysis::Sum;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Exit, Expr, Stmt, To};
use crate::languages::ssa::Atom;

pub fn named(name: Name, span: Span) -> Node<Expr> {
    Expr::Name(name).at(span)
}

pub fn number(number: i32, span: Span) -> Node<Expr> {
    Expr::Value(Value::i32(number)).at(span)
}

pub fn to(label: Name, arguments: Vec<Node<Expr>>, span: Span) -> Node<To> {
    To { label, arguments }.at(span)
}

/// A block with no parameters, at the place of its exit.
pub fn block(label: Name, body: Vec<Node<Stmt>>, exit: Node<Exit>) -> Node<Block> {
    let span = exit.span();
    Block { label, parameters: Vec::new(), body, exit }.at(span)
}

/// A branch whose edges pass nothing.
pub fn branch(test: Node<Expr>, yes: Name, no: Name) -> Node<Exit> {
    let span = test.span();
    Exit::Branch(test, to(yes, Vec::new(), span), to(no, Vec::new(), span)).at(span)
}

/// An operation at `i32`, which is done now if its operands are constants.
pub fn apply(operator: Operator, a: Node<Expr>, b: Node<Expr>) -> Node<Expr> {
    let (op, span) = (Op::i32(operator), a.span());
    match a.as_value().zip(b.as_value()).and_then(|(a, b)| op.apply(a.bits, b.bits)) {
        Some(result) => number(result as i32, span),
        None => Expr::Op(op, vec![a, b]).at(span),
    }
}

pub fn apply_with(operator: Operator, a: Node<Expr>, b: i32) -> Node<Expr> {
    let span = a.span();
    apply(operator, a, number(b, span))
}

/// The two parts of an `i32` plus a constant.
pub fn as_offset(expr: &Expr) -> Option<(&Node<Expr>, i32)> {
    let Expr::Op(Op { operator: Operator::Add, ty: Type::I32 }, operands) = expr else { return None };
    Some((&operands[0], operands[1].as_value()?.bits as i32))
}

pub fn offset(base: &Node<Expr>, offset: i32) -> Node<Expr> {
    match as_offset(base).map_or((base, offset), |(base, earlier)| (base, offset.wrapping_add(earlier))) {
        (base, 0) => base.clone(),
        (base, offset) => apply_with(Operator::Add, base.clone(), offset),
    }
}

pub fn times(value: Node<Expr>, factor: i32) -> Node<Expr> {
    match factor {
        1 => value,
        2.. if factor.count_ones() == 1 => apply_with(Operator::Shl, value, factor.ilog2() as i32),
        _ => apply_with(Operator::Mul, value, factor),
    }
}

pub fn spelt(sum: &Sum, span: Span) -> Node<Expr> {
    let term = |term: &Atom| match *term {
        Atom::Address(data) => Expr::Address(data).at(span),
        _ => named(term.as_name().expect("a term is a name or an address"), span),
    };
    let (added, taken): (Vec<_>, Vec<_>) = sum.terms.iter().partition(|(_, factor)| *factor > 0);
    let added = added.into_iter().map(|(atom, factor)| times(term(atom), *factor));
    let (start, rest) = match added.reduce(|total, next| apply(Operator::Add, total, next)) {
        Some(total) => (total, sum.constant),
        None => (number(sum.constant, span), 0),
    };
    let taken = taken.into_iter().map(|(atom, factor)| times(term(atom), factor.wrapping_neg()));
    offset(&taken.fold(start, |total, next| apply(Operator::Sub, total, next)), rest)
}
