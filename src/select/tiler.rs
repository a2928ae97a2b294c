//! Finds the cheapest cover of a tree by dynamic programming, from the leaves up.

use smallvec::SmallVec;

use super::template::Templates;
use super::tree::{Root, Tree};
use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::rulebook::{Rulebook, Shape, Tile};

/// A variable of a pattern, what it matched, and the nonterminal that this must become, if any.
pub type Part<'t> = (Name, &'t Tree, Option<Name>);
pub type Parts<'t> = SmallVec<[Part<'t>; 4]>;

pub struct Tiler<'a> {
    pub templates: Templates<'a>,
    tiles: Vec<(Name, &'a Tile)>,
    nonterminals: Vec<Name>,
    /// Tiles by the head of their pattern; under `None`, those for constants.
    by_head: Map<Option<Name>, Vec<usize>>,
    /// Chain rules, each with the slots of the nonterminals that it goes from and to.
    chains: Vec<(usize, usize, usize)>,
}

impl<'a> Tiler<'a> {
    pub fn new(rules: &'a Rulebook, target: Name, is_optimising: bool) -> Tiler<'a> {
        let mut entries: Vec<_> = rules.tiles(Some(target)).collect();
        // Between equal costs the earlier tile wins, and the user's come first.
        entries.sort_by_key(|(entry, _)| entry.is_built_in);
        let tiles: Vec<_> = entries.into_iter().map(|(entry, tile)| (entry.name, tile)).collect();
        let nonterminals: OrderedSet<Name> = tiles.iter().map(|(_, tile)| tile.result).collect();
        let (mut by_head, mut chains) = (Map::<_, Vec<_>>::default(), Vec::new());
        for (index, (_, tile)) in tiles.iter().enumerate() {
            let slot = |nonterminal: Name| nonterminals.get_index_of(&nonterminal);
            match tile.chained_from() {
                Some(from) => chains.extend(slot(from).zip(slot(tile.result)).map(|(from, to)| (index, from, to))),
                None => by_head.entry(tile.pattern.as_call().map(|(head, _)| head)).or_default().push(index),
            }
        }
        let nonterminals = nonterminals.into_iter().collect();
        Tiler { templates: Templates::new(rules, target, is_optimising), tiles, nonterminals, by_head, chains }
    }

    fn slot(&self, nonterminal: Name) -> Option<usize> {
        self.nonterminals.iter().position(|known| *known == nonterminal)
    }

    pub fn cost(&self, tree: &Tree, nonterminal: Name) -> Option<u64> {
        Some((*tree.best.get(self.slot(nonterminal)?)?)?.0)
    }

    /// The name and the tile at the root of the cheapest cover, and what its variables matched.
    pub fn choice<'t>(&self, tree: &'t Tree, nonterminal: Name) -> Option<(Name, &'a Tile, Parts<'t>)> {
        let (name, tile) = self.tiles[(*tree.best.get(self.slot(nonterminal)?)?)?.1];
        let mut parts = Parts::new();
        matches(&tile.pattern, tree, &mut parts).then_some((name, tile, parts))
    }

    pub fn label(&self, tree: &mut Tree) {
        tree.children.iter_mut().for_each(|child| self.label(child));
        let head = match tree.root {
            Root::Form(head, _) => Some(head),
            Root::Leaf(Term::Int(_)) => None,
            Root::Leaf(_) => return,
        };
        tree.best = vec![None; self.nonterminals.len()];
        self.by_head.get(&head).into_iter().flatten().for_each(|&tile| _ = self.offer(tile, tree));
        let mut follow = |&&(tile, from, to): &&(usize, usize, usize)| {
            let through = |(cost, _): (u64, usize)| cost + u64::from(self.tiles[tile].1.cost);
            tree.best[from].map(through).is_some_and(|new| tree.best[to].is_none_or(|(old, _)| new < old))
                && self.offer(tile, tree)
        };
        while self.chains.iter().filter(&mut follow).count() > 0 {}
    }

