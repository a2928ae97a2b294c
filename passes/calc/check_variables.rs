//! Warns of a variable that is never used, and of one that is used before it is set.

use crate::context::Context;
use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::languages::calc::{Expr, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) {
    // Where each variable is first set, until something uses it.
    let mut seen: Map<Name, Option<Span>> = Map::default();
    for command in &program.commands {
        command.each(|expr: &Node<Expr>| {
            if let Expr::Name(name) = **expr
                && seen.insert(name, None).is_none()
            {
                context.diagnostics.push_mut(Diagnostic::uninitialised(expr.span(), name)).help("it starts as 0");
            }
        });
        if let Stmt::Set(name, _) = **command {
            seen.entry(name).or_insert(Some(command.span()));
        }
    }
    context.diagnostics.extend(seen.into_iter().filter_map(|(name, set)| Some(Diagnostic::unused(set?, name))));
}
