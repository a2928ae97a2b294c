//! A checked expression: its type, its code, and what may be done with it.

use super::prelude::*;

#[derive(Clone)]
pub struct Operand {
    pub ty: Ty,
    pub code: Code,
    pub span: Span,
}

#[derive(Clone)]
pub enum Code {
    /// A number. If it is ordinal, it lies in the range.
    Number(Node<Expr>, Range),
    Place(Node<Place>, Access),
    /// A constant string.
    Text(Text),
    /// `[a, b..c]`, which is a set or an array according to its use.
    List(Vec<(Operand, Option<Operand>)>),
}

#[derive(Clone, Default)]
pub struct Access {
    /// As against a value that happens to be in memory.
    pub is_variable: bool,
    pub is_read_only: bool,
    pub is_in_packed: bool,
    /// The name of a function, standing for its result.
    pub is_result: bool,
    /// The variant part that this field is the tag of, and its record.
    pub tag_of: Option<(Rc<super::records::VariantPart>, Node<Place>)>,
    /// The variable, if this is the whole of it.
    pub whole: Option<Rc<Variable>>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Range {
    pub low: i128,
    pub high: i128,
}

impl Range {
    pub const I32: Range = Range::of_storage(4, true);
    pub const U32: Range = Range::of_storage(4, false);
    pub const I64: Range = Range::of_storage(8, true);
    pub const U64: Range = Range::of_storage(8, false);
    pub const BYTE: Range = Range::of_storage(1, false);

    pub const fn of_storage(bytes: i64, is_signed: bool) -> Range {
        let count = 1 << (8 * bytes);
        if is_signed { Range { low: -count / 2, high: count / 2 - 1 } } else { Range { low: 0, high: count - 1 } }
    }

    pub fn only(value: i128) -> Range {
        Range { low: value, high: value }
    }

    /// The least range that has all these values.
    pub fn hull(values: impl IntoIterator<Item = i128> + Clone) -> Range {
        Range { low: values.clone().into_iter().min().unwrap_or(0), high: values.into_iter().max().unwrap_or(0) }
    }

    pub fn covers(self, inner: Range) -> bool {
        self.low <= inner.low && inner.high <= self.high
    }

    pub fn overlap(self, other: Range) -> Option<Range> {
        Some(Range { low: self.low.max(other.low), high: self.high.min(other.high) }).filter(|it| it.low <= it.high)
    }

    pub fn count(self) -> i64 {
        (self.high - self.low + 1).try_into().unwrap_or(i64::MAX)
    }

    /// The value in this range of a storage unit that has the same low bits.
    pub fn wrap(self, value: i128) -> i128 {
        (value - self.low).rem_euclid(self.high - self.low + 1) + self.low
    }
}

impl Access {
    pub fn variable() -> Access {
        Access { is_variable: true, ..Access::default() }
    }

    /// Of a field or an element of this, which has the type `whole`.
    pub fn part(&self, whole: &Ty) -> Access {
        Access { is_in_packed: self.is_in_packed || whole.is_packed, tag_of: None, whole: None, ..*self }
    }
}

impl Operand {
    pub fn number(ty: &Ty, expr: Node<Expr>) -> Operand {
        Operand::within(ty, expr, ty.stored_range())
    }

    pub fn within(ty: &Ty, expr: Node<Expr>, range: Range) -> Operand {
        let exact = constant_of(&expr).filter(|_| ty.range().is_some());
        let range = exact.map_or(range, |value| Range::only(ty.stored_range().wrap(value.bits.into())));
        Operand { ty: ty.clone(), span: expr.span(), code: Code::Number(expr, range) }
    }

    pub fn ordinal(ty: &Ty, value: i128, span: Span) -> Operand {
        let value = ty.stored_range().wrap(value);
        Operand::number(ty, number(ty.number_type().unwrap_or(Type::I32), value as i64, span))
    }

    pub fn place(ty: &Ty, place: Node<Place>, access: Access) -> Operand {
        Operand { ty: ty.clone(), span: place.span(), code: Code::Place(place, access) }
    }

    /// A value that lies in memory.
    pub fn temporary(ty: &Ty, place: Node<Place>) -> Operand {
        Operand::place(ty, place, Access::default())
    }

    pub fn at(self, span: Span) -> Operand {
        let code = match self.code {
            Code::Number(expr, range) => Code::Number(Expr::clone(&expr).at(span), range),
            Code::Place(place, access) => Code::Place(Place::clone(&place).at(span), access),
            other => other,
        };
        Operand { span, code, ty: self.ty }
    }

    pub fn access(&self) -> Option<&Access> {
        if let Code::Place(_, access) = &self.code { Some(access) } else { None }
    }

    pub fn is_variable(&self) -> bool {
        self.access().is_some_and(|access| access.is_variable)
    }

    pub fn range(&self) -> Range {
        match self.code {
            Code::Number(_, range) => range,
            _ if self.ty.is(Family::Boolean) => Range { low: 0, high: 1 },
            _ => self.ty.stored_range(),
        }
    }

    pub fn constant(&self) -> Option<Value> {
        if let Code::Number(expr, _) = &self.code { constant_of(expr) } else { None }
    }

    pub fn ordinal_constant(&self) -> Option<i128> {
        self.constant().and(self.ty.range()).map(|_| self.range().low)
    }

    /// The number that this is. Of a long string or a dynamic array, that is the reference.
    pub fn value(&self) -> Node<Expr> {
        match &self.code {
            Code::Number(expr, _) => expr.clone(),
            Code::Place(place, _) if self.ty.number_type().is_some() => {
                Expr::Get(self.ty.kind(self.span), place.clone()).at(self.span)
            }
            Code::Place(place, _) => word(place.clone()),
            Code::Text(_) | Code::List(_) => unreachable!("only what has been checked to be a number is used as one"),
        }
    }

    /// An ordinal's low 32 bits, or its value in 64.
    pub fn bits(&self, wanted: Type) -> Node<Expr> {
        let value = self.value();
        match (self.ty.number_type(), wanted, &*value) {
            (Some(Type::I64), Type::I32, Expr::Op(op, operands)) if op.operator == Operator::ToI64 => {
                operands[0].clone()
            }
            (Some(Type::I64), Type::I32, _) => unary(Operator::ToI32, Type::I64, value),
            (Some(Type::I64), ..) | (_, Type::I32, _) => value,
            _ if Range::I32.covers(self.range()) => unary(Operator::ToI64, Type::I32, value),
            _ => {
                let mask = number(Type::I64, u32::MAX.into(), self.span);
                binary(Operator::And, Type::I64, unary(Operator::ToI64, Type::I32, value), mask)
            }
        }
    }

    /// An integer or a real, as a real of this width.
    pub fn real(&self, wanted: Type) -> Node<Expr> {
        let to = |narrow, wide| if wanted == Type::F32 { narrow } else { wide };
        let resized =
            |ty, value| if ty == wanted { value } else { unary(to(Operator::FToF32, Operator::FToF64), ty, value) };
        match self.ty.form {
            Form::Real(ty) => resized(ty, self.value()),
            _ if let Some(exact) = self.ordinal_constant() => {
                number(wanted, wanted.float_bits(exact as f64), self.span)
            }
            _ if Range::I64.covers(self.range()) => {
                let width = if Range::I32.covers(self.range()) { Type::I32 } else { Type::I64 };
                unary(to(Operator::ToF32, Operator::ToF64), width, self.bits(width))
            }
            _ => resized(Type::F64, standard("unsigned-to-real", Type::I64, vec![self.value()])),
        }
    }
}
