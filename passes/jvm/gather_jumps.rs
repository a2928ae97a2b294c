//! Sends the jumps to a crowd of labels through one dispatcher, so that a long routine full of gotos can be split.
//!
//! A part of a method pays for each of its ways out and for each part that it calls. Once such jumps only set a number
//! and go to the dispatcher, they are one way out, and their targets hang from a balanced tree of tests.

use std::collections::BTreeSet;

use crate::analysis::Cfg;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Exit, Func, Program, Stmt, To, Var};
use crate::passes::flow::building::{apply_with, block, branch, named, number};
use crate::target::jvm::partition::Nesting;
use crate::target::jvm::size::estimate;

/// More ways out or children than this are a crowd.
const MOST_NEIGHBOURS: usize = 20;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let limit = context.settings.method_limit();
    program.map_routines(|routine| {
        let (mut gathered, mut labels) = (routine.clone(), BTreeSet::new());
        // Gathering some labels changes what dominates the others, which may then be crowded in turn.
        while estimate(routine) > limit {
            let known = labels.len();
            labels.extend(crowded(&gathered, limit).into_iter().filter(|&block| block < routine.blocks.len()));
            if labels.len() == known {
                break;
            }
            gathered = gather(routine, &labels.iter().map(|&block| routine.blocks[block].label).collect::<Vec<_>>());
        }
        gathered
    })
}

fn crowded(routine: &Func, limit: usize) -> Vec<usize> {
    let Nesting { children, exits, .. } = Nesting::of(routine, &Cfg::of(&routine.blocks), limit);
    let children = children.into_iter().filter(|children| children.len() > MOST_NEIGHBOURS).flatten();
    children.chain(exits.into_iter().filter(|exits| exits.len() > MOST_NEIGHBOURS).flatten()).collect()
}

/// The routine's own blocks keep their positions.
fn gather(routine: &Node<Func>, labels: &[Name]) -> Node<Func> {
    let mut fresh = Fresh::avoiding(routine);
    let mut added = Additions { target: fresh.name(name!("$target")), fresh, blocks: Vec::new(), span: routine.span() };
    let dispatcher = added.dispatcher(labels, 0);
    let numbers: Map<Name, usize> = labels.iter().copied().zip(0..).collect();
    let rerouted = routine.rewrite(&mut |to: Node<To>| match numbers.get(&to.label) {
        Some(&choice) => {
            let choose = Stmt::Set(added.target, number(choice as i32, added.span)).at(added.span);
            to.with(|to| to.label = added.block(vec![choose], Exit::jump(dispatcher, routine.span())))
        }
        None => to,
    });
    rerouted.with(|routine| {
        routine.locals.push(Var { name: added.target, ty: Type::I32 }.at(added.span));
        routine.blocks.extend(added.blocks);
    })
}

struct Additions {
    /// The variable that holds the number of the label to go to.
    target: Name,
    fresh: Fresh,
    blocks: Vec<Node<Block>>,
    span: Span,
}

impl Additions {
    fn block(&mut self, body: Vec<Node<Stmt>>, exit: Node<Exit>) -> Name {
        let label = self.fresh.name(name!("$via"));
        self.blocks.push(block(label, body, exit));
        label
    }

    /// Where a binary search starts among these labels, the first of which has this number.
    fn dispatcher(&mut self, labels: &[Name], first: usize) -> Name {
        if let [only] = labels {
            return *only;
        }
        let (low, high) = labels.split_at(labels.len() / 2);
        let (yes, no) = (self.dispatcher(low, first), self.dispatcher(high, first + low.len()));
        let is_low = apply_with(Operator::Lt, named(self.target, self.span), (first + low.len()) as i32);
        self.block(Vec::new(), branch(is_low, yes, no))
    }
}
