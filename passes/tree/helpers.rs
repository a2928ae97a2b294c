//! Rust functions that the passes on Tree call.

use crate::ir::prelude::*;

pub fn type_of(value: &Value) -> Type {
    value.ty
}

pub fn at_type_of(value: &Value, op: &Op) -> Op {
    Op { ty: value.ty, ..*op }
}
