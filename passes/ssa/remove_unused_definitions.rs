//! Removes the routines that are never called, and the globals that are never read, with what is stored in them.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Expr, Func, Program, Stmt};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    let mut unvisited: Map<Name, &Node<Func>> =
        program.routines.iter().map(|routine| (routine.name, routine)).collect();
    let (mut read, mut waiting) = (Set::default(), vec![program.entry]);
    while let Some(name) = waiting.pop() {
        let Some(routine) = unvisited.remove(&name) else { continue };
        routine.each(|stmt: &Node<Stmt>| waiting.extend(stmt.callee().or(stmt.handler())));
        routine.each(|atom: &Node<Atom>| {
            if let Atom::Address(name) = **atom {
                read.insert(name);
            }
        });
        routine.each(|expr: &Node<Expr>| {
            if let Expr::Global(name) | Expr::Load(name, _) = **expr {
                read.insert(name);
            }
        });
    }
    let is_useless =
        |stmt: &Stmt| matches!(stmt, Stmt::SetGlobal(name, _) | Stmt::Store(name, ..) if !read.contains(name));
    let used = program.with(|program| {
        program.routines.retain(|routine| !unvisited.contains_key(&routine.name));
        program.globals.retain(|global| read.contains(&global.name()));
    });
    used.rewrite(&mut |block: Node<Block>| block.with(|block| block.body.retain(|stmt| !is_useless(stmt))))
}
