//! Bounds on integers, and what each operator makes of them.

use crate::operator::{Op, Operator, Type};

/// The least and the greatest value.
pub type Interval = (i64, i64);

/// Of a value that is never computed.
pub const EMPTY: Interval = (i64::MAX, i64::MIN);

/// The least number that 24 bits do not hold.
const WORD_LIMIT: i128 = 1 << 23;

pub fn whole(ty: Type) -> Interval {
    if ty.is_number() { (ty.least(), ty.greatest()) } else { (i64::MIN, i64::MAX) }
}

pub fn is_empty((low, high): Interval) -> bool {
    low > high
}

pub fn hull(a: Interval, b: Interval) -> Interval {
    (a.0.min(b.0), a.1.max(b.1))
}

pub fn overlap(a: Interval, b: Interval) -> Interval {
    Some((a.0.max(b.0), a.1.min(b.1))).filter(|&both| !is_empty(both)).unwrap_or(EMPTY)
}

/// Bounds on the result, if there are any and it cannot wrap round. A unary operator ignores `b`.
pub fn exact(op: Op, a: Interval, b: Interval) -> Option<Interval> {
    let fits = |bound: i128| i64::try_from(bound).ok().filter(|&bound| op.result().wrap(bound) == bound);
    let (low, high) = if op.operator.is_test() { (0, 1) } else { unbounded(op, a, b)? };
    fits(low).zip(fits(high))
}

/// The outcome of a comparison, if the bounds decide it.
pub fn outcome(op: Op, a: Interval, b: Interval) -> Option<bool> {
    let either = |is_true: bool, is_false: bool| (is_true || is_false).then_some(is_true);
    let (is_same, is_apart) = (a.0 == a.1 && a == b, is_empty(overlap(a, b)));
    match op.operator {
        Operator::Eq => either(is_same, is_apart),
        Operator::Ne => either(is_apart, is_same),
        Operator::Lt => either(a.1 < b.0, b.1 <= a.0),
        Operator::Le => either(a.1 <= b.0, b.1 < a.0),
        Operator::LtU if a.0 >= 0 && b.0 >= 0 => either(a.1 < b.0, b.1 <= a.0),
        _ => None,
    }
}

/// The bounds on two operands, given that their comparison has this outcome.
pub fn given(op: Op, holds: bool, a: Interval, b: Interval) -> [Interval; 2] {
    let ordered = |a: Interval, b: Interval, gap: i64| {
        [overlap(a, (i64::MIN, b.1.saturating_sub(gap))), overlap(b, (a.0.saturating_add(gap), i64::MAX))]
    };
    let reversed = |[b, a]: [Interval; 2]| [a, b];
    match (op.operator, holds) {
        (Operator::Eq, true) | (Operator::Ne, false) => [overlap(a, b); 2],
        (Operator::Eq | Operator::Ne, _) => [without(a, b), without(b, a)],
        (Operator::Lt, true) => ordered(a, b, 1),
        (Operator::Le, true) => ordered(a, b, 0),
        (Operator::Lt, false) => reversed(ordered(b, a, 0)),
        (Operator::Le, false) => reversed(ordered(b, a, 1)),
        (Operator::LtU, true) if b.0 >= 0 => ordered(overlap(a, (0, i64::MAX)), b, 1),
        _ => [a, b],
    }
}

/// `a` less the one value of `b`, if it has only one and that is at an end of `a`.
pub fn without(a: Interval, b: Interval) -> Interval {
    match b.0 == b.1 {
        true if a == b => EMPTY,
        true if a.0 == b.0 && !is_empty(a) => (a.0 + 1, a.1),
        true if a.1 == b.0 && !is_empty(a) => (a.0, a.1 - 1),
        _ => a,
    }
}

fn unbounded(Op { operator, ty }: Op, a: Interval, b: Interval) -> Option<(i128, i128)> {
    let widen = |(low, high): Interval| (i128::from(low), i128::from(high));
    let ((a_low, a_high), (b_low, b_high)) = (widen(a), widen(b));
    let corners = |combine: fn(i128, i128) -> i128| {
        let all = [combine(a_low, b_low), combine(a_low, b_high), combine(a_high, b_low), combine(a_high, b_high)];
        all.into_iter().min().zip(all.into_iter().max())
    };
    let count = (b.0 == b.1).then(|| b.0 as u32 & (ty.bits() - 1));
    match operator {
        Operator::Add => Some((a_low + b_low, a_high + b_high)),
        Operator::Sub => Some((a_low - b_high, a_high - b_low)),
        Operator::Mul => corners(|a, b| a * b),
        Operator::MulHi => corners(|a, b| a * b).map(|(low, high)| (low >> ty.bits(), high >> ty.bits())),
        Operator::Neg => Some((-a_high, -a_low)),
        Operator::Div if b_low > 0 || b_high < 0 => corners(|a, b| a / b),
        Operator::Div | Operator::DivU if a_low >= 0 && b_low >= 0 => Some((0, a_high)),
        Operator::Rem => {
            let most = (b_low.abs().max(b_high.abs()) - 1).max(0);
            Some((a_low.clamp(-most, 0), a_high.clamp(0, most)))
        }
        Operator::RemU if b_low > 0 => Some((0, b_high - 1)),
        Operator::And => {
            [(a_low, a_high), (b_low, b_high)].into_iter().filter(|(low, _)| *low >= 0).map(|(_, high)| (0, high)).min()
        }
        Operator::Or | Operator::Xor if a_low >= 0 && b_low >= 0 => {
            Some((0, ((a_high | b_high) as u128 + 1).next_power_of_two() as i128 - 1))
        }
        Operator::Shl => Some((a_low << count?, a_high << count?)),
        Operator::Shr if a_low < 0 => Some((0, i128::from(ty.unsigned(-1) >> count?))),
        Operator::Shr | Operator::Sar => match count {
            Some(count) => Some((a_low >> count, a_high >> count)),
            None => Some((a_low.min(0), a_high.max(0))),
        },
        Operator::Wrap24 if -WORD_LIMIT <= a_low && a_high < WORD_LIMIT => Some((a_low, a_high)),
        Operator::Wrap24 => Some((-WORD_LIMIT, WORD_LIMIT - 1)),
        Operator::ToI8 | Operator::ToI16 | Operator::ToI32 | Operator::ToI64 => Some((a_low, a_high)),
        _ => None,
    }
}
