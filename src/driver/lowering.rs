//! Takes pieces of a language's library through the passes that the program has been through since it was checked.

use super::Compilation;
use crate::context::Context;
use crate::ir::Program;
use crate::pipeline::{Step, plan};
use crate::rules::InForce;
use crate::settings::Settings;
use crate::syntax::Source;

pub struct Lowering<'a> {
    settings: Settings,
    source: &'a Source,
    rules: &'a InForce,
    steps: Vec<&'static Step>,
}

impl<'a> Lowering<'a> {
    /// For a pass named `link-library`.
    pub fn new(context: &Context<'a>) -> Lowering<'a> {
        let settings = Settings { is_library: true, ..context.settings.clone() };
        let desugaring = plan(&settings).into_iter().filter(|step| step.stage == "desugar");
        let steps = desugaring.take_while(|step| step.name != "link-library").collect();
        Lowering { settings, source: context.source, rules: context.rules, steps }
    }

    /// `None` if a pass reports an error.
    pub fn run(&self, piece: Program) -> Option<Program> {
        let context = Context::new(self.settings.clone(), self.source, self.rules);
        let mut compilation = Compilation::of_program(context, piece, &self.steps);
        compilation.advance_while(|_| true).ok().and(compilation.program)
    }
}
