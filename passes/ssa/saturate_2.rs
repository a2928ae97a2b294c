//! Saturates once more, now that the first round's constants have gone through the branches.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Func, Program};

/// A routine with more nodes is a generated one. A second round would add a quarter to its compile time for little gain.
const LARGEST_ROUTINE: usize = 50_000;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let is_chosen = |routine: &Node<Func>| routine.repays_effort() && routine.size() <= LARGEST_ROUTINE;
    crate::egraph::saturate(program, context, Map::default, is_chosen)
}
