//! Works a counter's old value out from its new one, so that the two need only one register and no copy.

use super::building::{as_offset, named, offset};
use crate::analysis::{Cfg, Dominators};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Expr, Func, Program, Stmt};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(|old| if old.has_only_values() { routine(old) } else { old.clone() })
}

/// `next = counter + step`, in a block.
struct Step {
    block: usize,
    next: Name,
    step: i32,
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    let cfg = Cfg::of(&routine.blocks);
    let dominators = Dominators::of(&cfg);
    // Each parameter of a loop's header with a value that it takes for the next turn.
    let mut renewals: Set<(Name, Name)> = Set::default();
    for &position in &cfg.order {
        for to in routine.blocks[position].exit.edges() {
            let header = cfg.position[&to.label];
            let passed = routine.blocks[header].parameters.iter().zip(&to.arguments);
            if dominators.dominates(header, position) {
                renewals.extend(passed.filter_map(|(parameter, argument)| Some((parameter.name, argument.as_name()?))));
            }
        }
    }
    if renewals.is_empty() {
        return routine.clone();
    }
    let (mut blocks, mut steps) = (routine.blocks.clone(), Map::<Name, Step>::default());
    for &position in &dominators.preorder {
        let retired = |expr: Node<Expr>, steps: &Map<Name, Step>| match expr.as_name().and_then(|name| steps.get(&name))
        {
            Some(step) if dominators.dominates(step.block, position) => {
                offset(&named(step.next, expr.span()), step.step.wrapping_neg())
            }
            _ => match as_offset(&expr) {
                Some((base, constant)) if as_offset(base).is_some() => offset(base, constant),
                _ => expr,
            },
        };
        blocks[position] = blocks[position].with(|block| {
            for stmt in &mut block.body {
                *stmt = stmt.rewrite(&mut |expr| retired(expr, &steps));
                if let Stmt::Let(next, value) = &**stmt
                    && let Some((counter, step)) = as_offset(value)
                    && let Some(counter) = counter.as_name().filter(|&counter| renewals.contains(&(counter, *next)))
                {
                    steps.insert(counter, Step { block: position, next: *next, step });
                }
            }
            block.exit = block.exit.rewrite(&mut |expr| retired(expr, &steps));
        });
    }
    routine.with(|routine| routine.blocks = blocks)
}
