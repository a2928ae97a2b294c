//! The opposite of each conditional jump, as the table's mapping `opposite` has it.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::Program;
use crate::rulebook::Body;

pub struct Analysis(Map<Name, Name>);

impl Analysis {
    pub fn of(_: &Program, context: &Context) -> Option<Analysis> {
        let mut entries = context.rules.of_target(Some(context.settings.target.name()));
        let pairs = entries.find_map(|entry| match &entry.body {
            Body::Mapping(pairs) if entry.name == name!("opposite") => Some(pairs),
            _ => None,
        });
        Some(Analysis(pairs.into_iter().flatten().copied().collect()))
    }

    pub fn has_opposite(&self, jump: &Name) -> bool {
        self.0.contains_key(jump)
    }

    pub fn opposite(&self, jump: &Name) -> Name {
        self.0[jump]
    }
}
