//! Resolves names, checks types, works out constants and lays out data.
//!
//! These are one pass because in Pascal each needs the others: a bound is a constant, and `sizeof` is one too.

use std::sync::Arc;

use super::checker::Checker;
use crate::context::Context;
use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::languages::{description, pascal, pascal_typed};
use crate::syntax::Source;

/// All that this pass gives, where the parser has had to run it.
pub struct Trial {
    pub program: Node<pascal_typed::Program>,
    pub warnings: Vec<Diagnostic>,
    pub further_sources: Vec<Arc<Source>>,
    pub description: Option<Node<description::Program>>,
}

pub fn run(program: &Node<pascal::Program>, context: &mut Context) -> Node<pascal_typed::Program> {
    // The trial was of the program without a profile's counts.
    let trial = context.trial.take().filter(|_| !context.settings.is_profiled);
    let Some(trial) = trial else { return Checker::new(context).program(program) };
    context.diagnostics.extend(trial.warnings);
    (context.further_sources, context.description) = (trial.further_sources, trial.description);
    trial.program
}
