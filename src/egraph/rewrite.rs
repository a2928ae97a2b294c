//! Applies rules to each node as it is added. Rules are indexed by their root, and every limit is a count.

use std::cell::RefCell;

use egg::Id;
use smallvec::SmallVec;

use super::Skeleton;
use super::facts::{Analysis, Graph, Known};
use super::inspect::{Match, Recorder};
use super::matcher::{Candidate, Index, Step, feature};
use super::node::{ENode, Label};
use crate::ir::prelude::*;
use crate::rulebook::{Facts, Head, Term};

/// How many rules may build on each other's results.
const DEEPEST_REWRITE: u32 = 6;
const LARGEST_CLASS: usize = 16;
/// How many rules may fire on account of one statement.
const FIRINGS_PER_STATEMENT: u32 = 100;
const MATCHES_PER_PATTERN: usize = 4;

/// What matching asks of a class. egg finds a class by hashing, which is too slow to do for every test.
#[derive(Clone, Copy)]
struct Digest {
    features: u64,
    bits: i64,
    height: u32,
    ty: Type,
}

impl Digest {
    fn is_constant(&self) -> bool {
        self.features == feature(None)
    }
}

type Registers = SmallVec<[Id; 12]>;

pub struct Rewriter<'a> {
    pub graph: Graph,
    /// What the user's rules built. Between forms of equal cost, these are chosen.
    pub favoured: Vec<ENode>,
    /// By the number of a class's representative.
    digests: Vec<Digest>,
    /// Rules ask for the same few over and over.
    constants: Map<Value, Id>,
    index: &'a Index<'a>,
    shared: &'a Map<Head, Option<Name>>,
    skeleton: &'a Skeleton<'a>,
    site: u32,
    firings_left: u32,
    pub recorder: Option<RefCell<Recorder>>,
}

