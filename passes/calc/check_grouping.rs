//! Warns where Calc's working from left to right can give another result than school arithmetic.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::calc::{Expr, Link, Program};
use crate::settings::Grouping;
use crate::syntax::adds;

pub fn run(program: &Node<Program>, context: &mut Context) {
    if context.settings.grouping == Some(Grouping::School) {
        return;
    }
    program.each(|expr: &Node<Expr>| {
        let Expr::Chain(_, links) = &**expr else { return };
        let from_first_sum = links.iter().map(|link| &**link).map(|Link::Op(op, _)| adds(*op)).skip_while(|adds| !adds);
        if from_first_sum.into_iter().any(|adds| !adds) {
            context
                .warning(
                    expr.span(),
                    "Calc groups this from left to right, with no precedence, unlike school arithmetic",
                )
                .help("`a + b * c` is `(a + b) * c`; add brackets or use --grouping=school");
        }
    });
}
