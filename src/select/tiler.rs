//! Finds the cheapest cover of a tree by dynamic programming, from the leaves up.

use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;

use super::outline::{Outline, Outliner};
use super::template::Templates;
use super::tree::{Cover, Root, Tree};
use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::rulebook::{Rulebook, Shape, Tile};
use crate::settings::{Target, Tiling};

/// A variable of a pattern, what it matched, and the nonterminal that this must become, if any.
pub type Part<'t> = (Name, &'t Tree, Option<Name>);
pub type Parts<'t> = SmallVec<[Part<'t>; 4]>;

pub(super) struct Entry<'a> {
    name: Name,
    pub(super) tile: &'a Tile,
    /// Of the nonterminal that it makes.
    pub(super) slot: usize,
    pub(super) outline: Outline,
    /// Whether it applies wherever its outline fits.
    is_plain: bool,
}

pub struct Tiler<'a> {
    pub target: Name,
    pub templates: Templates<'a>,
    pub(super) entries: Vec<Entry<'a>>,
    pub(super) nonterminals: OrderedSet<Name>,
    /// The nonterminal that every expression can become.
    pub(super) values: Option<Name>,
    /// Tiles by the head of their pattern, each with any type that it asks of that; under `None`, those for constants.
    pub(super) by_head: Map<Option<Name>, Vec<(usize, Option<Type>)>>,
    pub(super) chains: Vec<Chain>,
    /// The covers of a bare name, which depend only on its form and type. Half of all trees are these.
    names: Map<(Name, Option<Type>), Vec<Cover>>,
}

/// A chain rule, with the slots of the nonterminals that it goes from and to.
pub(super) struct Chain {
    pub(super) tile: usize,
    pub(super) from: usize,
    pub(super) to: usize,
    cost: u32,
    /// Whether an earlier chain starts where this one ends, and so may need another try after it.
    feeds_earlier: bool,
}

