//! Which of a routine's blocks have several ways in, and which stand next to each other.

use crate::analysis::Cfg;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Exit, Func};

pub struct Analysis(Cfg);

impl Analysis {
    /// `None` if nothing in the routine branches.
    pub fn of(routine: &Func, _: &Context) -> Option<Analysis> {
        let branches = routine.blocks.iter().any(|block| matches!(*block.exit, Exit::Branch(..) | Exit::Table(..)));
        branches.then(|| Analysis(Cfg::of(&routine.blocks)))
    }

    pub fn is_join(&self, label: &Name) -> bool {
        self.0.predecessors[self.0.position[label]].len() != 1
    }

    pub fn comes_after(&self, label: &Name, other: &Name) -> bool {
        self.0.position[label] == self.0.position[other] + 1
    }
}
