//! Removes values and block parameters that no effect, branch or result depends on.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Func, Program, Stmt, To};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(routine)
}

/// The value that a statement only defines. Whatever could fail has a check of its own before it.
fn pure_value(stmt: &Stmt) -> Option<Name> {
    if let Stmt::Let(name, _) = stmt { stmt.callee().is_none().then_some(*name) } else { None }
}

pub fn needed_values(routine: &Node<Func>) -> Set<Name> {
    let blocks: Map<Name, &Node<Block>> = routine.blocks.iter().map(|block| (block.label, block)).collect();
    // What each value is made from; under `None`, what is needed in any case.
    let mut needs: Map<Option<Name>, smallvec::SmallVec<[Name; 2]>> = Map::default();
    let mut note = |user: Option<Name>, atom: &Node<Atom>| needs.entry(user).or_default().extend(atom.as_name());
    for block in &routine.blocks {
        block.body.iter().for_each(|stmt| stmt.each(|atom| note(pure_value(stmt), atom)));
        match &*block.exit {
            Exit::Branch(test, ..) => test.each(|atom| note(None, atom)),
            Exit::Return(values) => values.each(|atom| note(None, atom)),
            Exit::Table(index, ..) => note(None, index),
            Exit::Jump(_) => {}
        }
        for to in block.exit.edges() {
            blocks[&to.label]
                .parameters
                .iter()
                .zip(&to.arguments)
                .for_each(|(parameter, atom)| note(Some(parameter.name), atom));
        }
    }
    let (mut live, mut waiting) = (Set::default(), needs.remove(&None).unwrap_or_default());
    while let Some(name) = waiting.pop() {
        live.insert(name);
        waiting.extend(needs.remove(&Some(name)).unwrap_or_default());
    }
    live
}

pub fn routine(routine: &Node<Func>) -> Node<Func> {
    let live = needed_values(routine);
    let is_live = |stmt: &Node<Stmt>| pure_value(stmt).is_none_or(|name| live.contains(&name));
    keep_parameters(routine, |name| live.contains(&name)).with(|routine| {
        routine.blocks.iter_mut().for_each(|block| *block = block.with(|block| block.body.retain(is_live)));
    })
}

/// Drops the other block parameters, and the arguments that go to them.
pub fn keep_parameters(routine: &Node<Func>, is_kept: impl Fn(Name) -> bool) -> Node<Func> {
    let blocks: Map<Name, &Node<Block>> = routine.blocks.iter().map(|block| (block.label, block)).collect();
    let mut narrow = |to: Node<To>| {
        let mut parameters = blocks[&to.label].parameters.iter();
        to.with(|to| to.arguments.retain(|_| parameters.next().is_some_and(|parameter| is_kept(parameter.name))))
    };
    let mut narrow_block = |block: &mut Block| {
        block.parameters.retain(|parameter| is_kept(parameter.name));
        block.exit = block.exit.rewrite(&mut narrow);
    };
    routine.with(|routine| routine.blocks.iter_mut().for_each(|block| *block = block.with(&mut narrow_block)))
}
