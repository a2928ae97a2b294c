//! Applies rules to each node as it is added. Rules are indexed by their root, and every limit is a count.

use egg::Id;
use smallvec::SmallVec;

use super::Skeleton;
use super::facts::{Analysis, Graph, Known};
use super::node::{ENode, Label};
use crate::ir::prelude::*;
use crate::rulebook::{Facts, Head, Instance, Rulebook, Term};

/// How many rules may build on each other's results.
const DEEPEST_REWRITE: u32 = 6;
const LARGEST_CLASS: usize = 16;
/// How many rules may fire on account of one statement.
const FIRINGS_PER_STATEMENT: u32 = 100;
const MATCHES_PER_PATTERN: usize = 4;

struct Candidate<'a> {
    instance: Instance<'a>,
    pattern: &'a [Term],
    /// What each operand's class must have in it, as `features` gives it.
    needs: [u64; 3],
    is_built_in: bool,
}

pub struct Index<'a>(Map<(Head, Type), Vec<Candidate<'a>>>);

impl<'a> Index<'a> {
    pub fn new(rules: &'a Rulebook, types: &[Type]) -> Index<'a> {
        let mut index: Map<_, Vec<_>> = Map::default();
        // The user's rules go first, so that the limits do not crowd them out.
        let (built_in, added): (Vec<_>, Vec<_>) = rules.rewrites().partition(|(entry, _)| entry.is_built_in);
        for (entry, rule) in added.into_iter().chain(built_in) {
            for instance in rule.instances(types) {
                for pattern in &rule.patterns {
                    let Term::Node(head, slot, operands) = pattern else { continue };
                    let needs = std::array::from_fn(|position| operands.get(position).map_or(0, needed_features));
                    let candidate = Candidate {
                        instance: instance.clone(),
                        pattern: operands,
                        needs,
                        is_built_in: entry.is_built_in,
                    };
                    index.entry((*head, instance.types[*slot])).or_default().push(candidate);
                }
            }
        }
        Index(index)
    }
}

/// A set of heads, and of being a constant, as bits. Most patterns fail on these alone.
fn feature(head: Option<Head>) -> u64 {
    1 << match head {
        None => 0,
        Some(Head::Copy) => 1,
        Some(Head::Load | Head::Peek) => 2,
        Some(Head::Store | Head::Poke) => 3,
        Some(Head::Rec | Head::Doubling | Head::Check) => 4,
        Some(Head::Operator(operator)) => 5 + operator as u32 % 59,
    }
}

fn needed_features(pattern: &Term) -> u64 {
    match pattern {
        Term::Value(_) => 0,
        Term::Node(head, ..) => feature(Some(*head)),
        _ => feature(None),
    }
}

type Bindings = SmallVec<[Option<Id>; 6]>;

pub struct Rewriter<'a> {
    pub graph: Graph,
    /// What the user's rules built. Between forms of equal cost, these are chosen.
    pub favoured: Vec<ENode>,
    index: &'a Index<'a>,
    shared: &'a Set<Head>,
    skeleton: &'a Skeleton<'a>,
    site: u32,
    firings_left: u32,
}

