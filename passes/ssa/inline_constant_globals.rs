//! Replaces reads of a global by its value, if all that ever sets it is a constant at the start of the program.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Expr, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("constant-globals") {
        return program.clone();
    }
    let mut writes: Map<Name, usize> = Map::default();
    program.each(|stmt: &Node<Stmt>| {
        if let Stmt::SetGlobal(name, _) = **stmt {
            *writes.entry(name).or_default() += 1;
        }
    });
    let entry =
        program.routines.iter().filter(|routine| routine.name == program.entry).flat_map(|entry| &entry.blocks[0].body);
    // Any routine of the program's might read a global that is not set yet.
    let own: Set<Name> = program.routines.iter().map(|routine| routine.name).collect();
    let opening = entry.take_while(|stmt| stmt.callee().or(stmt.handler()).is_none_or(|callee| !own.contains(&callee)));
    let (mut constants, mut read_early) = (Map::default(), Set::default());
    for stmt in opening {
        stmt.each(|expr: &Node<Expr>| {
            read_early.extend(if let Expr::Global(name) = **expr { Some(name) } else { None })
        });
        if let Stmt::SetGlobal(name, value) = &**stmt
            && matches!(**value, Atom::Value(_))
            && writes[name] == 1
            && !read_early.contains(name)
        {
            constants.insert(*name, value.clone());
        }
    }
    if constants.is_empty() {
        return program.clone();
    }
    program.rewrite(&mut |expr: Node<Expr>| match *expr {
        Expr::Global(name) if let Some(value) = constants.get(&name) => Expr::Atom(value.clone()).at(expr.span()),
        _ => expr,
    })
}
