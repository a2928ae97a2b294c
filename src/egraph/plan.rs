//! Chooses the cheapest form of a value at one place, given what has been computed on the way there.
//!
//! A *level* counts loops: at a place inside `d` loops, level `d` is the place itself and level 0 is before them all.

use egg::Id;

use super::build::{Built, Pin};
use super::node::{ENode, Label};
use super::{Optimiser, Skeleton};
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Expr};
use crate::rulebook::Head;
use crate::settings::Extraction;

/// A loop is taken to make this many turns, up to this depth.
const TURNS: u64 = 8;
const DEEPEST_WEIGHT: usize = 5;
/// Room for this many saves growing the tables in most plans.
const USUAL_CLASSES: usize = 14;
const LOAD_COST: u32 = 6;
/// What a shift costs more if its count is not a constant.
const COUNT_COST: u32 = 2;
/// What a new induction variable costs beyond its addition: it holds a register all through the loop.
const INDUCTION_COST: u32 = 1;

/// A value that has been computed, in `block`, at the end of a chain of `height` operations.
#[derive(Clone)]
pub struct Available {
    pub atom: Node<Atom>,
    pub block: usize,
    pub height: u32,
}

/// For each class, the places where it has been computed.
pub type Scope = Map<Id, smallvec::SmallVec<[Available; 1]>>;

pub struct Place<'a> {
    pub block: usize,
    /// The headers of the loops around the block, outermost first.
    pub loops: Vec<usize>,
    skeleton: &'a Skeleton<'a>,
}

impl<'a> Place<'a> {
    pub fn at(block: usize, skeleton: &'a Skeleton) -> Place<'a> {
        let mut loops: Vec<usize> = skeleton.loops.around(block).collect();
        loops.reverse();
        Place { block, loops, skeleton }
    }

    /// The level of a block that dominates this place.
    pub fn level_of(&self, block: usize) -> usize {
        self.loops.partition_point(|&header| self.skeleton.dominators.dominates(header, block))
    }

    pub fn block_at(&self, level: usize) -> usize {
        self.loops.get(level).map_or(self.block, |&header| self.skeleton.dominators.parent[header])
    }

    pub fn find<'s>(&self, class: Id, scope: &'s Scope) -> Option<&'s Available> {
        scope.get(&class)?.iter().find(|found| self.skeleton.dominators.dominates(found.block, self.block))
    }

    pub fn weight(&self, level: usize) -> u64 {
        TURNS.pow(DEEPEST_WEIGHT.saturating_sub(self.loops.len() - level) as u32)
    }
}

#[derive(Clone, Copy)]
pub enum Choice<'a> {
    Ready,
    Node(&'a ENode),
    Pinned,
}

#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub choice: Choice<'a>,
    pub cost: u64,
    is_favoured: bool,
    height: u32,
    /// The level that it will be computed at, and the lowest at which it could be.
    level: usize,
    earliest: usize,
}

