//! Fills in the templates of tiles and peepholes, and evaluates their guards.

use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::rulebook::{Rulebook, Shape};

/// What each variable stands for: one term, or any number for `?xs ...`.
pub type Bindings = smallvec::SmallVec<[(Name, Node<Term>); 4]>;

pub struct Templates<'a> {
    mappings: Map<Name, &'a [(Name, Name)]>,
    is_optimising: bool,
}

fn bound(name: Name, bindings: &Bindings) -> impl Iterator<Item = &Node<Term>> {
    bindings.iter().filter(move |(variable, _)| *variable == name).map(|(_, term)| term)
}

impl<'a> Templates<'a> {
    pub fn new(rules: &'a Rulebook, target: Name, is_optimising: bool) -> Templates<'a> {
        Templates { mappings: rules.mappings(Some(target)).collect(), is_optimising }
    }

    pub fn guards_hold(&self, guards: &[Shape], bindings: &Bindings) -> bool {
        guards.iter().all(|guard| self.compute(guard, bindings).is_some_and(|truth| truth != 0))
    }

    /// Arithmetic here has 64 bits.
    fn compute(&self, shape: &Shape, bindings: &Bindings) -> Option<Int> {
        let filled = |shape| self.fill(shape, bindings, Span::default());
        let (function, arguments) = match shape {
            Shape::Number(number) => return Some(*number),
            Shape::Constant(name) => return bound(*name, bindings).next()?.as_number(),
            _ if let Some(call) = shape.as_call() => call,
            _ => return filled(shape)?.as_number(),
        };
        let argument = |position: usize| self.compute(arguments.get(position)?, bindings);
        match (function.stem(), arguments) {
            ("optimising", []) => Some(self.is_optimising.into()),
            ("same", [first, second]) => Some((filled(first)? == filled(second)?).into()),
            ("pow2", [_]) => argument(0).map(|number| (number > 0 && number.count_ones() == 1).into()),
            ("log2", [_]) => argument(0)?.checked_ilog2().map(Int::from),
            _ if self.mappings.contains_key(&function) => Some(filled(shape).is_some().into()),
            (name, _) => {
                let operator = Operator::named(name).filter(|operator| operator.arity() == arguments.len())?;
                Op { operator, ty: Type::I64 }.apply(argument(0)?, argument(arguments.len() - 1)?)
            }
        }
    }

    /// `None` if a mapping has no entry for its argument or a constant cannot be computed.
    pub fn fill(&self, shape: &Shape, bindings: &Bindings, span: Span) -> Option<Node<Term>> {
        let term = match shape {
            Shape::Variable(name) | Shape::Covered(name, ..) | Shape::Constant(name) | Shape::Fresh(name) => {
                return bound(*name, bindings).next().cloned();
            }
            Shape::Number(number) => Term::Int(*number),
            Shape::Text(text) => Term::Text(text.clone()),
            Shape::Word(word, _) => Term::Name(*word),
            Shape::Repeated(_) => return None,
            Shape::List(items) => match (self.word(&items[0], bindings)?, &items[1..]) {
                (head, [inner]) if head == "const" => Term::Int(self.compute(inner, bindings)?),
                (head, [key]) if let Some(pairs) = self.mappings.get(&head) => {
                    let key = self.word(key, bindings)?;
                    Term::Name(pairs.iter().find(|(from, _)| *from == key)?.1)
                }
                (head, operands) => Term::Named(head, self.fill_all(operands, bindings, span)?),
            },
        };
        Some(term.at(span))
    }

    fn word(&self, shape: &Shape, bindings: &Bindings) -> Option<Name> {
        if let Shape::Word(word, _) = shape {
            Some(*word)
        } else {
            self.fill(shape, bindings, Span::default())?.as_name()
        }
    }

    pub fn fill_all(&self, shapes: &[Shape], bindings: &Bindings, span: Span) -> Option<Vec<Node<Term>>> {
        let mut terms = Vec::with_capacity(shapes.len());
        for shape in shapes {
            match shape {
                Shape::Repeated(item) if let Shape::Variable(name) = **item => {
                    terms.extend(bound(name, bindings).cloned())
                }
                _ => terms.push(self.fill(shape, bindings, span)?),
            }
        }
        Some(terms)
    }
}
