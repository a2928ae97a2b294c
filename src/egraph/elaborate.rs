//! Writes a routine out again, down the dominator tree, computing each value by its plan.
//!
//! A value is computed where the program had it, or before a loop if the rules let it move. One that is only an operand
//! of the next is left to its user, whose plan may have no need of it.

use egg::Id;

use super::access::Address;
use super::build::{Built, Pin};
use super::inspect::{Choices, Move};
use super::node::{ENode, Label};
use super::plan::{Available, Choice, Place, Plan, Planner, Scope};
use super::{Optimiser, Skeleton};
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Expr, Func, Stmt, To, Var};
use crate::rulebook::Head;

/// An induction variable that the plans have added to a loop.
struct Induction {
    header: usize,
    variable: Node<Var>,
    start: Node<Atom>,
    /// `None` for one that doubles.
    step: Option<Node<Atom>>,
}

/// One value being written out.
struct Task<'t, 'a> {
    place: &'t Place<'a>,
    plans: Map<Id, Plan<'a>>,
    pin: Option<(&'t Pin, usize)>,
    span: Span,
}

struct Elaborator<'a> {
    optimiser: &'a Optimiser<'a>,
    skeleton: &'a Skeleton<'a>,
    built: &'a Built,
    blocks: Vec<Block>,
    scope: Scope,
    /// Where each condition has been checked.
    checked: Scope,
    inductions: Vec<Induction>,
    /// The name that the program gave each class, until a statement takes it.
    names: Map<Id, Name>,
    fresh: Fresh,
    choices: Option<&'a mut Choices>,
}

pub fn elaborate(
    optimiser: &Optimiser,
    skeleton: &Skeleton,
    built: &Built,
    choices: Option<&mut Choices>,
) -> Node<Func> {
    let routine = skeleton.routine;
    let mut elaborator = Elaborator {
        optimiser,
        skeleton,
        built,
        blocks: routine.blocks.iter().map(|block| Block { body: Vec::new(), ..Block::clone(block) }).collect(),
        scope: routine.value_table(),
        checked: Scope::default(),
        inductions: Vec::new(),
        names: Map::default(),
        fresh: Fresh::avoiding(routine),
        choices,
    };
    let texts = built.classes.keys().filter(|atom| matches!(atom, Atom::Text(_) | Atom::Address(_))).cloned();
    texts
        .chain(routine.parameters.iter().map(|parameter| Atom::Name(parameter.name)))
        .for_each(|atom| elaborator.supply(atom, 0));
    let deferred = deferred_values(routine);
    skeleton.dominators.preorder.iter().for_each(|&block| elaborator.block(block, &deferred));
    std::mem::take(&mut elaborator.inductions).into_iter().for_each(|induction| elaborator.close(induction));
    let blocks: Vec<_> =
        elaborator.blocks.into_iter().zip(&routine.blocks).map(|(block, old)| block.at(old.span())).collect();
    routine.with(|routine| routine.blocks = skeleton.cfg.reachable(&blocks))
}

/// The temporaries that are used once, in their own block. A dividend is not one: its rules use it several times over.
fn deferred_values(routine: &Func) -> Set<Name> {
    let uses = routine.use_counts();
    let mut deferred = Set::default();
    for block in &routine.blocks {
        if block.body.is_empty() {
            continue;
        }
        let local: Set<Name> =
            block.body.iter().filter_map(|stmt| stmt.assigned()).filter(|name| name.is_invented()).collect();
        block.each(|atom: &Node<Atom>| {
            deferred.extend(atom.as_name().filter(|name| local.contains(name) && uses[name] == 1))
        });
        block.each(|expr: &Node<Expr>| match &**expr {
            Expr::Op(op, operands) if op.operator.may_trap() => {
                operands[0].as_name().into_iter().for_each(|name| _ = deferred.remove(&name))
            }
            _ => {}
        });
    }
    deferred
}

