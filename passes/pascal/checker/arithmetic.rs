//! Arithmetic on integers and reals, in the widths that each dialect gives it.
//!
//! Free Pascal works in 64 bits. Each operand's range is known, so 32 are used wherever the result would be the same.

use super::conversions::wrapped;
use super::prelude::*;

/// The range of the exact result.
fn exact_range(operator: Operator, a: Range, b: Range) -> Range {
    let (largest, is_natural) = (a.low.abs().max(a.high.abs()), a.low >= 0 && b.low >= 0);
    match operator {
        Operator::Add => Range { low: a.low + b.low, high: a.high + b.high },
        Operator::Sub => Range { low: a.low - b.high, high: a.high - b.low },
        Operator::Mul => Range::hull(
            [(a.low, b.low), (a.low, b.high), (a.high, b.low), (a.high, b.high)].map(|(x, y)| x.saturating_mul(y)),
        ),
        Operator::Div if b.low > 0 => Range { low: (a.low / b.low).min(0), high: (a.high / b.low).max(0) },
        Operator::Div => Range { low: if is_natural { 0 } else { -largest }, high: largest },
        _ => {
            let most = (b.low.abs().max(b.high.abs()) - 1).max(0);
            Range { low: a.low.clamp(-most, 0), high: a.high.clamp(0, most) }
        }
    }
}

fn is_unsigned_pair(a: &Operand, b: &Operand) -> bool {
    let is_large = |operand: &Operand| operand.ty.stored_range() == Range::U64;
    let gives_way =
        |operand: &Operand| operand.range().low >= 0 || operand.ty.size() < 8 && operand.constant().is_none();
    (is_large(a) && gives_way(b)) || (is_large(b) && gives_way(a))
}

impl Checker<'_, '_> {
    /// Whether an integer is never more than 32 bits, and going beyond them is an error.
    fn has_one_integer(&self, a: &Operand, b: &Operand) -> bool {
        matches!(self.here.dialect, Dialect::Iso | Dialect::Beck)
            && Range::I32.covers(a.range())
            && Range::I32.covers(b.range())
    }

    /// What a word holds, on a machine that has no wider integer.
    pub(super) fn narrow_word(&self) -> Option<Range> {
        let target = self.context.settings.target;
        let high = i128::from(target.greatest_word());
        target.has_narrow_words().then_some(Range { low: !high, high })
    }

    /// `+`, `-`, `*`, `div` and `mod`.
    pub(super) fn integer_operation(
        &mut self,
        operator: Operator,
        a: Operand,
        b: Operand,
        span: Span,
    ) -> Checked<Operand> {
        let types = self.types.clone();
        let divides = operator.may_trap();
        if divides && b.ordinal_constant() == Some(0) && (!self.is_iso() || self.is_auditing()) {
            return self.fail(span, "this divides by zero");
        }
        if operator == Operator::Rem && self.is_iso() && (a.range().low < 0 || b.range().low < 0) {
            return Ok(self.standard_modulo(&a, &b));
        }
        let range = exact_range(operator, a.range(), b.range());
        let in_width = |operator, width| binary(operator, width, a.bits(width), b.bits(width));
        let (has_one_integer, checks) = (self.has_one_integer(&a, &b), self.here.switches.checks_overflow);
        let is_unsigned = is_unsigned_pair(&a, &b) && !(divides && a.range().low.min(b.range().low) < 0);
        let is_unsigned = is_unsigned
            || (!divides && range.low >= 0 && range.high > Range::I64.high && a.ty.size().max(b.ty.size()) < 8);
        let wide_type = if is_unsigned { &types.qword } else { &types.int64 };
        let is_known = a.constant().and(b.constant()).is_some();
        let overflowed_word = self.narrow_word().filter(|word| checks && !divides && !is_known && !word.covers(range));
        let result = if let Some(word) = overflowed_word {
            let (ty, width) = if has_one_integer { (&types.wide_integer, Type::I32) } else { (wide_type, Type::I64) };
            let range =
                Range { low: range.low.clamp(word.low, word.high), high: range.high.clamp(word.low, word.high) };
            Operand::within(ty, standard(operator.name(), width, vec![a.bits(width), b.bits(width)]), range)
        } else if [a.range(), b.range(), range].iter().all(|range| Range::I32.covers(*range)) {
            let narrow = Operand::within(&types.wide_integer, in_width(operator, Type::I32), range);
            if has_one_integer { narrow } else { wrapped(&narrow, wide_type) }
        } else if has_one_integer && checks {
            let exact = Operand::within(&types.int64, in_width(operator, Type::I64), range);
            wrapped(&self.in_range(exact, Range::I32, name!("rt-Overflow")), &types.wide_integer)
        } else if has_one_integer && (operator != Operator::Mul || self.here.dialect == Dialect::Beck) {
            // A product keeps 64 bits, as under `fpc -Miso`, since programs lean on that in `a * b mod m`.
            Operand::number(&types.wide_integer, in_width(operator, Type::I32))
        } else if wide_type.stored_range().covers(range) || divides {
            let unsigned = if operator == Operator::Div { Operator::DivU } else { Operator::RemU };
            let range = if wide_type.stored_range().covers(range) { range } else { wide_type.stored_range() };
            Operand::within(
                wide_type,
                in_width(if divides && is_unsigned { unsigned } else { operator }, Type::I64),
                range,
            )
        } else if checks && !is_unsigned {
            Operand::number(wide_type, standard(operator.name(), Type::I64, vec![a.bits(Type::I64), b.bits(Type::I64)]))
        } else {
            Operand::number(wide_type, in_width(operator, Type::I64))
        };
        let is_negative = is_unsigned && range.high < 0 && result.constant().is_some();
        Ok(match result.ordinal_constant() {
            Some(_) if is_negative => self.integer_constant(range.high, span),
            Some(value) => self.integer_constant(value, span),
            None => result,
        })
    }

