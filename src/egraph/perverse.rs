//! Extraction that does not choose the cheapest form, so that the rules which never win are run too.

use std::hash::BuildHasher;

use egg::Id;

use super::plan::{Choice, Plan, Planner};
use crate::ir::prelude::*;
use crate::settings::Extraction;

impl<'a> Planner<'_, 'a> {
    /// Chooses afresh for each of the `open` classes, among the forms that do not lead back to it.
    pub fn choose_otherwise(&self, open: &[Id], plans: &mut Map<Id, Plan<'a>>) {
        for &class in open {
            let rank = |(position, plan): &(usize, Plan)| match self.optimiser.extraction {
                Extraction::Random(seed) => rustc_hash::FxBuildHasher.hash_one((seed, class, position)).swap_bytes(),
                _ => plan.cost,
            };
            let forms = self.forms(class, plans).filter(|plan| !self.leads_to(class, plan, plans, &mut Set::default()));
            if let Some((_, plan)) = forms.enumerate().max_by_key(rank) {
                plans.insert(class, plan);
            }
        }
    }

    fn leads_to(&self, class: Id, plan: &Plan, plans: &Map<Id, Plan>, seen: &mut Set<Id>) -> bool {
        let operands = match (plan.choice, self.pin) {
            (Choice::Node(node), _) => &node.operands[..],
            (Choice::Pinned, Some((pin, _))) => &pin.operands[..],
            _ => &[],
        };
        operands.iter().map(|&operand| self.built.graph.find(operand)).any(|operand| {
            let goes_on =
                |seen: &mut Set<Id>| plans.get(&operand).is_some_and(|next| self.leads_to(class, next, plans, seen));
            operand == class || (seen.insert(operand) && goes_on(seen))
        })
    }
}
