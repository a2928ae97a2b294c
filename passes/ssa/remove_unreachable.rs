//! Removes the blocks that no path from the entry reaches.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::Program;

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(|routine| routine.without_unreachable_blocks())
}
