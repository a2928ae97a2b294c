//! Makes one store of those to the same place with which the arms of an `if` end, so that the arms are mere choices.

use std::cell::LazyCell;

use smallvec::{SmallVec, smallvec};

use super::editing::{Code, to};
use super::place::Place;
use crate::analysis::{Cfg, Definitions, Dominators, Sum, Values};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Expr, Func, Program, Stmt, Var};

/// A join with more ways in is that of a `case`.
const MOST_ARMS: usize = 8;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("if-conversion") || !context.settings.target.has_selects() {
        return program.clone();
    }
    let definitions = Definitions::of_part(&**program, &program.globals, context);
    program.map_hot_routines(|old| routine(old, &definitions))
}

/// A block that ends with a store, some arithmetic and a jump.
struct Arm {
    position: usize,
    store: usize,
    place: Place,
    value: Node<Atom>,
}

impl Arm {
    fn of(position: usize, block: &Block, sum: impl Fn(&Node<Atom>) -> Sum, definitions: &Definitions) -> Option<Arm> {
        let is_arithmetic = |stmt: &Node<Stmt>| matches!(&**stmt, Stmt::Let(_, value) if matches!(**value, Expr::Op(..) | Expr::Atom(_) | Expr::Select(..)));
        let store = block.body.iter().rposition(|stmt| !is_arithmetic(stmt))?;
        let (Stmt::Poke(.., value) | Stmt::SetGlobal(_, value), Exit::Jump(_)) = (&*block.body[store], &*block.exit)
        else {
            return None;
        };
        let place = Place::in_terms(&block.body[store], sum, definitions)?;
        Some(Arm { position, store, place, value: value.clone() })
    }
}

fn routine(routine: &Node<Func>, definitions: &Definitions) -> Node<Func> {
    let (cfg, values, mut fresh) = (Cfg::of(&routine.blocks), LazyCell::new(|| Values::of(routine)), None);
    let dominators = LazyCell::new(|| Dominators::of(&cfg));
    let mut blocks: Vec<SmallVec<[_; 1]>> = routine.blocks.iter().map(|block| smallvec![block.clone()]).collect();
    for (joined, join) in routine.blocks.iter().enumerate() {
        let ways_in = &cfg.predecessors[joined];
        if !(2..=MOST_ARMS).contains(&ways_in.len()) {
            continue;
        }
        let sum =
            |address: &Node<Atom>| values.sum_until(address, &|name| dominators.dominates(values.home(name), joined));
        let arm = |&position: &usize| Arm::of(position, &routine.blocks[position], sum, definitions);
        let mut arms: Vec<Arm> = ways_in.iter().filter_map(arm).collect();
        let is_shared = |arm: &&Arm| arms.iter().filter(|other| other.place.is(&arm.place)).count() > 1;
        let Some(place) = arms.iter().find(is_shared).map(|arm| arm.place.clone()) else { continue };
        arms.retain(|arm| arm.place.is(&place));
        arms.sort_by_key(|arm| arm.position);

        let span = routine.blocks[arms[0].position].body[arms[0].store].span();
        let mut code = Code::new(fresh.get_or_insert_with(|| Fresh::avoiding(routine)), span);
        let (label, stored) = (code.fresh.name(name!("$store")), code.fresh.name(name!("$stored")));
        let mut parameters: Vec<_> =
            join.parameters.iter().map(|old| old.with(|new| new.name = code.fresh.name(old.name))).collect();
        let onward = parameters.iter().map(|parameter| Atom::Name(parameter.name).at(span)).collect();
        parameters.push(Var { name: stored, ty: place.ty.loaded() }.at(span));
        let store = place.store(Atom::Name(stored).at(span), &mut code);
        code.push(store);
        for arm in &arms {
            blocks[arm.position][0] = routine.blocks[arm.position].with(|block| {
                let arguments = [&block.exit.edges()[0].arguments[..], std::slice::from_ref(&arm.value)].concat();
                block.body.remove(arm.store);
                block.exit = Exit::Jump(to(label, arguments, span)).at(span);
            });
        }
        let merged = code.finish(label, parameters, Exit::Jump(to(join.label, onward, span)));
        blocks[arms[arms.len() - 1].position].push(merged);
    }
    fresh.map_or(routine.clone(), |_| routine.with(|routine| routine.blocks = blocks.into_iter().flatten().collect()))
}
