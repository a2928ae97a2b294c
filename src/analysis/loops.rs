//! Natural loops and their nesting. A loop is known by its header.

use super::{Cfg, Dominators};
use crate::ir::prelude::OrderedMap;

pub struct Loops {
    /// The innermost loop that each block is in. A header is in its own loop.
    pub innermost: Vec<Option<usize>>,
    /// For each header, the loop around its loop.
    outer: Vec<Option<usize>>,
}

impl Loops {
    pub fn of(cfg: &Cfg, dominators: &Dominators) -> Loops {
        let count = cfg.successors.len();
        let mut loops = Loops { innermost: vec![None; count], outer: vec![None; count] };
        // Inner loops first, so that an outer one can step over them.
        for &header in cfg.order.iter().rev() {
            let mut waiting: Vec<usize> =
                cfg.predecessors[header].iter().copied().filter(|&latch| dominators.dominates(header, latch)).collect();
            if !waiting.is_empty() {
                loops.innermost[header] = Some(header);
            }
            while let Some(block) = waiting.pop() {
                match loops.around(block).last() {
                    Some(outermost) if outermost == header => {}
                    Some(inner) => {
                        loops.outer[inner] = Some(header);
                        waiting.extend(&cfg.predecessors[inner]);
                    }
                    None => {
                        loops.innermost[block] = Some(header);
                        waiting.extend(&cfg.predecessors[block]);
                    }
                }
            }
        }
        loops
    }

    /// The loops that `block` is in, innermost first.
    pub fn around(&self, block: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(self.innermost[block], |&header| self.outer[header])
    }

    /// Each loop with its blocks, outer loops first, down to `deepest` levels.
    pub fn members(&self, cfg: &Cfg, deepest: usize) -> OrderedMap<usize, Vec<usize>> {
        let mut members: OrderedMap<usize, Vec<usize>> = OrderedMap::default();
        for &block in &cfg.order {
            let around: Vec<usize> = self.around(block).collect();
            around.into_iter().rev().take(deepest).for_each(|header| members.entry(header).or_default().push(block));
        }
        members
    }

    pub fn is_header(&self, block: usize) -> bool {
        self.innermost[block] == Some(block)
    }
}