    fn standard_modulo(&self, a: &Operand, b: &Operand) -> Operand {
        if let Some((a_value, b_value)) = a.ordinal_constant().zip(b.ordinal_constant()).filter(|(_, b)| *b > 0) {
            return self.integer_constant(a_value.rem_euclid(b_value), a.span);
        }
        let (width, ty) = if self.has_one_integer(a, b) {
            (Type::I32, &self.types.wide_integer)
        } else {
            (Type::I64, &self.types.int64)
        };
        Operand::within(
            ty,
            standard("modulo", width, vec![a.bits(width), b.bits(width)]),
            Range { low: 0, high: (b.range().high - 1).max(0) },
        )
    }

    /// `and`, `or` and `xor` give the type that holds both operands.
    pub(super) fn bitwise_operation(&self, operator: Operator, a: Operand, b: Operand, span: Span) -> Operand {
        let types = &self.types;
        let need =
            |operand: &Operand| if operand.constant().is_some() { operand.range() } else { operand.ty.stored_range() };
        let holds_both = |ty: &&Ty| ty.stored_range().covers(need(&a)) && ty.stored_range().covers(need(&b));
        let own = [&a, &b].into_iter().filter(|operand| operand.constant().is_none()).map(|operand| &operand.ty);
        let widest = if is_unsigned_pair(&a, &b) || a.ty == types.qword || b.ty == types.qword {
            &types.qword
        } else {
            &types.int64
        };
        let ty = own.chain([&types.long_int, &types.int64]).find(holds_both).unwrap_or(widest);
        let width = ty.number_type().unwrap_or(Type::I64);
        let masks = [a.range(), b.range()].into_iter().filter(|range| range.low >= 0 && operator == Operator::And);
        let range = masks.map(|range| range.high).min().map_or(ty.stored_range(), |high| Range { low: 0, high });
        let result = Operand::within(ty, binary(operator, width, a.bits(width), b.bits(width)), range);
        result.ordinal_constant().map_or(result, |value| self.integer_constant(value, span))
    }

