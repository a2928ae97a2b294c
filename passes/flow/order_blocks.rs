//! Puts each loop's blocks together, so that what leaves the loop is not in the way of what stays in it.

use crate::analysis::{Cfg, Dominators, Loops};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Func, Program};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(routine)
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    let cfg = Cfg::of(&routine.blocks);
    let loops = Loops::of(&cfg, &Dominators::of(&cfg));
    // The blocks and the inner loops of each loop, as they were ordered. An inner loop stands where its header did.
    let mut parts: Map<Option<usize>, Vec<usize>> = Map::default();
    for block in 0..routine.blocks.len() {
        parts.entry(loops.around(block).find(|&header| header != block)).or_default().push(block);
    }
    let (mut blocks, mut waiting) = (Vec::new(), parts.remove(&None).unwrap_or_default());
    waiting.reverse();
    while let Some(block) = waiting.pop() {
        blocks.push(routine.blocks[block].clone());
        waiting.extend(parts.remove(&Some(block)).into_iter().flatten().rev());
    }
    routine.with(|routine| routine.blocks = blocks)
}
