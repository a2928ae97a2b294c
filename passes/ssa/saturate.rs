//! Puts every value in an e-graph, applies the rules, and writes out the cheapest form of each in the cheapest place.

use crate::context::Context;
use crate::egraph::Optimiser;
use crate::ir::prelude::*;
use crate::languages::ssa::Program;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let optimiser = Optimiser::new(program, context.rules, context.settings.target);
    program.with(|new| new.routines = crate::parallel::map(&program.routines, |routine| optimiser.optimise(routine)))
}
