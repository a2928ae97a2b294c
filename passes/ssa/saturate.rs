//! Puts every value in an e-graph, applies the rules, and writes out the cheapest form of each in the cheapest place.

use crate::analysis::Ranges;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::Program;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let follows_paths = context.settings.level == 2 && context.rules.has_analysis("path-ranges");
    let is_whole = !context.settings.is_library;
    let ranges = || if follows_paths { Ranges::of(program, is_whole) } else { Map::default() };
    crate::egraph::saturate(program, context, ranges, |_| true)
}
