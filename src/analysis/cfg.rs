//! The control-flow graph of a routine. Blocks are known by their positions in it.

use super::Lists;
use crate::ir::prelude::*;

pub trait BasicBlock {
    fn label(&self) -> Name;
    fn targets(&self) -> impl Iterator<Item = Name>;
}

pub struct Cfg {
    pub position: Map<Name, usize>,
    pub successors: Lists,
    /// One entry for each edge from a reachable block.
    pub predecessors: Lists,
    /// The reachable blocks in reverse postorder, in which a block comes after its dominators.
    pub order: Vec<usize>,
}

impl Cfg {
    pub fn of<B: BasicBlock>(blocks: &[Node<B>]) -> Cfg {
        let position: Map<Name, usize> =
            blocks.iter().enumerate().map(|(position, block)| (block.label(), position)).collect();
        let successors = blocks.iter().map(|block| block.targets().map(|label| position[&label])).collect();
        Cfg::new(position, successors)
    }

    pub fn new(position: Map<Name, usize>, successors: Lists) -> Cfg {
        let mut is_reached = vec![false; successors.len()];
        let (mut order, mut path) = (Vec::with_capacity(successors.len()), Vec::with_capacity(successors.len()));
        path.push((0, successors[0].iter()));
        is_reached[0] = true;
        while let Some((block, rest)) = path.last_mut() {
            // Visiting the last successor first leaves the first one earlier in the order.
            match rest.rfind(|&&next| !is_reached[next]) {
                Some(&next) => {
                    is_reached[next] = true;
                    path.push((next, successors[next].iter()));
                }
                None => {
                    order.push(*block);
                    path.pop();
                }
            }
        }
        order.reverse();
        let reached = (0..successors.len()).filter(|&block| is_reached[block]);
        let edges = reached.flat_map(|block| successors[block].iter().map(move |&next| (next, block)));
        let predecessors = Lists::grouped(successors.len(), edges);
        Cfg { position, successors, predecessors, order }
    }

    pub fn is_reachable(&self, block: usize) -> bool {
        block == 0 || !self.predecessors[block].is_empty()
    }

    /// Drops the items that belong to unreachable blocks.
    pub fn reachable<T: Clone>(&self, blocks: &[T]) -> Vec<T> {
        blocks
            .iter()
            .enumerate()
            .filter(|(position, _)| self.is_reachable(*position))
            .map(|(_, block)| block.clone())
            .collect()
    }
}
