//! Removes values and block parameters that no effect, branch or result depends on.

use smallvec::SmallVec;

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

/// What a value is made from.
enum Source<'a> {
    Statement(&'a Node<Stmt>),
    /// A block's position, and the parameter's in it.
    Parameter(usize, usize),
}

pub fn dead_values(routine: &Node<Func>) -> Set<Name> {
    fn note(code: &impl Field, needed: &mut Vec<Name>) {
        code.each(|atom: &Node<Atom>| needed.extend(atom.as_name()));
    }
    let (mut unneeded, mut needed) = (routine.value_table(), Vec::new());
    let mut incoming: Map<Name, SmallVec<[&To; 2]>> = Map::default();
    for (position, block) in routine.blocks.iter().enumerate() {
        for (index, parameter) in block.parameters.iter().enumerate() {
            unneeded.insert(parameter.name, Source::Parameter(position, index));
        }
        for stmt in &block.body {
            match pure_value(stmt) {
                Some(name) => _ = unneeded.insert(name, Source::Statement(stmt)),
                None => note(stmt, &mut needed),
            }
        }
        match &*block.exit {
            Exit::Branch(test, ..) => note(test, &mut needed),
            Exit::Return(values) => note(values, &mut needed),
            Exit::Table(index, ..) => note(index, &mut needed),
            Exit::Jump(_) => {}
        }
        let passing = block.exit.edges().into_iter().filter(|to| !to.arguments.is_empty());
        passing.for_each(|to| incoming.entry(to.label).or_default().push(to));
    }
    while let Some(name) = needed.pop() {
        match unneeded.remove(&name) {
            Some(Source::Statement(stmt)) => note(stmt, &mut needed),
            Some(Source::Parameter(block, index)) => {
                let edges = incoming.get(&routine.blocks[block].label).into_iter().flatten();
                needed.extend(edges.filter_map(|to| to.arguments[index].as_name()));
            }
            None => {}
        }
    }
    unneeded.into_keys().collect()
}

pub fn routine(routine: &Node<Func>) -> Node<Func> {
    let dead = dead_values(routine);
    if dead.is_empty() {
        return routine.clone();
    }
    let is_dead = |stmt: &Node<Stmt>| pure_value(stmt).is_some_and(|name| dead.contains(&name));
    without_parameters(routine, |name| dead.contains(&name)).rewrite(&mut |block: Node<Block>| {
        if block.body.iter().any(is_dead) {
            block.with_body(block.body.iter().filter(|stmt| !is_dead(stmt)).cloned().collect())
        } else {
            block
        }
    })
}

/// Drops these block parameters, and the arguments that go to them.
pub fn without_parameters(routine: &Node<Func>, is_dropped: impl Fn(Name) -> bool) -> Node<Func> {
    let is_narrowed = |block: &&Node<Block>| block.parameters.iter().any(|parameter| is_dropped(parameter.name));
    let narrowed: Map<Name, _> = routine.blocks.iter().filter(is_narrowed).map(|block| (block.label, block)).collect();
    if narrowed.is_empty() {
        return routine.clone();
    }
    let routine = routine.rewrite(&mut |to: Node<To>| {
        let Some(mut parameters) = narrowed.get(&to.label).map(|block| block.parameters.iter()) else { return to };
        to.with(|to| to.arguments.retain(|_| parameters.next().is_some_and(|parameter| !is_dropped(parameter.name))))
    });
    routine.rewrite(&mut |block: Node<Block>| match narrowed.contains_key(&block.label) {
        true => block.with(|block| block.parameters.retain(|parameter| !is_dropped(parameter.name))),
        false => block,
    })
}
