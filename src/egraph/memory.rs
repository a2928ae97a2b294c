//! Memory as values. Each global is a region that nothing else can alias, as is each that `Peek` names,
//! with a state that every write replaces.

use super::Skeleton;
use crate::analysis::Dominators;
use crate::ir::prelude::*;
use crate::languages::ssa::{Expr, Func, Program, Stmt};

/// The regions that each routine may write, itself or through its calls.
pub type Summaries = Map<Name, Set<Name>>;

/// Stands for all the library's globals, which are all that its routines and the primitives write besides `memory`.
fn library() -> Name {
    name!("(library)")
}

fn written_outside(callee: Name) -> impl Iterator<Item = Name> {
    [library()].into_iter().chain(crate::runtime::writes_memory(callee).then_some(name!("memory")))
}

pub fn summarise(program: &Node<Program>) -> Summaries {
    let mut callers: Map<Name, Set<Name>> = Map::default();
    let mut waiting = Vec::new();
    for routine in &program.routines {
        routine.each(|stmt: &Node<Stmt>| match (stmt.region(), stmt.callee()) {
            (Some(region), _) => waiting.push((routine.name, region)),
            (_, Some(callee)) => _ = callers.entry(callee).or_default().insert(routine.name),
            _ => {}
        });
    }
    let mut summaries: Summaries = program.routines.iter().map(|routine| (routine.name, Set::default())).collect();
    for &callee in callers.keys().filter(|callee| !summaries.contains_key(callee)) {
        waiting.extend(written_outside(callee).map(|region| (callee, region)));
    }
    while let Some((routine, region)) = waiting.pop() {
        if summaries.entry(routine).or_default().insert(region) {
            waiting.extend(callers.get(&routine).into_iter().flatten().map(|&caller| (caller, region)));
        }
    }
    summaries
}

/// The regions that one routine reads; what happens to the others is of no interest to it.
pub struct Regions<'a> {
    pub read: OrderedSet<Name>,
    /// Those of them that are the library's.
    library: Set<Name>,
    summaries: &'a Summaries,
}

impl<'a> Regions<'a> {
    pub fn of(routine: &Node<Func>, summaries: &'a Summaries) -> Regions<'a> {
        let mut read = OrderedSet::default();
        routine.each(|expr: &Node<Expr>| {
            if let Expr::Global(region) | Expr::Load(region, _) | Expr::Peek(region, ..) = **expr {
                read.insert(region);
            }
        });
        let is_read = |global: &Name| read.contains(global);
        let library = crate::runtime::LIBRARY.globals.iter().map(|global| global.name()).filter(is_read).collect();
        Regions { read, library, summaries }
    }

    pub fn written_by(&self, stmt: &Stmt) -> Vec<Name> {
        match (stmt.region(), stmt.callee()) {
            (Some(region), _) => self.read.get(&region).copied().into_iter().collect(),
            (_, Some(callee)) => {
                let written = &self.summaries[&callee];
                let is_outside = written.contains(&library());
                let is_written =
                    |region: &Name| written.contains(region) || (is_outside && self.library.contains(region));
                self.read.iter().copied().filter(is_written).collect()
            }
            _ => Vec::new(),
        }
    }

    /// For each block, the regions whose state depends on the way in.
    pub fn merged(&self, skeleton: &Skeleton) -> Vec<Vec<Name>> {
        let mut writers: OrderedMap<Name, Vec<usize>> = OrderedMap::default();
        for &block in &skeleton.cfg.order {
            let written = skeleton.routine.blocks[block].body.iter().flat_map(|stmt| self.written_by(stmt));
            written.for_each(|region| writers.entry(region).or_default().push(block));
        }
        let mut merged = vec![Vec::new(); skeleton.routine.blocks.len()];
        if !writers.is_empty() {
            let frontiers = skeleton.dominators.frontiers(&skeleton.cfg);
            for (region, blocks) in writers {
                Dominators::joins(&frontiers, &blocks).into_iter().for_each(|join| merged[join].push(region));
            }
        }
        merged
    }
}
