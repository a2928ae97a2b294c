//! The table of passes that the generator makes of `passes/pipeline.nano`.

use crate::context::Context;
use crate::ir::Program;
use crate::settings::Settings;

#[allow(unused, irrefutable_let_patterns, unreachable_patterns, clippy::all)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/passes.rs"));
}

pub use generated::flow_split_edges::run as split_edges;
pub use generated::{GROUPS, PIPELINE};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Parser,
    Check,
    Algorithm,
    /// Written in the notation.
    Rewrite,
}

pub struct Step {
    pub name: &'static str,
    pub stage: &'static str,
    pub kind: Kind,
    pub input: &'static str,
    pub output: &'static str,
    pub file: &'static str,
    /// The text of that file.
    pub text: &'static str,
    pub summary: &'static str,
    /// Settings, each with the values under which this step runs.
    pub conditions: &'static [(&'static str, &'static [&'static str])],
    /// Whether it needs to see only one routine and the globals, and adds to neither.
    pub is_by_routine: bool,
    /// A parser gets no program, and gives none after a syntax error.
    pub run: fn(Option<&Program>, &mut Context) -> Option<Program>,
}

impl Step {
    pub fn is_in_front_end(&self) -> bool {
        ["syntax", "desugar"].contains(&self.stage)
    }
}

pub fn plan(settings: &Settings) -> Vec<&'static Step> {
    let runs =
        |step: &&Step| step.conditions.iter().all(|(key, values)| values.iter().any(|value| settings.is(key, value)));
    PIPELINE.iter().filter(runs).collect()
}
