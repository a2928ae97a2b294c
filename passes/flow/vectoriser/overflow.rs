//! Recognises Pascal's test that a sum or difference of two `i32`s, worked out at 64 bits, fits in 32.

use super::turn::Turn;
use crate::ir::prelude::*;
use crate::languages::flow::{Expr, Func, Stmt};
use crate::passes::flow::building::number;

/// The `i32` of which each of a routine's names is the widening.
pub struct Widenings(Map<Name, Node<Expr>>);

fn widened(expr: &Expr) -> Option<&Node<Expr>> {
    if let Expr::Op(Op { operator: Operator::ToI64, ty: Type::I32 }, only) = expr { Some(&only[0]) } else { None }
}

fn at_i64(expr: &Expr, wanted: Operator) -> Option<(&Node<Expr>, &Node<Expr>)> {
    let Expr::Op(Op { operator, ty: Type::I64 }, both) = expr else { return None };
    (*operator == wanted).then(|| (&both[0], &both[1]))
}

impl Widenings {
    pub fn of(routine: &Func) -> Widenings {
        let widening = |stmt: &Node<Stmt>| {
            let Stmt::Let(name, value) = &**stmt else { return None };
            Some((*name, widened(value).filter(|narrow| narrow.as_name().is_some())?.clone()))
        };
        Widenings(routine.blocks.iter().flat_map(|block| &block.body).filter_map(widening).collect())
    }

    /// `add` or `sub` and its operands, if the test holds whenever that does not overflow.
    pub fn tested(&self, test: &Node<Expr>, turn: &Turn) -> Option<(Operator, [Node<Expr>; 2])> {
        let is = |expr: &Expr, bits: i64| expr.as_value().is_some_and(|value| value.bits == bits);
        let result = match (at_i64(test, Operator::Le), at_i64(test, Operator::LtU)) {
            (Some((result, high)), _) if is(high, i32::MAX.into()) => result,
            (Some((low, result)), _) if is(low, i32::MIN.into()) => result,
            (_, Some((moved, count))) if is(count, 1 << 32) => {
                at_i64(moved, Operator::Add).filter(|(_, by)| is(by, 1 << 31))?.0
            }
            _ => return None,
        };
        // What a name stands for was worked out earlier, so it must hold no load.
        let has_moved = result.as_name().is_some();
        let narrow = |wide: &Node<Expr>| match &**wide {
            Expr::Value(value) => Some(number(value.bits.try_into().ok()?, wide.span())),
            Expr::Name(name) => self.0.get(name).cloned(),
            _ => widened(wide).filter(|narrow| !has_moved || narrow.as_name().is_some()).cloned(),
        };
        [Operator::Add, Operator::Sub].into_iter().find_map(|operator| {
            let (a, b) = at_i64(turn.resolved(result), operator)?;
            Some((operator, [narrow(a)?, narrow(b)?]))
        })
    }
}