impl<'a> Rewriter<'a> {
    pub fn new(
        index: &'a Index,
        shared: &'a Map<Head, Option<Name>>,
        skeleton: &'a Skeleton,
        recorder: Option<Recorder>,
    ) -> Rewriter<'a> {
        let graph = Graph::new(Analysis { dominator_depth: skeleton.dominators.depth.clone() });
        Rewriter {
            graph,
            favoured: Vec::new(),
            digests: Vec::new(),
            constants: Map::default(),
            index,
            shared,
            skeleton,
            site: 0,
            firings_left: 0,
            recorder: recorder.map(RefCell::new),
        }
    }

    pub fn start_statement(&mut self, span: Span, defined: Option<Name>) {
        (self.site, self.firings_left) = (self.site + 1, FIRINGS_PER_STATEMENT);
        self.record(|recorder| (recorder.span, recorder.statement) = (span, defined));
    }

    pub fn record<T>(&self, note: impl FnOnce(&mut Recorder) -> T) -> Option<T> {
        self.recorder.as_ref().map(|recorder| note(&mut recorder.borrow_mut()))
    }

    /// Says what a class goes by in explanations.
    pub fn name_class(&self, class: Id, name: impl FnOnce() -> String) {
        self.record(|recorder| recorder.name_class(&self.graph, class, name()));
    }

    pub fn constant(&mut self, value: Value) -> Id {
        if let Some(&class) = self.constants.get(&value) {
            return self.graph.find(class);
        }
        let class = self.leaf(Label::Constant(value));
        *self.constants.entry(value).or_insert(class)
    }

    pub fn leaf(&mut self, label: Label) -> Id {
        self.add_inert(ENode::leaf(label))
    }

    pub fn wrap(&mut self, label: Label, operand: Id) -> Id {
        let class = self.add_inert(ENode { label, operands: SmallVec::from_slice(&[operand]) });
        self.record(|recorder| recorder.alias(&self.graph, class, operand));
        class
    }

    /// Adds a node that no pattern can match.
    fn add_inert(&mut self, node: ENode) -> Id {
        let class = self.graph.add(node);
        if usize::from(class) >= self.digests.len() {
            self.summarise(class, 0);
        }
        class
    }

    pub fn union(&mut self, first: Id, second: Id) {
        let features = self.digest(first).features | self.digest(second).features;
        self.record(|recorder| recorder.merging(&self.graph, first, second));
        if self.graph.union(first, second) {
            self.summarise(self.graph.find(first), features);
        }
    }

    fn summarise(&mut self, class: Id, features: u64) {
        let &Known { constant, height, ty, .. } = self.known(class);
        let features = if constant.is_some() { feature(None) } else { features };
        let digest = Digest { features, bits: constant.unwrap_or(0), height, ty };
        self.digests.resize(self.digests.len().max(usize::from(class) + 1), digest);
        self.digests[usize::from(class)] = digest;
    }

    fn digest(&self, class: Id) -> &Digest {
        &self.digests[usize::from(self.graph.find(class))]
    }

    pub fn apply(&mut self, head: Head, ty: Type, operands: &[Id]) -> Id {
        let node = self.node(head, ty, operands);
        let known = self.recorder.as_ref().and_then(|_| self.graph.lookup(node.clone()));
        known.and_then(|class| self.record(|recorder| recorder.describe(&self.graph, &node, class)));
        self.add(node, 0)
    }

    fn known(&self, class: Id) -> &Known {
        &self.graph[class].data
    }

    fn node(&self, head: Head, ty: Type, operands: &[Id]) -> ENode {
        let mut operands: SmallVec<[Id; 4]> = operands.iter().map(|&operand| self.graph.find(operand)).collect();
        // One order for operands that commute, with any constant last, makes `a + b` and `b + a` the same node.
        if matches!(head, Head::Operator(operator) if operator.commutes()) {
            operands.sort_by_key(|&operand| (self.digest(operand).is_constant(), operand));
        }
        ENode {
            label: Label::Apply { head, ty, site: if self.shared.contains_key(&head) { 0 } else { self.site } },
            operands,
        }
    }

    fn add(&mut self, node: ENode, depth: u32) -> Id {
        let (operation, operands) = (node.operation(), &node.operands);
        let class = self.graph.add(node.clone());
        if usize::from(class) < self.digests.len() {
            return class;
        }
        self.summarise(class, operation.map_or(0, |(head, _)| feature(Some(head))));
        self.record(|recorder| recorder.added(&self.graph, &node, class));
        let is_worth_matching = depth < DEEPEST_REWRITE || self.recorder.is_some();
        let candidates = operation.and_then(|operation| self.index.candidates(operation)).filter(|_| is_worth_matching);
        let has = [0, 1].map(|position| operands.get(position).map_or(0, |&operand| self.digest(operand).features));
        let (mut registers, mut matches) = (Registers::from_slice(operands), Vec::new());
        for candidate in candidates.map_or(&[][..], |candidates| candidates) {
            if (candidate.needs[0] & !has[0]) | (candidate.needs[1] & !has[1]) != 0 {
                continue;
            }
            if registers.len() < candidate.register_count {
                registers.resize(candidate.register_count, class);
            }
            self.search(candidate, &candidate.steps, &mut registers, &mut matches);
            if matches.is_empty() {
                continue;
            }
            for registers in matches.drain(..) {
                match self.limit(class, depth) {
                    None => self.fire(candidate, &registers, &node, class, depth),
                    Some(_) if self.recorder.is_none() => return self.graph.find(class),
                    Some(limit) => {
                        _ = self.tell(candidate, &registers, |recorder, found| recorder.limited(found, limit))
                    }
                }
            }
        }
        self.graph.find(class)
    }

    /// What keeps any more rules from firing on this class.
    fn limit(&self, class: Id, depth: u32) -> Option<&'static str> {
        match () {
            _ if self.digest(class).is_constant() => Some("another rule had already made the value a constant"),
            _ if depth >= DEEPEST_REWRITE => Some("rules had built on each other as deep as they may"),
            _ if self.firings_left == 0 => Some("the statement had had as many firings as it may"),
            _ if self.graph[class].len() >= LARGEST_CLASS => Some("the value had as many forms as it may"),
            _ => None,
        }
    }

    fn fire(&mut self, candidate: &Candidate, registers: &[Id], root: &ENode, class: Id, depth: u32) {
        if self.tell(candidate, registers, |recorder, found| recorder.begin(found, root, class)) == Some(false) {
            return;
        }
        self.firings_left -= 1;
        let template = &candidate.instance.rule.result;
        let result = self.instantiate(candidate, template, registers, depth + 1);
        self.record(|recorder| recorder.end(&self.graph, result.filter(|_| !matches!(template, Term::Node(..)))));
        if let Some(result) = result {
            crate::coverage::note(None, candidate.name);
            self.union(class, result);
        }
    }

    fn tell<T>(
        &self,
        candidate: &Candidate,
        registers: &[Id],
        note: impl FnOnce(&mut Recorder, &Match<Matched>) -> T,
    ) -> Option<T> {
        let facts = &Matched { rewriter: self, homes: &candidate.homes, registers };
        self.record(|recorder| note(recorder, &Match { graph: &self.graph, candidate, registers, facts }))
    }

    /// Finds the ways to pass every step, by backtracking over the nodes of each class.
    fn search(&self, candidate: &Candidate, mut steps: &[Step], registers: &mut [Id], matches: &mut Vec<Registers>) {
        while let Some(step) = steps.split_off_first() {
            let holds = match *step {
                Step::Has(register, feature) => self.digest(registers[register]).features & feature != 0,
                Step::Is(register, value) => {
                    let digest = self.digest(registers[register]);
                    digest.is_constant() && digest.bits == value.bits && digest.ty == value.ty
                }
                Step::Typed(register, ty) => self.digest(registers[register]).ty == ty,
                Step::Same(first, second) => self.graph.find(registers[first]) == self.graph.find(registers[second]),
                Step::Node { class, operation, first } => {
                    let nodes = &self.graph[registers[class]].nodes;
                    for node in nodes {
                        if node.operation() == Some(operation) && !self.is_superseded(node, nodes) {
                            registers[first..][..node.operands.len()].copy_from_slice(&node.operands);
                            self.search(candidate, steps, registers, matches);
                        }
                    }
                    return;
                }
            };
            if !holds {
                return;
            }
        }
        let matched = Matched { rewriter: self, homes: &candidate.homes, registers };
        if matches.len() < MATCHES_PER_PATTERN && candidate.instance.guards_hold(&matched) {
            matches.push(Registers::from_slice(registers));
        } else if self.record(|recorder| recorder.watches(candidate)) == Some(true) {
            self.tell(candidate, registers, |recorder, found| recorder.guard_failed(found));
        }
    }

    /// Beside `p + 3`, the form `(p + 1) + 2` is not matched, or a chain of `n` additions would cost `n²` nodes.
    fn is_superseded(&self, node: &ENode, class: &[ENode]) -> bool {
        let is_sum = |node: &ENode| matches!(node.operation(), Some((Head::Operator(Operator::Add), _)));
        let height = |node: &ENode| self.digest(node.operands[0]).height;
        let has_offset = |node: &ENode| self.digest(node.operands[1]).is_constant();
        let mut others = class.iter().filter(|other| is_sum(other) && !std::ptr::eq(*other, node));
        is_sum(node) && has_offset(node) && others.any(|other| has_offset(other) && height(other) < height(node))
    }

    fn instantiate(&mut self, candidate: &Candidate, term: &Term, registers: &[Id], depth: u32) -> Option<Id> {
        let instance = &candidate.instance;
        match term {
            Term::Value(variable) | Term::Constant(variable) => Some(registers[candidate.homes[*variable]]),
            Term::Number(_, slot) | Term::Computed(_, slot) | Term::Function(_, slot, _) => {
                let bits = instance.compute(term, &Matched { rewriter: self, homes: &candidate.homes, registers })?;
                Some(self.constant(Value { ty: instance.types[*slot], bits }))
            }
            Term::Node(head, slot, operands) => {
                let mut classes = SmallVec::<[Id; 5]>::new();
                for operand in operands {
                    classes.push(self.instantiate(candidate, operand, registers, depth)?);
                }
                let node = self.node(*head, instance.types[*slot], &classes);
                self.favoured.extend((!candidate.is_built_in).then(|| node.clone()));
                Some(self.add(node, depth))
            }
        }
    }
}

