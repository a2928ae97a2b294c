//! Saturates once more, now that the first round's constants have gone through the branches.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::Program;

/// A routine with more nodes is a generated one. A second round would add a quarter to its compile time for little gain.
const LARGEST_ROUTINE: usize = 50_000;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    crate::egraph::saturate(program, context, Map::default(), |routine| routine.size() <= LARGEST_ROUTINE)
}
