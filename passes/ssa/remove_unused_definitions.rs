//! Removes the routines that are never called, and the globals that are never read, with what is stored in them.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Expr, Func, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let program = routines(program, context);
    let read: Set<Name> = crate::parallel::map(&program.routines, globals_read).into_iter().flatten().collect();
    let is_useless =
        |stmt: &Node<Stmt>| matches!(**stmt, Stmt::SetGlobal(name, _) | Stmt::Store(name, ..) if !read.contains(&name));
    let used = program.with(|program| program.globals.retain(|global| read.contains(&global.name())));
    used.map_routines(|routine| {
        routine.rewrite(&mut |block: Node<Block>| match block.body.iter().any(is_useless) {
            true => block.with(|block| block.body.retain(|stmt| !is_useless(stmt))),
            false => block,
        })
    })
}

fn globals_read(routine: &Node<Func>) -> Set<Name> {
    let mut read = Set::default();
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
    read
}

/// A routine that the user has asked to see stays, though every call of it may have been inlined.
pub fn routines(program: &Node<Program>, context: &Context) -> Node<Program> {
    let mut unvisited: Map<Name, &Node<Func>> =
        program.routines.iter().map(|routine| (routine.name, routine)).collect();
    let mut waiting: Vec<Name> =
        [program.entry, crate::runtime::replaceable()].into_iter().chain(context.settings.shown_routine).collect();
    waiting.extend(unvisited.keys().filter(|&&name| crate::runtime::border::is_thunk(name)));
    while let Some(name) = waiting.pop() {
        let body =
            unvisited.remove(&name).into_iter().flat_map(|routine| &routine.blocks).flat_map(|block| &block.body);
        waiting.extend(body.filter_map(|stmt| stmt.callee().or(stmt.handler())));
    }
    program.with(|program| program.routines.retain(|routine| !unvisited.contains_key(&routine.name)))
}
