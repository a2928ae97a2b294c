//! The loads and stores of a turn, and when those of several turns may be done together.

use super::counters::{Counters, Progression};
use super::turn::Turn;
use crate::analysis::Sum;
use crate::ir::prelude::*;
use crate::languages::flow::{Expr, Stmt};
use crate::passes::flow::building::{apply, number, spelt};

pub struct Access {
    region: Name,
    pub ty: Type,
    address: Progression,
    pub is_store: bool,
    is_certain: bool,
}

pub struct Accesses {
    /// In the order in which they are made.
    pub all: Vec<Access>,
    /// 1 if each goes up through memory, and -1 if each goes down.
    pub direction: i32,
}

impl Access {
    fn size(&self) -> i32 {
        self.ty.bits() as i32 / 8
    }
}

impl Accesses {
    /// `None` unless each moves on to its neighbour or reads what never changes, and the turn would reach its place
    /// whichever way it went.
    pub fn of(turn: &Turn, counters: &Counters) -> Option<Accesses> {
        let mut all = Vec::new();
        for step in &turn.steps {
            let mut note = |region: &Name, ty: &Type, address: &Expr, is_store| {
                let access =
                    |address| Access { region: *region, ty: *ty, address, is_store, is_certain: step.is_certain };
                all.push(counters.progression(address).map(access));
            };
            step.stmt.each(|expr: &Node<Expr>| {
                if let Expr::Peek(region, ty, address) = &**expr {
                    note(region, ty, address, false);
                }
            });
            if let Stmt::Poke(region, ty, address, _) = &*step.stmt {
                note(region, ty, address, true);
            }
        }
        let all: Vec<Access> = all.into_iter().collect::<Option<_>>()?;
        let direction = if all.iter().any(|access| access.address.step < 0) { -1 } else { 1 };
        let is_there = |access: &Access| {
            let is_same =
                |other: &Access| other.ty == access.ty && other.address.first.above(&access.address.first) == Some(0);
            all.iter().any(|other| other.is_certain && is_same(other))
        };
        let moves_well = |access: &Access| match access.address.step {
            0 => all.iter().all(|other| !other.is_store || other.region != access.region),
            step => step == direction * access.size(),
        };
        let are_fit = all.iter().all(|access| moves_well(access) && is_there(access));
        are_fit.then_some(Accesses { all, direction })
    }

    /// Tests that no access meets one that comes before it in the text but after it in time, within so many turns.
    pub fn independence(&self, lanes: i32, span: Span) -> Option<Vec<Node<Expr>>> {
        let mut tests = Vec::new();
        for (position, later) in self.all.iter().enumerate() {
            let may_meet = |earlier: &&Access| earlier.region == later.region && (earlier.is_store || later.is_store);
            for earlier in self.all[..position].iter().filter(may_meet) {
                if earlier.size() != later.size() {
                    return None;
                }
                let ahead = later.address.first.clone().plus(&earlier.address.first, -1);
                // They meet if 0 < ahead < lanes * size.
                let less_one = Sum { constant: -1, ..Sum::default() }.plus(&ahead, self.direction);
                let test = apply(Operator::LtU, number(lanes * later.size() - 2, span), spelt(&less_one, span));
                if !tests.contains(&test) {
                    tests.push(test);
                }
            }
        }
        Some(tests)
    }
}
