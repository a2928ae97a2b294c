//! The values that change by the same amount in every turn, and for how many turns a test of them is sure to hold.

use super::turn::Turn;
use crate::analysis::Sum;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Expr, Stmt, To};
use crate::languages::ssa::Atom;
use crate::passes::flow::building::{apply, apply_with, spelt};

/// An `i32` that is `first` in the loop's first turn, and `step` more in each later one.
#[derive(Clone)]
pub struct Progression {
    pub first: Sum,
    pub step: i32,
}

pub struct Counters {
    /// The names that the loop defines.
    inside: Set<Name>,
    progressions: Map<Name, Progression>,
}

/// A test holds in the first `turns` turns, if `at_first` does. With no number, it is the same in all.
pub struct Limit {
    pub at_first: Option<Node<Expr>>,
    pub turns: Option<Node<Expr>>,
}

impl Progression {
    fn fixed(term: Atom) -> Progression {
        Progression { first: Sum::of(&term), step: 0 }
    }

    fn plus(self, other: &Progression, factor: i32) -> Progression {
        let step = self.step.wrapping_add(other.step.wrapping_mul(factor));
        Progression { first: self.first.plus(&other.first, factor), step }
    }

    fn times(&self, factor: i32) -> Progression {
        Progression { first: Sum::default(), step: 0 }.plus(self, factor)
    }
}

impl Counters {
    pub fn of(header: &Block, entry: &To, turn: &Turn, is_i32: impl Fn(Name) -> bool) -> Counters {
        let parameters = || header.parameters.iter().map(|parameter| parameter.name);
        let inside: Set<Name> = parameters().chain(turn.definitions.keys().copied()).collect();
        let learn = |progressions: Map<Name, Progression>| {
            let mut counters = Counters { inside: inside.clone(), progressions };
            for step in &turn.steps {
                if let Stmt::Let(name, value) = &*step.stmt
                    && let Some(found) = counters.progression(value).filter(|_| is_i32(*name))
                {
                    counters.progressions.insert(*name, found);
                }
            }
            counters
        };
        // Seen from within one turn, a counter's next value is itself and a constant.
        let itself = |name: Name| Progression::fixed(Atom::Name(name));
        let within = learn(parameters().filter(|&name| is_i32(name)).map(|name| (name, itself(name))).collect());
        let counter = |((name, first), next): ((Name, &Node<Expr>), &Node<Expr>)| {
            let step = within.progression(next).filter(|_| is_i32(name))?.first.above(&itself(name).first)?;
            Some((name, Progression { first: within.progression(first)?.first, step }))
        };
        learn(parameters().zip(&entry.arguments).zip(&turn.next).filter_map(counter).collect())
    }

    /// For an expression of type `i32`.
    pub fn progression(&self, expr: &Expr) -> Option<Progression> {
        match expr {
            Expr::Value(value) => Some(Progression::fixed(Atom::Value(*value))),
            Expr::Address(data) => Some(Progression::fixed(Atom::Address(*data))),
            Expr::Name(name) if self.inside.contains(name) => self.progressions.get(name).cloned(),
            Expr::Name(name) => Some(Progression::fixed(Atom::Name(*name))),
            Expr::Op(Op { operator, ty: Type::I32 }, operands) => {
                let (a, b) = (self.progression(&operands[0])?, operands.get(1)?);
                match (operator, b.as_value().map(|value| value.bits as i32)) {
                    (Operator::Add, _) => Some(a.plus(&self.progression(b)?, 1)),
                    (Operator::Sub, _) => Some(a.plus(&self.progression(b)?, -1)),
                    (Operator::Mul, Some(factor)) => Some(a.times(factor)),
                    (Operator::Shl, Some(count)) => Some(a.times(1i32.wrapping_shl(count as u32))),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    pub fn has(&self, name: Name) -> bool {
        self.progressions.contains_key(&name)
    }

    /// Whether the expression is the same in every turn, and can be worked out before the loop.
    pub fn is_uniform(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Value(_) | Expr::Address(_) => true,
            Expr::Name(name) => !self.inside.contains(name),
            Expr::Op(op, operands) => !op.operator.may_trap() && operands.iter().all(|it| self.is_uniform(it)),
            _ => false,
        }
    }

    pub fn limit(&self, test: &Node<Expr>, holds: bool, turn: &Turn) -> Option<Limit> {
        let ((test, is_same), span) = (turn.plain_test(test), test.span());
        let holds = holds == is_same;
        let outcome = |test: Node<Expr>| Some(if holds { test } else { apply_with(Operator::Eq, test, 0) });
        if self.is_uniform(test) {
            return Some(Limit { at_first: outcome(test.clone()), turns: None });
        }
        let (operator, a, b) = match &**test {
            Expr::Op(Op { operator, ty: Type::I32 }, both) if operator.is_test() => {
                (*operator, self.progression(&both[0])?, self.progression(&both[1])?)
            }
            _ => (Operator::Ne, self.progression(test)?, Progression::fixed(Atom::Value(Value::i32(0)))),
        };
        let at_first = outcome(apply(operator, spelt(&a.first, span), spelt(&b.first, span)));
        let (moving, bound) = match (a.step, b.step) {
            (0, 0) => return Some(Limit { at_first, turns: None }),
            (_, 0) => (&a, &b),
            (0, _) => (&b, &a),
            _ => return None,
        };
        let is_rising = moving.step > 0;
        let is_a_below = match (operator, holds) {
            (Operator::Eq, true) | (Operator::Ne, false) => return None,
            (Operator::Eq | Operator::Ne, _) => None,
            _ => Some(matches!(operator, Operator::Gt | Operator::Ge) != holds),
        };
        // The outcome changes where the moving side meets the bound or, if it moves away, where it wraps round.
        let edge = match is_a_below {
            Some(is_a_below) if (is_a_below == (b.step == 0)) != is_rising => {
                let least = if operator == Operator::LtU { 0 } else { i32::MIN };
                Sum { constant: least.wrapping_sub(is_rising.into()), ..Sum::default() }
            }
            _ => bound.first.clone(),
        };
        let distance = spelt(&Sum::default().plus(&edge.plus(&moving.first, -1), moving.step.signum()), span);
        let turns = match moving.step.unsigned_abs() {
            1 => distance,
            stride if stride.is_power_of_two() => apply_with(Operator::Shr, distance, stride.ilog2() as i32),
            _ => return None,
        };
        Some(Limit { at_first: at_first.filter(|_| is_a_below.is_some()), turns: Some(turns) })
    }
}
