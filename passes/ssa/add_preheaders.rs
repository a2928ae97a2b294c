//! Gives each loop one block that leads into it and nowhere else, for invariant code to move to.

use crate::analysis::{Cfg, Dominators};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Func, Program, To};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(routine)
}

pub fn routine(routine: &Node<Func>) -> Node<Func> {
    let cfg = Cfg::of(&routine.blocks);
    let dominators = Dominators::of(&cfg);
    let mut fresh = Fresh::avoiding(routine);
    let mut blocks = routine.blocks.clone();
    let mut preheaders = vec![None; blocks.len()];
    for (position, header) in routine.blocks.iter().enumerate() {
        let is_latch = |&before: &usize| dominators.dominates(position, before);
        if !cfg.predecessors[position].iter().any(is_latch) {
            continue;
        }
        let entries: Vec<usize> = cfg.predecessors[position].iter().copied().filter(|it| !is_latch(it)).collect();
        if matches!(entries[..], [only] if cfg.successors[only].len() == 1) {
            continue;
        }
        let (label, span) = (fresh.name(name!("$before")), header.span());
        // With one way in, its arguments move to the preheader, where the optimiser can see the first turn's values.
        let (parameters, arguments) = match entries[..] {
            [only] => (
                Vec::new(),
                blocks[only]
                    .exit
                    .edges()
                    .iter()
                    .filter(|to| to.label == header.label)
                    .flat_map(|to| to.arguments.clone())
                    .collect(),
            ),
            _ => {
                let copies =
                    header.parameters.iter().map(|parameter| parameter.with(|copy| copy.name = fresh.name(copy.name)));
                copies.map(|copy| (copy.clone(), Atom::Name(copy.name).at(span))).unzip()
            }
        };
        for entry in entries {
            blocks[entry] = blocks[entry].rewrite(&mut |to: Node<To>| match to.label == header.label {
                true => To { label, arguments: to.arguments[..parameters.len()].to_vec() }.at(to.span()),
                false => to,
            });
        }
        let exit = Exit::Jump(To { label: header.label, arguments }.at(span)).at(span);
        preheaders[position] = Some(Block { label, parameters, body: Vec::new(), exit }.at(span));
    }
    if preheaders.iter().all(Option::is_none) {
        return routine.clone();
    }
    let blocks = preheaders
        .into_iter()
        .zip(blocks)
        .flat_map(|(preheader, block)| preheader.into_iter().chain([block]))
        .collect();
    routine.with(|routine| routine.blocks = blocks)
}
