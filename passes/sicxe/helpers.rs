//! Rust functions that the passes for SIC/XE call.

use crate::ir::prelude::*;
pub use crate::passes::debug::helpers::is_in_library;

pub fn as_word(value: &Value) -> Value {
    Value { bits: Op::i32(Operator::Wrap24).apply(value.bits, 0).unwrap_or(0), ..*value }
}

pub fn next(number: &Int) -> Int {
    number + 1
}

/// The variable that holds register L while a routine makes calls of its own.
pub fn return_address() -> Name {
    name!("$retadr")
}