impl<'a> Elaborator<'a> {
    fn class_of(&self, atom: &Atom) -> Id {
        self.built.graph.find(self.built.classes[atom])
    }

    fn supply(&mut self, atom: Atom, block: usize) {
        self.remember(self.class_of(&atom), Available { atom: atom.at(Span::default()), block, height: 0 });
    }

    fn remember(&mut self, class: Id, value: Available) {
        // The walk has left for good any place that neither dominates this one nor is below it.
        let dominators = &self.skeleton.dominators;
        let places = self.scope.entry(class).or_default();
        places
            .retain(|old| dominators.dominates(old.block, value.block) || dominators.dominates(value.block, old.block));
        places.push(value);
    }

    fn block(&mut self, position: usize, deferred: &Set<Name>) {
        let block = &self.skeleton.routine.blocks[position];
        let place = Place::at(position, self.skeleton);
        block.parameters.iter().for_each(|parameter| self.supply(Atom::Name(parameter.name), position));
        // A check or a `Peek` at the very start of a loop can be made before it: nothing can happen in between.
        let mut has_stored = false;
        let mut is_at_loop_start = self.skeleton.loops.is_header(position)
            && self.skeleton.cfg.successors[self.skeleton.dominators.parent[position]] == [position];
        for (index, stmt) in block.body.iter().enumerate() {
            match &**stmt {
                Stmt::Let(name, value) if !matches!(**value, Expr::Call(..) | Expr::Local(_)) => {
                    self.definition(*name, value, deferred, is_at_loop_start, &place)
                }
                Stmt::Check(_, handler) => {
                    let class = self.built.graph.find(self.built.tests[&(position, index)]);
                    // Only the program's own handlers can see what has been stored.
                    let may_move = is_at_loop_start && !(has_stored && self.optimiser.handlers.contains(handler));
                    is_at_loop_start &= self.check(class, *handler, may_move, stmt.span(), &place) != Some(position);
                }
                Stmt::Poke(region, ty, _, value) => {
                    let (address, span) = (self.built.pokes[&(position, index)], stmt.span());
                    let variable = address.variable.map(|class| self.value(self.built.graph.find(class), span, &place));
                    let value = self.operand(value.clone(), &place);
                    let address = self.displaced(variable, address, position, span);
                    self.blocks[position].body.push(Stmt::Poke(*region, *ty, address, value).at(span));
                    has_stored = true;
                }
                _ => {
                    has_stored = true;
                    let effect = stmt.rewrite(&mut |atom| self.operand(atom, &place));
                    self.blocks[position].body.push(effect);
                    if let Stmt::Let(name, _) = **stmt {
                        self.supply(Atom::Name(name), position);
                    }
                    is_at_loop_start &= stmt.callee().is_none();
                }
            }
        }
        self.blocks[position].exit = match &*block.exit {
            Exit::Branch(test, yes, no) => {
                let [yes, no] = [yes, no].map(|to| to.rewrite(&mut |atom| self.operand(atom, &place)));
                let (test, _) = self.test(
                    self.built.graph.find(self.built.tests[&(position, block.body.len())]),
                    test.span(),
                    &place,
                );
                Exit::Branch(test, yes, no).at(block.exit.span())
            }
            _ => block.exit.rewrite(&mut |atom| self.operand(atom, &place)),
        };
    }

    fn definition(
        &mut self,
        name: Name,
        value: &Node<Expr>,
        deferred: &Set<Name>,
        is_at_loop_start: bool,
        place: &Place<'a>,
    ) {
        let class = self.class_of(&Atom::Name(name));
        self.names.insert(class, name);
        let pin = self.built.pins.get(&name).map(|pin| (pin, self.lowest_safe_level(pin, is_at_loop_start, place)));
        if let Some(choices) = &mut self.choices
            && let Some(head) = super::node::head_of(value).filter(|_| place.find(class, &self.scope).is_some())
        {
            choices.moves.push(Move { head, class, span: value.span(), value: Some(name), out_of_loop: None });
        }
        if (pin.is_some() || !deferred.contains(&name)) && place.find(class, &self.scope).is_none() {
            let task = self.task(class, pin, value.span(), place);
            self.compute(class, &task);
        }
    }

