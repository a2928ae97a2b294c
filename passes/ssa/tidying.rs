//! Clears away what would hide a routine's shape from a pass that looks for one.

use super::{merge_blocks, remove_dead_code};
use crate::analysis::Cfg;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Exit, Func, To, Var};

/// With no dead code, and no block that only hands its parameters on.
pub fn tidied(routine: &Node<Func>) -> Node<Func> {
    let routine = remove_dead_code::routine(routine);
    let (cfg, uses) = (Cfg::of(&routine.blocks), std::cell::LazyCell::new(|| routine.use_counts()));
    let mut onward: Map<Name, (&[Node<Var>], Node<To>)> = Map::default();
    let bypass = |to: Node<To>, onward: &Map<Name, (&[Node<Var>], Node<To>)>| {
        let Some((parameters, next)) = onward.get(&to.label) else { return to };
        let argument = |atom: &Atom| parameters.iter().position(|parameter| atom.as_name() == Some(parameter.name));
        next.rewrite(&mut |atom: Node<Atom>| argument(&atom).map_or(atom, |position| to.arguments[position].clone()))
    };
    for block in cfg.order[1..].iter().rev().map(|&position| &routine.blocks[position]) {
        let Exit::Jump(next) = &*block.exit else { continue };
        let passed = |name: Name| next.arguments.iter().filter(|atom| atom.as_name() == Some(name)).count();
        if block.body.is_empty()
            && next.label != block.label
            && block.parameters.iter().all(|parameter| uses.get(&parameter.name) == Some(&passed(parameter.name)))
        {
            onward.insert(block.label, (&block.parameters, bypass(next.clone(), &onward)));
        }
    }
    match routine.changed(&mut |to| bypass(to, &onward)) {
        Some(bypassed) => merge_blocks::routine(&bypassed),
        None => merge_blocks::with_graph(&routine, &cfg),
    }
}
