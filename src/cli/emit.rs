//! The views that `--emit` writes.

use super::arguments::Emit;
use super::inspect::{Inspector, no_such_routine};
use super::job::Job;
use super::{Outcome, Stop};
use crate::driver::{self, Compilation};
use crate::ir::dump;
use crate::ir::prelude::*;
use crate::languages::flow;
use crate::passes::flow::plain_variables;
use crate::probe::Probe;
use crate::settings::Target;
use crate::views;

pub fn require_machine(target: Target) -> Outcome<()> {
    if target == Target::Interp {
        Err(Stop::Usage("the interpreter has no code to write; use `nanoc run --target interp`".into()))
    } else {
        Ok(())
    }
}

pub fn emitted(
    view: Emit,
    job: &Job,
    function: Option<&str>,
    inspector: &mut Inspector,
    compilation: &mut Compilation,
) -> Outcome<String> {
    let target = compilation.context.settings.target;
    if matches!(view, Emit::Tiles | Emit::Asm) {
        require_machine(target)?;
    }
    match view {
        Emit::Tokens => {
            let language = job
                .settings
                .source
                .ok_or_else(|| Stop::Usage("--emit=tokens needs a source file, not a dump".into()))?;
            Ok(views::tokens(&job.source, language, &job.settings))
        }
        Emit::Tree => {
            inspector.advance_while(compilation, |step| step.stage == "syntax")?;
            let program = compilation.program();
            function.map_or_else(
                || Ok(program.to_sexp().indented()),
                |name| dump::routine(program, name).ok_or_else(|| no_such_routine(name)),
            )
        }
        Emit::Asm => {
            inspector.advance_while(compilation, |_| true)?;
            inspector.link(compilation, |linked| driver::assembly(linked, target, &job.class_name))
        }
        Emit::Obj => unreachable!("an object is a product, not a view"),
        Emit::Egraph => {
            if !compilation.remaining.iter().any(|step| step.name.starts_with("saturate")) {
                return Err(Stop::Usage("no e-graph is built at -O0, or from a dump that is past saturate".into()));
            }
            inspector.advance_while(compilation, |step| !step.name.starts_with("saturate"))?;
            compilation.context.probe = Some(Probe { pictures: Some(Vec::new()), ..Probe::default() });
            compilation.advance()?;
            let mut pictures = compilation.context.probe.take().and_then(|probe| probe.pictures).unwrap_or_default();
            pictures.retain(|picture| is_chosen(picture.routine, function));
            let clusters: String = pictures.iter().map(views::egraph).collect();
            let graph = format!("digraph egraph {{\n  compound=true;\n{clusters}}}\n");
            function.filter(|_| clusters.is_empty()).map_or(Ok(graph), |name| Err(no_such_routine(name)))
        }
        Emit::Tiles => {
            inspector.advance_while(compilation, |step| step.stage != "machine")?;
            let program = flow_program(compilation)?;
            Ok(views::tiles(&program, chosen(&program, function)?.into_iter(), &compilation.context))
        }
        Emit::Quads | Emit::Cfg | Emit::Liveness => {
            let is_in_ssa = compilation.remaining.front().is_some_and(|next| next.input == "Ssa");
            inspector.advance_while(compilation, |step| {
                !["prepare", "machine"].contains(&step.stage) || (is_in_ssa && step.input == "Ssa")
            })?;
            let program = with_plain_variables(&flow_program(compilation)?, compilation);
            let routines = chosen(&program, function)?.into_iter();
            Ok(match view {
                Emit::Cfg => views::cfg(routines),
                Emit::Quads => routines.map(views::quads).collect::<Vec<_>>().join("\n"),
                _ => routines.map(views::liveness).collect::<Vec<_>>().join("\n"),
            })
        }
    }
}

fn flow_program(compilation: &Compilation) -> Outcome<Node<flow::Program>> {
    let program = compilation.program();
    (program.language == "Flow")
        .then(|| program.root::<flow::Program>().clone())
        .ok_or_else(|| Stop::Usage("this dump is past the stage that the view shows".into()))
}

/// Optimised code as a textbook would write it: with assignments, and no block parameters.
pub fn with_plain_variables(program: &Node<flow::Program>, compilation: &mut Compilation) -> Node<flow::Program> {
    let context = &mut compilation.context;
    if context.settings.level == 0 || context.settings.has_whole_objects() {
        return program.clone();
    }
    plain_variables::of(program, context)
}

/// The library's routines are shown only when asked for by name.
pub fn is_chosen(routine: Name, function: Option<&str>) -> bool {
    function.map_or(!crate::runtime::owns(routine), |name| routine == name)
}

fn chosen<'a>(program: &'a flow::Program, function: Option<&str>) -> Outcome<Vec<&'a flow::Func>> {
    let routines: Vec<_> =
        program.routines.iter().map(|routine| &**routine).filter(|routine| is_chosen(routine.name, function)).collect();
    function.filter(|_| routines.is_empty()).map_or(Ok(routines), |name| Err(no_such_routine(name)))
}
