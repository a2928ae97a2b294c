//! The built-in functions.

use super::conversions::wrapped;
use super::prelude::*;

impl Checker<'_, '_> {
    pub(super) fn standard_function(&mut self, name: &str, x: Operand, span: Span) -> Checked<Operand> {
        let types = self.types.clone();
        let (is_integer, is_ordinal) = (x.ty.is(Family::Integer), x.ty.range().is_some());
        Ok(match (name, &x.ty.form) {
            ("ord", _) if is_integer => Operand::within(&x.ty, x.value(), x.range()),
            ("ord", _) if is_ordinal => wrapped(
                &x,
                if x.ty.size() == 1 && x.range().low >= 0 && !self.is_iso() {
                    &types.byte
                } else {
                    &types.wide_integer
                },
            ),
            ("chr", _) if is_integer => self.fitted(x, &types.char)?,
            ("odd", _) if is_integer => self.truth(by(Operator::And, x.bits(Type::I32), 1)),
            ("succ" | "pred", _) if is_ordinal => {
                let ty = if self.is_iso() || x.constant().is_some() || !is_integer {
                    self.host(&x.ty)
                } else {
                    x.ty.clone()
                };
                let ty = if x.ty.size() == 8 { x.ty.clone() } else { ty };
                self.stepped(
                    x,
                    if name == "succ" { Operator::Add } else { Operator::Sub },
                    self.integer_constant(1, span),
                    &ty,
                )?
            }
            ("abs", _) if let (true, Some(value)) = (is_integer, x.ordinal_constant()) => {
                self.integer_constant(value.abs(), span)
            }
            ("abs", _) if is_integer => {
                let is_narrow = Range::I32.covers(x.range()) && (x.ty.size() < 8 || x.range().low > Range::I32.low);
                let (ty, width) = if is_narrow { (&types.wide_integer, Type::I32) } else { (&types.int64, Type::I64) };
                Operand::number(ty, standard("abs", width, vec![x.bits(width)]))
            }
            ("sqr", _) if is_integer => {
                let (mut steps, is_narrow) =
                    (Vec::new(), x.ty.size() < 8 && x.constant().is_none() && Range::I32.covers(x.range()));
                let x = self.named_value(x, &mut steps);
                let square = self.integer_operation(Operator::Mul, x.clone(), x, span)?;
                let square = if is_narrow && !self.is_iso() { wrapped(&square, &types.long_int) } else { square };
                Operand::within(&square.ty, after(steps, square.value()), square.range())
            }
            ("abs", Form::Real(width)) => Operand::number(&x.ty, unary(Operator::FAbs, *width, x.value())),
            ("sqr", Form::Real(_)) if x.constant().is_some() => self.real_operation(Operator::FMul, x.clone(), x),
            ("sqr", Form::Real(width)) => self.finite(Operand::number(&x.ty, standard("sqr", *width, vec![x.value()]))),
            ("sqrt", _) if x.ty.is_numeric() => {
                let (ty, width) =
                    if x.constant().is_some() { (types.real.clone(), Type::F64) } else { self.real_type(&x, &x) };
                let is_safe = constant_of(&x.real(width)).is_some_and(|known| width.to_float(known.bits) >= 0.0);
                Operand::number(
                    &ty,
                    if is_safe {
                        unary(Operator::FSqrt, width, x.real(width))
                    } else {
                        standard("sqrt", width, vec![x.real(width)])
                    },
                )
            }
            ("trunc" | "round", Form::Real(_)) => self.whole_number(name, &x, span),
            ("trunc" | "round", _) if is_integer && !self.is_standard() => wrapped(&x, &types.int64),
            _ => return self.fail(x.span, format!("`{name}` cannot be used with {}", self.described(&x))),
        })
    }

    /// An ordinal moved by a step, as a value of `ty`.
    pub(super) fn stepped(&mut self, x: Operand, operator: Operator, step: Operand, ty: &Ty) -> Checked<Operand> {
        let span = x.span;
        let as_integer = |operand: Operand| {
            if operand.ty.is(Family::Integer) { operand } else { wrapped(&operand, &self.types.wide_integer) }
        };
        let (x, step) = (as_integer(x), as_integer(step));
        let moved = self.integer_operation(operator, x, step, span)?;
        if ty.is(Family::Integer) && moved.constant().is_some() && !self.is_iso() {
            Ok(moved)
        } else {
            self.fitted(moved, ty)
        }
    }

