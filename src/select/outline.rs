//! The part of a tile's pattern that decides its cost, in a form that is quick to try.

use super::tree::{Root, Tree};
use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::rulebook::Shape;

pub enum Outline {
    Anything,
    /// A nonterminal by its slot, and a type that the value must have.
    Covered(usize, Option<Type>),
    Constant,
    Number(Int),
    /// The operands, and what any further ones must be.
    Form(Name, Option<Type>, Vec<Outline>, Option<Box<Outline>>),
}

/// Makes the outline of one pattern.
pub struct Outliner<'a> {
    pub nonterminals: &'a OrderedSet<Name>,
    pub seen: Vec<Name>,
    /// Whether every tree that fits the outline matches the pattern.
    pub is_exact: bool,
}

impl Outliner<'_> {
    pub fn outline(&mut self, shape: &Shape) -> Outline {
        match shape {
            Shape::Variable(name) if *name == "_" => Outline::Anything,
            Shape::Variable(name) if self.is_new(*name) => Outline::Anything,
            Shape::Constant(name) if self.is_new(*name) => Outline::Constant,
            Shape::Covered(name, nonterminal, ty) if self.is_new(*name) => {
                Outline::Covered(self.nonterminals.get_index_of(nonterminal).unwrap_or(usize::MAX), *ty)
            }
            Shape::Number(number) => Outline::Number(*number),
            Shape::List(items) if let [Shape::Word(head, ty), operands @ ..] = &items[..] => {
                let (fixed, rest) = match operands {
                    [fixed @ .., Shape::Repeated(item)] => (fixed, Some(item)),
                    all => (all, None),
                };
                let fixed = fixed.iter().map(|operand| self.outline(operand)).collect();
                Outline::Form(*head, *ty, fixed, rest.map(|item| Box::new(self.outline(item))))
            }
            _ => {
                self.is_exact = false;
                Outline::Anything
            }
        }
    }

    fn is_new(&mut self, name: Name) -> bool {
        let is_new = !self.seen.contains(&name);
        self.seen.push(name);
        is_new
    }
}

impl Outline {
    /// What the subtrees cost, if the tree fits. They have been labelled.
    #[inline]
    pub fn price(&self, tree: &Tree) -> Option<u32> {
        match (self, &tree.root) {
            (Outline::Anything, _) | (Outline::Constant, Root::Leaf(Term::Int(_))) => Some(0),
            (Outline::Covered(slot, ty), _) if ty.is_none() || *ty == tree.result => tree.best.get(*slot)?.cost(),
            (Outline::Number(wanted), Root::Leaf(Term::Int(number))) if wanted == number => Some(0),
            (Outline::Form(head, ty, fixed, rest), Root::Form(found, width))
                if head == found && (ty.is_none() || ty == width) =>
            {
                price_all(fixed, rest.as_deref(), &tree.children)
            }
            _ => None,
        }
    }
}

fn price_all(fixed: &[Outline], rest: Option<&Outline>, trees: &[Tree]) -> Option<u32> {
    let mut sum = (trees.len() >= fixed.len()).then_some(0u32)?;
    for (position, tree) in trees.iter().enumerate() {
        sum = sum.saturating_add(fixed.get(position).or(rest)?.price(tree)?);
    }
    Some(sum)
}
