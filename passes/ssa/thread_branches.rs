//! Sends an edge past a branch that its constant arguments decide, by way of a copy of the block.

use super::constants::Constants;
use super::copying::{Renaming, weight, with_variables};
use super::editing::repeated;
use super::promote_variables;
use super::tidying::tidied;
use crate::analysis::{Cfg, Definitions, Dominators, Loops, types_of};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Func, Program, To};

const HEAVIEST_COPY: usize = 8;
/// Threading one branch may bring a constant to the next.
const ROUNDS: usize = 3;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("threading") {
        return program.clone();
    }
    let definitions = Definitions::of_part(&**program, &program.globals, context);
    program
        .map_hot_routines(|old| repeated(tidied(old), ROUNDS, |routine| Some(tidied(&thread(routine, &definitions)?))))
}

/// Which way a block's branch goes for these arguments, if their constants decide it.
fn outcome(block: &Block, arguments: &[Node<Atom>]) -> Option<bool> {
    let Exit::Branch(test, ..) = &*block.exit else { return None };
    let mut known = Constants::default().passed(arguments, &block.parameters);
    if known.is_empty() || block.body.len() > 2 * HEAVIEST_COPY {
        return None;
    }
    known.learn(&block.body);
    known.expr(test).map(|truth| truth != 0)
}

/// `None` if no edge can be threaded.
fn thread(routine: &Node<Func>, definitions: &Definitions) -> Option<Node<Func>> {
    let cfg = Cfg::of(&routine.blocks);
    let mut decided: Vec<(&Node<To>, usize, bool)> = (routine.blocks.iter().flat_map(|block| block.exit.edges()))
        .filter_map(|to| {
            Some((to, cfg.position[&to.label], outcome(&routine.blocks[cfg.position[&to.label]], &to.arguments)?))
        })
        .filter(|(_, block, _)| weight([&routine.blocks[*block]]) <= HEAVIEST_COPY)
        .collect();
    decided.first()?;
    // A way past a header would be a second way into its loop.
    let loops = Loops::of(&cfg, &Dominators::of(&cfg));
    decided.retain(|(_, block, _)| !loops.is_header(*block));
    decided.first()?;

    let mut fresh = Fresh::avoiding(routine);
    let copied: OrderedSet<usize> = decided.iter().map(|(_, block, _)| *block).collect();
    let routine = with_variables(routine, &copied, &types_of(routine, definitions), &mut fresh);
    let mut copies: OrderedMap<(usize, bool), Node<Block>> = OrderedMap::default();
    let mut detours: Map<&Node<To>, Name> = Map::default();
    for (to, position, holds) in decided {
        let copy = copies.entry((position, holds)).or_insert_with(|| {
            let block = &routine.blocks[position];
            let exit = Exit::Jump(block.exit.edges()[usize::from(!holds)].clone()).at(block.exit.span());
            Renaming::of([block], &mut fresh).block(&block.with(|block| block.exit = exit))
        });
        detours.insert(to, copy.label);
    }
    let mut blocks = Vec::new();
    for (position, block) in routine.blocks.iter().enumerate() {
        blocks.extend([true, false].iter().filter_map(|&holds| copies.get(&(position, holds))).cloned());
        blocks.push(block.clone());
    }
    let blocks = blocks.rewrite(&mut |to: Node<To>| match detours.get(&to) {
        Some(&label) => to.with(|to| to.label = label),
        None => to,
    });
    Some(promote_variables::routine(&routine.with(|routine| routine.blocks = blocks).without_unreachable_blocks()))
}
