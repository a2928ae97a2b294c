//! Addresses, as a variable part and a displacement.
//!
//! Only the variable part is shared, moved or reduced. A machine adds the displacement as it makes the access, so it
//! would be a waste of a register to hold the sum. It also shows which accesses from one base cannot overlap.

use egg::Id;

use super::build::Builder;
use crate::analysis::Definitions;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Expr, Global};
use crate::rulebook::Head;

/// The sum of its parts.
#[derive(Clone, Copy, Default)]
pub struct Address {
    pub variable: Option<Id>,
    pub data: Option<Name>,
    pub offset: i32,
}

impl Address {
    /// Whether a value of this type here is inside a `Data`, so that reading it cannot fail.
    pub fn is_valid(&self, ty: Type, definitions: &Definitions) -> bool {
        let (None, Some(data)) = (self.variable, self.data) else { return false };
        let Global::Data(_, size, _) = *definitions.globals[&data] else { return false };
        (0..=size - Int::from(ty.bits() / 8)).contains(&self.offset.into())
    }

    fn plus(self, other: Address) -> Option<Address> {
        if self.variable.and(other.variable).is_some() || self.data.and(other.data).is_some() {
            return None;
        }
        let (variable, data) = (self.variable.or(other.variable), self.data.or(other.data));
        Some(Address { variable, data, offset: self.offset.wrapping_add(other.offset) })
    }
}

/// How many additions are looked through.
const DEEPEST_SUM: u32 = 4;

impl Builder<'_> {
    pub fn address(&mut self, atom: &Node<Atom>) -> Address {
        self.parts(atom, DEEPEST_SUM)
    }

    fn parts(&mut self, atom: &Node<Atom>, depth: u32) -> Address {
        if let Atom::Address(data) = **atom {
            return Address { data: Some(data), ..Address::default() };
        }
        let class = self.atom(atom);
        if let Some(offset) = self.rewriter.graph[class].data.constant {
            return Address { offset: offset as i32, ..Address::default() };
        }
        let temporary = atom.as_name().filter(|name| name.is_invented() && depth > 0);
        if let Some(Expr::Op(Op { operator: Operator::Add, .. }, terms)) =
            temporary.and_then(|name| self.lets.get(&name).copied())
            && let Some(sum) = self.parts(&terms[0], depth - 1).plus(self.parts(&terms[1], depth - 1))
        {
            return sum;
        }
        Address { variable: Some(class), ..Address::default() }
    }

    /// The base, the offset and the size, as `peek` and `poke` have them.
    pub fn access(&mut self, ty: Type, address: &Node<Atom>) -> [Id; 3] {
        let Address { variable, data, offset } = self.address(address);
        let base = match (variable, data.map(|data| self.atom(&Atom::Address(data).at(address.span())))) {
            (Some(variable), Some(data)) => {
                self.rewriter.apply(Head::Operator(Operator::Add), Type::I32, &[variable, data])
            }
            (variable, data) => variable.or(data).unwrap_or_else(|| self.rewriter.constant(Value::i32(0))),
        };
        let [offset, size] = [offset, ty.bits() as i32 / 8].map(|number| self.rewriter.constant(Value::i32(number)));
        [base, offset, size]
    }
}
