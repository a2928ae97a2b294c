//! Keeps a global or a field in a variable through a loop that changes it, if nothing that the loop calls can touch it.

use super::editing::{Code, to};
use super::place::Place;
use super::{add_preheaders, promote_variables};
use crate::analysis::{Cfg, Definitions, Dominators, Effects, Loops, Values};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Exit, Expr, Func, Program, Stmt, To, Var};

/// More would not stay in registers.
const MOST_IN_A_LOOP: usize = 12;
/// Loops further in are left alone, so that a statement is looked at only so often.
const DEEPEST_LOOP: usize = 8;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("globals-in-registers") {
        return program.clone();
    }
    let (definitions, touched) = (Definitions::of_ssa(program), Effects::touched(program));
    // The report of a fault can come at any moment, and uses the library's variables as they are in memory.
    program.map_routines(|old| match crate::runtime::owns(old.name) {
        true => old.clone(),
        false => routine(&add_preheaders::routine(old), &definitions, &touched).unwrap_or_else(|| old.clone()),
    })
}

fn routine(routine: &Node<Func>, definitions: &Definitions, touched: &Effects) -> Option<Node<Func>> {
    let cfg = Cfg::of(&routine.blocks);
    let dominators = Dominators::of(&cfg);
    let (loops, values) = (Loops::of(&cfg, &dominators), std::cell::LazyCell::new(|| Values::of(routine)));
    let (mut fresh, mut locals) = (Fresh::avoiding(routine), Vec::new());
    // For each loop, the places that it keeps, with their variables. An outer loop has the first choice.
    let mut kept: Map<usize, Vec<(Place, Name)>> = Map::default();
    for (header, members) in loops.members(&cfg, DEEPEST_LOOP) {
        let body = || members.iter().flat_map(|&block| &routine.blocks[block].body);
        let callees: Set<Name> = body().filter_map(|stmt| stmt.callee().or(stmt.handler())).collect();
        let accesses: Vec<_> =
            body().filter_map(|stmt| Some((Place::of(stmt, &values, definitions)?, stmt.region().is_some()))).collect();
        let mut tried: Vec<&Place> = Vec::new();
        for (place, _) in
            accesses.iter().filter(|(place, is_store)| *is_store && place.is_always_there(routine, definitions))
        {
            let mut outer = loops.around(header).flat_map(|around| kept.get(&around)).flatten().map(|(known, _)| known);
            if tried.len() == MOST_IN_A_LOOP
                || tried.iter().any(|known| known.is(place))
                || outer.any(|known| known.is(place))
            {
                continue;
            }
            drop(outer);
            tried.push(place);
            if accesses.iter().all(|(other, _)| other.is(place) || other.is_apart_from(place))
                && !callees.iter().any(|callee| touched.includes(*callee, place.region))
            {
                let name = fresh.name(place.region);
                locals.push(Var { name, ty: place.ty.loaded() }.at(routine.span()));
                kept.entry(header).or_default().push((place.clone(), name));
            }
        }
    }
    if locals.is_empty() {
        return None;
    }
    let held = |block: usize| loops.around(block).flat_map(|header| kept.get(&header)).flatten();
    let mut blocks = Vec::new();
    for (position, block) in routine.blocks.iter().enumerate() {
        let mut code = Code::new(&mut fresh, block.span());
        for stmt in &block.body {
            code.span = stmt.span();
            let place = held(position).next().and_then(|_| Place::of(stmt, &values, definitions));
            match (&**stmt, place.and_then(|place| held(position).find(|(known, _)| known.is(&place)))) {
                (Stmt::Let(name, _), Some((_, variable))) => {
                    code.push(Stmt::Let(*name, Expr::Local(*variable).at(code.span)))
                }
                (Stmt::SetGlobal(_, value) | Stmt::Poke(.., value), Some((place, variable))) => {
                    let value = code.as_stored(value.clone(), place.ty);
                    code.push(Stmt::Set(*variable, Expr::of(value)));
                }
                _ => code.body.push(stmt.clone()),
            }
        }
        let (body, mut edges) = (code.body, Vec::new());
        let exit = block.exit.rewrite(&mut |edge: Node<To>| {
            let target = cfg.position[&edge.label];
            let only_in = |block: usize, other: usize| {
                held(block).filter(move |(_, variable)| held(other).all(|(_, known)| known != variable))
            };
            let mut code = Code::new(&mut fresh, edge.span());
            for (place, variable) in only_in(position, target) {
                let value = code.value(Expr::Local(*variable));
                let store = place.store(value, &mut code);
                code.push(store);
            }
            for (place, variable) in only_in(target, position) {
                let value = place.load(&mut code);
                let value = code.value(value);
                code.push(Stmt::Set(*variable, Expr::of(value)));
            }
            if code.body.is_empty() {
                return edge;
            }
            let (label, span) = (code.fresh.name(name!("$edge")), edge.span());
            edges.push(code.finish(label, Vec::new(), Exit::Jump(edge)));
            to(label, Vec::new(), span)
        });
        blocks.push(block.with(|block| (block.body, block.exit) = (body, exit)));
        blocks.extend(edges);
    }
    Some(promote_variables::routine(&routine.with(|routine| (routine.locals, routine.blocks) = (locals, blocks))))
}
