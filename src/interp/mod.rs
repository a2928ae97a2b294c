//! The reference interpreter. It runs a program in any language from Tree to Ssa, with no pass in between.

mod load;
mod run;

pub use run::run;

use crate::ir::Program;
use crate::ir::prelude::*;
use crate::languages::runnable;

/// The program as Runnable, if it is in one of the shared languages.
pub fn runnable(program: &Program) -> Option<Result<Node<runnable::Program>, Problem>> {
    let is_shared = |step: &&crate::pipeline::Step| ["tree", "flow", "ssa"].contains(&step.stage);
    let mut shared = crate::pipeline::PIPELINE.iter().filter(is_shared).flat_map(|step| [step.input, step.output]);
    shared.any(|language| language == program.language).then(|| Node::read(&program.to_sexp()))
}