struct Matched<'a> {
    rewriter: &'a Rewriter<'a>,
    homes: &'a [usize],
    registers: &'a [Id],
}

impl Matched<'_> {
    fn known(&self, variable: usize) -> &Known {
        self.rewriter.known(self.registers[self.homes[variable]])
    }

    fn is_ready_before(&self, variable: usize, header: usize) -> bool {
        let earliest = self.known(variable).earliest;
        earliest != header && self.rewriter.skeleton.dominators.dominates(earliest, header)
    }
}

impl Facts for Matched<'_> {
    fn range(&self, variable: usize) -> (i64, i64) {
        match self.rewriter.digest(self.registers[self.homes[variable]]) {
            digest if digest.is_constant() => (digest.bits, digest.bits),
            _ => self.known(variable).range,
        }
    }

    fn zero_bits(&self, variable: usize) -> i64 {
        self.known(variable).zero_bits
    }

    fn is_invariant(&self, variable: usize, in_loop: usize) -> bool {
        self.is_ready_before(variable, self.known(in_loop).earliest)
    }

    fn varies_more(&self, variable: usize, other: usize) -> bool {
        let innermost = self.rewriter.skeleton.loops.innermost[self.known(variable).earliest];
        innermost.is_some_and(|header| self.is_ready_before(other, header))
    }
}
