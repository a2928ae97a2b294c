//! The optimiser. Pure values live in an egg e-graph; the blocks stay as a skeleton of effects that refers to it.
//!
//! `build` adds a routine's values in dominance order, `rewrite` applies the rules to each node as it is made, `plan`
//! chooses the cheapest form of a value at a given place, and `elaborate` writes the routine out again.

mod access;
mod build;
mod elaborate;
mod facts;
mod matcher;
mod memory;
mod node;
mod plan;
mod recurrence;
mod rewrite;

use crate::analysis::{Cfg, Definitions, Dominators, Loops};
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Expr, Func, Program};
use crate::rulebook::{Body, Head, Rulebook};
use crate::settings::Target;

pub struct Optimiser<'a> {
    definitions: Definitions,
    writes: memory::Summaries,
    /// The program's own routines, any of which a check may name.
    handlers: Set<Name>,
    index: matcher::Index<'a>,
    shared: Set<Head>,
    hoisted: Set<Head>,
    costs: Map<Operator, u32>,
}

/// The shape of the routine being optimised.
struct Skeleton<'a> {
    routine: &'a Node<Func>,
    cfg: Cfg,
    dominators: Dominators,
    loops: Loops,
}

impl<'a> Optimiser<'a> {
    pub fn new(program: &Node<Program>, rules: &'a Rulebook, target: Target) -> Optimiser<'a> {
        let (mut shared, mut hoisted) =
            (Set::from_iter([Head::Copy, Head::Store, Head::Poke, Head::Rec, Head::Doubling]), Set::default());
        let mut costs = Map::default();
        for entry in rules.of_target(None).chain(rules.of_target(Some(target.name()))) {
            match &entry.body {
                Body::Share(heads) => shared.extend(heads),
                Body::Hoist(heads) => hoisted.extend(heads),
                Body::Costs(listed) => costs.extend(listed.iter().copied()),
                _ => {}
            }
        }
        let index = matcher::Index::new(rules, &types_in(program));
        Optimiser {
            definitions: Definitions::of_ssa(program),
            writes: memory::summarise(program),
            handlers: program.routines.iter().map(|routine| routine.name).collect(),
            index,
            shared,
            hoisted,
            costs,
        }
    }

    pub fn optimise(&self, routine: &Node<Func>) -> Node<Func> {
        let cfg = Cfg::of(&routine.blocks);
        let dominators = Dominators::of(&cfg);
        let skeleton = Skeleton { routine, loops: Loops::of(&cfg, &dominators), cfg, dominators };
        elaborate::elaborate(self, &skeleton, &build::build(self, &skeleton))
    }

    fn cost(&self, operator: Operator) -> u32 {
        self.costs.get(&operator).copied().unwrap_or(operator.base_cost())
    }
}

/// Rules are instantiated only at the types that the program computes with.
fn types_in(program: &Node<Program>) -> Vec<Type> {
    let mut types = std::collections::BTreeSet::from([Type::I32, Type::Text]);
    program.each(|expr: &Node<Expr>| match **expr {
        Expr::Op(op, _) => types.extend([op.ty, op.result()]),
        Expr::Peek(_, ty, _) => _ = types.insert(ty.loaded()),
        _ => {}
    });
    program.each(|atom: &Node<Atom>| {
        if let Atom::Value(value) = **atom {
            types.insert(value.ty);
        }
    });
    types.into_iter().collect()
}