pub struct Planner<'p, 'a> {
    pub optimiser: &'a Optimiser<'a>,
    pub built: &'a Built,
    pub scope: &'p Scope,
    pub place: &'p Place<'a>,
    /// The load or division that the program has here, and the lowest level at which it is safe.
    pub pin: Option<(&'p Pin, usize)>,
}

impl<'a> Planner<'_, 'a> {
    /// Plans for `root` and for what it may need. A class with no form that can be computed here has none.
    pub fn plan(&self, root: Id) -> Map<Id, Plan<'a>> {
        let (mut plans, mut open) = (Map::with_capacity_and_hasher(USUAL_CLASSES, Default::default()), Vec::new());
        self.explore(
            root,
            &mut plans,
            &mut Set::with_capacity_and_hasher(USUAL_CLASSES, Default::default()),
            &mut open,
        );
        // Costs are positive and only ever fall, so this ends, and with no cycle among the choices.
        let mut has_improved = true;
        while std::mem::take(&mut has_improved) {
            for &class in &open {
                let rank = |plan: &Plan| (plan.cost, !plan.is_favoured, plan.height);
                let best = self.forms(class, &plans).min_by_key(rank);
                if let Some(best) = best
                    .filter(|best| plans.get(&class).is_none_or(|old| best.cost < u64::MAX && rank(best) < rank(old)))
                {
                    plans.insert(class, best);
                    has_improved = true;
                }
            }
        }
        if self.optimiser.extraction != Extraction::Cheapest {
            self.choose_otherwise(&open, &mut plans);
        }
        plans
    }

    /// The ways to compute a class from what has been planned.
    pub fn forms(&self, class: Id, plans: &Map<Id, Plan>) -> impl Iterator<Item = Plan<'a>> {
        self.built.graph[class].iter().filter_map(|node| self.price(node, plans)).chain(self.price_pin(class, plans))
    }

    /// Lists in `open`, operands first, the classes that would have to be computed.
    fn explore(&self, class: Id, plans: &mut Map<Id, Plan<'a>>, seen: &mut Set<Id>, open: &mut Vec<Id>) {
        let class = self.built.graph.find(class);
        if !seen.insert(class) {
            return;
        }
        let ready =
            |level, height| Plan { choice: Choice::Ready, cost: 0, is_favoured: false, height, level, earliest: level };
        if self.built.graph[class].data.constant.is_some() {
            plans.insert(class, ready(0, 0));
        } else if let Some(found) = self.place.find(class, self.scope) {
            plans.insert(class, ready(self.place.level_of(found.block), found.height));
        } else {
            let nodes = self.built.graph[class].iter().filter(|node| {
                !matches!(node.operation(), Some((Head::Load | Head::Store | Head::Peek | Head::Poke, _)))
            });
            let pinned = self.pin_of(class).into_iter().flat_map(|(pin, _)| &pin.operands);
            nodes
                .flat_map(|node| &node.operands)
                .chain(pinned)
                .for_each(|&operand| self.explore(operand, plans, seen, open));
            open.push(class);
        }
    }

    fn pin_of(&self, class: Id) -> Option<(&Pin, usize)> {
        self.pin.filter(|(pin, _)| self.built.graph.find(pin.class) == class)
    }

    fn price(&self, node: &'a ENode, plans: &Map<Id, Plan>) -> Option<Plan<'a>> {
        let (choice, graph) = (Choice::Node(node), &self.built.graph);
        if let Label::Narrowed { block, .. } = node.label {
            return self.price_narrowed(node, block as usize, plans);
        }
        let plan = match node.operation()?.0 {
            Head::Operator(operator) if operator.may_trap() && !graph[node.operands[1]].data.is_nonzero() => {
                return None;
            }
            head @ Head::Operator(operator) => {
                let has_varying_count = operator.is_shift() && graph[node.operands[1]].data.constant.is_none();
                let extra = if has_varying_count { COUNT_COST } else { 0 };
                self.combine(choice, head, self.optimiser.cost(operator) + extra, &node.operands, 0, plans)?
            }
            Head::Copy => self.combine(choice, Head::Copy, 1, &node.operands, 0, plans)?,
            Head::Select => self.combine(choice, Head::Select, self.optimiser.select_cost, &node.operands, 0, plans)?,
            Head::Rec | Head::Doubling => self.price_recurrence(node, plans)?,
            Head::Load | Head::Store | Head::Peek | Head::Poke | Head::Check => return None,
        };
        Some(Plan { is_favoured: self.built.favoured.contains(node), ..plan })
    }

    fn price_narrowed(&self, node: &'a ENode, block: usize, plans: &Map<Id, Plan>) -> Option<Plan<'a>> {
        let is_valid = self.place.skeleton.dominators.dominates(block, self.place.block);
        let inner = plans.get(&self.built.graph.find(node.operands[0])).filter(|_| is_valid)?;
        let floor = self.place.level_of(block);
        let (cost, level, earliest) = (inner.cost.saturating_add(1), inner.level.max(floor), inner.earliest.max(floor));
        Some(Plan { choice: Choice::Node(node), cost, is_favoured: false, height: inner.height, level, earliest })
    }

    fn price_pin(&self, class: Id, plans: &Map<Id, Plan>) -> Option<Plan<'a>> {
        let (pin, floor) = self.pin_of(class)?;
        let cost = if let Expr::Op(op, _) = *pin.expr { self.optimiser.cost(op.operator) } else { LOAD_COST };
        self.combine(Choice::Pinned, pin.head(), cost, &pin.operands, floor, plans)
    }

    fn combine(
        &self,
        choice: Choice<'a>,
        head: Head,
        own: u32,
        operands: &[Id],
        floor: usize,
        plans: &Map<Id, Plan>,
    ) -> Option<Plan<'a>> {
        let mut plan = Plan { choice, cost: 0, is_favoured: false, height: 1, level: floor, earliest: floor };
        for (position, operand) in operands.iter().enumerate() {
            let part = plans.get(&self.built.graph.find(*operand))?;
            plan.cost = plan.cost.saturating_add(if operands[..position].contains(operand) { 0 } else { part.cost });
            plan.height = plan.height.max(part.height + 1);
            (plan.level, plan.earliest) = (plan.level.max(part.level), plan.earliest.max(part.earliest));
        }
        if !self.optimiser.hoisted.contains_key(&head) {
            plan.level = self.place.loops.len();
        }
        plan.cost = plan.cost.saturating_add(u64::from(own) * self.place.weight(plan.level));
        Some(plan)
    }

    /// A recurrence becomes a new variable of its loop, if this place is in that loop and the rest is known before it.
    fn price_recurrence(&self, node: &'a ENode, plans: &Map<Id, Plan>) -> Option<Plan<'a>> {
        let header = self.built.graph[node.operands[0]].data.earliest;
        let level = self.place.loops.iter().position(|&around| around == header)? + 1;
        let mut cost = u64::from(self.optimiser.cost(Operator::Add) + INDUCTION_COST) * self.place.weight(level);
        for operand in &node.operands[1..] {
            let part = plans.get(&self.built.graph.find(*operand)).filter(|part| part.earliest < level)?;
            cost = cost.saturating_add(part.cost);
        }
        Some(Plan { choice: Choice::Node(node), cost, is_favoured: false, height: 0, level, earliest: level })
    }
}

impl Pin {
    pub fn head(&self) -> Head {
        super::node::head_of(&self.expr).expect("only operations are pinned")
    }
}
