//! Splits a goal into cases, each far easier than the whole. Together they cover it.

use crate::operator::Operator;
use crate::rulebook::Function;
use crate::rules::claim::{Claim, Formula, Id, Node};

const SMALL: i64 = 1024;

/// The goal where `split` has this value.
fn given(formula: &mut Formula, goal: Id, split: Id, value: i64) -> Id {
    let value = formula.number(formula.ty(split), value);
    let both = [formula.substitute(goal, split, value), formula.apply(Operator::Eq, split, value)];
    formula.all(both)
}

fn call_of(formula: &Formula, function: Function, among: &[Id]) -> Option<Id> {
    among.iter().copied().find(|&id| matches!(formula.node(id), Node::Call(called, _) if called == function))
}

/// A case for each value of what is assumed to be a power of two.
pub fn by_power(formula: &mut Formula, goal: Id, assumptions: &[Id]) -> Option<Vec<Id>> {
    let power = formula.node(call_of(formula, Function::Pow2, assumptions)?).operands()[0];
    Some((0..formula.ty(power).bits() - 1).map(|exponent| given(formula, goal, power, 1 << exponent)).collect())
}

/// A case for each value of a `magic-shift`. A `log2` beside it is often the same, which makes two cases of each.
pub fn by_magic_shift(formula: &mut Formula, goal: Id) -> Option<Vec<Id>> {
    let nodes = formula.below(&[goal]);
    let (shift, log) = (call_of(formula, Function::MagicShift, &nodes)?, call_of(formula, Function::Log2, &nodes));
    let mut cases = Vec::new();
    for value in 0..i64::from(formula.ty(shift).bits()) {
        let goals = log.map_or(vec![goal], |log| {
            let otherwise = [goal, formula.with_number(Operator::Ne, log, value)];
            vec![given(formula, goal, log, value), formula.all(otherwise)]
        });
        cases.extend(goals.into_iter().map(|goal| given(formula, goal, shift, value)));
    }
    Some(cases)
}

/// Two goals, one of which is true if `goal` is: that a read overlaps a write, or that the goal is true where none does.
pub fn by_overlap(formula: &mut Formula, goal: Id, claim: &Claim) -> Option<[Id; 2]> {
    let mut tests = claim.overlaps.clone();
    tests.retain(|&test| formula.constant(test).is_none());
    tests.sort();
    let (overlap, never) = (formula.any(tests.iter().copied()), formula.truth(false));
    let apart = tests.iter().rev().fold(goal, |goal, &test| formula.substitute(goal, test, never));
    (!tests.is_empty()).then(|| [formula.all(claim.assumptions.iter().copied().chain([overlap])), apart])
}

/// For an unknown divisor or factor: the goal that the assumptions let it be large, and a case for each small value.
pub fn by_small_factor(formula: &mut Formula, goal: Id, assumptions: &[Id]) -> Option<(Id, Vec<Id>)> {
    let factor = formula.below(&[goal]).into_iter().rev().find_map(|id| match formula.node(id) {
        Node::Apply(op, [_, by]) if op.operator == Operator::Mul || op.operator.may_trap() => {
            (matches!(formula.node(by), Node::Unknown(_)) && op.ty.greatest() > SMALL).then_some(by)
        }
        _ => None,
    })?;
    let ends = [formula.with_number(Operator::Lt, factor, -SMALL), formula.with_number(Operator::Gt, factor, SMALL)];
    let is_large = formula.any(ends);
    let mut cases: Vec<Id> = (-SMALL..=SMALL).map(|value| given(formula, goal, factor, value)).collect();
    cases.retain(|&case| formula.constant(case) != Some(0));
    Some((formula.all(assumptions.iter().copied().chain([is_large])), cases))
}

/// A case for each amount by which the first shift of a varying count can shift.
pub fn by_shift_count(formula: &mut Formula, goal: Id) -> Option<Vec<Id>> {
    let shift = |formula: &Formula, id| match formula.node(id) {
        Node::Apply(op, [value, count]) if op.operator.is_shift() => {
            formula.constant(count).is_none().then_some((op.operator, value, count))
        }
        _ => None,
    };
    let (_, _, count) = formula.below(&[goal]).into_iter().find_map(|id| shift(formula, id))?;
    let width = i64::from(formula.ty(count).bits());
    let masked = formula.with_number(Operator::And, count, width - 1);
    let case = |amount: i64| {
        let mut goal = goal;
        while let Some((id, (operator, value, _))) =
            formula.below(&[goal]).into_iter().find_map(|id| Some((id, shift(formula, id).filter(|by| by.2 == count)?)))
        {
            let fixed = formula.with_number(operator, value, amount);
            goal = formula.substitute(goal, id, fixed);
        }
        let both = [goal, formula.with_number(Operator::Eq, masked, amount)];
        formula.all(both)
    };
    Some((0..width).map(case).collect())
}
