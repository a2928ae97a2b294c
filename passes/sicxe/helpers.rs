//! Rust functions that the passes for SIC/XE call.

use crate::ir::prelude::*;

pub fn as_word(value: &Value) -> Value {
    Value { bits: Op::i32(Operator::Wrap24).apply(value.bits, 0).unwrap_or(0), ..*value }
}
