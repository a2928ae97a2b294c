//! A guess at how often each block of a routine runs.

use crate::analysis::{Cfg, Dominators, Loops};
use crate::languages::ssa::{Exit, Func};

#[derive(Clone, Copy)]
pub struct Frequency {
    /// The chance that a run of the routine comes this way, if each choice is even.
    pub chance: f64,
    pub is_in_loop: bool,
}

pub fn of_blocks(routine: &Func) -> Vec<Frequency> {
    let cfg = Cfg::of(&routine.blocks);
    let dominators = Dominators::of(&cfg);
    let loops = Loops::of(&cfg, &dominators);
    let is_arm = |block: usize| cfg.predecessors[block].len() == 1;
    // A test whose other way does nothing but leave is a guard, and not a choice between two pieces of work.
    let has_work = |block: usize| {
        !routine.blocks[block].body.is_empty() || matches!(*routine.blocks[block].exit, Exit::Branch(..))
    };
    let certain = |innermost: &Option<usize>| Frequency { chance: 1.0, is_in_loop: innermost.is_some() };
    let mut frequencies: Vec<_> = loops.innermost.iter().map(certain).collect();
    for &block in &cfg.order[1..] {
        let above = dominators.parent[block];
        let is_rival = |&other: &usize| {
            other != block && is_arm(other) && has_work(other) && loops.innermost[other] == loops.innermost[block]
        };
        let is_one_of_two = is_arm(block) && cfg.successors[above].iter().any(is_rival);
        frequencies[block].chance = frequencies[above].chance / if is_one_of_two { 2.0 } else { 1.0 };
    }
    frequencies
}
