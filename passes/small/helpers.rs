//! Rust functions that the passes for small machines call.

use crate::ir::prelude::*;

/// A number that is too large stays so, and is refused later.
pub fn as_word(value: &Value) -> Value {
    Value { ty: Type::I32, bits: value.bits.clamp(Type::I32.least(), Type::I32.greatest()) }
}

/// As `rt-short-count` does.
pub fn short_constant(count: &Value) -> Value {
    Value { ty: Type::I32, bits: (count.bits & 63).min(31) }
}

pub fn on_words(op: &Op) -> Op {
    Op { ty: op.ty.min(Type::I32), ..*op }
}
