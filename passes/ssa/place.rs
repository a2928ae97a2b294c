//! The places that loads and stores reach, and which of them are the same or apart.

use super::editing::Code;
use crate::analysis::{Definitions, Sum, Values};
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Expr, Func, Global, Stmt};

/// A scalar, or bytes at an address.
#[derive(Clone)]
pub struct Place {
    pub region: Name,
    pub ty: Type,
    pub address: Option<Sum>,
}

impl Place {
    /// The place that a statement reads or writes. `None` for an element of an `Array`.
    pub fn of(stmt: &Stmt, values: &Values, definitions: &Definitions) -> Option<Place> {
        Place::in_terms(stmt, |address| values.sum(address), definitions)
    }

    pub fn in_terms(stmt: &Stmt, sum: impl Fn(&Node<Atom>) -> Sum, definitions: &Definitions) -> Option<Place> {
        let (region, access) = match stmt {
            Stmt::SetGlobal(region, _) => (*region, None),
            Stmt::Poke(region, ty, address, _) => (*region, Some((*ty, address))),
            Stmt::Let(_, value) if let Expr::Global(region) = **value => (region, None),
            Stmt::Let(_, value) if let Expr::Peek(region, ty, address) = &**value => (*region, Some((*ty, address))),
            _ => return None,
        };
        let ty = access.map_or_else(|| definitions.stored(region), |(ty, _)| ty);
        Some(Place { region, ty, address: access.map(|(_, address)| sum(address)) })
    }

    /// `None` if that cannot be told.
    fn distance_from(&self, other: &Place) -> Option<i64> {
        match (&self.address, &other.address) {
            (Some(own), Some(other)) => own.above(other).map(i64::from),
            (None, None) => Some(0),
            _ => None,
        }
    }

    pub fn is(&self, other: &Place) -> bool {
        (self.region, self.ty) == (other.region, other.ty) && self.distance_from(other) == Some(0)
    }

    pub fn is_apart_from(&self, other: &Place) -> bool {
        let bytes = |place: &Place| i64::from(place.ty.bits() / 8);
        self.region != other.region
            || self.distance_from(other).is_some_and(|gap| gap >= bytes(other) || -gap >= bytes(self))
    }

    /// Whether it can be read and written back, even if the loop would never have got to it.
    pub fn is_always_there(&self, routine: &Func, definitions: &Definitions) -> bool {
        let Some(address) = &self.address else { return !crate::runtime::owns(self.region) };
        let is_users = self.region != "memory" && !crate::runtime::owns(self.region);
        is_users
            && match address.terms[..] {
                [(Atom::Address(data), 1)] if let Global::Data(_, size, _) = *definitions.globals[&data] => {
                    (0..=size - Int::from(self.ty.bits() / 8)).contains(&address.constant.into())
                }
                // A static link is always to a record that is there, where another parameter might be out of range.
                [(Atom::Name(link), 1)] => {
                    link.stem() == "static-link" && routine.parameters.iter().any(|it| it.name == link)
                }
                _ => false,
            }
    }

    pub fn load(&self, code: &mut Code) -> Expr {
        match &self.address {
            Some(address) => Expr::Peek(self.region, self.ty, code.sum(address)),
            None => Expr::Global(self.region),
        }
    }

    pub fn store(&self, value: Node<Atom>, code: &mut Code) -> Stmt {
        match &self.address {
            Some(address) => Stmt::Poke(self.region, self.ty, code.sum(address), value),
            None => Stmt::SetGlobal(self.region, value),
        }
    }
}

/// The offset from the start of the stack, if this is the address of a variable in a frame.
pub fn frame_place(value: &Expr) -> Option<&Node<Atom>> {
    match value {
        Expr::Op(Op { operator: Operator::Add, .. }, terms) if *terms[0] == Atom::Address(name!("rt-stack")) => {
            Some(&terms[1])
        }
        _ => None,
    }
}
