//! Writes out each turn of a short loop whose turns can be counted, if it is run over and over.

use super::constants::Constants;
use super::copying::{Renaming, weight};
use super::editing::{redirected, repeated};
use super::merge_blocks;
use crate::analysis::{Cfg, SimpleLoop};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Func, Program, To};

const MOST_TURNS: usize = 8;
/// Of all the turns together.
const HEAVIEST: usize = 160;
const DEEPEST_NEST: usize = 2;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("unrolling") {
        return program.clone();
    }
    program.map_hot_routines(|routine| repeated(routine.clone(), DEEPEST_NEST, unroll))
}

/// Unrolls the innermost loops. `None` if there are none to unroll.
fn unroll(routine: &Node<Func>) -> Option<Node<Func>> {
    let (mut blocks, mut copies) = (routine.blocks.clone(), Map::default());
    let (mut fresh, mut uses) = (Fresh::avoiding(routine), None);
    let mut first_turns = Map::default();
    for found in SimpleLoop::all(&Cfg::of(&routine.blocks)).into_iter().filter(|it| routine.is_hot() || it.is_nested) {
        let body: Vec<&Node<Block>> = found.members.iter().map(|&position| &routine.blocks[position]).collect();
        let (header, latch) = (body[0].label, &routine.blocks[found.latch]);
        let entry = found.entry.and_then(|position| routine.blocks[position].exit.edge_to(header));
        let (Some(entry), Some(back)) = (entry, latch.exit.edge_to(header)) else {
            continue;
        };
        let Some(turns) = turns(&body, entry, latch, back) else { continue };
        let has_calls = body.iter().flat_map(|block| &block.body).any(|stmt| stmt.callee().is_some());
        if has_calls
            || turns * weight(body.iter().copied()) > HEAVIEST
            || leaks_values(&body, latch, uses.get_or_insert_with(|| routine.use_counts()))
        {
            continue;
        }
        let jumping = |to: &Node<To>| latch.with(|latch| latch.exit = Exit::Jump(to.clone()).at(latch.exit.span()));
        // The last turn keeps the names that the rest of the routine knows.
        let way_out = latch.exit.edges().into_iter().find(|to| to.label != header)?;
        blocks[found.latch] = jumping(way_out);
        let (mut earlier, mut next) = (Vec::new(), header);
        for _ in 1..turns {
            let mut renaming = Renaming::of(body.iter().copied(), &mut fresh);
            let own = renaming.labels.insert(header, next)?;
            let copy = |block: &&Node<Block>| match renaming.block(&if block.label == latch.label {
                jumping(back)
            } else {
                (*block).clone()
            }) {
                first if block.label == header => first.with(|first| first.label = own),
                other => other,
            };
            earlier.splice(..0, body.iter().map(copy));
            next = own;
        }
        first_turns.insert(header, (found.entry?, next));
        copies.insert(header, earlier);
    }
    for (&header, &(entry, first)) in &first_turns {
        blocks[entry] = redirected(&blocks[entry], header, first);
    }
    let blocks =
        blocks.into_iter().flat_map(|block| copies.remove(&block.label).into_iter().flatten().chain([block])).collect();
    (!first_turns.is_empty()).then(|| merge_blocks::routine(&routine.with(|routine| routine.blocks = blocks)))
}

/// How many turns the loop takes unless it is left early, if constants decide that.
fn turns(body: &[&Node<Block>], entry: &To, latch: &Block, back: &To) -> Option<usize> {
    let Exit::Branch(test, yes, _) = &*latch.exit else { return None };
    let mut known = Constants::default().passed(&entry.arguments, &body[0].parameters);
    for turn in 1..=MOST_TURNS {
        body.iter().for_each(|block| known.learn(&block.body));
        if (known.expr(test)? != 0) != (yes.label == back.label) {
            return Some(turn);
        }
        known = known.passed(&back.arguments, &body[0].parameters);
    }
    None
}

/// Whether the loop can be left before its last turn's end, and its values are used after it.
fn leaks_values(body: &[&Node<Block>], latch: &Block, uses: &Map<Name, usize>) -> bool {
    let is_outside = |to: &&Node<To>| body.iter().all(|block| block.label != to.label);
    let leaves = |block: &&Node<Block>| block.label != latch.label && block.exit.edges().iter().any(is_outside);
    let mut uses_inside: Map<Name, usize> = Map::default();
    for block in body {
        block.each(|atom: &Node<Atom>| {
            atom.as_name().into_iter().for_each(|name| *uses_inside.entry(name).or_default() += 1)
        });
    }
    body.iter().any(leaves)
        && body.iter().flat_map(|block| block.defined()).any(|name| uses.get(&name) != uses_inside.get(&name))
}
