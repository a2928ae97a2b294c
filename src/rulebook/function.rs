//! The functions that a rule can use in guards and computed constants.

use serde::{Deserialize, Serialize};

use super::rewrite::Term;
use crate::operator::Type;

/// What is known about the values that a rule's variables matched.
pub trait Facts {
    /// The least and greatest value. For a constant they are equal, and for a loop they are turns.
    fn range(&self, variable: usize) -> (i64, i64);
    /// A mask of the bits that are certainly 0.
    fn zero_bits(&self, variable: usize) -> i64;
    fn is_invariant(&self, variable: usize, in_loop: usize) -> bool;
    /// Whether `variable` changes in a loop in which `other` does not.
    fn varies_more(&self, variable: usize, other: usize) -> bool;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Function {
    Pow2,
    Log2,
    Magic,
    MagicShift,
    Width,
    Lowest,
    Highest,
    ZeroBits,
    Invariant,
    VariesMore,
    LastTurn,
}

impl Function {
    pub const ALL: [(&str, Function); 11] = [
        ("pow2", Function::Pow2),
        ("log2", Function::Log2),
        ("magic", Function::Magic),
        ("magic-shift", Function::MagicShift),
        ("width", Function::Width),
        ("lowest", Function::Lowest),
        ("highest", Function::Highest),
        ("zero-bits", Function::ZeroBits),
        ("invariant", Function::Invariant),
        ("varies-more", Function::VariesMore),
        ("last-turn", Function::LastTurn),
    ];

    pub fn name(self) -> &'static str {
        Function::ALL.iter().find(|(_, known)| *known == self).map_or("", |(name, _)| name)
    }

    pub fn arity(self) -> usize {
        if matches!(self, Function::Invariant | Function::VariesMore) { 2 } else { 1 }
    }

    /// Whether it asks about variables, where the others calculate with a constant.
    pub fn is_fact(self) -> bool {
        !matches!(self, Function::Pow2 | Function::Log2 | Function::Magic | Function::MagicShift)
    }

    pub fn is_test(self) -> bool {
        self == Function::Pow2 || self.arity() == 2
    }

    /// `ty` and `first` are the type and the value of the first argument.
    pub fn apply(self, ty: Type, arguments: &[Term], first: i64, facts: &impl Facts) -> Option<i64> {
        let variable = |position: usize| match arguments[position] {
            Term::Value(variable) | Term::Constant(variable) => variable,
            _ => unreachable!("the arguments of a fact are variables"),
        };
        Some(match self {
            Function::Width => ty.bits().into(),
            Function::Lowest => facts.range(variable(0)).0,
            Function::Highest => facts.range(variable(0)).1,
            Function::LastTurn => {
                let (first, last) = facts.range(variable(0));
                i32::try_from(last).ok().filter(|_| first >= 0)?.into()
            }
            Function::ZeroBits => facts.zero_bits(variable(0)),
            Function::Invariant => facts.is_invariant(variable(0), variable(1)).into(),
            Function::VariesMore => facts.varies_more(variable(0), variable(1)).into(),
            _ => self.calculate(ty, first)?,
        })
    }

    /// The value of a function that is not a fact; `None` below its `least_argument`.
    pub fn calculate(self, ty: Type, a: i64) -> Option<i64> {
        match self {
            Function::Pow2 => Some((a > 0 && a.count_ones() == 1).into()),
            Function::Log2 => a.checked_ilog2().map(i64::from),
            Function::Magic => Some(magic(ty, a)?.0),
            Function::MagicShift => Some(magic(ty, a)?.1),
            _ => None,
        }
    }

    pub fn least_argument(self) -> Option<i64> {
        match self {
            Function::Log2 => Some(1),
            Function::Magic | Function::MagicShift => Some(2),
            _ => None,
        }
    }

    /// What the prover knows of a calculation's `result`, on bit vectors and on integers, in the words of the operator
    /// table. For `magic`, `b` is the shift.
    pub fn contract(self) -> [&'static str; 2] {
        match self {
            Function::Pow2 => [
                "(= result (ite (and (bvsgt a zero) (= (bvand a (bvsub a one)) zero)) #x00000001 #x00000000))",
                "(= result (ite a-is-power 1 0))",
            ],
            Function::Log2 => [
                "(= (bvlshr a result) one)",
                "(and (<= 0 result (- width 2)) (let ((low result-power)) (<= low a (- (* 2 low) 1))))",
            ],
            Function::MagicShift => ["(bvult result bits)", "(< (- 1) result width)"],
            Function::Magic => [
                "(let ((power (bvshl wide-one wide-b)) (product (bvmul wide-a ((_ zero_extend width) result)))) \
                 (bvult (bvsub product (bvadd (bvshl power wide-bits) wide-one)) (bvadd power power)))",
                "(<= 1 (- (* a unsigned-result) (* modulus power)) (* 2 power))",
            ],
            _ => ["true", "true"],
        }
    }
}

/// A multiplier and a shift that together divide by `divisor` (Granlund and Montgomery's method).
///
/// The multiplier is `2^(width + shift) / divisor` rounded up, for the least shift at which the error of that rounding
/// is too small to change any quotient. It may need the sign bit, and then reads as negative.
fn magic(ty: Type, divisor: i64) -> Option<(i64, i64)> {
    let divisor = u128::try_from(divisor).ok().filter(|divisor| *divisor >= 2)?;
    (0..ty.bits()).find_map(|shift| {
        let power = 1u128 << (ty.bits() + shift);
        let multiplier = power / divisor + 1;
        (multiplier * divisor - power <= 2 << shift).then(|| (ty.wrap(multiplier as i64), shift.into()))
    })
}
