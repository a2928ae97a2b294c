//! The claims of an entry of any kind, and what the search makes of them.

use super::claim::{self, Claim, Unfit};
use super::search::{self, Effort};
use crate::rulebook::{Body, Entry, Rulebook, Shape};

impl Entry {
    /// `None` for an entry that does not say that two things are equal.
    pub fn claims(&self, rules: &Rulebook) -> Option<Result<Vec<Claim>, Unfit>> {
        match (&self.body, self.target) {
            (Body::Rewrite(rule), _) => Some(Ok(claim::of_rewrite(rule))),
            (Body::Peephole(peephole), Some(target)) => Some(claim::of_peephole(peephole, target, rules)),
            _ => None,
        }
    }

    /// The message for a fault in this entry, if the search finds one.
    pub fn refute(&self, rules: &Rulebook, effort: Effort) -> Option<String> {
        let fault = match self.claims(rules) {
            Some(Ok(claims)) => claims.iter().find_map(|claim| search::refute(claim, effort))?,
            Some(Err(Unfit::Wrong(why))) => why,
            Some(Err(_)) => return None,
            None => self.built_in_users(rules).find_map(|user| user.refute(rules, effort))?,
        };
        Some(self.is_wrong(&fault))
    }

    pub fn is_wrong(&self, fault: &str) -> String {
        format!("the {} `{}` is wrong: {fault}", self.keyword(), self.name)
    }

    /// The built-in peepholes that use this entry, if it is a mapping that takes the place of theirs.
    fn built_in_users<'a>(&self, rules: &'a Rulebook) -> impl Iterator<Item = &'a Entry> {
        let is_new_mapping = matches!(self.body, Body::Mapping(_)) && !self.is_built_in;
        rules.of_target(self.target).filter(move |user| {
            let Body::Peephole(peephole) = &user.body else { return false };
            let mut calls =
                peephole.after.iter().chain(&peephole.guards).flat_map(Shape::parts).filter_map(Shape::as_call);
            is_new_mapping && user.is_built_in && calls.any(|(head, _)| head == self.name)
        })
    }
}
