//! Rust functions that the passes on Tree call.

use crate::ir::prelude::*;
use crate::languages::tree::Case;

/// Up to this many cases are tested one after another.
const LONGEST_LADDER: usize = 4;

pub fn type_of(value: &Value) -> Type {
    value.ty
}

pub fn at_type_of(value: &Value, op: &Op) -> Op {
    Op { ty: value.ty, ..*op }
}

fn sorted(cases: &[Node<Case>]) -> Vec<Node<Case>> {
    let mut sorted = cases.to_vec();
    sorted.sort_by_key(|case| case.low.bits);
    sorted
}

/// Where cases overlap, their order matters.
pub fn can_be_halved(cases: &[Node<Case>]) -> bool {
    cases.len() > LONGEST_LADDER && sorted(cases).windows(2).all(|pair| pair[0].high.bits < pair[1].low.bits)
}

pub fn lower_half(cases: &[Node<Case>]) -> Vec<Node<Case>> {
    sorted(cases)[..cases.len() / 2].to_vec()
}

pub fn upper_half(cases: &[Node<Case>]) -> Vec<Node<Case>> {
    sorted(cases).split_off(cases.len() / 2)
}
