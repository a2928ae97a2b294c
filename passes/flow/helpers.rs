//! Rust functions that the passes on Flow call.

use crate::ir::prelude::*;

pub fn compares(op: &Op) -> bool {
    op.operator.is_test()
}
