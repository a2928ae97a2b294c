//! Remembers what a recursive test has said of deep nodes, so that asking it at every level of a tree is linear.

use super::prelude::{Map, Node};

/// No real expression is much deeper, so a real program pays for no table.
const SHALLOW: usize = 16;

pub struct Answers<T> {
    depth: usize,
    /// By address. Holding the node keeps that from being used again.
    known: Map<usize, (Node<T>, bool)>,
}

impl<T> Default for Answers<T> {
    fn default() -> Answers<T> {
        Answers { depth: 0, known: Map::default() }
    }
}

impl<T> Answers<T> {
    /// If this gives `None`, the answer is to be worked out and handed to `learn`.
    #[inline]
    pub fn ask(&mut self, node: &Node<T>) -> Option<bool> {
        let known = self.known.get(&node.address()).map(|(_, answer)| *answer);
        self.depth += usize::from(known.is_none());
        known
    }

    #[inline]
    pub fn learn(&mut self, node: &Node<T>, answer: bool) -> bool {
        self.depth -= 1;
        if self.depth > SHALLOW {
            self.known.insert(node.address(), (node.clone(), answer));
        }
        answer
    }
}
