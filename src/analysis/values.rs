//! The values of a routine in Ssa: what defines each, and what it is as a sum of others.

use smallvec::SmallVec;

use super::Definitions;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Expr, Func, Stmt};

/// How many operations are looked through.
const DEEPEST_SUM: u32 = 12;

pub struct Values<'a> {
    /// The expression of each `Let`, and the position of its block.
    definitions: Map<Name, (&'a Node<Expr>, usize)>,
    /// The position of the block that takes each parameter.
    parameters: Map<Name, usize>,
}

/// An `i32` as `constant + factor * term + ...`, wrapping round.
#[derive(Clone, Default)]
pub struct Sum {
    pub constant: i32,
    /// Names and addresses, each once, and none with the factor 0.
    pub terms: SmallVec<[(Atom, i32); 3]>,
}

impl<'a> Values<'a> {
    pub fn of(routine: &'a Func) -> Values<'a> {
        let (mut definitions, mut parameters) = (routine.value_table(), Map::default());
        for (position, block) in routine.blocks.iter().enumerate() {
            parameters.extend(block.parameters.iter().map(|parameter| (parameter.name, position)));
            for stmt in &block.body {
                if let Stmt::Let(name, value) = &**stmt {
                    definitions.insert(*name, (value, position));
                }
            }
        }
        Values { definitions, parameters }
    }

    /// The atom that this one is a copy of, or else itself.
    pub fn original<'b>(&self, atom: &'b Node<Atom>) -> &'b Node<Atom>
    where
        'a: 'b,
    {
        let copied = |atom: &&'b Node<Atom>| match &**self.definitions.get(&atom.as_name()?)?.0 {
            Expr::Atom(copied) => Some(copied),
            _ => None,
        };
        std::iter::successors(Some(atom), copied).last().unwrap_or(atom)
    }

    pub fn is_original(&self, name: Name) -> bool {
        self.definitions.get(&name).is_none_or(|(value, _)| !matches!(***value, Expr::Atom(_)))
    }

    /// What defines the original of this atom, if a `Let` does.
    pub fn definition(&self, atom: &Node<Atom>) -> Option<&'a Node<Expr>> {
        Some(self.definitions.get(&self.original(atom).as_name()?)?.0)
    }

    /// The position of the block that defines a value.
    pub fn home(&self, name: Name) -> usize {
        self.definitions.get(&name).map(|found| found.1).or(self.parameters.get(&name).copied()).unwrap_or(0)
    }

    pub fn sum(&self, atom: &Node<Atom>) -> Sum {
        self.sum_until(atom, &|_| false)
    }

    /// As `sum`, but a name for which `is_term` holds is not looked through.
    pub fn sum_until(&self, atom: &Node<Atom>, is_term: &impl Fn(Name) -> bool) -> Sum {
        let (mut sum, mut steps_left) = (Sum::default(), 4 * DEEPEST_SUM);
        let mut waiting: SmallVec<[_; 4]> = smallvec::smallvec![(atom, 1i32)];
        while let Some((atom, factor)) = waiting.pop() {
            let open = atom.as_name().filter(|name| steps_left > 0 && !is_term(*name));
            steps_left = steps_left.saturating_sub(1);
            let constant = |atom: &Node<Atom>| self.original(atom).as_value().map(|value| value.bits as i32);
            match open.and_then(|name| self.definitions.get(&name)).map(|(value, _)| &***value) {
                Some(Expr::Atom(copied)) => waiting.push((copied, factor)),
                Some(Expr::Op(Op { operator, ty: Type::I32 }, operands)) => match (operator, &operands[..]) {
                    (Operator::Add, [a, b]) => waiting.extend([(b, factor), (a, factor)]),
                    (Operator::Sub, [a, b]) => waiting.extend([(b, factor.wrapping_neg()), (a, factor)]),
                    (Operator::Mul, [a, b]) if let Some(by) = constant(b) => waiting.push((a, factor.wrapping_mul(by))),
                    (Operator::Mul, [a, b]) if let Some(by) = constant(a) => waiting.push((b, factor.wrapping_mul(by))),
                    (Operator::Shl, [a, b]) if let Some(by) = constant(b) => {
                        waiting.push((a, factor.wrapping_shl(by as u32)))
                    }
                    _ => sum.add(atom, factor),
                },
                _ => sum.add(atom, factor),
            }
        }
        sum
    }
}

impl Sum {
    pub fn of(term: &Atom) -> Sum {
        let mut sum = Sum::default();
        sum.add(term, 1);
        sum
    }

    /// `self + factor * other`
    pub fn plus(mut self, other: &Sum, factor: i32) -> Sum {
        self.constant = self.constant.wrapping_add(other.constant.wrapping_mul(factor));
        other.terms.iter().for_each(|(term, own)| self.add(term, own.wrapping_mul(factor)));
        self
    }

    /// With a sum in the place of each term, if `value` has one for each.
    pub fn substituted(&self, value: impl Fn(&Atom) -> Option<Sum>) -> Option<Sum> {
        let constant = Sum { constant: self.constant, ..Sum::default() };
        self.terms.iter().try_fold(constant, |sum, (term, factor)| Some(sum.plus(&value(term)?, *factor)))
    }

    pub fn add(&mut self, term: &Atom, factor: i32) {
        match (term, self.terms.iter_mut().find(|(known, _)| known == term)) {
            (Atom::Value(value), _) => {
                self.constant = self.constant.wrapping_add(factor.wrapping_mul(value.bits as i32))
            }
            (_, Some((_, known))) => *known = known.wrapping_add(factor),
            (_, None) => self.terms.push((term.clone(), factor)),
        }
        self.terms.retain(|(_, factor)| *factor != 0);
    }

    pub fn factor(&self, term: &Atom) -> i32 {
        self.terms.iter().find(|(known, _)| known == term).map_or(0, |(_, factor)| *factor)
    }

    /// By how much this exceeds `other`, if that is a constant.
    pub fn above(&self, other: &Sum) -> Option<i32> {
        let is_alike = self.terms.len() == other.terms.len()
            && self.terms.iter().all(|(term, factor)| other.factor(term) == *factor);
        is_alike.then(|| self.constant.wrapping_sub(other.constant))
    }
}

/// The type of every value and variable of a routine.
pub fn types_of(routine: &Func, definitions: &Definitions) -> Map<Name, Type> {
    let declared = routine.blocks.iter().flat_map(|block| &block.parameters);
    let declared = declared.chain(&routine.parameters).chain(&routine.locals);
    let mut types: Map<Name, Type> = declared.map(|variable| (variable.name, variable.ty)).collect();
    for stmt in super::Cfg::of(&routine.blocks).order.into_iter().flat_map(|block| &routine.blocks[block].body) {
        let Stmt::Let(name, value) = &**stmt else { continue };
        let ty = match &**value {
            Expr::Atom(atom) => match **atom {
                Atom::Value(value) => value.ty,
                Atom::Text(_) => Type::Text,
                Atom::Name(copied) => types[&copied],
                Atom::Line | Atom::Address(_) => Type::I32,
            },
            Expr::Local(variable) => types[variable],
            Expr::Global(global) => definitions.stored(*global),
            Expr::Load(array, _) => definitions.stored(*array).loaded(),
            Expr::Peek(_, ty, _) => ty.loaded(),
            Expr::Op(op, _) => op.result(),
            Expr::Select(ty, ..) => *ty,
            Expr::Call(callee, _) => definitions.result(*callee),
        };
        types.insert(*name, ty);
    }
    types
}
