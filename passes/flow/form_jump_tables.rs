//! Turns a tree of comparisons of one value with nearby constants into a jump through a table.

use super::building::{apply_with, block, branch, named};
use crate::analysis::Cfg;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Exit, Expr, Func, Program, Stmt, To};

const FEWEST_TESTS: usize = 6;
const MOST_SLOTS_PER_TEST: i64 = 10;
const MOST_SLOTS: i64 = 4096;
/// How far down a sparse tree a dense part is looked for. A binary search is never deeper.
const DEEPEST_PART: usize = 32;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if context.rules.has_analysis("jump-tables") { program.map_routines(routine) } else { program.clone() }
}

/// A branch on a signed comparison of an `i32` with a constant.
struct Test<'a> {
    subject: Name,
    constant: i64,
    operator: Operator,
    is_reversed: bool,
    edges: [&'a Node<To>; 2],
}

impl<'a> Test<'a> {
    fn of(block: &'a Block) -> Option<Test<'a>> {
        let Exit::Branch(test, yes, no) = &*block.exit else { return None };
        let Expr::Op(
            Op { operator: operator @ (Operator::Eq | Operator::Ne | Operator::Lt | Operator::Le), ty: Type::I32 },
            operands,
        ) = &**test
        else {
            return None;
        };
        let (subject, constant, is_reversed) = match (&*operands[0], &*operands[1]) {
            (Expr::Name(name), Expr::Value(value)) => (*name, value.bits, false),
            (Expr::Value(value), Expr::Name(name)) => (*name, value.bits, true),
            _ => return None,
        };
        Some(Test { subject, constant, operator: *operator, is_reversed, edges: [no, yes] })
    }

    fn edge_for(&self, value: i64) -> &'a Node<To> {
        let (a, b) = if self.is_reversed { (self.constant, value) } else { (value, self.constant) };
        self.edges[usize::from(Op::i32(self.operator).apply(a, b) == Some(1))]
    }
}

/// The tests below `root` that do nothing else, by their labels.
fn tree<'a>(root: &'a Block, routine: &'a Func, cfg: &Cfg) -> Option<OrderedMap<Name, Test<'a>>> {
    let mut tests = OrderedMap::from_iter([(root.label, Test::of(root)?)]);
    let mut next = 0;
    while let Some((_, &Test { subject, edges, .. })) = tests.get_index(next) {
        for position in edges.map(|edge| cfg.position[&edge.label]) {
            let block = &routine.blocks[position];
            let is_bare = block.body.is_empty() && block.parameters.is_empty() && cfg.predecessors[position].len() == 1;
            tests.extend(
                Test::of(block).filter(|test| is_bare && test.subject == subject).map(|test| (block.label, test)),
            );
        }
        next += 1;
    }
    Some(tests)
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    let (cfg, mut fresh) = (Cfg::of(&routine.blocks), None);
    // For each test, how many trees it has been tried in.
    let (mut tries, mut replaced) = (Map::<Name, usize>::default(), Map::default());
    for root in cfg.order.iter().map(|&position| &routine.blocks[position]) {
        if tries.get(&root.label).is_none_or(|count| *count < DEEPEST_PART)
            && let Some(tests) = tree(root, routine, &cfg).filter(|tests| tests.len() >= FEWEST_TESTS)
        {
            let range = dense_range(&tests);
            // A part of a sparse tree may be dense. A ladder has no such parts worth its quadratic search.
            let is_final = range.is_some() || tests[0].operator == Operator::Eq;
            for label in tests.keys() {
                *tries.entry(*label).or_default() += if is_final { DEEPEST_PART } else { 1 };
            }
            let blocks = range.and_then(|range| {
                with_table(root, &tests, range, fresh.get_or_insert_with(|| Fresh::avoiding(routine)))
            });
            replaced.extend(blocks.map(|blocks| (root.label, blocks)));
        }
    }
    if replaced.is_empty() {
        return routine.clone();
    }
    let blocks =
        routine.blocks.iter().flat_map(|block| replaced.remove(&block.label).unwrap_or_else(|| vec![block.clone()]));
    routine.with(|new| new.blocks = blocks.collect()).without_unreachable_blocks()
}

/// The least and the greatest constant, if they are close enough for a table.
fn dense_range(tests: &OrderedMap<Name, Test>) -> Option<(i64, i64)> {
    let constants = || tests.values().map(|test| test.constant);
    let range = constants().min().zip(constants().max());
    range.filter(|(low, high)| high - low < MOST_SLOTS.min(MOST_SLOTS_PER_TEST * tests.len() as i64))
}

/// The blocks that take the place of `root`, unless every slot leads to the same place.
fn with_table(
    root: &Node<Block>,
    tests: &OrderedMap<Name, Test>,
    (low, high): (i64, i64),
    fresh: &mut Fresh,
) -> Option<Vec<Node<Block>>> {
    let destination = |value: i64| {
        let onward =
            |edge: &&Node<To>| Some(tests.get(&edge.label).filter(|_| edge.label != root.label)?.edge_for(value));
        std::iter::successors(Some(tests[0].edge_for(value)), onward).last()
    };
    let mut targets = OrderedSet::default();
    let slots = (low..=high)
        .map(|value| Some(targets.insert_full(destination(value)?.clone()).0 as Int))
        .collect::<Option<_>>()?;
    let span = root.exit.span();
    let apply = |operator, name: Name, number: i64| apply_with(operator, named(name, span), number as i32);
    let (index, table, outside) =
        (fresh.name(name!("$slot")), fresh.name(name!("$table")), fresh.name(name!("$outside")));
    let (below, above) = (destination(low - 1)?.clone(), destination(high + 1)?.clone());
    let beyond = if below == above {
        Exit::Jump(below)
    } else {
        Exit::Branch(apply(Operator::Lt, tests[0].subject, low), below, above)
    };
    let first = root.with(|root| {
        let slot = if low == 0 { named(tests[0].subject, span) } else { apply(Operator::Add, tests[0].subject, -low) };
        root.body.push(Stmt::Let(index, slot).at(span));
        root.exit = branch(apply(Operator::LtU, index, high - low + 1), table, outside);
    });
    (targets.len() > 1).then(|| {
        let through = Exit::Table(named(index, span), slots, targets.into_iter().collect());
        vec![first, block(table, Vec::new(), through.at(span)), block(outside, Vec::new(), beyond.at(span))]
    })
}
