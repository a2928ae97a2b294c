//! Maximal munch: at each node the largest tile that fits, whatever that leaves for the rest of the tree.
//!
//! A tile fits only if its subtrees can be covered, which is why those are labelled first. Its size is the nodes of its
//! pattern, and those of the operands, such as addresses, that it takes in without their becoming values.

use std::cmp::Reverse;

use super::tiler::Tiler;
use super::tree::{Cover, Root, Tree};
use crate::languages::machine::Term;
use crate::rulebook::Shape;

impl Tiler<'_> {
    pub fn munch(&self, tree: &mut Tree) {
        let head = match tree.root {
            Root::Form(head, _) => Some(head),
            Root::Leaf(Term::Int(_)) => None,
            Root::Leaf(_) => return,
        };
        tree.children.iter_mut().for_each(|child| self.munch(child));
        tree.best = vec![Cover::NONE; self.nonterminals.len()];
        for &(tile, _) in self.by_head.get(&head).into_iter().flatten() {
            self.bite(tile, tree);
        }
        while self
            .chains
            .iter()
            .any(|chain| !self.comes_from(tree, chain.from, chain.to) && self.bite(chain.tile, tree))
        {}
    }

    /// Records the tile if it is the largest yet for its nonterminal. Between equal sizes the cheaper wins.
    fn bite(&self, index: usize, tree: &mut Tree) -> bool {
        let entry = &self.entries[index];
        let Some(below) = entry.outline.price(tree).filter(|_| self.applies(entry.tile, tree)) else { return false };
        let (new, old) =
            (Cover { cost: below.saturating_add(entry.tile.cost), tile: index as u32 }, tree.best[entry.slot]);
        let rank = |cover: Cover| (Reverse(self.size(cover, tree)), cover.cost);
        let is_better = old.cost().is_none() || rank(new) < rank(old);
        if is_better {
            tree.best[entry.slot] = new;
        }
        is_better
    }

    /// Whether chain rules make the one nonterminal of the other here, so that a chain back would go round for ever.
    fn comes_from(&self, tree: &Tree, slot: usize, origin: usize) -> bool {
        let is_chosen = |tile: usize| tree.best[slot].cost().is_some() && tree.best[slot].tile as usize == tile;
        slot == origin
            || self.chains.iter().any(|chain| is_chosen(chain.tile) && self.comes_from(tree, chain.from, origin))
    }

    fn size(&self, cover: Cover, tree: &Tree) -> usize {
        let tile = self.entries[cover.tile as usize].tile;
        let operands = Tiler::parts(tile, tree).into_iter().flatten().filter_map(|(_, part, nonterminal)| {
            Some(self.size(self.cover(part, nonterminal.filter(|it| Some(*it) != self.values)?)?, part))
        });
        nodes(&tile.pattern) + operands.sum::<usize>()
    }
}

fn nodes(pattern: &Shape) -> usize {
    match pattern {
        Shape::List(items) => items.iter().map(nodes).sum(),
        Shape::Variable(_) | Shape::Covered(..) | Shape::Repeated(_) => 0,
        _ => 1,
    }
}
