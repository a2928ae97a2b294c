//! Puts before each simple counted loop another that does several of its turns at once, one in each lane of a vector.
//!
//! The new loop takes only turns that are sure to go round again. The old one takes the rest, and so still makes every
//! failing check, every exit and every value that is used afterwards.

use super::building::{apply, apply_with, named, number, spelt, to};
use super::vectoriser::accesses::Accesses;
use super::vectoriser::counters::Counters;
use super::vectoriser::overflow::Widenings;
use super::vectoriser::plan::Plan;
use super::vectoriser::reductions;
use super::vectoriser::turn::Turn;
use super::vectoriser::widen::{Carried, Code, Widener};
use crate::analysis::{Cfg, Definitions, SimpleLoop, Sum, Types};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Expr, Func, Program, Stmt, To};
use crate::languages::ssa::Atom;
use crate::runtime::Operation;

const MOST_BLOCKS: usize = 7;
const MOST_NODES: usize = 120;
const MOST_GUARDS: usize = 12;
/// Fewer turns do not pay for getting the vectors ready.
const FEWEST_TURNS: i32 = 8;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("vectors") {
        return program.clone();
    }
    let is_fit = |routine: &Func| !crate::runtime::owns(routine.name) && routine.has_only_values();
    if !program.routines.iter().any(|routine| is_fit(routine)) {
        return program.clone();
    }
    let tiles = context.rules.tiles(Some(context.settings.target.name()));
    let vectoriser = Vectoriser {
        definitions: Definitions::of_part(&**program, &program.globals, context),
        tiles: tiles.filter_map(|(_, tile)| Some(tile.pattern.as_call()?.0)).collect(),
        vector: context.settings.cpu.widest_vector(),
    };
    program.map_routines(|old| if is_fit(old) { vectoriser.routine(old) } else { old.clone() })
}

struct Vectoriser {
    definitions: Definitions,
    /// The heads of the target's tiles.
    tiles: Set<Name>,
    vector: Type,
}

/// Statements, and expressions that may use what they define.
type Prepared = (Vec<Node<Stmt>>, Vec<Node<Expr>>);

fn is_short(found: &SimpleLoop, routine: &Func) -> bool {
    let mut nodes = 0;
    found.members.iter().for_each(|&member| routine.blocks[member].each(|_: &Node<Expr>| nodes += 1));
    found.members.len() <= MOST_BLOCKS && nodes <= MOST_NODES
}

impl Vectoriser {
    fn routine(&self, routine: &Node<Func>) -> Node<Func> {
        let cfg = Cfg::of(&routine.blocks);
        let loops: Vec<_> = SimpleLoop::all(&cfg).into_iter().filter(|found| is_short(found, routine)).collect();
        if loops.is_empty() {
            return routine.clone();
        }
        let (mut types, mut fresh) = (Types::of(routine, &self.definitions), Fresh::avoiding(routine));
        let widenings = Widenings::of(routine);
        let (mut blocks, mut added) = (routine.blocks.clone(), Map::default());
        for found in &loops {
            let header = &routine.blocks[found.members[0]];
            let [one, other] = cfg.predecessors[found.members[0]][..] else { continue };
            let entry = if one == found.latch { other } else { one };
            let Some(edge) = routine.blocks[entry].exit.edge_to(header.label) else { continue };
            let Some(turn) = Turn::of(found, routine, &mut types, &mut fresh) else { continue };
            let Some(new) = self.vectorise(header, edge, &turn, &types, &widenings, &mut fresh) else { continue };
            let redirect = &mut |old: Node<To>| {
                if old.label == header.label { to(new[0].label, Vec::new(), old.span()) } else { old }
            };
            blocks[entry] = blocks[entry].rewrite(redirect);
            added.insert(header.label, new);
        }
        let blocks =
            blocks.into_iter().flat_map(|block| added.remove(&block.label).into_iter().flatten().chain([block]));
        routine.with(|routine| routine.blocks = blocks.collect())
    }

