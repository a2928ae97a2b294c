//! Puts a block on each edge from a branch to a join, to hold the copies that only that edge needs.

use crate::analysis::Cfg;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Exit, Func, Program, To};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(routine)
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    let cfg = Cfg::of(&routine.blocks);
    let mut fresh = Fresh::avoiding(routine);
    let mut blocks = Vec::new();
    for (position, block) in routine.blocks.iter().enumerate() {
        if matches!(*block.exit, Exit::Jump(_) | Exit::Return(_)) {
            blocks.push(block.clone());
            continue;
        }
        let mut added = Vec::new();
        let mut split = |to: Node<To>| {
            let target = cfg.position[&to.label];
            if to.arguments.is_empty() && cfg.predecessors[target].len() == 1 {
                return to;
            }
            let (label, span) = (fresh.name(name!("$edge")), to.span());
            let block =
                Block { label, parameters: Vec::new(), body: Vec::new(), exit: Exit::Jump(to.clone()).at(span) };
            added.push((target == position + 1, block.at(span)));
            To { label, arguments: Vec::new() }.at(span)
        };
        let exit = block.exit.rewrite(&mut split);
        blocks.push(block.with(|block| block.exit = exit));
        // The block that leads to the next one goes last, so that it can fall through.
        added.sort_by_key(|(leads_to_next, _)| *leads_to_next);
        blocks.extend(added.into_iter().map(|(_, block)| block));
    }
    routine.with(|routine| routine.blocks = blocks)
}

/// Takes out again the blocks that turned out to need no copies.
pub fn without_empty_splits(routine: &Node<Func>) -> Node<Func> {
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
