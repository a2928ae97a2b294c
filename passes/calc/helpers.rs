//! Rust functions that Calc's passes call.

use crate::ir::prelude::*;
use crate::languages::calc_grouped::{Expr, Stmt};

/// Every variable that is set or read, in order of first mention.
pub fn variables(commands: &[Node<Stmt>]) -> Vec<Name> {
    let mut names = OrderedSet::default();
    for command in commands {
        if let Stmt::Set(name, _) = **command {
            names.insert(name);
        }
        command.each(|expr: &Node<Expr>| {
            if let Expr::Name(name) = **expr {
                names.insert(name);
            }
        });
    }
    names.into_iter().collect()
}
