//! Memory as values. Each global is a region that nothing else can alias, as is each that `Peek` names,
//! with a state that every write replaces.

use egg::Id;

use super::Skeleton;
use crate::analysis::{Dominators, Effects};
use crate::ir::prelude::*;
use crate::languages::ssa::{Expr, Func, Stmt};

/// The regions that one routine reads, by number; what happens to the others is of no interest to it.
pub struct Regions {
    pub read: OrderedSet<Name>,
    /// Those that each callee may write.
    by_callee: Map<Name, Vec<usize>>,
}

impl Regions {
    pub fn of(routine: &Node<Func>, writes: &Effects) -> Regions {
        let (mut read, mut callees) = (OrderedSet::default(), Set::default());
        routine.each(|stmt: &Node<Stmt>| callees.extend(stmt.callee()));
        routine.each(|expr: &Node<Expr>| read.extend(expr.region()));
        Regions { by_callee: callees.into_iter().map(|callee| (callee, writes.among(callee, &read))).collect(), read }
    }

    pub fn written_by(&self, stmt: &Stmt) -> impl Iterator<Item = usize> + '_ {
        let called = stmt.callee().map_or(&[][..], |callee| &self.by_callee[&callee]);
        called.iter().copied().chain(stmt.region().and_then(|region| self.read.get_index_of(&region)))
    }

    /// For each block, the regions whose state depends on the way in.
    pub fn merged(&self, skeleton: &Skeleton) -> Vec<Vec<usize>> {
        let mut writers = vec![Vec::new(); self.read.len()];
        for &block in &skeleton.cfg.order {
            for region in skeleton.routine.blocks[block].body.iter().flat_map(|stmt| self.written_by(stmt)) {
                if writers[region].last() != Some(&block) {
                    writers[region].push(block);
                }
            }
        }
        let mut merged = vec![Vec::new(); skeleton.routine.blocks.len()];
        if writers.iter().any(|blocks| !blocks.is_empty()) {
            let frontiers = skeleton.dominators.frontiers(&skeleton.cfg);
            for (region, blocks) in writers.iter().enumerate() {
                Dominators::joins(&frontiers, blocks).into_iter().for_each(|join| merged[join].push(region));
            }
        }
        merged
    }
}

#[derive(Clone, Copy, Default)]
pub struct State {
    /// A state that nothing is known about gets its class only when it is read, as most never are.
    pub class: Option<Id>,
    /// The block in which it arose.
    pub since: usize,
}

/// Each region's state, on a walk down the dominator tree.
pub struct States {
    pub current: Vec<State>,
    /// What each change replaced, with the region and the block that made the change.
    replaced: Vec<(usize, usize, State)>,
}

impl States {
    pub fn new(regions: &Regions) -> States {
        States { current: vec![State::default(); regions.read.len()], replaced: Vec::new() }
    }

    pub fn set(&mut self, region: usize, class: Option<Id>, block: usize) {
        let old = std::mem::replace(&mut self.current[region], State { class, since: block });
        if old.since != block {
            self.replaced.push((region, block, old));
        }
    }

    /// Undoes the changes of the blocks that the walk has left.
    pub fn enter(&mut self, block: usize, dominators: &Dominators) {
        while let Some((region, _, old)) = self.replaced.pop_if(|(_, writer, _)| !dominators.dominates(*writer, block))
        {
            self.current[region] = old;
        }
    }
}
