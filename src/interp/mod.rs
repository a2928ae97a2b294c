//! The reference interpreter. It runs a program in any language from Tree to Ssa, with no pass in between.

mod load;
mod run;
mod vectors;

pub use run::run;

use crate::ir::Program;
use crate::ir::prelude::*;
use crate::languages::runnable;

/// Whether the language is one of those from Tree to Ssa.
pub fn is_shared(language: &str) -> bool {
    let mut shared = crate::pipeline::PIPELINE.iter().filter(|step| ["tree", "flow", "ssa"].contains(&step.stage));
    shared.any(|step| step.input == language || step.output == language)
}

/// The program as Runnable, if it is in one of the shared languages.
pub fn runnable(program: &Program) -> Option<Result<Node<runnable::Program>, Problem>> {
    is_shared(program.language).then(|| Node::read(&program.to_sexp()))
}
