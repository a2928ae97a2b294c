//! The locals of each routine that are live at its entry.

use crate::analysis::{Cfg, Liveness};
use crate::ir::prelude::*;
use crate::languages::flow::{Func, Program, Var};

pub struct Analysis(Map<Name, Vec<Node<Var>>>);

impl Analysis {
    pub fn of(program: &Program) -> Analysis {
        let all = crate::parallel::map(&program.routines, |routine| (routine.name, unset(routine)));
        Analysis(all.into_iter().filter(|(_, locals)| !locals.is_empty()).collect())
    }

    pub fn has_unset(&self, routine: &Name) -> bool {
        self.0.contains_key(routine)
    }

    pub fn unset_in(&self, routine: &Name) -> Vec<Node<Var>> {
        self.0[routine].clone()
    }
}

/// They are placed at the routine's heading, where a debugger expects the code that clears them.
fn unset(routine: &Node<Func>) -> Vec<Node<Var>> {
    let live: Set<Name> = Liveness::of(routine, &Cfg::of(&routine.blocks)).live_in[0].iter().copied().collect();
    let unset = routine.locals.iter().filter(|local| live.contains(&local.name));
    unset.map(|local| Var::clone(local).at(routine.span())).collect()
}
