//! Takes a program through the pipeline a pass at a time.

mod blame;
mod link;
mod lowering;
mod objects;
mod parts;
mod product;
mod resume;

use std::collections::VecDeque;

pub use blame::{ACTIVITY, is_dump_to_blame};
pub use link::link;
pub use lowering::Lowering;
pub use objects::{link_objects, object};
pub use product::{Product, assembly, product};
pub use resume::Overrides;

use crate::analysis::verify;
use crate::context::Context;
use crate::ir::Program;
use crate::notation::Problem;
use crate::pipeline::{Kind, Step, plan};
use crate::settings::{Output, Settings, SourceLanguage, Target};
use crate::syntax::TooDeep;

/// The reasons are among the context's diagnostics.
pub struct Rejected;

/// Has an idle thread get ready what the later stages will need, whatever the program.
pub fn look_ahead(settings: &Settings) {
    if settings.has_whole_objects() {
        return;
    }
    let (target, settings) = (settings.target, settings.clone());
    crate::parallel::aside(move || {
        match settings.source {
            Some(SourceLanguage::Pascal) => crate::passes::pascal::library::prepare(),
            Some(SourceLanguage::Java) => crate::passes::java::library::prepare(&settings),
            _ => {}
        }
        link::prepare(target);
        if target == Target::X86 {
            crate::target::x86::prepare();
        }
    });
}

pub struct Compilation<'a> {
    pub context: Context<'a>,
    pub remaining: VecDeque<&'static Step>,
    /// Whether to run the checker after each pass that writes a shared language.
    pub verifies_each: bool,
    /// The program came from a dump that the checker cannot read yet, so what it finds later is the dump's fault.
    is_unchecked: bool,
    program: Option<Program>,
}

impl<'a> Compilation<'a> {
    pub fn of_source(mut context: Context<'a>) -> Compilation<'a> {
        context.description = context.settings.has_dwarf().then(|| crate::debug::blank(context.source));
        Compilation {
            remaining: plan(&context.settings).into(),
            context,
            verifies_each: false,
            is_unchecked: false,
            program: None,
        }
    }

    /// For a program that nanoc itself has made, such as a part of a library.
    fn of_program(context: Context<'a>, program: Program, steps: &[&'static Step]) -> Compilation<'a> {
        let remaining = steps.iter().copied().collect();
        Compilation { context, remaining, verifies_each: false, is_unchecked: false, program: Some(program) }
    }

    pub fn program(&self) -> &Program {
        self.program.as_ref().expect("a program is asked for only after a pass has made one")
    }

    /// Freeing a large program takes a while, which nothing need wait for.
    pub fn discard(self) {
        let program = self.program;
        crate::parallel::aside(|| drop(program));
    }

    pub fn reject(&mut self, problem: Problem) -> Rejected {
        self.context.diagnostics.push(problem.into());
        Rejected
    }

    /// Runs the next pass, and says which it was.
    pub fn advance(&mut self) -> Result<Option<&'static Step>, Rejected> {
        let step = self.run_next();
        if self.context.has_errors() {
            // The remaining checks, and the name resolution between them, may find errors of their own.
            while self.program.is_some()
                && self.remaining.front().is_some_and(|next| next.stage == "syntax" && next.kind != Kind::Rewrite)
            {
                self.run_next();
            }
            return Err(Rejected);
        }
        if self.is_unchecked {
            self.check_input()?;
        } else if let Some(Err(problem)) = self.verifies_each.then(|| self.verify()).flatten() {
            panic!("the pass wrote a malformed program at line {}: {}", problem.span.line, problem.message);
        }
        Ok(step)
    }

    pub fn advance_while(&mut self, goes_on: impl Fn(&Step) -> bool) -> Result<(), Rejected> {
        while self.remaining.front().is_some_and(|next| goes_on(next)) {
            let is_watched = self.verifies_each || self.is_unchecked || self.context.probe.is_some();
            let count = self.remaining.iter().take_while(|step| step.is_by_routine && goes_on(step)).count();
            if let Some(program) = self.program.take_if(|_| count > 1 && !is_watched) {
                let steps: Vec<_> = self.remaining.drain(..count).collect();
                self.program = Some(parts::run_in_parts(program, &steps, &mut self.context).ok_or(Rejected)?);
            } else {
                self.advance()?;
            }
        }
        Ok(())
    }

    /// Runs the remaining passes, and links and assembles what they leave.
    pub fn product(&mut self, class_name: &str) -> Result<Product, Rejected> {
        self.advance_while(|_| true)?;
        product(&link(self, None), self.context.settings.target, class_name, None)
            .map_err(|problem| self.reject(problem))
    }

    fn run_next(&mut self) -> Option<&'static Step> {
        let step = self.remaining.pop_front()?;
        ACTIVITY.set(step.name);
        let Context { source, settings, diagnostics, .. } = &mut self.context;
        if let Some(language) = settings.source.filter(|_| step.kind == Kind::Parser)
            && let Some(excess) = TooDeep::by_brackets(source, |start| crate::passes::tokens(start, language, settings))
        {
            diagnostics.push(excess.error(source));
            return Some(step);
        }
        let old = self.program.take();
        self.program = (step.run)(old.as_ref(), &mut self.context);
        // A piece of a library is freed in less time than it takes to wake a thread.
        if !self.context.settings.is_library {
            crate::parallel::aside(|| drop(old));
        }
        Some(step)
    }

    fn check_input(&mut self) -> Result<(), Rejected> {
        let outcome = self.verify();
        self.is_unchecked = outcome.is_none();
        blame::IS_UNCHECKED.set(self.is_unchecked && is_dump_to_blame());
        outcome.unwrap_or(Ok(())).map_err(|problem| self.reject(problem))
    }

    /// `None` until the program is whole and in a shared language.
    fn verify(&self) -> Option<Result<(), Problem>> {
        let is_whole = self.remaining.front().is_none_or(|next| !next.is_in_front_end());
        let runnable = is_whole.then(|| crate::interp::runnable(self.program()))??;
        let takes_vectors = matches!(self.context.settings.target, Target::X86 | Target::Interp)
            && self.remaining.iter().all(|step| step.input != "Ssa");
        let are_whole = self.context.settings.has_whole_objects();
        Some(runnable.and_then(|it| {
            if matches!(self.program().language, "Flow" | "Ssa") {
                verify::entry_blocks(&it)?;
            }
            if self.program().language == "Ssa" && self.remaining.iter().any(|it| it.name.starts_with("saturate")) {
                verify::named_effects(self.program().root())?;
            }
            verify::vectors(&it, takes_vectors)?;
            verify::outside_calls(&it, self.context.settings.output != Output::Executable)?;
            verify::program(&it, are_whole)
        }))
    }
}
