//! An upper bound on the bytes of bytecode that Flow becomes, for splitting methods before they are selected.

use crate::ir::prelude::*;
use crate::languages::flow::{Exit, Expr, Stmt};

/// A variable may end up in a wide slot or a static field.
pub const VARIABLE: usize = 4;

pub fn estimate(code: &impl Field) -> usize {
    estimate_with(code, VARIABLE)
}

/// `variable` is what it takes to read or write one.
pub fn estimate_with(code: &impl Field, variable: usize) -> usize {
    let mut bytes = 0;
    code.each(|expr: &Node<Expr>| {
        bytes += match **expr {
            Expr::Name(_) => variable,
            Expr::Op(op, _) if op.operator.is_test() || op.operator == Operator::MulHi => 11,
            Expr::Op(..) => 2,
            Expr::Address(_) | Expr::Peek(..) | Expr::Load(..) => 4,
            Expr::Value(_) | Expr::Text(_) | Expr::Line | Expr::Global(_) | Expr::Call(..) => 3,
        }
    });
    code.each(|stmt: &Node<Stmt>| {
        bytes += match **stmt {
            Stmt::Check(..) => 9,
            Stmt::Set(..) => variable,
            _ => 4,
        }
    });
    code.each(|exit: &Node<Exit>| bytes += if let Exit::Branch(..) = **exit { 6 } else { 3 });
    bytes
}
