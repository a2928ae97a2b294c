//! Natural loops and their nesting. A loop is known by its header.

use super::{Cfg, Dominators};
use crate::ir::prelude::{OrderedMap, Set};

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

/// A loop with no other inside it, and one way back to its header.
pub struct SimpleLoop {
    /// In reverse postorder, so the header is first.
    pub members: Vec<usize>,
    /// Those that every whole turn runs.
    pub certain: Vec<usize>,
    pub latch: usize,
    /// The block before the loop, if there is only one and it is not in such a loop itself.
    pub entry: Option<usize>,
    pub is_nested: bool,
}

impl SimpleLoop {
    pub fn all(cfg: &Cfg) -> Vec<SimpleLoop> {
        let dominators = Dominators::of(cfg);
        let loops = Loops::of(cfg, &dominators);
        let mut members: OrderedMap<usize, Vec<usize>> = OrderedMap::default();
        for &block in &cfg.order {
            loops.innermost[block].into_iter().for_each(|header| members.entry(header).or_default().push(block));
        }
        let has_inner: Set<usize> = loops.outer.iter().flatten().copied().collect();
        let simple = |(header, members): (usize, Vec<usize>)| {
            let (latches, entries): (Vec<usize>, Vec<usize>) =
                cfg.predecessors[header].iter().partition(|&&before| dominators.dominates(header, before));
            let [latch] = latches[..] else { return None };
            let is_apart = |entry: &usize| loops.innermost[*entry].is_none_or(|around| has_inner.contains(&around));
            Some(SimpleLoop {
                certain: members.iter().copied().filter(|&block| dominators.dominates(block, latch)).collect(),
                members,
                latch,
                entry: entries.first().copied().filter(|entry| entries.len() == 1 && is_apart(entry)),
                is_nested: loops.outer[header].is_some(),
            })
        };
        members.into_iter().filter(|(header, _)| !has_inner.contains(header)).filter_map(simple).collect()
    }
}