impl<'a> Rewriter<'a> {
    pub fn new(index: &'a Index, shared: &'a Set<Head>, skeleton: &'a Skeleton) -> Rewriter<'a> {
        let graph = Graph::new(Analysis { dominator_depth: skeleton.dominators.depth.clone() });
        Rewriter { graph, favoured: Vec::new(), index, shared, skeleton, site: 0, firings_left: 0 }
    }

    pub fn start_statement(&mut self) {
        (self.site, self.firings_left) = (self.site + 1, FIRINGS_PER_STATEMENT);
    }

    pub fn constant(&mut self, value: Value) -> Id {
        self.graph.add(ENode::leaf(Label::Constant(value)))
    }

    pub fn apply(&mut self, head: Head, ty: Type, operands: &[Id]) -> Id {
        self.add(self.node(head, ty, operands), 0)
    }

    fn known(&self, class: Id) -> &Known {
        &self.graph[class].data
    }

    fn node(&self, head: Head, ty: Type, operands: &[Id]) -> ENode {
        let mut operands: SmallVec<[Id; 4]> = operands.iter().map(|&operand| self.graph.find(operand)).collect();
        // One order for operands that commute, with any constant last, makes `a + b` and `b + a` the same node.
        if matches!(head, Head::Operator(operator) if operator.commutes()) {
            operands.sort_by_key(|&operand| (self.known(operand).constant.is_some(), operand));
        }
        ENode {
            label: Label::Apply { head, ty, site: if self.shared.contains(&head) { 0 } else { self.site } },
            operands,
        }
    }

    fn features(&self, class: Id) -> u64 {
        match &self.graph[class] {
            class if class.data.constant.is_some() => feature(None),
            class => class.iter().filter_map(ENode::operation).fold(0, |all, (head, _)| all | feature(Some(head))),
        }
    }

    fn add(&mut self, mut node: ENode, depth: u32) -> Id {
        if let Some(class) = self.graph.lookup(&mut node) {
            return class;
        }
        let class = self.graph.add(node.clone());
        let candidates =
            node.operation().and_then(|operation| self.index.0.get(&operation)).filter(|_| depth < DEEPEST_REWRITE);
        let features: [u64; 3] =
            std::array::from_fn(|position| node.operands.get(position).map_or(0, |&operand| self.features(operand)));
        let may_match =
            |candidate: &&Candidate| candidate.needs.iter().zip(features).all(|(needs, has)| needs & !has == 0);
        for candidate in candidates.into_iter().flatten().filter(may_match) {
            let mut matches = Vec::new();
            let mut goals = candidate.pattern.iter().zip(node.operands.iter().copied()).rev().collect();
            self.search(
                &candidate.instance,
                &mut goals,
                &mut smallvec::smallvec![None; candidate.instance.rule.variables.len()],
                &mut matches,
            );
            for bindings in matches {
                if self.firings_left == 0
                    || self.known(class).constant.is_some()
                    || self.graph[class].len() >= LARGEST_CLASS
                {
                    return self.graph.find(class);
                }
                self.firings_left -= 1;
                if let Some(result) = self.instantiate(candidate, &candidate.instance.rule.result, &bindings, depth + 1)
                {
                    self.graph.union(class, result);
                }
            }
        }
        self.graph.find(class)
    }

    /// Finds the ways to match every goal, by backtracking. It leaves `goals` and `bindings` as it found them.
    fn search(
        &self,
        instance: &Instance,
        goals: &mut SmallVec<[(&Term, Id); 8]>,
        bindings: &mut Bindings,
        matches: &mut Vec<Bindings>,
    ) {
        let Some((term, class)) = goals.pop() else {
            if matches.len() < MATCHES_PER_PATTERN && instance.guards_hold(&Matched { rewriter: self, bindings }) {
                matches.push(bindings.clone());
            }
            return;
        };
        let matched = &self.graph[class];
        match term {
            Term::Constant(_) if matched.data.constant.is_none() => {}
            Term::Value(variable) | Term::Constant(variable) => {
                let earlier = bindings[*variable].replace(matched.id);
                let ty = instance.types[instance.rule.variables[*variable].1];
                if earlier.is_none_or(|earlier| earlier == matched.id) && matched.data.ty == ty {
                    self.search(instance, goals, bindings, matches);
                }
                bindings[*variable] = earlier;
            }
            Term::Number(number, slot) if matched.data.value() == Some(instance.number(*number, *slot)) => {
                self.search(instance, goals, bindings, matches);
            }
            Term::Node(head, slot, operands) if matched.data.constant.is_none() => {
                let alike =
                    matched.nodes.iter().filter(|node| node.operation() == Some((*head, instance.types[*slot])));
                let has_constants = |node: &&ENode| {
                    let mut pairs = operands.iter().zip(&node.operands);
                    pairs.all(|(term, &operand)| {
                        matches!(term, Term::Value(_) | Term::Node(..)) || self.known(operand).constant.is_some()
                    })
                };
                for node in alike.filter(has_constants).filter(|node| !self.is_superseded(node, &matched.nodes)) {
                    goals.extend(operands.iter().zip(node.operands.iter().copied()).rev());
                    self.search(instance, goals, bindings, matches);
                    goals.truncate(goals.len() - operands.len());
                }
            }
            _ => {}
        }
        goals.push((term, class));
    }

    /// Beside `p + 3`, the form `(p + 1) + 2` is not matched, or a chain of `n` additions would cost `n²` nodes.
    fn is_superseded(&self, node: &ENode, class: &[ENode]) -> bool {
        let is_sum = |node: &ENode| matches!(node.operation(), Some((Head::Operator(Operator::Add), _)));
        let height = |node: &ENode| self.known(node.operands[0]).height;
        let has_offset = |node: &ENode| self.known(node.operands[1]).constant.is_some();
        let mut others = class.iter().filter(|other| is_sum(other) && !std::ptr::eq(*other, node));
        is_sum(node) && others.any(|other| has_offset(other) && has_offset(node) && height(other) < height(node))
    }

    fn instantiate(&mut self, candidate: &Candidate, term: &Term, bindings: &Bindings, depth: u32) -> Option<Id> {
        let instance = &candidate.instance;
        match term {
            Term::Value(variable) | Term::Constant(variable) => bindings[*variable],
            Term::Number(_, slot) | Term::Computed(_, slot) | Term::Function(_, slot, _) => {
                let bits = instance.compute(term, &Matched { rewriter: self, bindings })?;
                Some(self.constant(Value { ty: instance.types[*slot], bits }))
            }
            Term::Node(head, slot, operands) => {
                let operands = operands.iter().map(|operand| self.instantiate(candidate, operand, bindings, depth));
                let operands: SmallVec<[Id; 4]> = operands.collect::<Option<_>>()?;
                let node = self.node(*head, instance.types[*slot], &operands);
                self.favoured.extend((!candidate.is_built_in).then(|| node.clone()));
                Some(self.add(node, depth))
            }
        }
    }
}

struct Matched<'a> {
    rewriter: &'a Rewriter<'a>,
    bindings: &'a Bindings,
}

impl Matched<'_> {
    fn known(&self, variable: usize) -> &Known {
        self.rewriter.known(self.bindings[variable].expect("a pattern binds all its variables"))
    }

    fn is_ready_before(&self, variable: usize, header: usize) -> bool {
        let earliest = self.known(variable).earliest;
        earliest != header && self.rewriter.skeleton.dominators.dominates(earliest, header)
    }
}

impl Facts for Matched<'_> {
    fn range(&self, variable: usize) -> (i64, i64) {
        self.known(variable).range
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
