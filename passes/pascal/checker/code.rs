//! Short ways to build typed code. Operators on constants are worked out at once, through the operator table.

use crate::ir::prelude::*;
use crate::languages::pascal_typed::{Arg, Callee, Expr, Kind, Place, Stmt};

pub fn number(ty: Type, bits: i64, span: Span) -> Node<Expr> {
    Expr::Value(Value { ty, bits: ty.wrap(bits) }).at(span)
}

pub fn int(bits: i64, span: Span) -> Node<Expr> {
    number(Type::I32, bits, span)
}

pub fn constant_of(expr: &Expr) -> Option<Value> {
    if let Expr::Value(value) = expr { Some(*value) } else { None }
}

pub fn unary(operator: Operator, ty: Type, operand: Node<Expr>) -> Node<Expr> {
    let (op, span) = (Op { operator, ty }, operand.span());
    match constant_of(&operand).and_then(|value| op.apply(value.bits, 0)) {
        Some(bits) => number(op.result(), bits, span),
        None => Expr::Op(op, vec![operand]).at(span),
    }
}

pub fn binary(operator: Operator, ty: Type, left: Node<Expr>, right: Node<Expr>) -> Node<Expr> {
    let (op, span) = (Op { operator, ty }, left.span());
    match constant_of(&left).zip(constant_of(&right)).and_then(|(a, b)| op.apply(a.bits, b.bits)) {
        Some(bits) => number(op.result(), bits, span),
        None => Expr::Op(op, vec![left, right]).at(span),
    }
}

/// `operator` in 32 bits, with a constant on the right.
pub fn by(operator: Operator, left: Node<Expr>, right: i64) -> Node<Expr> {
    let span = left.span();
    binary(operator, Type::I32, left, int(right, span))
}

pub fn not(test: Node<Expr>) -> Node<Expr> {
    unary(Operator::Not, Type::I32, test)
}

pub fn address(place: Node<Place>) -> Node<Expr> {
    match &*place {
        Place::At(address) => address.clone(),
        _ => Expr::Address(place.clone()).at(place.span()),
    }
}

pub fn at(address: Node<Expr>) -> Node<Place> {
    let span = address.span();
    Place::At(address).at(span)
}

pub fn word(place: Node<Place>) -> Node<Expr> {
    let span = place.span();
    Expr::Get(Kind::Type(Type::I32).at(span), place).at(span)
}

pub fn arg(expr: Node<Expr>) -> Node<Arg> {
    let span = expr.span();
    Arg::Expr(expr).at(span)
}

pub fn args(exprs: impl IntoIterator<Item = Node<Expr>>) -> Vec<Node<Arg>> {
    exprs.into_iter().map(arg).collect()
}

pub fn named(routine: &str, span: Span) -> Node<Callee> {
    Callee::Name(Name::new(routine)).at(span)
}

pub fn call(routine: &str, result: Type, arguments: Vec<Node<Arg>>, span: Span) -> Node<Expr> {
    Expr::Call(named(routine, span), result, arguments).at(span)
}

pub fn perform(routine: &str, arguments: Vec<Node<Arg>>, span: Span) -> Node<Stmt> {
    Stmt::Do(named(routine, span), arguments).at(span)
}

pub fn standard(function: &str, ty: Type, operands: Vec<Node<Expr>>) -> Node<Expr> {
    let span = operands[0].span();
    Expr::Standard(Name::new(function), ty, operands).at(span)
}

pub fn seq(steps: impl IntoIterator<Item = Node<Stmt>>, span: Span) -> Node<Stmt> {
    let mut steps = Node::spliced(
        steps.into_iter().collect(),
        |step| if let Stmt::Seq(inner) = step { Some(inner) } else { None },
        |step| matches!(step, Stmt::Seq(_)),
    );
    if steps.len() == 1 { steps.remove(0) } else { Stmt::Seq(steps).at(span) }
}

pub fn after(steps: Vec<Node<Stmt>>, value: Node<Expr>) -> Node<Expr> {
    let span = value.span();
    if steps.is_empty() { value } else { Expr::Then(seq(steps, span), value).at(span) }
}

pub fn nothing(span: Span) -> Node<Stmt> {
    Stmt::Seq(Vec::new()).at(span)
}

pub fn line(span: Span) -> Node<Expr> {
    Expr::Line.at(span)
}

/// Whether working the place out twice does the same as doing so once.
pub fn is_repeatable(place: &Node<Place>) -> bool {
    let mut is_pure = true;
    place.each(|expr: &Node<Expr>| is_pure &= !matches!(**expr, Expr::Call(..) | Expr::Then(..) | Expr::Read(..)));
    place.each(|inner: &Node<Place>| is_pure &= !matches!(**inner, Place::Result(..) | Place::Scratch(..)));
    is_pure
}

/// Whether the place is the same whenever it is worked out.
pub fn is_fixed(place: &Place) -> bool {
    match place {
        Place::Field(record, ..) => is_fixed(record),
        other => {
            matches!(other, Place::Name(_) | Place::Global(_) | Place::Outer(..) | Place::Bound(_) | Place::Constant(_))
        }
    }
}
