//! Drops a check for nil or for a zero divisor, where a branch or a check on every way to it has ruled that out.

use crate::analysis::{Cfg, Dominators};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Expr, Func, Program, Stmt, To};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if context.rules.has_analysis("zero-checks") { program.map_hot_routines(routine) } else { program.clone() }
}

/// The value that is not 0 if the test has this outcome.
fn nonzero(test: &Expr, outcome: bool) -> Option<Name> {
    let wanted = if outcome { Operator::Ne } else { Operator::Eq };
    match test {
        Expr::Atom(atom) if outcome => atom.as_name(),
        Expr::Op(op, both) if op.operator == wanted && both[1].as_value()?.bits == 0 => both[0].as_name(),
        _ => None,
    }
}

fn checked(stmt: &Stmt) -> Option<Name> {
    if let Stmt::Check(test, _) = stmt { nonzero(test, true) } else { None }
}

fn shown_by(block: &Block, edge: &To) -> Option<Name> {
    let Exit::Branch(test, yes, no) = &*block.exit else { return None };
    nonzero(test, edge.label == yes.label).filter(|_| yes.label != no.label)
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    if !routine.blocks.iter().flat_map(|block| &block.body).any(|stmt| checked(stmt).is_some()) {
        return routine.clone();
    }
    let cfg = Cfg::of(&routine.blocks);
    let dominators = Dominators::of(&cfg);
    // The first walk finds the parameters to which no edge can pass a 0.
    let (_, doubtful) = walk(routine, &cfg, &dominators, |_| false);
    let (blocks, _) = walk(routine, &cfg, &dominators, |parameter| !doubtful.contains(&parameter));
    routine.with(|routine| routine.blocks = blocks)
}

/// The blocks without their needless checks, and the parameters that may be passed a 0.
fn walk(
    routine: &Func,
    cfg: &Cfg,
    dominators: &Dominators,
    is_sure: impl Fn(Name) -> bool,
) -> (Vec<Node<Block>>, Set<Name>) {
    let (mut blocks, mut doubtful) = (routine.blocks.clone(), Set::default());
    // For each value, the latest block to have found that it is not 0.
    let mut found_in: Map<Name, usize> = Map::default();
    for &position in &dominators.preorder {
        let block = &routine.blocks[position];
        let is_known = |found_in: &Map<Name, usize>, name| {
            found_in.get(&name).is_some_and(|&it| dominators.dominates(it, position))
        };
        let mut is_news = |name: Name| !is_known(&found_in, name) && found_in.insert(name, position) != Some(position);
        if let [only] = cfg.predecessors[position][..] {
            let before = &routine.blocks[only];
            before.exit.edge_to(block.label).and_then(|edge| shown_by(before, edge)).map(&mut is_news);
        }
        block.parameters.iter().filter(|it| is_sure(it.name)).for_each(|it| _ = is_news(it.name));
        let needed = block.body.iter().filter(|stmt| checked(stmt).is_none_or(&mut is_news));
        blocks[position] = block.with_body(needed.cloned().collect());
        for edge in block.exit.edges() {
            let is_nonzero = |argument: &Atom| match *argument {
                Atom::Name(name) => is_known(&found_in, name) || shown_by(block, edge) == Some(name),
                _ => argument.as_value().is_some_and(|value| value.bits != 0),
            };
            let passed = routine.blocks[cfg.position[&edge.label]].parameters.iter().zip(&edge.arguments);
            doubtful.extend(passed.filter(|(_, argument)| !is_nonzero(argument)).map(|(parameter, _)| parameter.name));
        }
    }
    (blocks, doubtful)
}
