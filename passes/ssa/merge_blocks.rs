//! Joins a block to the only one that jumps to it, and drops each parameter that only ever gets one value.

use crate::analysis::Cfg;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Exit, Func, Program};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(routine)
}

/// Unreachable blocks go too, which saves the passes that leave some a look at the graph.
pub fn routine(routine: &Node<Func>) -> Node<Func> {
    with_graph(routine, &Cfg::of(&routine.blocks))
}

pub fn with_graph(old: &Node<Func>, cfg: &Cfg) -> Node<Func> {
    if cfg.order.len() < old.blocks.len() {
        return routine(&old.with(|new| new.blocks = cfg.reachable(&old.blocks)));
    }
    join_blocks(&drop_fixed_parameters(old, cfg), cfg)
}

fn drop_fixed_parameters(routine: &Node<Func>, cfg: &Cfg) -> Node<Func> {
    let incoming = std::cell::LazyCell::new(|| routine.incoming(cfg));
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
    Func::substitute(&super::remove_dead_code::without_parameters(routine, |name| values.contains_key(&name)), &values)
}

fn join_blocks(routine: &Node<Func>, cfg: &Cfg) -> Node<Func> {
    let sole_successor = |&block: &usize| match cfg.successors[block] {
        [next] if cfg.predecessors[next].len() == 1 && matches!(*routine.blocks[block].exit, Exit::Jump(_)) => {
            Some(next)
        }
        _ => None,
    };
    let mut is_absorbed = vec![false; routine.blocks.len()];
    cfg.order.iter().filter_map(sole_successor).for_each(|block| is_absorbed[block] = true);
    if !is_absorbed.contains(&true) {
        return routine.clone();
    }
    let joined = |leader: usize| match sole_successor(&leader) {
        None => routine.blocks[leader].clone(),
        second => routine.blocks[leader].with(|block| {
            for next in std::iter::successors(second, sole_successor) {
                block.body.extend_from_slice(&routine.blocks[next].body);
                block.exit = routine.blocks[next].exit.clone();
            }
        }),
    };
    let blocks = (0..routine.blocks.len()).filter(|&position| !is_absorbed[position]).map(joined).collect();
    routine.with(|routine| routine.blocks = blocks)
}