    fn lowest_safe_level(&self, pin: &Pin, is_at_loop_start: bool, place: &Place) -> usize {
        if let (Expr::Peek(_, ty, _), Some(address)) = (&*pin.expr, pin.address)
            && !address.is_valid(*ty, &self.optimiser.definitions)
        {
            return (place.loops.len() - usize::from(is_at_loop_start)).max(place.level_of(pin.memory_since));
        }
        let guarded_since = match pin.guard.map(|guard| self.built.graph.find(guard)) {
            Some(guard) if !self.built.graph[guard].data.is_nonzero() => {
                place.find(guard, &self.checked).map_or(place.block, |check| check.block)
            }
            _ => 0,
        };
        place.level_of(guarded_since).max(place.level_of(pin.memory_since))
    }

    /// Returns the block that the check went into, if it is needed at all.
    fn check(
        &mut self,
        class: Id,
        handler: Name,
        is_at_loop_start: bool,
        span: Span,
        place: &Place<'a>,
    ) -> Option<usize> {
        let is_repeated =
            self.optimiser.shared.contains_key(&Head::Check) && place.find(class, &self.checked).is_some();
        if let Some(choices) = self.choices.as_mut().filter(|_| is_repeated) {
            choices.moves.push(Move { head: Head::Check, class, span, value: None, out_of_loop: None });
        }
        if is_repeated || self.built.graph[class].data.constant.is_some_and(|truth| truth != 0) {
            return None;
        }
        let (test, level) = self.test(class, span, place);
        let may_move =
            is_at_loop_start && level < place.loops.len() && self.optimiser.hoisted.contains_key(&Head::Check);
        let block = if may_move { place.block_at(place.loops.len() - 1) } else { place.block };
        self.note_place(Move { head: Head::Check, class, span, value: None, out_of_loop: None }, block, place);
        self.blocks[block].body.push(Stmt::Check(test, handler).at(span));
        self.checked
            .entry(class)
            .or_default()
            .insert(0, Available { atom: Atom::Name(handler).at(span), block, height: 0 });
        Some(block)
    }

    /// A condition, and the level from which it is known. A comparison gets no name: the machine makes it as it branches.
    fn test(&mut self, class: Id, span: Span, place: &Place<'a>) -> (Node<Expr>, usize) {
        let task = self.task(class, None, span, place);
        self.planned_test(class, &task)
    }

    fn planned_test(&mut self, class: Id, task: &Task<'_, 'a>) -> (Node<Expr>, usize) {
        let Task { place, span, .. } = *task;
        if let Choice::Node(node) = task.plans[&class].choice
            && let Some((Head::Operator(operator), ty)) = node.operation()
            && operator.is_test()
        {
            self.note_written(node, None);
            let (operands, level, _) = self.operands(&node.operands, task);
            return (Expr::Op(Op { operator, ty }, operands).at(span), level);
        }
        let value = self.compute(class, task);
        (Expr::Atom(value.atom).at(span), place.level_of(value.block))
    }

    fn operand(&mut self, atom: Node<Atom>, place: &Place<'a>) -> Node<Atom> {
        if atom.as_name().is_none() { atom } else { self.value(self.class_of(&atom), atom.span(), place) }
    }

    fn value(&mut self, class: Id, span: Span, place: &Place<'a>) -> Node<Atom> {
        if let Some(ready) = self.ready(class, span, place) {
            return ready.atom;
        }
        let task = self.task(class, None, span, place);
        self.compute(class, &task).atom
    }

