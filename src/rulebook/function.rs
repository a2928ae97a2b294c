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

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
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
            Function::Pow2 => (first > 0 && first.count_ones() == 1).into(),
            Function::Log2 => first.checked_ilog2()?.into(),
            Function::Magic => magic(ty, first)?.0,
            Function::MagicShift => magic(ty, first)?.1,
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
        })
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