    /// The blocks that stand between the entry and the header.
    fn vectorise(
        &self,
        header: &Node<Block>,
        entry: &Node<To>,
        turn: &Turn,
        types: &Types,
        widenings: &Widenings,
        fresh: &mut Fresh,
    ) -> Option<Vec<Node<Block>>> {
        let span = header.span();
        let counters = Counters::of(header, entry, turn, |name| types.names[&name] == Type::I32);
        let accesses = Accesses::of(turn, &counters)?;
        let totals = header.parameters.iter().filter(|parameter| !counters.has(parameter.name));
        let stored = accesses.all.iter().filter(|access| access.is_store).map(|access| access.ty);
        let first_type = totals.map(|total| total.ty).chain(stored).next()?;
        let lane = Type::INTEGERS.into_iter().find(|lane| lane.bits() == first_type.bits())?;
        let [progress, done, turns] =
            [name!("$progress"), name!("$progress"), name!("$turns")].map(|like| fresh.name(like));
        let (tiles, vector, direction, code) = (&self.tiles, self.vector, accesses.direction, Code::default());
        let mut widener = Widener {
            turn,
            counters: &counters,
            widenings,
            types,
            tiles,
            fresh,
            vector,
            lane,
            direction,
            progress,
            code,
        };
        let lanes = widener.lanes();
        let (counting, mut guards) = count_turns(turn, &counters, lanes, turns, widener.fresh)?;
        guards.extend(accesses.independence(lanes, span)?);
        guards.retain(|guard| guard.as_value().is_none_or(|known| known.bits == 0));
        if guards.len() > MOST_GUARDS || guards.iter().any(|guard| guard.as_value().is_some()) {
            return None;
        }
        let (ending, onward) = widen(header, entry, done, &mut widener)?;
        let failures = match widener.code.failures.clone() {
            Some(lanes) => Some(widener.call(Operation::Signs, lane, vec![lanes], span)?),
            None => None,
        };
        let plan =
            Plan { counting, guards, turns, progress, done, stride: lanes * direction, failures, ending, onward };
        Some(plan.blocks(widener.code, vector, entry, fresh))
    }
}

/// Code that sets `turns` to a multiple of the lanes, and the tests under which so many turns go round again.
fn count_turns(turn: &Turn, counters: &Counters, lanes: i32, turns: Name, fresh: &mut Fresh) -> Option<Prepared> {
    let mut limits: Vec<_> =
        turn.tests.iter().map(|(test, holds)| counters.limit(test, *holds, turn)).collect::<Option<_>>()?;
    limits.extend(turn.checks().filter_map(|test| counters.limit(test, true, turn)));
    let mut code = Vec::new();
    let mut leaf = |value: Node<Expr>| {
        if value.as_value().is_some() {
            return value;
        }
        let (name, span) = (fresh.name(turns), value.span());
        code.push(Stmt::Let(name, value).at(span));
        named(name, span)
    };
    let mut counts = limits.iter().filter_map(|limit| limit.turns.clone());
    let first = leaf(counts.next()?);
    let fewest = counts.fold(first, |fewest, count| {
        let (count, span) = (leaf(count), fewest.span());
        leaf(Expr::Select(Type::I32, apply(Operator::LtU, count.clone(), fewest.clone()), count, fewest).at(span))
    });
    let span = fewest.span();
    code.push(Stmt::Let(turns, apply_with(Operator::And, fewest.clone(), -lanes)).at(span));
    let is_long = apply(Operator::LtU, number(lanes.max(FEWEST_TURNS) - 1, span), fewest);
    Some((code, [is_long].into_iter().chain(limits.into_iter().filter_map(|limit| limit.at_first)).collect()))
}

