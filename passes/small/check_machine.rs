//! Refuses the types and the services that a small machine does not have.

use super::refusals::{Need, calls, refuse};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::tree::{Expr, Func, Global, Program, Stmt};
use crate::runtime::owns;

const NO_REALS: &str = "takes only integer programs, and this needs a real";
const NO_LONG_WORDS: &str = "has words of 24 bits, and this needs 64, as an `int64` or a routine that is a value does";

pub fn run(program: &Node<Program>, context: &mut Context) {
    let is_narrow = context.settings.target.has_narrow_words();
    let stored = |global: &Node<Global>| match **global {
        Global::Scalar(name, ty) | Global::Array(name, ty, _) => Some((name, ty)),
        _ => None,
    };
    let globals: Map<Name, Type> = program.globals.iter().filter_map(stored).collect();
    refuse(program, context, |routine| {
        let reals = types(routine, &globals).into_iter().filter(|(_, ty, _)| ty.is_float());
        let mut needs: Vec<Need> = reals.map(|(span, ..)| (span, NO_REALS)).collect();
        if is_narrow && needs.is_empty() {
            needs
                .extend(calls(routine).into_iter().filter_map(|(span, callee)| Some((span, lacking_service(callee)?))));
            let long = types(routine, &globals).into_iter().filter(|&(_, ty, is_kept)| ty == Type::I64 && is_kept);
            needs.extend(long.map(|(span, ..)| (span, NO_LONG_WORDS)));
        }
        needs
    });
}

/// Each use of a type, and whether it is for a value that is kept, as opposed to a step in a calculation.
fn types(routine: &Node<Func>, globals: &Map<Name, Type>) -> Vec<(Span, Type, bool)> {
    let is_declared = |variable: Name| !owns(routine.name) && !variable.stem().starts_with('$');
    let variables = routine.parameters.iter().chain(&routine.locals);
    let mut types: Vec<_> = variables.map(|it| (it.span(), it.ty, is_declared(it.name))).collect();
    types.push((routine.span(), routine.result, !owns(routine.name)));
    let of_global = |global: &Name| globals.get(global).copied().unwrap_or(Type::I32);
    routine.each(|stmt: &Node<Stmt>| match &**stmt {
        Stmt::Poke(_, ty, ..) => types.push((stmt.span(), *ty, true)),
        Stmt::SetGlobal(global, _) | Stmt::Store(global, ..) => types.push((stmt.span(), of_global(global), true)),
        _ => {}
    });
    routine.each(|expr: &Node<Expr>| match &**expr {
        Expr::Value(value) => types.push((expr.span(), value.ty, false)),
        Expr::Op(op, _) => types.extend([op.ty, op.result()].map(|ty| (expr.span(), ty, false))),
        Expr::Peek(_, ty, _) => types.push((expr.span(), *ty, true)),
        Expr::Global(global) | Expr::Load(global, _) => types.push((expr.span(), of_global(global), true)),
        _ => {}
    });
    types
}

fn lacking_service(callee: Name) -> Option<&'static str> {
    match callee.stem().strip_prefix("sys-")? {
        "exit" | "copy" | "fill" | "text-length" | "text-byte" => None,
        "is-terminal" | "key" | "write" | "read" | "write-file" => None,
        "grow" => Some("has no memory but the program's own, and this needs more"),
        "clock" | "ticks" | "sleep" => Some("has no clock, which this needs"),
        _ => Some("has only standard input and output, and this needs files or the program's arguments"),
    }
}
