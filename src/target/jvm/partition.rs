//! Chooses where to cut a routine that is too long for one method.

use std::collections::{BTreeMap, BTreeSet};

use super::size::{VARIABLE, estimate};
use crate::analysis::{Cfg, Dominators, Loops};
use crate::languages::flow::Func;

/// The bytes for a call of a part, and for each of its ways out on either side.
const CALL: usize = 16;
const WAY_OUT: usize = 14;
/// Code after a loop that is shorter than this share of a method is not worth moving out of the loop's part.
const SHORT_TAIL: usize = 32;

#[derive(Default)]
pub struct Part {
    /// In the routine's order: its own blocks, and the roots of the parts that it calls.
    pub blocks: Vec<usize>,
    /// The blocks outside it that it goes on to.
    pub exits: Vec<usize>,
}

/// The parts by their first blocks. The one at block 0 is what remains of the routine.
pub struct Partition {
    pub parts: BTreeMap<usize, Part>,
}

/// A tree of the blocks in which every subtree has one way in.
pub struct Nesting {
    parent: Vec<usize>,
    pub children: Vec<Vec<usize>>,
    /// For each subtree, the blocks outside it that it goes on to.
    pub exits: Vec<BTreeSet<usize>>,
    /// The bytes of each block by itself.
    weight: Vec<usize>,
}

impl Partition {
    /// From the leaves up, a block whose subtree has grown too heavy sheds its heaviest children.
    pub fn of(routine: &Func, cfg: &Cfg, limit: usize) -> Partition {
        let Nesting { parent, mut children, exits, mut weight } = Nesting::of(routine, cfg, limit);
        let count = parent.len();
        let mut parts = BTreeMap::from([(0, Part::default())]);
        for &block in cfg.order.iter().rev() {
            let opening = if block == 0 { CALL * 2 + routine.parameters.len() * 2 * VARIABLE } else { CALL };
            let room = limit.saturating_sub(opening + WAY_OUT * exits[block].len());
            weight[block] += children[block].iter().map(|&child| weight[child]).sum::<usize>();
            children[block].sort_by_key(|&child| std::cmp::Reverse(weight[child]));
            for &child in children[block].iter().filter(|&&child| child != count - 1) {
                let call = CALL + WAY_OUT * exits[child].len();
                if weight[block] > room && weight[child] > call {
                    weight[block] -= weight[child] - call;
                    parts.insert(child, Part { blocks: Vec::new(), exits: exits[child].iter().copied().collect() });
                }
            }
        }
        let mut owner = vec![0; count];
        cfg.order[1..]
            .iter()
            .for_each(|&block| owner[block] = if parts.contains_key(&block) { block } else { owner[parent[block]] });
        for block in (0..count).filter(|&block| cfg.is_reachable(block)) {
            for holder in BTreeSet::from([owner[block], owner[parent[block]]]) {
                parts.entry(holder).or_default().blocks.push(block);
            }
        }
        Partition { parts }
    }
}

impl Nesting {
    /// The dominator tree, except that long code after a loop hangs from its header, so that no cut for the sake of that
    /// code falls inside the loop; and that the last block, if it returns, hangs from the entry.
    pub fn of(routine: &Func, cfg: &Cfg, limit: usize) -> Nesting {
        let dominators = Dominators::of(cfg);
        let loops = Loops::of(cfg, &dominators);
        let (count, mut parent) = (routine.blocks.len(), dominators.parent.clone());
        let weight: Vec<usize> = routine.blocks.iter().map(estimate).collect();
        let mut dominated = weight.clone();
        cfg.order[1..].iter().rev().for_each(|&block| dominated[parent[block]] += dominated[block]);
        let is_short_tail = |block: usize| cfg.predecessors[block].len() == 1 && dominated[block] < limit / SHORT_TAIL;
        for &block in cfg.order[1..].iter().filter(|&&block| !is_short_tail(block)) {
            let is_left = |header: &usize| loops.around(block).all(|around| around != *header);
            parent[block] = loops.around(parent[block]).take_while(is_left).last().unwrap_or(parent[block]);
        }
        if cfg.successors[count - 1].is_empty() {
            parent[count - 1] = 0;
        }
        let (mut children, mut exits) = (vec![Vec::new(); count], vec![BTreeSet::new(); count]);
        cfg.order[1..].iter().for_each(|&block| children[parent[block]].push(block));
        for &block in cfg.order.iter().rev() {
            let onward = cfg.successors[block].iter().chain(children[block].iter().flat_map(|&child| &exits[child]));
            exits[block] = onward.copied().filter(|&to| to != block && parent[to] != block).collect();
        }
        Nesting { parent, children, exits, weight }
    }
}
