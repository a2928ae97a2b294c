//! Rust functions that `keep-counts` calls.

use crate::ir::prelude::*;
use crate::profile::COUNTER_BYTES;

pub fn as_int(value: &Value) -> Int {
    value.bits
}

/// With the zero that ends it.
pub fn room_for(path: &Text) -> Int {
    path.len() as Int + 1
}

pub fn offset_of(counter: &Value) -> Value {
    Value { bits: counter.bits * COUNTER_BYTES as i64, ..*counter }
}
