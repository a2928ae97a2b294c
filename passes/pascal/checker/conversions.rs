//! Which values can become which types, at what cost in choosing an overload, and by what code.

use super::prelude::*;

/// Beyond any conversion within one sort of type.
const FAR: u32 = 200;

impl Checker<'_, '_> {
    /// How far a value is from a type that it can be assigned to.
    pub(super) fn distance(&mut self, from: &Operand, to: &Ty) -> Option<u32> {
        self.builtin_distance(from, to).or_else(|| self.own_conversion(from, to).map(|_| 2 * FAR))
    }

    pub(super) fn builtin_distance(&self, from: &Operand, to: &Ty) -> Option<u32> {
        let is_standard = self.is_standard();
        match (&from.ty.form, &to.form, &from.code) {
            (_, Form::Dynamic(element), Code::List(items)) => items
                .iter()
                .all(|(item, last)| last.is_none() && self.builtin_distance(item, element).is_some())
                .then_some(3),
            (_, Form::Set { base, .. }, Code::List(items)) => {
                let fits = |item: &Operand| {
                    item.ty.range().is_some() && base.as_ref().is_none_or(|base| base.family() == item.ty.family())
                };
                items.iter().all(|(first, last)| fits(first) && last.as_ref().is_none_or(fits)).then_some(1)
            }
            (Form::Ordinal(family, declared), Form::Ordinal(wanted, room), _) if family == wanted => {
                let needed = from.ordinal_constant().map_or(*declared, Range::only);
                let size = to.size() as u32;
                Some(match room.covers(needed) {
                    true if from.constant().is_none() && from.ty.is_like(to) => 0,
                    true => 2 * size + u32::from((room.low < 0) != (declared.low < 0)),
                    false => 100 - 2 * size + u32::from(room.low >= 0),
                })
            }
            (Form::Ordinal(Family::Integer, _), Form::Real(width), _) => Some(FAR + u32::from(*width == Type::F32)),
            (Form::Real(a), Form::Real(b), _) => Some(if a == b {
                0
            } else if a < b {
                1
            } else {
                50
            }),
            (_, _, Code::Place(..) | Code::Number(..)) if from.ty.is_same(to, is_standard) => Some(0),
            (Form::Array(_, given) | Form::Open(_, given), Form::Dynamic(wanted), _) if given.is_like(wanted) => {
                Some(10)
            }
            (Form::Nil, Form::Pointer(_), _) => Some(1),
            (Form::Nil, Form::Routine(_) | Form::Dynamic(_), _) if !is_standard => Some(2),
            (Form::Pointer(_), Form::Pointer(_), _) if is_untyped_pointer(&from.ty) || is_untyped_pointer(to) => {
                Some(2)
            }
            (Form::Routine(given), Form::Routine(wanted), _) if given.matches(wanted, is_standard) => Some(0),
            (Form::Set { base: a, is_loose }, Form::Set { base: b, is_loose: is_any }, _) => {
                let is_packed_alike = *is_loose || *is_any || !is_standard || from.ty.is_packed == to.is_packed;
                (is_packed_alike && a.as_ref().zip(b.as_ref()).is_none_or(|(a, b)| a.family() == b.family()))
                    .then_some(1)
            }
            _ => self.string_distance(from, to),
        }
    }

    /// An `operator :=` that leads from the value to the type.
    fn own_conversion(&mut self, from: &Operand, to: &Ty) -> Option<Rc<Routine>> {
        let Some(Meaning::Routines(operators)) = self.find(name!(":="), from.span) else { return None };
        let cost = |operator: &Rc<Routine>| match (&operator.signature.parameters[..], &operator.signature.result) {
            ([source], Some(result)) if result.is_like(to) => self.builtin_distance(from, &source.variable.ty),
            _ => None,
        };
        operators.into_iter().filter(|operator| cost(operator).is_some()).min_by_key(cost)
    }

    pub(super) fn require_convertible(&mut self, from: &Operand, to: &Ty) -> Checked<()> {
        if self.distance(from, to).is_some() {
            return Ok(());
        }
        let (given, is_real) = (self.described(from), matches!(from.ty.form, Form::Real(_)));
        let error = self.report(from.span, format!("{to} is needed here, but this is {given}"));
        if is_real && to.is(Family::Integer) {
            error.help("`round` and `trunc` make an integer of a real, and `div` divides integers");
        } else if given == to.to_string() {
            error.help("types that are written alike still differ; give the type a name and use that for both");
        }
        Err(Reported)
    }

    pub(super) fn described(&self, operand: &Operand) -> String {
        match &operand.code {
            Code::Text(text) if self.is_standard() => format!("a string of {} characters", text.len()),
            Code::Number(..) if operand.ty == self.types.int64 && Range::I32.covers(operand.range()) => {
                "integer".to_owned()
            }
            Code::Number(..) if operand.ty == self.types.single => "real".to_owned(),
            _ => operand.ty.to_string(),
        }
    }

    pub(super) fn require_ordinal(&mut self, operand: &Operand) -> Checked<()> {
        if operand.ty.range().is_some() {
            return Ok(());
        }
        self.fail(operand.span, format!("an ordinal value is needed here, but this is {}", self.described(operand)))
    }