    /// Shifts work in 32 bits unless the operand has 64, or both are constants.
    pub(super) fn shift(&self, operator: Operator, a: Operand, count: Operand, span: Span) -> Operand {
        let types = &self.types;
        let ty = match (a.ty.size() == 8 || a.constant().and(count.constant()).is_some(), a.ty.stored_range().low < 0) {
            (true, true) => &types.int64,
            (true, false) => &types.qword,
            (false, true) => &types.long_int,
            (false, false) => &types.long_word,
        };
        let width = ty.number_type().unwrap_or(Type::I64);
        let known = count.ordinal_constant().filter(|count| (0..i128::from(width.bits())).contains(count));
        let range = match (operator, known) {
            (Operator::Shr, _) if a.range().low >= 0 => Range { low: 0, high: a.range().high >> known.unwrap_or(0) },
            (Operator::Shr, Some(count @ 1..)) => {
                Range { low: 0, high: Range::of_storage(ty.size(), false).high >> count }
            }
            _ => ty.stored_range(),
        };
        let result = Operand::within(ty, binary(operator, width, a.bits(width), count.bits(width)), range);
        result.ordinal_constant().map_or(result, |value| self.integer_constant(value, span))
    }

    pub(super) fn integer_power(&self, base: Operand, exponent: Operand, span: Span) -> Operand {
        let known = base.ordinal_constant().zip(exponent.ordinal_constant());
        if let Some(exact) = known.and_then(|(base, exponent)| (base as i64).checked_pow(exponent.try_into().ok()?)) {
            return self.integer_constant(exact.into(), span);
        }
        let (width, ty) = if self.has_one_integer(&base, &exponent) {
            (Type::I32, &self.types.wide_integer)
        } else {
            (Type::I64, &self.types.int64)
        };
        Operand::number(ty, standard("power", width, vec![base.bits(width), exponent.bits(width)]))
    }

    /// The type of an operation on these, of which at least one is real or the operation is `/`.
    pub(super) fn real_type(&self, a: &Operand, b: &Operand) -> (Ty, Type) {
        let widths = [a, b]
            .into_iter()
            .filter_map(|operand| if let Form::Real(width) = operand.ty.form { Some(width) } else { None });
        if widths.max() == Some(Type::F32) {
            (self.types.single.clone(), Type::F32)
        } else {
            (self.types.real.clone(), Type::F64)
        }
    }

    pub(super) fn real_operation(&self, operator: Operator, a: Operand, b: Operand) -> Operand {
        let (ty, width) = self.real_type(&a, &b);
        let (left, right) = (a.real(width), b.real(width));
        let is_safe =
            constant_of(&right).is_some_and(|divisor| width.to_float(divisor.bits) != 0.0 || self.here.needs_constant);
        let result = match operator {
            Operator::FDiv if !is_safe && !self.is_in_library() => standard("divide", width, vec![left, right]),
            _ => binary(operator, width, left, right),
        };
        self.finite(Operand::number(&ty, result))
    }

    pub(super) fn finite(&self, real: Operand) -> Operand {
        match (&real.ty.form, real.constant()) {
            (_, Some(Value { ty, bits })) if ty.to_float(bits).is_finite() => real,
            (Form::Real(width), _) if self.is_auditing() => {
                Operand::number(&real.ty, standard("finite", *width, vec![real.value()]))
            }
            _ => real,
        }
    }

    /// `a < b` for two ordinals, whatever their widths and signs.
    pub(super) fn ordinal_comparison(&self, operator: Operator, a: &Operand, b: &Operand) -> Node<Expr> {
        let holds_both = |range: Range| range.covers(a.range()) && range.covers(b.range());
        let width = if holds_both(Range::I32) || holds_both(Range::U32) { Type::I32 } else { Type::I64 };
        let is_signed =
            holds_both(Range::I32) || (width == Type::I64 && (holds_both(Range::I64) || !is_unsigned_pair(a, b)));
        let (left, right) = (a.bits(width), b.bits(width));
        // Flipping the top bit of both turns unsigned order into signed.
        let top_bit = self.narrow_word().map_or(width.least(), |word| word.low as i64);
        let flip = |value: Node<Expr>| binary(Operator::Xor, width, value, number(width, top_bit, a.span));
        match operator {
            _ if is_signed => binary(operator, width, left, right),
            Operator::Eq | Operator::Ne => binary(operator, width, left, right),
            Operator::Lt => binary(Operator::LtU, width, left, right),
            Operator::Ge => not(binary(Operator::LtU, width, left, right)),
            _ => binary(operator, width, flip(left), flip(right)),
        }
    }
}
