//! Constant expressions, which decide what is reachable, which strings are one object, and which numbers fit.

use super::bodies::Body;
use super::members::FieldInfo;
use super::{Checker, Flags};
use crate::ir::prelude::*;
use crate::languages::java;
use crate::languages::java_typed::{Constant, Expr};
use crate::passes::java::kinds::{self, Kind};

pub fn constant(expr: &Node<Expr>) -> Option<Node<Constant>> {
    match &**expr {
        Expr::Value(value) => Some(Constant::Value(*value).at(expr.span())),
        Expr::Text(text) => Some(Constant::Text(text.clone()).at(expr.span())),
        _ => None,
    }
}

/// The value of an expression whose operands are constants, and otherwise the expression.
pub fn folded(expr: Expr) -> Expr {
    let value = |operand: &Node<Expr>| if let Expr::Value(value) = **operand { Some(value) } else { None };
    let apply = |op: Op, a, b| Some(Value { ty: op.result(), bits: op.apply(value(a)?.bits, value(b)?.bits)? });
    let result = match &expr {
        Expr::Op(op, operands) => apply(*op, &operands[0], &operands[operands.len() - 1]),
        Expr::Reversed(op, left, right) => apply(*op, right, left),
        Expr::And(left, right) => apply(Op::i32(Operator::And), left, right),
        Expr::Or(left, right) => apply(Op::i32(Operator::Or), left, right),
        Expr::Convert(_, to, operand) => value(operand).map(|value| convert(value, *to)),
        Expr::Choose(_, test, yes, no) if constant(yes).is_some() && constant(no).is_some() => match value(test) {
            Some(test) => return (**if test.bits != 0 { yes } else { no }).clone(),
            None => None,
        },
        _ => None,
    };
    result.map_or(expr, Expr::Value)
}

/// Rust's `as` saturates and rounds just as Java's casts do.
pub fn convert(Value { ty: from, bits }: Value, to: Name) -> Value {
    let (ty, float) = (to.loaded(), from.is_float().then(|| from.to_float(bits)));
    let bits = match (float, ty) {
        (Some(number), Type::F32 | Type::F64) => ty.float_bits(number),
        (None, Type::F32) => ty.float_bits((bits as f32).into()),
        (None, Type::F64) => ty.float_bits(bits as f64),
        (Some(number), Type::I64) => number as i64,
        (Some(number), _) => return convert(Value::i32(number as i32), to),
        (None, _) if to == "char" => bits & 0xFFFF,
        (None, _) => to.stored().wrap(bits),
    };
    Value { ty, bits }
}

impl Checker<'_, '_> {
    /// The value of a field that is a constant. Any error in it is reported when its initialiser has its turn.
    pub(super) fn constant_of(&mut self, field: &FieldInfo) -> Option<Node<Expr>> {
        let (class, kind, value) = (field.attribute.class, field.attribute.kind, field.syntax.value.first()?);
        if !field.flags.has("final") || !(kind.is_primitive() || kind == kinds::string()) {
            return None;
        }
        if let Some(known) = self.constants.get(&(class, field.attribute.name)) {
            return known.clone();
        }
        // A field that is defined by itself is no constant.
        self.constants.insert((class, field.attribute.name), None);
        let mut does_something = false;
        value
            .each(|it: &Node<java::Expr>| does_something |= matches!(**it, java::Expr::Call(..) | java::Expr::New(..)));
        if does_something {
            return None;
        }
        let outer = std::mem::replace(&mut self.body, Body::of(class, field.flags.has("static")));
        let errors = self.context.diagnostics.len();
        let value = Some(self.converted(value, kind)).filter(|value| constant(value).is_some());
        self.context.diagnostics.truncate(errors);
        self.body = outer;
        self.constants.insert((class, field.attribute.name), value.clone());
        value
    }
}
