//! Sends each edge past the blocks that do nothing but jump on.

use crate::analysis::Cfg;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Exit, Func, Program, To};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(routine)
}

pub fn routine(routine: &Node<Func>) -> Node<Func> {
    let mut onward: Map<Name, Node<To>> = Map::default();
    // Successors first, so that a chain is followed once; an edge that closes an empty loop finds no entry.
    for block in Cfg::of(&routine.blocks).order.into_iter().rev().map(|position| &routine.blocks[position]) {
        if let (Exit::Jump(to), [], []) = (&*block.exit, &block.parameters[..], &block.body[..]) {
            onward.insert(block.label, onward.get(&to.label).unwrap_or(to).clone());
        }
    }
    let bypassed = routine.rewrite(&mut |to: Node<To>| onward.get(&to.label).cloned().unwrap_or(to));
    bypassed.without_unreachable_blocks()
}
