//! Optimised code as a textbook would write it: with assignments, and no block parameters.

use super::{coalesce_variables, leave_ssa};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Func, Program, To};
use crate::pipeline::split_edges;

pub fn of(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let plain = coalesce_variables::run(&leave_ssa::run(&split_edges(program, context), context), context);
    plain.map_routines(without_empty_splits)
}

/// Takes out again the blocks that turned out to need no copies.
fn without_empty_splits(routine: &Node<Func>) -> Node<Func> {
    let is_empty_split = |block: &Node<Block>| block.label.stem() == "$edge" && block.body.is_empty();
    let onward: Map<Name, &Node<To>> = routine
        .blocks
        .iter()
        .filter(|block| is_empty_split(block))
        .map(|block| (block.label, block.exit.edges()[0]))
        .collect();
    let direct = routine.rewrite(&mut |to: Node<To>| onward.get(&to.label).map_or(to, |&next| next.clone()));
    direct.with(|routine| routine.blocks.retain(|block| !is_empty_split(block)))
}
