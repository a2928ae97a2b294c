//! Takes away the edges out of a block with a check that is sure to fail, so that it has no bearing on what followed.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Program};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(|routine| {
        let cut = routine.changed(&mut |block: Node<Block>| {
            let zero =
                routine.result.is_number().then(|| Atom::Value(Value::small(routine.result, 0)).at(block.span()));
            match block.is_dead_end() && routine.result != Type::Text {
                true => block.with(|new| new.exit = Exit::Return(Vec::from_iter(zero)).at(block.span())),
                false => block,
            }
        });
        cut.map_or_else(|| routine.clone(), |cut| cut.without_unreachable_blocks())
    })
}
