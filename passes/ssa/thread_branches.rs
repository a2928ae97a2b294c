//! Sends an edge past a branch that its constant arguments decide, by way of a copy of the block.

use super::editing::{Code, Constants, Renaming, weight};
use super::{merge_blocks, promote_variables, remove_dead_code};
use crate::analysis::{Cfg, Definitions, Dominators, Loops, types_of};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Expr, Func, Program, Stmt, To, Var};

const HEAVIEST_COPY: usize = 8;
/// Threading one branch may bring a constant to the next.
const ROUNDS: usize = 3;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("threading") {
        return program.clone();
    }
    let definitions = Definitions::of_part(&**program, &program.globals, context);
    program.map_hot_routines(|routine| {
        let rounds =
            std::iter::successors(Some(tidied(routine)), |routine| Some(tidied(&thread(routine, &definitions)?)));
        rounds.take(ROUNDS + 1).last().unwrap_or_else(|| routine.clone())
    })
}

/// With no dead code, and no block that only hands its parameters on.
pub fn tidied(routine: &Node<Func>) -> Node<Func> {
    let routine = remove_dead_code::routine(routine);
    let (cfg, uses) = (Cfg::of(&routine.blocks), std::cell::LazyCell::new(|| routine.use_counts()));
    let mut onward: Map<Name, (&[Node<Var>], Node<To>)> = Map::default();
    let bypass = |to: Node<To>, onward: &Map<Name, (&[Node<Var>], Node<To>)>| {
        let Some((parameters, next)) = onward.get(&to.label) else { return to };
        let argument = |atom: &Atom| parameters.iter().position(|parameter| atom.as_name() == Some(parameter.name));
        next.rewrite(&mut |atom: Node<Atom>| argument(&atom).map_or(atom, |position| to.arguments[position].clone()))
    };
    for block in cfg.order[1..].iter().rev().map(|&position| &routine.blocks[position]) {
        let Exit::Jump(next) = &*block.exit else { continue };
        let passed = |name: Name| next.arguments.iter().filter(|atom| atom.as_name() == Some(name)).count();
        if block.body.is_empty()
            && next.label != block.label
            && block.parameters.iter().all(|parameter| uses.get(&parameter.name) == Some(&passed(parameter.name)))
        {
            onward.insert(block.label, (&block.parameters, bypass(next.clone(), &onward)));
        }
    }
    match routine.changed(&mut |to| bypass(to, &onward)) {
        Some(bypassed) => merge_blocks::routine(&bypassed),
        None => merge_blocks::with_graph(&routine, &cfg),
    }
}

/// Which way a block's branch goes for these arguments, if their constants decide it.
fn outcome(block: &Block, arguments: &[Node<Atom>]) -> Option<bool> {
    let Exit::Branch(test, ..) = &*block.exit else { return None };
    let mut known = Constants::default().passed(arguments, &block.parameters);
    if known.is_empty() || block.body.len() > 2 * HEAVIEST_COPY {
        return None;
    }
    known.learn(&block.body);
    known.expr(test).map(|truth| truth != 0)
}

/// `None` if no edge can be threaded.
fn thread(routine: &Node<Func>, definitions: &Definitions) -> Option<Node<Func>> {
    let cfg = Cfg::of(&routine.blocks);
    let mut decided: Vec<(&Node<To>, usize, bool)> = (routine.blocks.iter().flat_map(|block| block.exit.edges()))
        .filter_map(|to| {
            Some((to, cfg.position[&to.label], outcome(&routine.blocks[cfg.position[&to.label]], &to.arguments)?))
        })
        .filter(|(_, block, _)| weight([&routine.blocks[*block]]) <= HEAVIEST_COPY)
        .collect();
    decided.first()?;
    // A way past a header would be a second way into its loop.
    let loops = Loops::of(&cfg, &Dominators::of(&cfg));
    decided.retain(|(_, block, _)| !loops.is_header(*block));
    decided.first()?;

    let mut fresh = Fresh::avoiding(routine);
    let copied: OrderedSet<usize> = decided.iter().map(|(_, block, _)| *block).collect();
    let routine = with_variables(routine, &copied, &types_of(routine, definitions), &mut fresh);
    let mut copies: OrderedMap<(usize, bool), Node<Block>> = OrderedMap::default();
    let mut detours: Map<&Node<To>, Name> = Map::default();
    for (to, position, holds) in decided {
        let copy = copies.entry((position, holds)).or_insert_with(|| {
            let block = &routine.blocks[position];
            let exit = Exit::Jump(block.exit.edges()[usize::from(!holds)].clone()).at(block.exit.span());
            Renaming::of([block], &mut fresh).block(&block.with(|block| block.exit = exit))
        });
        detours.insert(to, copy.label);
    }
    let mut blocks = Vec::new();
    for (position, block) in routine.blocks.iter().enumerate() {
        blocks.extend([true, false].iter().filter_map(|&holds| copies.get(&(position, holds))).cloned());
        blocks.push(block.clone());
    }
    let blocks = blocks.rewrite(&mut |to: Node<To>| match detours.get(&to) {
        Some(&label) => to.with(|to| to.label = label),
        None => to,
    });
    Some(promote_variables::routine(&routine.with(|routine| routine.blocks = blocks).without_unreachable_blocks()))
}

/// Passes the values of the `copied` blocks to the others in variables, since each is about to have two definitions.
pub fn with_variables(
    routine: &Node<Func>,
    copied: &OrderedSet<usize>,
    types: &Map<Name, Type>,
    fresh: &mut Fresh,
) -> Node<Func> {
    let mut variables: OrderedMap<Name, (Name, usize)> = OrderedMap::default();
    for &position in copied {
        variables.extend(routine.blocks[position].defined().map(|value| (value, (fresh.name(value), position))));
    }
    let mut rewritten = |(position, block): (usize, &Node<Block>)| {
        let (mut code, mut reads) = (Code::new(fresh, block.span()), Renaming::default());
        block.each(|atom: &Node<Atom>| {
            let found = atom.as_name().and_then(|value| variables.get_key_value(&value));
            if let Some((&value, &(variable, home))) = found.filter(|(value, _)| !reads.values.contains_key(*value))
                && home != position
            {
                reads.values.extend(code.value(Expr::Local(variable)).as_name().map(|read| (value, read)));
            }
        });
        if !copied.contains(&position) && reads.values.is_empty() {
            return block.clone();
        }
        code.body.extend(reads.atoms(&block.body));
        for value in block.defined().filter(|_| copied.contains(&position)) {
            code.push(Stmt::Set(variables[&value].0, Expr::of(Atom::Name(value).at(code.span))));
        }
        block.with(|new| (new.body, new.exit) = (code.body, reads.atoms(&block.exit)))
    };
    let blocks = routine.blocks.iter().enumerate().map(&mut rewritten).collect();
    let locals =
        variables.iter().map(|(value, &(name, _))| Var { name, ty: types[value] }.at(routine.span())).collect();
    routine.with(|routine| (routine.blocks, routine.locals) = (blocks, locals))
}
