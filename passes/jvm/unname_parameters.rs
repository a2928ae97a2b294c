//! Keeps from debuggers each parameter that is assigned to, as the optimiser will put its later values elsewhere.

use super::locals::unname;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::Program;

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(|routine| {
        let statements = routine.blocks.iter().flat_map(|block| &block.body);
        let assigned: Set<Name> = statements.filter_map(|stmt| stmt.assigned()).collect();
        routine.with(|routine| unname(&mut routine.parameters, |name| assigned.contains(&name)))
    })
}
