//! Adds the routines and variables of Pascal's run-time library that the program reaches.
//!
//! The library is Pascal too, and goes through the same passes. They add calls of their own, so it takes a few rounds.

use super::checker::Checker;
use crate::context::Context;
use crate::driver::Lowering;
use crate::ir::prelude::*;
use crate::languages::tree::{Cond, Expr, Func, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let (mut library, mut globals, mut mentioned) = (Vec::new(), program.globals.clone(), OrderedSet::default());
    let lowering = Lowering::new(context);
    let mut checker = Checker::new(context);
    mentioned.extend(crate::parallel::map(&program.routines, mentions).into_iter().flatten());
    let (mut linked, mut unsettled) = (0, Vec::new());
    while linked < mentioned.len() {
        let part = checker.link(&Vec::from_iter(mentioned[linked..].iter().copied()));
        linked = mentioned.len();
        if checker.context.has_errors() {
            break;
        }
        let Some(part) = lowering.run(crate::ir::Program::new("PascalTyped", part)) else { break };
        let part = part.root::<Program>();
        library.extend_from_slice(&part.routines);
        globals.extend_from_slice(&part.globals);
        unsettled.extend_from_slice(&part.routines);
        note_mentions(&mut unsettled, &mut mentioned);
    }
    let library = library.iter().map(|routine| without_idle_code(routine, &mentioned));
    let routines = program.routines.iter().cloned().chain(library).collect();
    // Each round brings the stack and its own constants, whether or not they are needed or here already.
    globals.retain(|global| mentioned.swap_remove(&global.name()));
    Program { entry: program.entry, globals, routines }.at(program.span())
}

/// Keeps only the routines that still have idle code.
fn note_mentions(routines: &mut Vec<Node<Func>>, mentioned: &mut OrderedSet<Name>) {
    let mut known = None;
    while known.replace(mentioned.len()) != Some(mentioned.len()) {
        routines.retain(|routine| {
            let active = without_idle_code(routine, mentioned);
            mentioned.extend(mentions(&active));
            !active.same(routine)
        });
    }
}

/// `if Flag then ...` does nothing for as long as nothing else mentions the variable, which starts as false.
fn without_idle_code(routine: &Node<Func>, mentioned: &OrderedSet<Name>) -> Node<Func> {
    routine.rewrite(&mut |stmt: Node<Stmt>| match &*stmt {
        Stmt::When(test, _) if flag(test).is_some_and(|flag| !mentioned.contains(&flag)) => {
            Stmt::Seq(Vec::new()).at(stmt.span())
        }
        _ => stmt,
    })
}

/// The variable that this test reads a byte of, if that is all that it does. A typed constant may not start as false.
fn flag(test: &Cond) -> Option<Name> {
    let Cond::Expr(test) = test else { return None };
    let Expr::Op(Op { operator: Operator::And, .. }, operands) = &**test else { return None };
    let (Expr::Peek(_, Type::I8, address), Expr::Value(_)) = (&*operands[0], &*operands[1]) else { return None };
    let Expr::Address(variable) = **address else { return None };
    super::library::is_variable(variable).then_some(variable)
}

fn mentions(routine: &Node<Func>) -> Vec<Name> {
    let mut mentioned = Vec::new();
    routine.each(|stmt: &Node<Stmt>| {
        if let Stmt::Do(name, _) | Stmt::Check(_, name) | Stmt::SetGlobal(name, _) = **stmt {
            mentioned.push(name);
        }
    });
    routine.each(|expr: &Node<Expr>| {
        if let Expr::Call(name, _) | Expr::Address(name) | Expr::Global(name) = **expr {
            mentioned.push(name);
        }
    });
    mentioned
}
