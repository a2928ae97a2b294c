//! Checks that every `break` and `continue` is inside a loop.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::fun_resolved::{Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) {
    program.routines.iter().for_each(|routine| outside_loops(&routine.body, context));
}

fn outside_loops(stmt: &Node<Stmt>, context: &mut Context) {
    match &**stmt {
        Stmt::Break => _ = context.error(stmt.span(), "this `break` is not inside a loop"),
        Stmt::Continue => _ = context.error(stmt.span(), "this `continue` is not inside a loop"),
        Stmt::Seq(steps) => steps.iter().for_each(|step| outside_loops(step, context)),
        Stmt::If(_, then, otherwise) => [then, otherwise].iter().for_each(|arm| outside_loops(arm, context)),
        Stmt::When(_, then) => outside_loops(then, context),
        Stmt::Switch(_, cases, default) => {
            cases.iter().map(|case| &case.body).chain([default]).for_each(|arm| outside_loops(arm, context));
        }
        Stmt::While(..) | Stmt::Until(..) | Stmt::Repeat(..) | Stmt::Count(..) => {}
        Stmt::Set(..) | Stmt::SetGlobal(..) | Stmt::Do(..) | Stmt::Return(..) => {}
    }
}
