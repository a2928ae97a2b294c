//! Refuses the constants and the shifts that go beyond a word of 24 bits.

use super::refusals::refuse;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::tree::{Case, Expr, Program, Stmt};

const TOO_LARGE: &str = "has words of 24 bits, and this needs a number outside -8388608..8388607";
const TOO_FAR: &str = "has words of 24 bits, and this shifts by more";
const UNCHECKABLE: &str = "has words of 24 bits, and cannot make this check for 32";

pub fn run(program: &Node<Program>, context: &mut Context) {
    let target = context.settings.target;
    let is_large = |value: &Value| !(!target.greatest_word()..=target.greatest_word()).contains(&value.bits);
    // A count of -1 stands for the sign bit, wherever that is.
    let is_far = |count: &Expr| matches!(count, Expr::Value(count) if count.bits >= target.word_bits().into());
    refuse(program, context, |routine| {
        let (mut needs, mut bounds) = (Vec::new(), Vec::new());
        routine.each(|stmt: &Node<Stmt>| {
            if let Stmt::Check(test, _) = &**stmt {
                test.each(|part: &Node<Expr>| bounds.push(part.clone()));
            }
        });
        routine.each(|expr: &Node<Expr>| match &**expr {
            Expr::Value(value) if is_large(value) => {
                let is_bound = bounds.iter().any(|bound| bound.same(expr));
                needs.push((expr.span(), if is_bound { UNCHECKABLE } else { TOO_LARGE }));
            }
            Expr::Op(Op { operator: Operator::Shl | Operator::Shr | Operator::Sar, .. }, operands)
                if is_far(&operands[1]) =>
            {
                needs.push((expr.span(), TOO_FAR));
            }
            _ => {}
        });
        routine.each(|case: &Node<Case>| {
            if is_large(&case.low) || is_large(&case.high) {
                needs.push((case.span(), TOO_LARGE));
            }
        });
        needs
    });
}
