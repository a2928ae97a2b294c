//! Warns of a variable or an array that is never used. Input that is read only to pass over it is no mistake.

use crate::context::Context;
use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::languages::r#while::{Expr, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) {
    // Where each variable is first set, until something uses it.
    let mut seen: Map<Name, Option<Span>> = Map::default();
    program.each(|stmt: &Node<Stmt>| match **stmt {
        Stmt::Set(name, _) | Stmt::New(name, _) => _ = seen.entry(name).or_insert(Some(stmt.span())),
        Stmt::Read(name) | Stmt::Count(name, ..) | Stmt::Update(name, ..) => _ = seen.insert(name, None),
        _ => {}
    });
    program.each(|expr: &Node<Expr>| {
        if let Expr::Name(name) | Expr::Load(name, _) = **expr {
            seen.insert(name, None);
        }
    });
    context.diagnostics.extend(seen.into_iter().filter_map(|(name, set)| Some(Diagnostic::unused(set?, name))));
}
