//! Turns values into ordinary variables, and the arguments of jumps into assignments.

use crate::analysis::{Cfg, Definitions, Types};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Exit, Expr, Func, Program, Stmt, Var};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    let definitions = Definitions::of_flow(program);
    program.map_routines(|routine| leave(routine, &definitions))
}

/// Only jumps have arguments, since split-edges has run.
fn leave(routine: &Node<Func>, definitions: &Definitions) -> Node<Func> {
    let (cfg, types) = (Cfg::of(&routine.blocks), Types::of(routine, definitions));
    let mut fresh = Fresh::avoiding(routine);
    let mut locals = routine.locals.clone();
    let mut convert = |block: &Node<Block>| {
        locals.extend(block.parameters.iter().cloned());
        let mut body = Vec::new();
        for stmt in &block.body {
            body.push(match &**stmt {
                Stmt::Let(name, value) => {
                    locals.push(Var { name: *name, ty: types.names[name] }.at(stmt.span()));
                    Stmt::Set(*name, value.clone()).at(stmt.span())
                }
                _ => stmt.clone(),
            });
        }
        let mut exit = block.exit.clone();
        if let Exit::Jump(to) = &*block.exit {
            let copies =
                routine.blocks[cfg.position[&to.label]].parameters.iter().cloned().zip(to.arguments.iter().cloned());
            let spare =
                |like: &Node<Var>| locals.push_mut(like.with(|spare| spare.name = fresh.name(name!("$swap")))).name;
            body.extend(in_sequence(copies.collect(), spare, to.span()));
            exit = Exit::jump(to.label, to.span());
        }
        Block { label: block.label, parameters: Vec::new(), body, exit }.at(block.span())
    };
    let blocks = routine.blocks.iter().map(&mut convert).collect();
    routine.with(|routine| (routine.locals, routine.blocks) = (locals, blocks))
}

/// Orders assignments that are meant to happen at once, so that none overwrites what another still has to read.
fn in_sequence(
    copies: Vec<(Node<Var>, Node<Expr>)>,
    mut spare: impl FnMut(&Node<Var>) -> Name,
    span: Span,
) -> Vec<Node<Stmt>> {
    let source = |value: &Expr| if let Expr::Name(name) = value { Some(*name) } else { None };
    let needed = copies.into_iter().filter(|(target, value)| source(value) != Some(target.name));
    let mut waiting: OrderedMap<Name, _> = needed.map(|copy| (copy.0.name, copy)).collect();
    let mut readers: Map<Name, usize> = Map::default();
    waiting.values().filter_map(|(_, value)| source(value)).for_each(|name| *readers.entry(name).or_default() += 1);
    let mut ready: Vec<Name> = waiting.keys().rev().copied().filter(|name| !readers.contains_key(name)).collect();
    let mut saved: Map<Name, Name> = Map::default();
    let mut sequence = Vec::new();
    while let Some((_, (first, _))) = waiting.first() {
        let target = ready.pop().unwrap_or_else(|| {
            // Only cycles are left, and saving one variable opens one.
            let keeper = spare(first);
            saved.insert(first.name, keeper);
            sequence.push(Stmt::Set(keeper, Expr::Name(first.name).at(span)).at(span));
            first.name
        });
        let Some((_, value)) = waiting.swap_remove(&target) else { continue };
        let keeper = source(&value).and_then(|name| saved.get(&name));
        sequence.push(Stmt::Set(target, keeper.map_or(value.clone(), |keeper| Expr::Name(*keeper).at(span))).at(span));
        if let Some(name) = source(&value)
            && *readers.entry(name).and_modify(|count| *count -= 1).or_default() == 0
        {
            ready.push(name);
        }
    }
    sequence
}
