//! Warns of a variable that is never used. One that takes the result of a call may be there only to allow the call.

use crate::context::Context;
use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::languages::fun_resolved::{Declare, Expr, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) {
    let mut globals = Set::default();
    program
        .globals
        .each(|expr: &Node<Expr>| globals.extend(if let Expr::Global(name) = **expr { Some(name) } else { None }));
    for routine in &program.routines {
        let mut locals = Set::default();
        routine.each(|expr: &Node<Expr>| match **expr {
            Expr::Name(name) => _ = locals.insert(name),
            Expr::Global(name) => _ = globals.insert(name),
            _ => {}
        });
        routine.each(|stmt: &Node<Stmt>| match &**stmt {
            Stmt::Count(name, ..) => _ = locals.insert(*name),
            Stmt::Set(name, value) if is_call(value) => _ = locals.insert(*name),
            Stmt::SetGlobal(name, value) if is_call(value) => _ = globals.insert(*name),
            _ => {}
        });
        warn(&routine.locals, &locals, context);
    }
    warn(&program.globals, &globals, context);
}

fn is_call(value: &Expr) -> bool {
    matches!(value, Expr::Call(..))
}

fn warn(variables: &[Node<Declare>], used: &Set<Name>, context: &mut Context) {
    let unused = variables.iter().filter(|variable| !used.contains(&variable.name) && !is_call(&variable.value));
    context.diagnostics.extend(unused.map(|variable| Diagnostic::unused(variable.span(), variable.name)));
}
