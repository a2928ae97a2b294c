//! Integer totals, least and greatest values: each lane can keep its own, and they are put together afterwards.

use super::turn::Turn;
use crate::ir::prelude::*;
use crate::languages::flow::{Expr, Var};
use crate::runtime::Operation::{self, Apply, Max, Min};

const OPERATIONS: [Operation; 6] =
    [Apply(Operator::Add), Min, Max, Apply(Operator::And), Apply(Operator::Or), Apply(Operator::Xor)];

/// How a turn makes `next` of one of the `carried` values, if it only folds in what depends on none of them.
pub fn operation(total: &Var, next: &Node<Expr>, carried: &Set<Name>, turn: &Turn) -> Option<Operation> {
    let is_free = |expr: &Node<Expr>| turn.sources([expr]).is_disjoint(carried);
    let is_it = |operation: &Operation| folds(next, total.name, *operation, turn, &is_free);
    OPERATIONS.into_iter().find(is_it).filter(|_| total.ty.is_integer())
}

fn folds(
    expr: &Node<Expr>,
    total: Name,
    operation: Operation,
    turn: &Turn,
    is_free: &impl Fn(&Node<Expr>) -> bool,
) -> bool {
    let again = |expr: &Node<Expr>| folds(expr, total, operation, turn, is_free);
    let either = |a: &Node<Expr>, b: &Node<Expr>| (is_free(b) && again(a)) || (is_free(a) && again(b));
    let expr = turn.resolved(expr);
    match &**expr {
        Expr::Name(name) => *name == total,
        Expr::Op(op, both) if Apply(op.operator) == operation => either(&both[0], &both[1]),
        Expr::Op(op, both) if op.operator == Operator::Sub => {
            operation == Apply(Operator::Add) && is_free(&both[1]) && again(&both[0])
        }
        Expr::Select(_, _, yes, no) if extreme(expr, turn) == Some(operation) => either(yes, no),
        Expr::Select(_, test, yes, no) => is_free(test) && again(yes) && again(no),
        _ => false,
    }
}

/// `Min` or `Max`, if this selects between the two integers that it compares.
pub fn extreme(expr: &Expr, turn: &Turn) -> Option<Operation> {
    let Expr::Select(_, test, yes, no) = expr else { return None };
    let (test, is_same) = turn.plain_test(test);
    let Expr::Op(op, both) = &**test else { return None };
    let (lesser, greater) = match op.operator {
        Operator::Lt | Operator::Le => (&both[0], &both[1]),
        Operator::Gt | Operator::Ge => (&both[1], &both[0]),
        _ => return None,
    };
    // Two loads that look alike may have a store between them.
    let are_leaves = [yes, no].iter().all(|arm| matches!(***arm, Expr::Name(_) | Expr::Value(_)));
    let takes_lesser = [(lesser, greater), (greater, lesser)].iter().position(|&pair| pair == (yes, no))? == 0;
    are_leaves.then_some(if takes_lesser == is_same { Min } else { Max })
}
