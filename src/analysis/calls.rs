//! Which routines call which.

use super::Recursion;
use crate::ir::prelude::*;
use crate::languages::ssa::{Func, Program};

pub struct CallGraph {
    /// The program's routines, by their positions in it. Callees come before their callers, but for recursion.
    pub bottom_up: Vec<usize>,
    pub position: Map<Name, usize>,
    /// The statements of each routine that name another of the program's.
    sites: Vec<Vec<Site>>,
    /// How many statements name each routine.
    pub mentions: Vec<usize>,
    /// Whether it can call itself, directly or not.
    pub is_recursive: Vec<bool>,
}

pub struct Site {
    pub block: usize,
    pub callee: usize,
    /// Whether it is a check, which calls its handler if it fails.
    is_check: bool,
    /// Whether it leads only to a dead end, and so runs once at most.
    pub is_doomed: bool,
}

impl CallGraph {
    pub fn of(program: &Program) -> CallGraph {
        let position: Map<Name, usize> = program.routines.iter().map(|routine| routine.name).zip(0..).collect();
        let sites = crate::parallel::map(&program.routines, |routine| sites_in(routine, &position));
        let mut mentions = vec![0; sites.len()];
        sites.iter().flatten().for_each(|site| mentions[site.callee] += 1);
        let Recursion { bottom_up, is_recursive } =
            Recursion::of(sites.iter().map(|sites| sites.iter().map(|site| site.callee)));
        CallGraph { bottom_up, position, sites, mentions, is_recursive }
    }

    /// A routine's calls of the program's own, in order. Checks are left out, as a handler runs once at most.
    pub fn made_by(&self, caller: usize) -> impl Iterator<Item = &Site> {
        self.sites[caller].iter().filter(|site| !site.is_check)
    }
}

fn sites_in(routine: &Func, position: &Map<Name, usize>) -> Vec<Site> {
    let (mut sites, doomed) = (Vec::new(), routine.doomed_blocks());
    for (number, block) in routine.blocks.iter().enumerate() {
        sites.extend(block.body.iter().filter_map(|stmt| {
            let callee = *position.get(&stmt.callee().or(stmt.handler())?)?;
            Some(Site {
                block: number,
                callee,
                is_check: stmt.handler().is_some(),
                is_doomed: doomed.contains(&block.label),
            })
        }));
    }
    sites
}
