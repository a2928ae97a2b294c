//! Covers each tree with the cheapest tiles of the target's table, and writes their instructions.

use crate::analysis::Definitions;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow;
use crate::languages::machine::{Func, Program};
use crate::select::{Emitter, Tiler, Trees, form, word};

pub fn run(program: &Node<flow::Program>, context: &mut Context) -> Node<Program> {
    let target = context.settings.target;
    let tiler = Tiler::new(context.rules, target.name(), context.settings.level > 0);
    let definitions = Definitions::of_flow(program);
    let select = |routine: &Node<flow::Func>| -> Result<Node<Func>, Problem> {
        let trees = Trees::new(routine, &definitions, target.has_registers());
        let mut emitter = Emitter::new(&tiler, Fresh::avoiding(routine));
        for block in &routine.blocks {
            let names = [block.label].into_iter().chain(block.parameters.iter().map(|parameter| parameter.name));
            emitter.code.push(form("label", names.map(|name| word(name, block.span())), block.span()));
            trees.block(block).iter_mut().try_for_each(|tree| emitter.statement(tree, name!("stmt")))?;
        }
        let (parameters, locals) = (routine.parameters.clone(), routine.locals.clone());
        Ok(Func { name: routine.name, parameters, result: routine.result, locals, code: emitter.finish() }
            .at(routine.span()))
    };
    let routines = program.routines.iter().map(select).collect::<Result<_, _>>().unwrap_or_else(|problem| {
        context.error(problem.span, format!("on {}, {}", target.name(), problem.message));
        Vec::new()
    });
    Program { entry: program.entry, globals: program.globals.clone(), routines }.at(program.span())
}
