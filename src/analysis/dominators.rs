//! Dominators, by the iteration of Cooper, Harvey and Kennedy.

use super::{Cfg, Lists};

const UNKNOWN: usize = usize::MAX;

pub struct Dominators {
    /// Each block's immediate dominator. The entry is its own.
    pub parent: Vec<usize>,
    /// In reverse postorder.
    pub children: Lists,
    pub depth: Vec<u32>,
    /// The blocks, each before those that it dominates and with those together.
    pub preorder: Vec<usize>,
    /// The stretch of `preorder` that each block dominates.
    extent: Vec<std::ops::Range<usize>>,
}

impl Dominators {
    pub fn of(cfg: &Cfg) -> Dominators {
        let count = cfg.successors.len();
        let parent = immediate_dominators(cfg);
        let children = Lists::grouped(count, cfg.order[1..].iter().map(|&block| (parent[block], block)));
        let (mut depth, mut size) = (vec![0; count], vec![1; count]);
        cfg.order[1..].iter().for_each(|&block| depth[block] = depth[parent[block]] + 1);
        cfg.order[1..].iter().rev().for_each(|&block| size[parent[block]] += size[block]);
        let (mut preorder, mut extent, mut waiting) =
            (Vec::with_capacity(count), vec![UNKNOWN..UNKNOWN; count], vec![0]);
        while let Some(block) = waiting.pop() {
            extent[block] = preorder.len()..preorder.len() + size[block];
            preorder.push(block);
            waiting.extend(children[block].iter().rev());
        }
        Dominators { parent, children, depth, preorder, extent }
    }

    /// A block dominates itself.
    pub fn dominates(&self, above: usize, below: usize) -> bool {
        self.extent[above].contains(&self.extent[below].start)
    }

    /// For each block, the joins at which its dominance ends.
    pub fn frontiers(&self, cfg: &Cfg) -> Vec<Vec<usize>> {
        let mut frontiers = vec![Vec::new(); self.parent.len()];
        for &join in cfg.order.iter().filter(|&&block| cfg.predecessors[block].len() > 1) {
            for mut block in cfg.predecessors[join].iter().copied() {
                while block != self.parent[join] && frontiers[block].last() != Some(&join) {
                    frontiers[block].push(join);
                    block = self.parent[block];
                }
            }
        }
        frontiers
    }

    /// Where values that are set in the blocks `writers` meet: their iterated dominance frontier.
    pub fn joins(frontiers: &[Vec<usize>], writers: &[usize]) -> Vec<usize> {
        let mut joins = crate::ir::prelude::OrderedSet::default();
        let mut waiting = writers.to_vec();
        while let Some(block) = waiting.pop() {
            waiting.extend(frontiers[block].iter().filter(|&&join| joins.insert(join)));
        }
        joins.into_iter().collect()
    }
}

fn immediate_dominators(cfg: &Cfg) -> Vec<usize> {
    let mut rank = vec![UNKNOWN; cfg.successors.len()];
    cfg.order.iter().enumerate().for_each(|(position, &block)| rank[block] = position);
    let mut parent = vec![UNKNOWN; rank.len()];
    parent[0] = 0;
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &block in &cfg.order[1..] {
            let common = |mut a: usize, mut b: usize| {
                while a != b {
                    if rank[a] > rank[b] { a = parent[a] } else { b = parent[b] }
                }
                a
            };
            // From the last predecessor back, so that the join after a long ladder of tests is found in linear time.
            let known = cfg.predecessors[block].iter().rev().copied().filter(|&before| parent[before] != UNKNOWN);
            let dominator = known.reduce(common).unwrap_or(UNKNOWN);
            has_changed |= std::mem::replace(&mut parent[block], dominator) != dominator;
        }
    }
    parent
}
