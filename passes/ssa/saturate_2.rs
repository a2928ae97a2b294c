//! Saturates once more, now that the first round's constants have gone through the branches.

use crate::context::Context;
use crate::egraph::Optimiser;
use crate::ir::prelude::*;
use crate::languages::ssa::{Func, Program};

/// A routine with more nodes is a generated one. A second round would add a quarter to its compile time for little gain.
const LARGEST_ROUTINE: usize = 50_000;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let optimiser = Optimiser::new(program, context.rules, context.settings.target);
    let optimise = |routine: &Node<Func>| {
        if routine.size() > LARGEST_ROUTINE { routine.clone() } else { optimiser.optimise(routine) }
    };
    program.with(|new| new.routines = crate::parallel::map(&program.routines, optimise))
}