impl<'a> Tiler<'a> {
    /// That of the built-in rules is made only once.
    pub fn shared(rules: &'a Rulebook, target: Target, is_optimising: bool) -> Arc<Tiler<'a>> {
        static BUILT_IN: [[OnceLock<Arc<Tiler>>; 2]; Target::COUNT] = [const { [const { OnceLock::new() }; 2] }; _];
        if !std::ptr::eq(rules, &*crate::rules::BUILT_IN) {
            return Arc::new(Tiler::new(rules, target.name(), is_optimising));
        }
        let new = || Arc::new(Tiler::new(&crate::rules::BUILT_IN, target.name(), is_optimising));
        BUILT_IN[target as usize][usize::from(is_optimising)].get_or_init(new).clone()
    }

    pub fn new(rules: &'a Rulebook, target: Name, is_optimising: bool) -> Tiler<'a> {
        let mut tiles: Vec<_> = rules.tiles(Some(target)).collect();
        // Between equal costs the earlier tile wins, and the user's come first.
        tiles.sort_by_key(|(entry, _)| entry.is_built_in);
        let mut nonterminals: OrderedSet<Name> = tiles.iter().map(|(_, tile)| tile.result).collect();
        let (mut entries, mut by_head, mut chains) = (Vec::new(), Map::<_, Vec<_>>::default(), Vec::new());
        for (index, (entry, tile)) in tiles.into_iter().enumerate() {
            let slot = nonterminals.insert_full(tile.result).0;
            let feeds_earlier = chains.iter().any(|earlier: &Chain| earlier.from == slot);
            let chain = |from| Chain { tile: index, from, to: slot, cost: tile.cost, feeds_earlier };
            let mut outliner = Outliner { nonterminals: &nonterminals, seen: Vec::new(), is_exact: true };
            let outline = outliner.outline(&tile.pattern);
            let is_plain = outliner.is_exact && tile.guards.is_empty();
            let ty = if let Outline::Form(_, ty, ..) = outline { ty } else { None };
            match tile.chained_from() {
                Some(from) => chains.extend(nonterminals.get_index_of(&from).map(chain)),
                None => by_head.entry(tile.pattern.as_call().map(|(head, _)| head)).or_default().push((index, ty)),
            }
            entries.push(Entry { name: entry.name, tile, slot, outline, is_plain });
        }
        let templates = Templates::new(rules, target, is_optimising);
        let values = rules.machine(target).map(|machine| machine.values);
        let mut tiler =
            Tiler { target, templates, entries, nonterminals, values, by_head, chains, names: Map::default() };
        tiler.label_names();
        tiler
    }

    fn label_names(&mut self) {
        for head in [name!("Name"), name!("Local")] {
            let own = self.by_head.get(&Some(head)).into_iter().flatten().map(|(tile, _)| tile);
            if own.chain(self.chains.iter().map(|chain| &chain.tile)).all(|&tile| self.entries[tile].is_plain) {
                for ty in [Type::I32, Type::I64, Type::F32, Type::F64].map(Some) {
                    let name = Tree::leaf(Term::Name(head), Span::default());
                    let mut tree = Tree { result: ty, ..Tree::form(head, ty, vec![name], Span::default()) };
                    self.label(&mut tree);
                    self.names.insert((head, ty), tree.best);
                }
            }
        }
    }

    pub(super) fn cover(&self, tree: &Tree, nonterminal: Name) -> Option<Cover> {
        let slot = self.nonterminals.iter().position(|known| *known == nonterminal)?;
        tree.best.get(slot).copied().filter(|cover| cover.cost().is_some())
    }

    pub fn cost(&self, tree: &Tree, nonterminal: Name) -> Option<u64> {
        let (_, tile, parts) = self.choice(tree, nonterminal)?;
        let below = parts.into_iter().filter_map(|(_, part, nonterminal)| self.cost(part, nonterminal?));
        Some(u64::from(tile.cost) + below.sum::<u64>())
    }

    /// The name and the tile at the root of the cover, and what its variables matched.
    pub fn choice<'t>(&self, tree: &'t Tree, nonterminal: Name) -> Option<(Name, &'a Tile, Parts<'t>)> {
        let Entry { name, tile, .. } = self.entries[self.cover(tree, nonterminal)?.tile as usize];
        Some((name, tile, Tiler::parts(tile, tree)?))
    }

    #[inline]
    pub(super) fn parts<'t>(tile: &Tile, tree: &'t Tree) -> Option<Parts<'t>> {
        let mut parts = Parts::new();
        matches(&tile.pattern, tree, &mut parts).then_some(parts)
    }

    /// Chooses, at each node, a tile for each nonterminal.
    pub fn tile(&self, tree: &mut Tree, tiling: Tiling) {
        match tiling {
            Tiling::Munch => self.munch(tree),
            Tiling::Optimal => self.label(tree),
        }
    }

    fn label(&self, tree: &mut Tree) {
        let (head, ty) = match tree.root {
            Root::Form(head, ty) if let Some(known) = self.names.get(&(head, ty)) => {
                return tree.best.clone_from(known);
            }
            Root::Form(head, ty) => (Some(head), ty),
            Root::Leaf(Term::Int(_)) => (None, None),
            Root::Leaf(_) => return,
        };
        tree.children.iter_mut().for_each(|child| self.label(child));
        tree.best = vec![Cover::NONE; self.nonterminals.len()];
        let mut has_improved = false;
        for &(tile, wanted) in self.by_head.get(&head).map_or(&[][..], |tiles| tiles) {
            has_improved |= (wanted.is_none() || wanted == ty) && self.offer(tile, tree);
        }
        while std::mem::take(&mut has_improved) {
            for &Chain { tile, from, to, cost, feeds_earlier } in &self.chains {
                let is_cheaper = tree.best[from].cost.saturating_add(cost) < tree.best[to].cost;
                has_improved |= is_cheaper && self.offer(tile, tree) && feeds_earlier;
            }
        }
    }

    /// Records the tile if it is the cheapest way yet to make its nonterminal of the tree.
    #[inline(always)]
    fn offer(&self, index: usize, tree: &mut Tree) -> bool {
        let entry = &self.entries[index];
        let Some(below) = entry.outline.price(tree) else { return false };
        let cost = below.saturating_add(entry.tile.cost);
        let is_best = cost < tree.best[entry.slot].cost && (entry.is_plain || self.applies(entry.tile, tree));
        if is_best {
            tree.best[entry.slot] = Cover { cost, tile: index as u32 };
        }
        is_best
    }

    pub(super) fn applies(&self, tile: &Tile, tree: &Tree) -> bool {
        let mut parts = Parts::new();
        if !matches(&tile.pattern, tree, &mut parts) {
            return false;
        }
        let leaves = parts.iter().filter(|(_, part, _)| matches!(part.root, Root::Leaf(_)));
        tile.guards.is_empty()
            || self
                .templates
                .guards_hold(&tile.guards, &leaves.map(|(name, part, _)| (*name, part.to_term())).collect())
    }

    /// The smallest part of the tree that no tile makes anything of.
    pub fn obstacle<'t>(&self, tree: &'t Tree) -> &'t Tree {
        let is_bare = |part: &&Tree| !part.best.is_empty() && part.best.iter().all(|cover| cover.cost().is_none());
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
