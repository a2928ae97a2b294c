//! Rust functions that WHILE's passes call.

use crate::ir::prelude::*;
use crate::languages::while_linked::{Expr, Stmt};

/// Every variable, in order of first assignment; then those that only unreachable code reads.
pub fn variables(body: &Node<Stmt>) -> Vec<Name> {
    let mut names = OrderedSet::default();
    body.each(|stmt: &Node<Stmt>| {
        if let Stmt::Set(name, _) = **stmt {
            names.insert(name);
        }
    });
    body.each(|expr: &Node<Expr>| {
        if let Expr::Name(name) = **expr {
            names.insert(name);
        }
    });
    names.into_iter().collect()
}
