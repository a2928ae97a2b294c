//! The optimiser. Pure values live in an egg e-graph; the blocks stay as a skeleton of effects that refers to it.
//!
//! `build` adds a routine's values in dominance order, `rewrite` applies the rules to each node as it is made, `plan`
//! chooses the cheapest form of a value at a given place, and `elaborate` writes the routine out again.

mod access;
mod build;
mod elaborate;
mod facts;
mod inspect;
mod matcher;
mod memory;
mod narrow;
mod node;
mod perverse;
mod plan;
mod recurrence;
mod rewrite;

use crate::analysis::{Cfg, Definitions, Dominators, Effects, Loops, Ranges};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Expr, Func, Program};
use crate::probe::Probe;
use crate::rulebook::{Body, Head, Rulebook};
use crate::settings::{Extraction, Settings};

const SELECT_COST: u32 = 3;
/// Out of reach, where a select would be a call.
const CALLED_SELECT_COST: u32 = 1 << 22;

/// One round, over the routines that `is_chosen`.
pub fn saturate(
    program: &Node<Program>,
    context: &mut Context,
    ranges: impl FnOnce() -> Map<Name, Ranges> + Send,
    is_chosen: impl Fn(&Node<Func>) -> bool + Sync,
) -> Node<Program> {
    let Context { rules, settings, .. } = &*context;
    let (ranges, optimiser) = crate::parallel::both(ranges, || Optimiser::new(program, rules, settings));
    let optimiser = Optimiser { ranges, ..optimiser };
    let optimise = |routine: &Node<Func>, probe: Option<&mut Probe>| {
        if is_chosen(routine) { optimiser.optimise(routine, probe) } else { routine.clone() }
    };
    let routines = match &mut context.probe {
        Some(probe) => program.routines.iter().map(|routine| optimise(routine, Some(probe))).collect(),
        None => crate::parallel::map(&program.routines, |routine| optimise(routine, None)),
    };
    program.with(|program| program.routines = routines)
}

struct Optimiser<'a> {
    definitions: Definitions,
    writes: Effects,
    ranges: Map<Name, Ranges>,
    /// The program's own routines, any of which a check may name.
    handlers: Set<Name>,
    index: matcher::Index<'a>,
    /// Each with the entry that allows it. Some are always shared.
    shared: Map<Head, Option<Name>>,
    hoisted: Map<Head, Name>,
    extraction: Extraction,
    select_cost: u32,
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
    fn new(program: &Node<Program>, rules: &'a Rulebook, settings: &Settings) -> Optimiser<'a> {
        let always_shared = [Head::Copy, Head::Store, Head::Poke, Head::Rec, Head::Doubling];
        let mut shared = Map::from_iter(always_shared.map(|head| (head, None)));
        let (mut hoisted, mut costs) = (Map::default(), Map::default());
        for entry in rules.of_target(None).chain(rules.of_target(Some(settings.target.name()))) {
            match &entry.body {
                Body::Share(heads) => shared.extend(heads.iter().map(|&head| (head, Some(entry.name)))),
                Body::Hoist(heads) => hoisted.extend(heads.iter().map(|&head| (head, entry.name))),
                Body::Costs(listed) => costs.extend(listed.iter().copied()),
                _ => {}
            }
        }
        let index = matcher::Index::new(rules, &types_in(program), settings.target);
        Optimiser {
            definitions: Definitions::of_ssa(program),
            writes: Effects::written(program),
            ranges: Map::default(),
            handlers: program.routines.iter().map(|routine| routine.name).collect(),
            index,
            shared,
            hoisted,
            extraction: settings.extraction,
            select_cost: if settings.target.has_selects() { SELECT_COST } else { CALLED_SELECT_COST },
            costs,
        }
    }

    fn optimise(&self, routine: &Node<Func>, mut probe: Option<&mut Probe>) -> Node<Func> {
        let cfg = Cfg::of(&routine.blocks);
        let dominators = Dominators::of(&cfg);
        let skeleton = Skeleton { routine, loops: Loops::of(&cfg, &dominators), cfg, dominators };
        let recorder = probe.as_mut().map(|probe| inspect::Recorder::new(std::mem::take(probe)));
        let (built, recorder) = build::build(self, &skeleton, recorder);
        let mut choices = recorder.is_some().then(inspect::Choices::default);
        let optimised = elaborate::elaborate(self, &skeleton, &built, choices.as_mut());
        if let (Some(probe), Some(mut recorder), Some(choices)) = (probe, recorder, choices) {
            if let Some(mut pictures) = recorder.probe.pictures.take() {
                pictures.push(inspect::picture(routine.name, &built.graph, &recorder, &choices));
                recorder.probe.pictures = Some(pictures);
            }
            *probe = inspect::account(self, &built.graph, recorder, &choices, [routine, &optimised]);
        }
        optimised
    }

    fn cost(&self, operator: Operator) -> u32 {
        self.costs.get(&operator).copied().unwrap_or(operator.base_cost())
    }
}

/// Rules are instantiated only at the types that the program computes with.
fn types_in(program: &Node<Program>) -> Vec<Type> {
    let in_routine = |routine: &Node<Func>| {
        let mut types = vec![Type::I32, Type::Text];
        let mut note = |ty| types.extend((!types.contains(&ty)).then_some(ty));
        routine.each(|expr: &Node<Expr>| match **expr {
            Expr::Op(op, _) => [op.ty, op.result()].into_iter().for_each(&mut note),
            Expr::Peek(_, ty, _) => note(ty.loaded()),
            _ => {}
        });
        routine.each(|atom: &Node<Atom>| atom.as_value().into_iter().for_each(|value| note(value.ty)));
        types
    };
    let types = crate::parallel::map(&program.routines, in_routine).into_iter().flatten();
    std::collections::BTreeSet::from_iter(types).into_iter().collect()
}
