//! Chooses where to cut a routine that is too long for one method.

use std::collections::{BTreeMap, BTreeSet};

use super::size::{VARIABLE, estimate_with};
use crate::analysis::{Cfg, Dominators, Loops};
use crate::languages::flow::Func;

/// The bytes for a call of a part, for each of its ways out on either side, and for a variable in an explicit frame.
const CALL: usize = 16;
const WAY_OUT: usize = 14;
const FRAME_CELL: usize = 12;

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

impl Partition {
    /// From the leaves up, a block whose subtree has grown too heavy sheds its heaviest children.
    pub fn of(routine: &Func, cfg: &Cfg, limit: usize, has_frame: bool) -> Partition {
        let parent = nesting(cfg);
        let count = parent.len();
        let mut children = vec![Vec::new(); count];
        cfg.order[1..].iter().for_each(|&block| children[parent[block]].push(block));
        let variable = if has_frame { FRAME_CELL } else { VARIABLE };
        let (mut weight, mut exits) = (vec![0; count], vec![BTreeSet::new(); count]);
        let mut parts = BTreeMap::from([(0, Part::default())]);
        for &block in cfg.order.iter().rev() {
            let onward = cfg.successors[block].iter().chain(children[block].iter().flat_map(|&child| &exits[child]));
            exits[block] = onward.copied().filter(|&to| to != block && parent[to] != block).collect();
            let opening = if block == 0 { CALL * 2 + routine.parameters.len() * (VARIABLE + variable) } else { CALL };
            let room = limit.saturating_sub(opening + WAY_OUT * exits[block].len());
            weight[block] = estimate_with(&routine.blocks[block], variable)
                + children[block].iter().map(|&child| weight[child]).sum::<usize>();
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

/// The dominator tree, except that what follows a loop hangs from its header, so that no cut for the sake of that code
/// falls inside the loop; and that the last block, which returns, hangs from the entry.
fn nesting(cfg: &Cfg) -> Vec<usize> {
    let dominators = Dominators::of(cfg);
    let loops = Loops::of(cfg, &dominators);
    let mut parent = dominators.parent.clone();
    for &block in &cfg.order[1..] {
        let is_left = |header: &usize| loops.around(block).all(|around| around != *header);
        parent[block] = loops.around(parent[block]).take_while(is_left).last().unwrap_or(parent[block]);
    }
    parent[cfg.successors.len() - 1] = 0;
    parent
}
