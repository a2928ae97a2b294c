//! Adds the routines and variables of Pascal's run-time library that the program reaches.
//!
//! The library is Pascal too, and goes through the same passes. They add calls of their own, so it takes a few rounds.

use super::checker::Checker;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::tree::{Expr, Func, Program, Stmt};
use crate::pipeline::plan;
use crate::settings::Settings;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let (mut routines, mut globals) = (program.routines.clone(), program.globals.clone());
    let (mut mentioned, mut scanned) = (OrderedSet::default(), 0);
    let settings = Settings { is_library: true, ..context.settings.clone() };
    let steps: Vec<_> = plan(&settings).into_iter().filter(|step| step.stage == "desugar").collect();
    let mut lowering = Context::new(settings, context.source, context.rules);
    let mut checker = Checker::new(context);
    while scanned < routines.len() {
        let known = mentioned.len();
        routines[scanned..].iter().for_each(|routine| note_mentions(routine, &mut mentioned));
        scanned = routines.len();
        let part = checker.link(&Vec::from_iter(mentioned[known..].iter().copied()));
        if checker.context.has_errors() {
            break;
        }
        let part = Some(crate::ir::Program::new("PascalTyped", part));
        let Some(part) = steps.iter().fold(part, |part, step| (step.run)(part.as_ref(), &mut lowering)) else { break };
        routines.extend_from_slice(&part.root::<Program>().routines);
        globals.extend_from_slice(&part.root::<Program>().globals);
    }
    // Each round brings the stack and its own constants, whether or not they are needed or here already.
    globals.retain(|global| mentioned.swap_remove(&global.name()));
    Program { entry: program.entry, globals, routines }.at(program.span())
}

fn note_mentions(routine: &Node<Func>, mentioned: &mut OrderedSet<Name>) {
    routine.each(|stmt: &Node<Stmt>| {
        if let Stmt::Do(name, _) | Stmt::Check(_, name) | Stmt::SetGlobal(name, _) = **stmt {
            mentioned.insert(name);
        }
    });
    routine.each(|expr: &Node<Expr>| {
        if let Expr::Call(name, _) | Expr::Address(name) | Expr::Global(name) = **expr {
            mentioned.insert(name);
        }
    });
}
