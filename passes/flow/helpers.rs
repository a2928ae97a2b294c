//! Rust functions that the passes on Flow call.

use crate::ir::prelude::*;

pub fn compares(op: &Op) -> bool {
    op.operator.is_test()
}

/// The result of an operator that cannot trap.
pub fn fold(op: &Op, a: &Value, b: &Value) -> Value {
    Value { ty: op.result(), bits: op.apply(a.bits, b.bits).unwrap_or(0) }
}