    /// The value as an assignment would leave it in a variable of this type.
    pub(super) fn convert(&mut self, from: Operand, to: &Ty) -> Checked<Operand> {
        self.require_convertible(&from, to)?;
        let span = from.span;
        if self.builtin_distance(&from, to).is_none() {
            let operator = self.own_conversion(&from, to).ok_or(Reported)?;
            return self.apply(&[operator], vec![from], span)?.value(self, span);
        }
        Ok(match (&from.ty.form, &to.form) {
            (_, Form::Ordinal(..)) => self.fitted(from, to)?,
            (_, Form::Real(width)) => Operand::number(to, from.real(*width)),
            (Form::Nil, Form::Routine(_)) => Operand::number(to, number(Type::I64, 0, span)),
            (Form::Nil, Form::Dynamic(_)) => Operand::temporary(to, Place::Constant([0; 8].into()).at(span)),
            (Form::Pointer(_) | Form::Nil | Form::Routine(_), Form::Pointer(_) | Form::Routine(_)) => {
                Operand::number(to, from.value())
            }
            (Form::Set { .. } | Form::Array(..) | Form::Open(..), Form::Dynamic(_)) => {
                self.array_of_all(to, vec![from], span)?
            }
            (_, Form::Set { .. }) => self.set_within(from, to)?,
            _ if from.ty.is_like(to) && from.access().is_some() => from,
            _ => self.string_as(from, to)?,
        })
    }

    /// An ordinal in another range: checked if checks are on, and otherwise cut to the bits that are stored.
    pub(super) fn fitted(&mut self, from: Operand, to: &Ty) -> Checked<Operand> {
        let (range, span) = (to.range().unwrap_or(Range::I32), from.span);
        if !self.here.switches.checks_ranges || range.covers(from.range()) {
            return Ok(wrapped(&from, to));
        }
        if let Some(value) = from.ordinal_constant() {
            self.refuse_constant(&from, value, range)?;
        }
        Ok(wrapped(&self.in_range(from, range, name!("rt-OutOfRange")), to).at(span))
    }

    /// The value, after a test that it is in the range.
    pub(super) fn in_range(&self, value: Operand, range: Range, handler: Name) -> Operand {
        let is_narrow = Range::I32.covers(value.range());
        let (width, ty) = if is_narrow { (Type::I32, &self.types.long_int) } else { (Type::I64, &self.types.int64) };
        // Seen as signed, an unsigned number that is too large is negative.
        let low = if value.range().high > Range::I64.high { range.low.max(0) } else { range.low };
        let room = self.narrow_word().unwrap_or(ty.stored_range());
        let range = Range { low: low.max(room.low), high: range.high.min(room.high) };
        let [low, high] =
            [range.low.min(room.high), range.high.max(room.low)].map(|limit| number(width, limit as i64, value.span));
        Operand::within(ty, Expr::InRange(value.bits(width), low, high, handler).at(value.span), range)
    }

    /// With checks on, a constant that could only fail them is an error at once.
    pub(super) fn refuse_constant(
        &mut self,
        constant: &Operand,
        value: i128,
        Range { low, high }: Range,
    ) -> Checked<()> {
        let spell = |value| constant.ty.spell(value);
        self.fail(constant.span, format!("{} is outside {}..{}", spell(value), spell(low), spell(high)))
    }

    pub(super) fn cast(&mut self, from: Operand, to: &Ty, span: Span) -> Checked<Operand> {
        let is_reference = |ty: &Ty| matches!(ty.form, Form::Pointer(_) | Form::Nil | Form::Long | Form::Dynamic(_));
        let is_overlay = from.ty.size() == to.size()
            || matches!(from.ty.form, Form::Untyped | Form::Open(..))
            || (from.ty.is_file() && self.is_in_library());
        let is_same_sort = from.ty.is_numeric() && matches!(to.form, Form::Real(_));
        Ok(match (&from.code, &from.ty.form, &to.form) {
            _ if from.is_string() && matches!(to.form, Form::Short(_) | Form::Long) && !from.ty.is_like(to) => {
                self.convert(from, to)?
            }
            (_, Form::Long, Form::Pointer(target)) if target.get().is_some_and(|target| target.is(Family::Char)) => {
                self.string_as(from, to)?
            }
            (Code::Place(place, access), ..) if is_overlay && (!is_same_sort || from.ty.is_like(to)) => {
                Operand::place(to, place.clone(), Access { tag_of: None, whole: None, ..access.clone() })
            }
            (_, Form::Ordinal(..), Form::Ordinal(..)) => wrapped(&from, to),
            (_, Form::Ordinal(..), Form::Pointer(_)) => Operand::number(to, from.bits(Type::I32)),
            (_, _, Form::Ordinal(..)) if is_reference(&from.ty) => {
                wrapped(&Operand::number(&self.types.long_int, from.value()), to)
            }
            (_, _, Form::Pointer(_)) if is_reference(&from.ty) => Operand::number(to, from.value()),
            (_, Form::Routine(_), Form::Routine(_)) => Operand::number(to, from.value()),
            (Code::Number(..), ..) if is_overlay && !is_same_sort => Operand::temporary(to, self.stored(from)),
            _ if self.distance(&from, to).is_some() => self.convert(from, to)?,
            _ => return self.fail(span, format!("{} cannot be cast to {to}", self.described(&from))),
        })
    }
}

/// The type of `@x` is called `pointer` too.
pub fn is_untyped_pointer(ty: &Ty) -> bool {
    ty.name.get().is_some_and(|name| *name == "pointer")
        || ty.target().is_some_and(|target| matches!(target.form, Form::Untyped))
}

/// The low bits of an ordinal, as a value of another ordinal type.
pub fn wrapped(from: &Operand, to: &Ty) -> Operand {
    let (room, width) = (to.stored_range(), to.number_type().unwrap_or(Type::I32));
    let (bits, spare) = (from.bits(width), 32 - 8 * to.size());
    match room.covers(from.range()) {
        true => Operand::within(to, bits, from.range()),
        false if spare <= 0 => Operand::number(to, bits),
        false if room.low < 0 => Operand::number(to, by(Operator::Sar, by(Operator::Shl, bits, spare), spare)),
        false => Operand::number(to, by(Operator::And, bits, room.high as i64)),
    }
}
