//! Rust functions that the passes on Ssa call.

pub use super::remove_dead_code::routine as without_dead_code;
use crate::ir::prelude::*;
use crate::languages::ssa::{Block, Func, Stmt};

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

pub fn negated(number: &Value) -> Value {
    Value { bits: number.ty.wrap(number.bits.wrapping_neg()), ..*number }
}

/// Whether it has some of its type's values, but not all.
pub fn is_proper_range(low: &Value, high: &Value) -> bool {
    low.bits <= high.bits && (low.bits, high.bits) != (low.ty.least(), low.ty.greatest())
}

/// How many values a proper range has, as an unsigned number.
pub fn count_from(low: &Value, high: &Value) -> Value {
    Value { bits: low.ty.wrap(high.bits.wrapping_sub(low.bits).wrapping_add(1)), ..*low }
}

/// Where the next value starts, after one of this type at this offset.
pub fn past(offset: &Int, ty: &Type) -> Int {
    offset + Int::from(ty.bits() / 8)
}

/// Neighbouring checks on one line stay together, and any other statement is alone.
pub fn by_runs_of_checks(body: &[Node<Stmt>]) -> Vec<Vec<Node<Stmt>>> {
    let line = |stmt: &Node<Stmt>| stmt.handler().map(|_| stmt.span().line);
    body.chunk_by(|one, next| line(one).is_some() && line(one) == line(next)).map(<[_]>::to_vec).collect()
}

pub fn is_dead_end(block: &Block) -> bool {
    block.is_dead_end()
}

pub fn without_unreachable_blocks(routine: &Node<Func>) -> Node<Func> {
    routine.without_unreachable_blocks()
}
