//! Writes out the first turn of a short loop that makes the same check, or loads the same value, on every turn.
//!
//! Such a thing cannot simply move above whatever may fail before it. Once the first turn has done it, the others reuse it.

use super::copying::{Renaming, weight, with_variables};
use super::editing::redirected;
use super::promote_variables;
use crate::analysis::{Cfg, Definitions, SimpleLoop, types_of};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Expr, Func, Program, Stmt};

const HEAVIEST: usize = 120;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("peeling") {
        return program.clone();
    }
    let definitions = Definitions::of_part(&**program, &program.globals, context);
    program.map_hot_routines(|old| routine(old, &definitions))
}

fn routine(routine: &Node<Func>, definitions: &Definitions) -> Node<Func> {
    let mut loops = SimpleLoop::all(&Cfg::of(&routine.blocks));
    loops.retain(|found| found.entry.is_some() && repeats_itself(found, routine));
    if loops.is_empty() {
        return routine.clone();
    }
    let mut fresh = Fresh::avoiding(routine);
    let copied = loops.iter().flat_map(|found| found.members.iter().copied()).collect();
    let routine = with_variables(routine, &copied, &types_of(routine, definitions), &mut fresh);
    let mut blocks: Vec<Vec<_>> = routine.blocks.iter().map(|block| vec![block.clone()]).collect();
    for SimpleLoop { members, entry, .. } in loops {
        let body = || members.iter().map(|&position| &routine.blocks[position]);
        let (renaming, header) = (Renaming::of(body(), &mut fresh), routine.blocks[members[0]].label);
        let first = renaming.labels[&header];
        blocks[members[0]].splice(..0, body().map(|block| redirected(&renaming.block(block), first, header)));
        entry.into_iter().for_each(|entry| blocks[entry] = redirected(&blocks[entry], header, first));
    }
    promote_variables::routine(&routine.with(|routine| routine.blocks = blocks.concat()))
}

fn repeats_itself(found: &SimpleLoop, routine: &Func) -> bool {
    let body = || found.members.iter().map(|&position| &routine.blocks[position]);
    let steps = || body().flat_map(|block| &block.body);
    let (written, has_calls): (Set<Name>, _) =
        (steps().filter_map(|it| it.region()).collect(), steps().any(|it| it.callee().is_some()));
    let mut varying: Set<Name> = body().flat_map(|block| block.defined()).collect();
    let mut is_repeated = |stmt: &Node<Stmt>| {
        let mut is_steady = true;
        stmt.each(|atom: &Node<Atom>| is_steady &= atom.as_name().is_none_or(|name| !varying.contains(&name)));
        match &**stmt {
            Stmt::Check(..) => is_steady,
            Stmt::Let(name, value) if is_steady => match **value {
                Expr::Peek(region, ..) => !has_calls && !written.contains(&region),
                Expr::Op(..) | Expr::Atom(_) => !varying.remove(name),
                _ => false,
            },
            _ => false,
        }
    };
    let certain = found.certain.iter().flat_map(|&position| &routine.blocks[position].body);
    weight(body()) <= HEAVIEST && certain.into_iter().any(&mut is_repeated)
}
