//! Puts every value in an e-graph, applies the rules, and writes out the cheapest form of each in the cheapest place.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::Program;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    crate::egraph::saturate(program, context, |_| true)
}
