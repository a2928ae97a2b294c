//! Refuses the constants and the shifts that go beyond a word of 24 bits.

use super::refusals::refuse;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::tree::{Case, Expr, Program};

const TOO_LARGE: &str = "has words of 24 bits, and this needs a number outside -8388608..8388607";
const TOO_FAR: &str = "has words of 24 bits, and this shifts them all away";

pub fn run(program: &Node<Program>, context: &mut Context) {
    let target = context.settings.target;
    let is_large = |value: &Value| !(!target.greatest_word()..=target.greatest_word()).contains(&value.bits);
    let is_far = |count: &Expr| matches!(count, Expr::Value(count) if count.bits >= target.word_bits().into());
    refuse(program, context, |routine| {
        let mut needs = Vec::new();
        routine.each(|expr: &Node<Expr>| match &**expr {
            Expr::Value(value) if is_large(value) => needs.push((expr.span(), TOO_LARGE)),
            Expr::Op(Op { operator: Operator::Shl, .. }, operands) if is_far(&operands[1]) => {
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
