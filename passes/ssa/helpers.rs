//! Rust functions that the passes on Ssa call.

use crate::ir::prelude::*;
use crate::languages::ssa::Global;

pub fn length_of(array: &Name, globals: &[Node<Global>]) -> Int {
    let length = |global: &Node<Global>| {
        if let Global::Array(name, _, length) = **global { (name == *array).then_some(length) } else { None }
    };
    globals.iter().find_map(length).expect("every array is declared")
}

pub fn is_zero(value: &Value) -> bool {
    value.bits == 0
}

/// 0 in the type of the operator's operands.
pub fn zero_for(op: &Op) -> Value {
    Value { ty: op.ty, bits: 0 }
}

pub fn one_for(op: &Op) -> Value {
    Value { ty: op.ty, bits: 1 }
}
