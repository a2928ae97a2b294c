//! An upper bound on the bytes of bytecode that Flow becomes, for splitting methods before they are selected.

use crate::ir::prelude::*;
use crate::languages::flow::{Exit, Expr, Stmt};

/// A variable may end up in a wide slot or a static field.
pub const VARIABLE: usize = 4;
/// Turns a comparison into 1 or 0. A branch or a check does without it.
const TRUTH: usize = 8;

pub fn estimate(code: &impl Field) -> usize {
    let (mut bytes, mut saved) = (0, 0);
    let saving = |test: &Expr| if matches!(test, Expr::Op(op, _) if op.operator.is_test()) { TRUTH } else { 0 };
    code.each(|expr: &Node<Expr>| {
        bytes += match **expr {
            Expr::Name(_) => VARIABLE,
            Expr::Op(op, _) => operator(op),
            Expr::Load(..) => 4,
            Expr::Value(Value { ty: Type::F32 | Type::F64, .. }) | Expr::Peek(_, Type::F32, _) => 6,
            _ => 3,
        }
    });
    code.each(|stmt: &Node<Stmt>| {
        bytes += match &**stmt {
            Stmt::Check(test, _) => {
                saved += saving(test);
                11
            }
            Stmt::Poke(_, Type::F32, ..) => 6,
            Stmt::Do(callee, _) if *callee == name!("sys-count") => 8,
            _ => VARIABLE,
        }
    });
    code.each(|exit: &Node<Exit>| {
        bytes += match &**exit {
            Exit::Branch(test, ..) => {
                saved += saving(test);
                8
            }
            _ => 3,
        }
    });
    bytes - saved
}

fn operator(Op { operator, .. }: Op) -> usize {
    use Operator::*;
    match operator {
        LtU => TRUTH + 3,
        _ if operator.is_test() => TRUTH + 2,
        MulHi | FSqrt | FRound => 7,
        DivU | RemU | FAbs | FTrunc | FBits | FromBits => 4,
        _ => 2,
    }
}
