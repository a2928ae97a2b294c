//! Removes the blocks that no path from the entry reaches.

use crate::analysis::Cfg;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::Program;

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(program.span(), |routine| {
        routine.with(|routine| routine.blocks = Cfg::of(&routine.blocks).reachable(&routine.blocks))
    })
}
