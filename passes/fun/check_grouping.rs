//! Warns where Fun's grouping to the right can give another result than school arithmetic.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::fun::{Expr, Link, Program};
use crate::settings::Grouping;
use crate::syntax::differs_rightwards;

pub fn run(program: &Node<Program>, context: &mut Context) {
    if context.settings.grouping == Some(Grouping::School) {
        return;
    }
    program.each(|expr: &Node<Expr>| {
        let Expr::Chain(_, links) = &**expr else { return };
        let operators: Vec<Op> = links.iter().map(|link| &**link).map(|Link::Op(op, _)| *op).collect();
        if differs_rightwards(&operators) {
            context
                .warning(expr.span(), "Fun groups this to the right, with no precedence, unlike school arithmetic")
                .help("`a - b - c` is `a - (b - c)` and `a * b + c` is `a * (b + c)`; add brackets or use --grouping=school");
        }
    });
}
