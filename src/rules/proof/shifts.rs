//! Other ways to write left shifts, in which proofs are far quicker. A test tries them at every count.

use crate::operator::Operator;
use crate::rules::claim::{Formula, Id, Node};

fn varying_shift(formula: &Formula, id: Id) -> Option<[Id; 2]> {
    let Node::Apply(op, [value, count]) = formula.node(id) else { return None };
    (op.operator == Operator::Shl && formula.constant(count).is_none()).then_some([value, count])
}

/// The same value as `goal`, with its first varying shift of a varying shift made one.
pub fn merged(formula: &mut Formula, goal: Id) -> Id {
    let pair = |id| {
        let [inner, second] = varying_shift(formula, id)?;
        let [value, first] = varying_shift(formula, inner)?;
        Some((id, value, [first, second]))
    };
    let Some((id, value, counts)) = formula.below(&[goal]).into_iter().find_map(pair) else { return goal };
    let ty = formula.ty(id);
    let [first, second] = counts.map(|count| formula.with_number(Operator::And, count, i64::from(ty.bits()) - 1));
    let total = formula.apply(Operator::Add, first, second);
    let has_bits_left = formula.with_number(Operator::Lt, total, ty.bits().into());
    let (shifted, zero) = (formula.apply(Operator::Shl, value, total), formula.number(ty, 0));
    let once = formula.select(has_bits_left, shifted, zero);
    formula.substitute(goal, id, once)
}

/// The same value as `goal`, with each left shift made a product, to which the laws of rings apply.
pub fn as_products(formula: &mut Formula, mut goal: Id) -> Id {
    let shift = |formula: &Formula, id| match formula.node(id) {
        Node::Apply(op, [value, count]) if op.operator == Operator::Shl && formula.constant(value) != Some(1) => {
            Some((id, value, count))
        }
        _ => None,
    };
    while let Some((id, value, count)) = formula.below(&[goal]).into_iter().find_map(|id| shift(formula, id)) {
        let one = formula.number(formula.ty(id), 1);
        let power = formula.apply(Operator::Shl, one, count);
        let product = formula.apply(Operator::Mul, value, power);
        goal = formula.substitute(goal, id, product);
    }
    goal
}
