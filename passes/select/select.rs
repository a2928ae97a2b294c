//! Covers each tree with the cheapest tiles of the target's table, and writes their instructions.

use crate::analysis::Definitions;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow;
use crate::languages::machine::{Func, Program, Term};
use crate::select::{Emitter, Tiler, Trees, form, word};

pub fn run(program: &Node<flow::Program>, context: &mut Context) -> Node<Program> {
    let target = context.settings.target;
    let tiler = Tiler::new(context.rules, target.name(), context.settings.level > 0);
    let definitions = Definitions::of_flow(program);
    let select = |routine: &Node<flow::Func>| -> Result<Node<Func>, Problem> {
        let trees = Trees::new(routine, &definitions, target.has_registers());
        let mut emitter = Emitter::new(&tiler, Fresh::avoiding(routine));
        for block in &routine.blocks {
            emitter.code.push(label(block));
            trees.block(block).iter_mut().try_for_each(|tree| emitter.statement(tree, name!("stmt")))?;
        }
        let (parameters, locals) = (routine.parameters.clone(), routine.locals.clone());
        Ok(Func { name: routine.name, parameters, result: routine.result, locals, code: emitter.finish() }
            .at(routine.span()))
    };
    let routines = crate::parallel::map(&program.routines, select)
        .into_iter()
        .collect::<Result<_, _>>()
        .unwrap_or_else(|problem| {
            context.error(problem.span, format!("on {}, {}", target.name(), problem.message));
            Vec::new()
        });
    Program { entry: program.entry, globals: program.globals.clone(), routines }.at(program.span())
}

/// `(label NAME PARAMETER ...)`. A float is marked, as in `(f64 x)`, since it needs another kind of register.
fn label(block: &Node<flow::Block>) -> Node<Term> {
    let span = block.span();
    let parameters = block.parameters.iter().map(|parameter| match word(parameter.name, span) {
        name if parameter.ty.is_float() => form(parameter.ty.name(), [name], span),
        name => name,
    });
    form("label", [word(block.label, span)].into_iter().chain(parameters), span)
}