    /// Records the tile if it is the cheapest way yet to make its nonterminal of the tree.
    fn offer(&self, index: usize, tree: &mut Tree) -> bool {
        let tile = self.tiles[index].1;
        let cost = self.price(tile, tree).filter(|&cost| self.cost(tree, tile.result).is_none_or(|old| cost < old));
        cost.zip(self.slot(tile.result)).map(|(cost, slot)| tree.best[slot] = Some((cost, index))).is_some()
    }

    fn price(&self, tile: &Tile, tree: &Tree) -> Option<u64> {
        let mut parts = Parts::new();
        if !matches(&tile.pattern, tree, &mut parts) {
            return None;
        }
        let below = parts
            .iter()
            .filter_map(|(_, part, nonterminal)| Some(self.cost(part, (*nonterminal)?)))
            .sum::<Option<u64>>()?;
        let leaves = parts
            .iter()
            .filter(|(_, part, _)| matches!(part.root, Root::Leaf(_)))
            .map(|(name, part, _)| (*name, part.to_term()));
        (tile.guards.is_empty() || self.templates.guards_hold(&tile.guards, &leaves.collect()))
            .then_some(below + u64::from(tile.cost))
    }

    /// The smallest part of the tree that no tile makes anything of.
    pub fn obstacle<'t>(&self, tree: &'t Tree) -> &'t Tree {
        let is_bare = |part: &&Tree| !part.best.is_empty() && part.best.iter().all(Option::is_none);
        let is_edge = |part: &Tree| matches!(part.root, Root::Form(head, _) if head == "To");
        tree.children.iter().filter(is_bare).find(|child| !is_edge(child)).map_or(tree, |child| self.obstacle(child))
    }
}

fn matches<'t>(pattern: &Shape, tree: &'t Tree, parts: &mut Parts<'t>) -> bool {
    match (pattern, &tree.root) {
        (Shape::Variable(name), _) | (Shape::Constant(name), Root::Leaf(Term::Int(_))) => {
            match parts.iter().find(|(bound, ..)| bound == name && *name != "_") {
                Some((_, earlier, _)) => return *earlier == tree,
                None => parts.push((*name, tree, None)),
            }
            true
        }
        (Shape::Covered(name, nonterminal, ty), _) if ty.is_none() || *ty == tree.result => {
            // A second mention must be the same tree, and is not covered again.
            match parts.iter().find(|(bound, ..)| bound == name) {
                Some((_, earlier, _)) => return *earlier == tree,
                None => parts.push((*name, tree, Some(*nonterminal))),
            }
            true
        }
        (Shape::Number(wanted), Root::Leaf(Term::Int(number))) => wanted == number,
        (Shape::Word(wanted, None), Root::Leaf(Term::Name(name))) => wanted == name,
        (Shape::Text(wanted), Root::Leaf(Term::Text(text))) => wanted == text,
        (Shape::List(items), Root::Form(head, ty)) if items[0].names(*head, *ty) => {
            let (fixed, repeated) = match &items[1..] {
                [fixed @ .., Shape::Repeated(item)] => (fixed, Some(&**item)),
                all => (all, None),
            };
            let Some((firsts, rest)) = tree.children.split_at_checked(fixed.len()) else { return false };
            if !fixed.iter().zip(firsts).all(|(item, child)| matches(item, child, parts)) {
                return false;
            }
            match repeated {
                Some(Shape::Covered(.., Some(ty))) if rest.iter().any(|child| child.result != Some(*ty)) => {
                    return false;
                }
                Some(Shape::Covered(name, nonterminal, _)) => {
                    parts.extend(rest.iter().map(|child| (*name, child, Some(*nonterminal))))
                }
                Some(Shape::Variable(name)) => parts.extend(rest.iter().map(|child| (*name, child, None))),
                _ => return rest.is_empty(),
            }
            true
        }
        _ => false,
    }
}
