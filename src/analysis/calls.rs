//! Which routines call which.

use super::{Cfg, Dominators, Loops};
use crate::ir::prelude::*;
use crate::languages::ssa::{Func, Program};

pub struct CallGraph {
    /// The program's routines, by their positions in it. Callees come before their callers, but for recursion.
    pub bottom_up: Vec<usize>,
    pub position: Map<Name, usize>,
    /// How many statements name each routine.
    pub mentions: Vec<usize>,
    /// Whether it can call itself, directly or not.
    pub is_recursive: Vec<bool>,
    /// Whether the user's own loops or recursion may run it over and over.
    pub is_hot: Vec<bool>,
}

struct Site {
    callee: usize,
    /// Known only in the user's routines.
    is_in_loop: bool,
    /// A failed check's handler runs once at most, and so does what leads only to one.
    is_handler: bool,
}

impl CallGraph {
    pub fn of(program: &Program) -> CallGraph {
        let position: Map<Name, usize> = program.routines.iter().map(|routine| routine.name).zip(0..).collect();
        let sites = crate::parallel::map(&program.routines, |routine| sites_in(routine, &position));
        let mut mentions = vec![0; sites.len()];
        sites.iter().flatten().for_each(|site| mentions[site.callee] += 1);
        let (bottom_up, is_recursive) = components(&sites);
        let is_users = |routine: usize| !crate::runtime::owns(program.routines[routine].name);
        let mut waiting: Vec<usize> = (0..sites.len()).filter(|&it| is_users(it) && is_recursive[it]).collect();
        for (_, sites) in sites.iter().enumerate().filter(|(caller, _)| is_users(*caller)) {
            waiting.extend(sites.iter().filter(|site| site.is_in_loop && !site.is_handler).map(|site| site.callee));
        }
        let mut is_hot = vec![false; sites.len()];
        while let Some(routine) = waiting.pop() {
            if !std::mem::replace(&mut is_hot[routine], true) {
                waiting.extend(sites[routine].iter().filter(|site| !site.is_handler).map(|site| site.callee));
            }
        }
        CallGraph { bottom_up, position, mentions, is_recursive, is_hot }
    }

    /// Whether the routine is the user's, or a hot one of the library's.
    pub fn repays_effort(&self, routine: &Func) -> bool {
        !crate::runtime::owns(routine.name) || self.is_hot[self.position[&routine.name]]
    }
}

impl Node<Program> {
    /// Changes the user's routines and the library's hot ones, several at once. The rest would not repay the time.
    pub fn map_hot_routines(&self, change: impl Fn(&Node<Func>) -> Node<Func> + Sync) -> Node<Program> {
        let calls = CallGraph::of(self);
        self.map_routines(|old| if calls.repays_effort(old) { change(old) } else { old.clone() })
    }
}

fn sites_in(routine: &Func, position: &Map<Name, usize>) -> Vec<Site> {
    let loops = std::cell::LazyCell::new(|| {
        let cfg = Cfg::of(&routine.blocks);
        Loops::of(&cfg, &Dominators::of(&cfg))
    });
    let (is_users, mut sites) = (!crate::runtime::owns(routine.name), Vec::new());
    let doomed = routine.doomed_blocks();
    for (number, block) in routine.blocks.iter().enumerate() {
        sites.extend(block.body.iter().filter_map(|stmt| {
            let callee = *position.get(&stmt.callee().or(stmt.handler())?)?;
            let is_in_loop = is_users && loops.innermost[number].is_some();
            Some(Site { callee, is_in_loop, is_handler: stmt.handler().is_some() || doomed.contains(&block.label) })
        }));
    }
    sites
}

fn components(sites: &[Vec<Site>]) -> (Vec<usize>, Vec<bool>) {
    let mut graph = petgraph::graph::DiGraph::<(), ()>::new();
    let nodes: Vec<_> = sites.iter().map(|_| graph.add_node(())).collect();
    for (caller, sites) in sites.iter().enumerate() {
        sites.iter().for_each(|site| _ = graph.add_edge(nodes[caller], nodes[site.callee], ()));
    }
    let (mut order, mut is_recursive) = (Vec::new(), vec![false; sites.len()]);
    for component in petgraph::algo::kosaraju_scc(&graph) {
        for member in &component {
            is_recursive[member.index()] = component.len() > 1 || graph.contains_edge(*member, *member);
            order.push(member.index());
        }
    }
    (order, is_recursive)
}
