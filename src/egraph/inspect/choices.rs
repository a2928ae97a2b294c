//! Notes what extraction chooses while a routine is written out.

use egg::Id;

use crate::egraph::node::ENode;
use crate::egraph::plan::{Choice, Plan, Planner};
use crate::ir::prelude::*;
use crate::rulebook::Head;

#[derive(Default)]
pub struct Choices {
    /// Each node that was written out, with the value that it became a part of. `None` is a test or a loop.
    pub written: Vec<(ENode, Option<Name>)>,
    /// For each node that lost, its cost and that of the best in its class.
    pub prices: Map<ENode, (f64, f64)>,
    pub moves: Vec<Move>,
}

/// A value or a check that is not computed where the program had it.
pub struct Move {
    pub head: Head,
    pub class: Id,
    pub span: Span,
    /// The value that must be needed for the move to count: in the input if it is reused, and otherwise in the output.
    pub value: Option<Name>,
    /// The line of the loop that it has left. Without one, an equal value is reused.
    pub out_of_loop: Option<u32>,
}

impl Choices {
    pub fn note_prices(&mut self, planner: &Planner, plans: &Map<Id, Plan>) {
        let in_units = |plan: &Plan| plan.cost as f64 / planner.place.weight(planner.place.loops.len()) as f64;
        for (&class, best) in plans.iter().filter(|(_, best)| !matches!(best.choice, Choice::Ready)) {
            for plan in planner.forms(class, plans) {
                if let Choice::Node(node) = plan.choice
                    && !matches!(best.choice, Choice::Node(chosen) if chosen == node)
                {
                    self.prices.insert(node.clone(), (in_units(&plan), in_units(best)));
                }
            }
        }
    }
}
