//! A float division takes the solver many seconds each time, so one lemma stands in for the commonest: to divide by a
//! float with no fraction is to multiply by its reciprocal. A test tries it at every exponent.

use crate::operator::{Operator, Type};
use crate::rules::claim::{Formula, Id, Node};

/// Whether the float is a power of two, a zero or an infinity; and if so, its reciprocal.
pub fn reciprocal(formula: &mut Formula, float: Id) -> (Id, Id) {
    let ty = formula.ty(float);
    let (integer, fraction) = if ty == Type::F32 { (Type::I32, 23) } else { (Type::I64, 52) };
    let (unit, bits) = (1i64 << fraction, formula.resize(float, integer));
    let infinity = integer.greatest() & -unit;
    let [sign, exponent, fraction] =
        [integer.least(), infinity, unit - 1].map(|mask| formula.with_number(Operator::And, bits, mask));
    let greatest = formula.number(integer, infinity - unit);
    let mut size = formula.apply(Operator::Sub, greatest, exponent);
    for (from, to) in [(0, infinity), (infinity, 0), (infinity - unit, unit / 2)] {
        let (is_there, to) = (formula.with_number(Operator::Eq, exponent, from), formula.number(integer, to));
        size = formula.select(is_there, to, size);
    }
    let signed = formula.apply(Operator::Or, sign, size);
    (formula.not(fraction), formula.resize(signed, ty))
}

/// What the lemma puts in the place of a division by the float with this reciprocal.
pub fn quotient(formula: &mut Formula, dividend: Id, reciprocal: Id) -> Id {
    let is_one = formula.constant(dividend) == Some(formula.ty(dividend).float_bits(1.0));
    if is_one { reciprocal } else { formula.apply(Operator::FMul, dividend, reciprocal) }
}

/// Two goals, one of which is true if `goal` is: that the lemma does not apply, or that the goal is true with it.
pub fn cases(formula: &mut Formula, mut goal: Id, assumptions: &[Id]) -> Option<[Id; 2]> {
    let division = |formula: &Formula, goal| {
        formula.below(&[goal]).into_iter().find_map(|id| match formula.node(id) {
            Node::Apply(op, operands) if op.operator == Operator::FDiv => Some((id, operands)),
            _ => None,
        })
    };
    division(formula, goal)?;
    let mut conditions = Vec::new();
    while let Some((id, [dividend, divisor])) = division(formula, goal) {
        let (applies, reciprocal) = reciprocal(formula, divisor);
        let product = quotient(formula, dividend, reciprocal);
        goal = formula.substitute(goal, id, product);
        conditions.push(applies);
    }
    let applies = formula.all(conditions);
    let fails = formula.not(applies);
    Some([formula.all(assumptions.iter().copied().chain([fails])), formula.all([goal, applies])])
}
