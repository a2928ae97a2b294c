//! Joins a block to the only one that jumps to it, and drops each parameter that only ever gets one value.

use crate::analysis::Cfg;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Func, Program};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(routine)
}

pub fn routine(routine: &Node<Func>) -> Node<Func> {
    join_blocks(&drop_fixed_parameters(routine))
}

fn drop_fixed_parameters(routine: &Node<Func>) -> Node<Func> {
    let cfg = Cfg::of(&routine.blocks);
    let mut incoming = vec![Vec::new(); routine.blocks.len()];
    routine
        .blocks
        .iter()
        .flat_map(|block| block.exit.edges())
        .for_each(|to| incoming[cfg.position[&to.label]].push(to));
    let mut values: Map<Name, Node<Atom>> = Map::default();
    let mut has_found_more = true;
    while std::mem::take(&mut has_found_more) {
        for &block in &cfg.order {
            for (index, parameter) in routine.blocks[block].parameters.iter().enumerate() {
                let resolved = |argument| {
                    std::iter::successors(Some(argument), |atom: &&Node<Atom>| values.get(&atom.as_name()?)).last()
                };
                let mut others = incoming[block]
                    .iter()
                    .filter_map(|to| resolved(&to.arguments[index]))
                    .filter(|atom| atom.as_name() != Some(parameter.name));
                if !values.contains_key(&parameter.name)
                    && let Some(only) = others.next().filter(|first| others.all(|other| other == *first))
                {
                    values.insert(parameter.name, only.clone());
                    has_found_more = true;
                }
            }
        }
    }
    Func::substitute(&super::remove_dead_code::keep_parameters(routine, |name| !values.contains_key(&name)), &values)
}

fn join_blocks(routine: &Node<Func>) -> Node<Func> {
    let cfg = Cfg::of(&routine.blocks);
    let sole_successor = |exit: &Exit| match exit {
        Exit::Jump(to) => Some(cfg.position[&to.label]).filter(|&next| cfg.predecessors[next].len() == 1),
        _ => None,
    };
    let absorbed: Set<usize> = routine.blocks.iter().filter_map(|block| sole_successor(&block.exit)).collect();
    let join = |block: &mut Block| {
        while let Some(next) = sole_successor(&block.exit) {
            block.body.extend_from_slice(&routine.blocks[next].body);
            block.exit = routine.blocks[next].exit.clone();
        }
    };
    let leaders = (0..routine.blocks.len()).filter(|position| !absorbed.contains(position));
    let blocks = leaders.map(|position| routine.blocks[position].with(join)).collect();
    routine.with(|routine| routine.blocks = blocks)
}
