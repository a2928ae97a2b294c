//! Warns about a KCL chain that the course's grammar and school arithmetic read differently.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::r#while::{Cond, Expr, Joint, Link, Program};
use crate::settings::{Dialect, Grouping};
use crate::syntax::differs_rightwards;

pub fn run(program: &Node<Program>, context: &mut Context) {
    if context.settings.dialect == Some(Dialect::Canterbury) {
        return;
    }
    let mut ambiguous = Vec::new();
    program.each(|expr: &Node<Expr>| {
        let Expr::Chain(_, links) = &**expr else { return };
        let operators: Vec<Op> = links.iter().map(|link| &**link).map(|Link::Op(op, _)| *op).collect();
        ambiguous.extend(differs_rightwards(&operators).then(|| expr.span()));
    });
    program.each(|condition: &Node<Cond>| {
        let Cond::Tests(_, joints) = &**condition else { return };
        let is_or = |joint: &&Node<Joint>| matches!(***joint, Joint::OrElse(_));
        ambiguous.extend(joints.iter().skip_while(is_or).find(is_or).map(Node::span));
    });
    let (message, other) = match context.settings.grouping {
        Some(Grouping::Course) => ("this groups to the right, as in the course's grammar but not at school", "school"),
        _ => ("this groups as at school, but the course's grammar groups it to the right", "course"),
    };
    for span in ambiguous {
        context
            .warning(span, message)
            .help(format!("add brackets, or choose the other reading with --grouping={other}"));
    }
}