    /// The standard rounds a half away from zero, and Free Pascal to the even side.
    fn whole_number(&self, name: &str, x: &Operand, span: Span) -> Operand {
        let (function, exact): (&str, fn(f64) -> f64) = match name {
            "trunc" => ("trunc", f64::trunc),
            _ if self.is_iso() => ("round", f64::round),
            _ => ("round-to-even", f64::round_ties_even),
        };
        let real = x.real(Type::F64);
        let known = constant_of(&real)
            .map(|known| exact(Type::F64.to_float(known.bits)) as i128)
            .filter(|whole| Range::I64.covers(Range::only(*whole)));
        let whole = known
            .map_or(Operand::number(&self.types.int64, standard(function, Type::F64, vec![real])), |whole| {
                self.integer_constant(whole, span)
            });
        if self.is_auditing() && !Range::I32.covers(whole.range()) {
            wrapped(&self.in_range(whole, Range::I32, name!("rt-RealTooLarge")), &self.types.wide_integer)
        } else {
            whole
        }
    }

    pub(super) fn enquiry(&mut self, name: &str, argument: &Node<written::Expr>, span: Span) -> Checked<Operand> {
        if name == "bitsizeof" {
            let bytes = self.enquiry("sizeof", argument, span)?;
            return self.integer_operation(Operator::Mul, bytes, self.integer_constant(8, span), span);
        }
        let subject = match self.meaning(argument)? {
            // Nothing reads this place: a type stands for any variable of it.
            Meaning::Type(ty)
                if name != "assigned"
                    && (name == "sizeof" || name == "default" || !matches!(ty.form, Form::Long | Form::Dynamic(_))) =>
            {
                Operand::temporary(&ty, Place::Constant([0; 8].into()).at(span))
            }
            meaning @ (Meaning::Variable(_) | Meaning::Operand(_)) => self.uncalled(meaning, argument)?,
            meaning => self.evaluated(meaning, argument)?,
        };
        let ty = subject.ty.clone();
        match name {
            "length" => self.length(subject),
            "low" | "high" => self.limit(&subject, name == "high"),
            "sizeof" if let Code::Text(text) = &subject.code => Ok(self.integer_constant(text.len() as i128, span)),
            "sizeof" if let Form::OpenString(room) = &ty.form => {
                Ok(Operand::number(&self.types.long_int, by(Operator::Add, self.extent(room, span), 1)))
            }
            "sizeof" if matches!(ty.form, Form::Open(..) | Form::Conformant { .. }) => {
                Ok(Operand::number(&self.types.long_int, self.size_of(&ty, span)))
            }
            "sizeof" => Ok(self.integer_constant(ty.size().into(), span)),
            "default" if let Some(width) = ty.number_type() => Ok(Operand::number(&ty, number(width, 0, span))),
            "default" => {
                self.require_room(&ty, span)?;
                Ok(Operand::temporary(&ty, Place::Constant(vec![0; ty.size() as usize].into()).at(span)))
            }
            _ => Ok(self.operation(name!("<>"), subject, Operand::number(&self.types.nil, int(0, span)), span)?),
        }
    }

    /// `low` or `high`.
    pub(super) fn limit(&mut self, subject: &Operand, is_high: bool) -> Checked<Operand> {
        let span = subject.span;
        let of_ordinal =
            |ty: &Ty| ty.range().map(|range| Operand::ordinal(ty, if is_high { range.high } else { range.low }, span));
        let limit = match (&subject.code, &subject.ty.form) {
            (Code::Text(text), _) => Some(self.integer_constant(if is_high { text.len() as i128 } else { 1 }, span)),
            (_, Form::Set { base: Some(base), .. }) if base.is(Family::Integer) && base.size() >= 4 => {
                of_ordinal(&self.types.byte)
            }
            (_, Form::Set { base: Some(base), .. }) => of_ordinal(base),
            (_, Form::Long | Form::Dynamic(_)) if !is_high => {
                Some(self.integer_constant(subject.is_string().into(), span))
            }
            (_, Form::Long) => Some(self.length(subject.clone())?),
            (_, Form::Dynamic(_)) => {
                let last = by(Operator::Sub, self.length(subject.clone())?.value(), 1);
                Some(Operand::within(&self.types.long_int, last, Range { low: -1, high: Range::I32.high - 2 }))
            }
            _ => of_ordinal(&subject.ty)
                .or(self.bounds(&subject.ty, span).map(|bounds| bounds[usize::from(is_high)].clone())),
        };
        limit.map_or_else(|| self.fail(span, format!("{} has no lowest and highest", subject.ty)), Ok)
    }

    pub(super) fn concatenate(&mut self, operands: Vec<Operand>, span: Span) -> Checked<Operand> {
        if let Some(other) = operands.iter().find(|operand| !operand.is_string()) {
            return self.fail(other.span, format!("`concat` joins strings, and this is {}", other.ty));
        }
        operands.into_iter().reduce(|a, b| self.join(a, b, span)).ok_or(Reported)
    }
}
