//! Covers each tree with the cheapest tiles of the target's table, and writes their instructions.

use crate::analysis::Definitions;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow;
use crate::languages::machine::{Func, Program, Term};
use crate::probe::Note;
use crate::rulebook::Entry;
use crate::select::{Emitter, Tiler, Trees, form, word};

pub fn run(program: &Node<flow::Program>, context: &mut Context) -> Node<Program> {
    let (target, tiling) = (context.settings.target, context.settings.tiling);
    let tiler = Tiler::shared(context.rules, target, context.settings.level > 0);
    let definitions = Definitions::of_part(&**program, &program.globals, context);
    // The built-in tiles are the ordinary way to write a tree, and no news to `explain`.
    let noted = context.probe.as_ref().map_or(Vec::new(), |probe| {
        let is_noted = |entry: &&Entry| !entry.is_built_in || probe.watched == Some(entry.name);
        context.rules.of_target(Some(target.name())).filter(is_noted).map(|entry| entry.name).collect()
    });
    let select = |routine: &Node<flow::Func>| -> Result<(Node<Func>, Vec<Note>), Problem> {
        let trees = Trees::new(routine, &definitions, target.has_registers());
        let mut emitter = Emitter::new(&tiler, Fresh::avoiding(routine));
        (emitter.tiling, emitter.noted) = (tiling, &noted);
        for block in &routine.blocks {
            emitter.code.push(label(block));
            trees.block(block).iter_mut().try_for_each(|tree| emitter.statement(tree, name!("stmt")))?;
        }
        let (parameters, locals) = (routine.parameters.clone(), routine.locals.clone());
        let (notes, code) = (std::mem::take(&mut emitter.notes), emitter.finish());
        Ok((Func { name: routine.name, parameters, result: routine.result, locals, code }.at(routine.span()), notes))
    };
    let (routines, notes): (Vec<_>, Vec<_>) = crate::parallel::map(&program.routines, select)
        .into_iter()
        .collect::<Result<_, _>>()
        .unwrap_or_else(|problem| {
            context.error(problem.span, format!("on {}, {}", target.name(), problem.message));
            Default::default()
        });
    if let Some(probe) = &mut context.probe {
        probe.notes.extend(notes.into_iter().flatten());
    }
    Program { entry: program.entry, globals: program.globals.clone(), routines }.at(program.span())
}

/// `(label NAME PARAMETER ...)`. A float or a vector is marked, as in `(f64 x)`, since it needs another kind of register.
fn label(block: &Node<flow::Block>) -> Node<Term> {
    let span = block.span();
    let parameters = block.parameters.iter().map(|parameter| match word(parameter.name, span) {
        name if parameter.ty.is_float() || parameter.ty.is_vector() => form(parameter.ty.name(), [name], span),
        name => name,
    });
    form("label", [word(block.label, span)].into_iter().chain(parameters), span)
}