    fn note_written(&mut self, node: &ENode, value: Option<Name>) {
        self.choices.iter_mut().for_each(|choices| choices.written.push((node.clone(), value)));
    }

    /// Notes the move, if `block` is outside a loop that `place` is in.
    fn note_place(&mut self, moved: Move, block: usize, place: &Place) {
        if let (Some(choices), Some(&header)) = (&mut self.choices, place.loops.get(place.level_of(block))) {
            choices.moves.push(Move { out_of_loop: Some(self.skeleton.routine.blocks[header].span().line), ..moved });
        }
    }

    fn task<'t>(&mut self, class: Id, pin: Option<(&'t Pin, usize)>, span: Span, place: &'t Place<'a>) -> Task<'t, 'a> {
        let planner = Planner { optimiser: self.optimiser, built: self.built, scope: &self.scope, place, pin };
        let plans = planner.plan(class);
        self.choices.iter_mut().for_each(|choices| choices.note_prices(&planner, &plans));
        Task { place, plans, pin, span }
    }

    /// The atoms, the highest level among them, and the height of what uses them.
    fn operands(&mut self, classes: &[Id], task: &Task<'_, 'a>) -> (Vec<Node<Atom>>, usize, u32) {
        let values: Vec<Available> =
            classes.iter().map(|&class| self.compute(self.built.graph.find(class), task)).collect();
        let level = values.iter().map(|value| task.place.level_of(value.block)).max().unwrap_or(0);
        let height = values.iter().map(|value| value.height).max().unwrap_or(0) + 1;
        (values.into_iter().map(|value| value.atom).collect(), level, height)
    }

    fn ready(&self, class: Id, span: Span, place: &Place) -> Option<Available> {
        match self.built.graph[class].data.value() {
            Some(value) => Some(Available { atom: Atom::Value(value).at(span), block: 0, height: 0 }),
            None => place
                .find(class, &self.scope)
                .map(|found| Available { atom: Atom::clone(&found.atom).at(span), ..*found }),
        }
    }

    fn compute(&mut self, class: Id, task: &Task<'_, 'a>) -> Available {
        let Task { place, span, .. } = *task;
        if let Some(ready) = self.ready(class, span, place) {
            return ready;
        }
        let (head, classes, floor) = match (task.plans[&class].choice, task.pin) {
            (Choice::Node(node), _) if let Label::Narrowed { block, .. } = node.label => {
                let inner = self.compute(self.built.graph.find(node.operands[0]), task);
                let depth = &self.skeleton.dominators.depth;
                return Available {
                    block: std::cmp::max_by_key(inner.block, block as usize, |&it| depth[it]),
                    ..inner
                };
            }
            (Choice::Node(node), _) if let Some((Head::Rec | Head::Doubling, ty)) = node.operation() => {
                self.note_written(node, None);
                return self.induction(class, node, ty, span);
            }
            (Choice::Node(node), _) => (node.operation().map_or(Head::Copy, |(head, _)| head), &node.operands[..], 0),
            (Choice::Pinned, Some((pin, floor))) => (pin.head(), &pin.operands[..], floor),
            _ => unreachable!("what is ready is in scope, and what is pinned has a pin"),
        };
        let test = (head == Head::Select).then(|| self.planned_test(self.built.graph.find(classes[0]), task));
        let (mut operands, level, height) = self.operands(&classes[usize::from(test.is_some())..], task);
        let floor = test.as_ref().map_or(floor, |(_, level)| *level);
        let block =
            if self.optimiser.hoisted.contains_key(&head) { place.block_at(level.max(floor)) } else { place.block };
        let form = match (head, task.pin.map(|(pin, _)| &*pin.expr)) {
            (Head::Peek, Some(Expr::Peek(region, ty, _))) => {
                let address = task.pin.and_then(|(pin, _)| pin.address).unwrap_or_default();
                Expr::Peek(*region, *ty, self.displaced(operands.pop(), address, block, span))
            }
            (Head::Select, _) if let Some((test, _)) = test => {
                Expr::Select(self.built.graph[class].data.ty, test, operands.remove(0), operands.remove(0))
            }
            (Head::Operator(operator), _) => {
                Expr::Op(Op { operator, ty: self.built.graph[classes[0]].data.ty }, operands)
            }
            (Head::Load, Some(Expr::Global(region))) => Expr::Global(*region),
            (Head::Load, Some(Expr::Load(region, _))) => Expr::Load(*region, operands.remove(0)),
            _ => Expr::Atom(operands.remove(0)),
        };
        let name = self.names.remove(&class).unwrap_or_else(|| self.fresh.name(name!("$t")));
        if let Choice::Node(node) = task.plans[&class].choice {
            self.note_written(node, Some(name));
        }
        self.note_place(Move { head, class, span, value: Some(name), out_of_loop: None }, block, place);
        self.blocks[block].body.push(Stmt::Let(name, form.at(span)).at(span));
        let value = Available { atom: Atom::Name(name).at(span), block, height };
        self.remember(class, value.clone());
        value
    }

    /// Adds the displacement afresh for each access, so that the two end up in one tree.
    fn displaced(&mut self, variable: Option<Node<Atom>>, address: Address, block: usize, span: Span) -> Node<Atom> {
        let mut sum = |first: Option<Node<Atom>>, second: Option<Node<Atom>>| match (first, second) {
            (Some(first), Some(second)) => {
                let (name, value) =
                    (self.fresh.name(name!("$t")), Expr::Op(Op::i32(Operator::Add), vec![first, second]));
                self.blocks[block].body.push(Stmt::Let(name, value.at(span)).at(span));
                Some(Atom::Name(name).at(span))
            }
            (first, second) => first.or(second),
        };
        let offset = Atom::Value(Value::i32(address.offset)).at(span);
        let data = address.data.map(|data| Atom::Address(data).at(span));
        let displacement = sum(data, (address.offset != 0).then(|| offset.clone()));
        sum(variable, displacement).unwrap_or(offset)
    }

    fn induction(&mut self, class: Id, node: &ENode, ty: Type, span: Span) -> Available {
        let header = self.built.graph[node.operands[0]].data.earliest;
        let before = Place::at(self.skeleton.dominators.parent[header], self.skeleton);
        let start = self.value(node.operands[1], span, &before);
        let step = node.operands.get(2).map(|&step| self.value(step, span, &before));
        let name = self.fresh.name(name!("$i"));
        self.inductions.push(Induction { header, variable: Var { name, ty }.at(span), start, step });
        let value = Available { atom: Atom::Name(name).at(span), block: header, height: 0 };
        self.remember(class, value.clone());
        value
    }

    /// Adds an induction variable to its header, and its next value to each edge that leads there.
    fn close(&mut self, Induction { header, variable, start, step }: Induction) {
        let (label, span) = (self.blocks[header].label, variable.span());
        let mut predecessors = self.skeleton.cfg.predecessors[header].to_vec();
        predecessors.dedup();
        for before in predecessors {
            let mut argument = start.clone();
            if self.skeleton.dominators.dominates(header, before) {
                let next = self.fresh.name(variable.name);
                let current = Atom::Name(variable.name).at(span);
                let operands = vec![current.clone(), step.clone().unwrap_or(current)];
                let sum = Expr::Op(Op { operator: Operator::Add, ty: variable.ty }, operands);
                self.blocks[before].body.push(Stmt::Let(next, sum.at(span)).at(span));
                argument = Atom::Name(next).at(span);
            }
            let mut extend =
                |to: Node<To>| if to.label == label { to.with(|to| to.arguments.push(argument.clone())) } else { to };
            self.blocks[before].exit = self.blocks[before].exit.rewrite(&mut extend);
        }
        self.blocks[header].parameters.push(variable);
    }
}
