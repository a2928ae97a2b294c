//! Splits a goal into cases, each far easier than the whole. Together they cover it.

use crate::operator::Operator;
use crate::rulebook::Function;
use crate::rules::claim::{Formula, Id, Node};

/// A case for each value of what is assumed to be a power of two, or else of a `magic-shift`.
pub fn by_constant(formula: &mut Formula, goal: Id, assumptions: &[Id]) -> Option<Vec<Id>> {
    let power = assumptions.iter().find_map(|&assumption| match formula.node(assumption) {
        Node::Call(Function::Pow2, [power, _]) => Some(power),
        _ => None,
    });
    let is_shift = |&id: &Id| matches!(formula.node(id), Node::Call(Function::MagicShift, _));
    let split = power.or_else(|| formula.below(&[goal]).into_iter().find(is_shift))?;
    let ty = formula.ty(split);
    let case = |exponent: u32| {
        let value = formula.number(ty, if power.is_some() { 1 << exponent } else { exponent.into() });
        let both = [formula.substitute(goal, split, value), formula.apply(Operator::Eq, split, value)];
        formula.all(both)
    };
    Some((0..ty.bits() - u32::from(power.is_some())).map(case).collect())
}

/// A case for each count by which the first shift of a varying amount can shift.
pub fn by_shift_count(formula: &mut Formula, goal: Id) -> Option<Vec<Id>> {
    let count = formula.below(&[goal]).into_iter().find_map(|id| match formula.node(id) {
        Node::Apply(op, [_, count]) if matches!(op.operator, Operator::Shl | Operator::Shr | Operator::Sar) => {
            formula.constant(count).is_none().then_some(count)
        }
        _ => None,
    })?;
    let width = i64::from(formula.ty(count).bits());
    let masked = formula.with_number(Operator::And, count, width - 1);
    let case = |amount| {
        let both = [goal, formula.with_number(Operator::Eq, masked, amount)];
        formula.all(both)
    };
    Some((0..width).map(case).collect())
}