/// Writes the new loop's body. Gives the code that follows it, and the arguments with which the old loop then starts.
fn widen(header: &Node<Block>, entry: &To, done: Name, widener: &mut Widener) -> Option<Prepared> {
    let (turn, counters, span) = (widener.turn, widener.counters, header.span());
    let parameters = || header.parameters.iter().zip(&entry.arguments).zip(&turn.next);
    let totals = || parameters().filter(|((parameter, _), _)| !counters.has(parameter.name));
    let carried: Set<Name> = totals().map(|((total, _), _)| total.name).collect();
    // What does not limit the count of turns is checked in each lane. The totals would be lost if that failed.
    let is_in_lanes = |test: &&Node<Expr>| counters.limit(test, true, turn).is_none();
    let checks: Vec<&Node<Expr>> = turn.checks().filter(is_in_lanes).collect();
    if !turn.sources(turn.stored_values()).is_disjoint(&carried) || !(checks.is_empty() || carried.is_empty()) {
        return None;
    }
    let names: Map<Name, Name> =
        totals().map(|((total, _), _)| (total.name, widener.parameter(total.name, span))).collect();
    let tested =
        |test: &&Node<Expr>| widener.widenings.tested(test, turn).map_or(vec![(*test).clone()], |it| it.1.into());
    let tested: Vec<Node<Expr>> = checks.iter().flat_map(tested).collect();
    let needed = turn.sources(turn.stored_values().chain(&tested).chain(totals().map(|(_, next)| next)));
    for step in &turn.steps {
        match &*step.stmt {
            Stmt::Let(name, _) if !needed.contains(name) || counters.has(*name) => {}
            Stmt::Check(test, _) if !is_in_lanes(&test) => {}
            _ => widener.stmt(&step.stmt)?,
        }
    }
    let (mut ending, mut onward) = (Vec::new(), Vec::new());
    for ((parameter, first), next) in parameters() {
        onward.push(match names.get(&parameter.name) {
            Some(&name) => {
                let operation = reductions::operation(parameter, next, &carried, turn)?;
                reduce(Carried { name, first: first.clone(), next: next.clone() }, operation, widener, &mut ending)?
            }
            None => {
                let counter = counters.progression(&Expr::Name(parameter.name))?;
                spelt(
                    &counter.first.plus(&Sum::of(&Atom::Name(done)), counter.step.wrapping_mul(widener.direction)),
                    span,
                )
            }
        });
    }
    ending.push(widener.leave(span)?);
    Some((ending, onward))
}

/// Gives each lane a total of its own, and adds to `ending` the code that folds the vector in halves to make them one.
fn reduce(
    total: Carried,
    operation: Operation,
    widener: &mut Widener,
    ending: &mut Vec<Node<Stmt>>,
) -> Option<Node<Expr>> {
    let (lane, span) = (widener.lane, total.next.span());
    // What would count once for each lane is put in afterwards.
    let late = if let Operation::Apply(it @ (Operator::Add | Operator::Xor)) = operation { Some(it) } else { None };
    let first = if late.is_some() { widener.constant(0, span) } else { widener.spread(total.first.clone(), lane) }?;
    let mut lanes = widener.value(&total.next)?;
    widener.code.carried.push(Carried { name: total.name, first, next: lanes.clone() });
    let mut define = |value: Node<Expr>, fresh: &mut Fresh| {
        let name = fresh.name(total.name);
        ending.push(Stmt::Let(name, value).at(span));
        named(name, span)
    };
    for distance in (0..widener.lanes().ilog2()).rev() {
        let swapped = widener.call(Operation::Swap, lane, vec![lanes.clone(), number(1 << distance, span)], span)?;
        lanes = define(widener.call(operation, lane, vec![lanes, swapped], span)?, widener.fresh);
    }
    let result = define(widener.call(Operation::First, lane, vec![lanes], span)?, widener.fresh);
    Some(
        late.map_or(result.clone(), |operator| Expr::Op(Op { operator, ty: lane }, vec![result, total.first]).at(span)),
    )
}
