//! Moves arithmetic to the one block that uses it, unless that is in a further loop, so that other paths do not pay for it.

use crate::analysis::{Cfg, Dominators, Loops};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Expr, Func, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if context.rules.has_analysis("sinking") { program.map_hot_routines(routine) } else { program.clone() }
}

/// Moving it makes at most one operand live longer, in the place of the result.
fn may_sink(stmt: &Stmt) -> Option<Name> {
    let Stmt::Let(name, value) = stmt else { return None };
    let Expr::Op(_, operands) = &**value else { return None };
    (!value.may_trap() && operands.iter().filter_map(|operand| operand.as_name()).count() <= 1).then_some(*name)
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    let cfg = Cfg::of(&routine.blocks);
    let loops = Loops::of(&cfg, &Dominators::of(&cfg));
    // The block that uses each value; `None` if several do. Users are seen before what they use.
    let mut user: Map<Name, Option<usize>> = Map::default();
    fn note(code: &impl Field, block: usize, user: &mut Map<Name, Option<usize>>) {
        code.each(|atom: &Node<Atom>| {
            atom.as_name().map(|name| user.entry(name).or_insert(Some(block)).take_if(|known| *known != block));
        });
    }
    let mut bodies = vec![(Vec::new(), Vec::new()); routine.blocks.len()];
    for &position in cfg.order.iter().rev() {
        note(&routine.blocks[position].exit, position, &mut user);
        for stmt in routine.blocks[position].body.iter().rev() {
            let only_user = may_sink(stmt).and_then(|name| *user.get(&name)?);
            let home = only_user.filter(|&it| loops.innermost[it] == loops.innermost[position]).unwrap_or(position);
            note(stmt, home, &mut user);
            let (arrivals, own) = &mut bodies[home];
            if home == position { own.push(stmt.clone()) } else { arrivals.push(stmt.clone()) }
        }
    }
    let blocks = routine.blocks.iter().zip(bodies).map(|(block, (arrivals, own))| {
        block.with_body(arrivals.into_iter().rev().chain(own.into_iter().rev()).collect())
    });
    routine.with(|new| new.blocks = blocks.collect())
}
