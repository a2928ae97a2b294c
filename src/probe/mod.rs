//! What `explain`, `bisect`, `explore` and `--emit=egraph` ask of the passes that apply rules, and what those report back.

mod phrase;
mod snapshot;

pub use phrase::{Phrase, spelling};
pub use snapshot::{Class, Form, Snapshot};

use crate::ir::prelude::*;

#[derive(Default)]
pub struct Probe {
    /// The rule of which every match is noted. Of the others, only what shaped the code is.
    pub watched: Option<Name>,
    /// How many more times each of these rules may fire.
    pub rations: Map<Name, usize>,
    pub notes: Vec<Note>,
    /// Every rule that has fired, to any effect or none.
    pub fired: OrderedSet<Name>,
    /// Each routine's e-graph, if this starts as `Some`.
    pub pictures: Option<Vec<Snapshot>>,
}

/// One match of a rule.
#[derive(Clone, PartialEq)]
pub struct Note {
    pub rule: Name,
    pub span: Span,
    pub before: String,
    /// `None` if it did not fire.
    pub after: Option<String>,
    pub fate: Fate,
}

#[derive(Clone, PartialEq)]
pub enum Fate {
    Used,
    /// The cost of its result, and of the form that was chosen.
    Costlier(f64, f64),
    /// Nothing asked for the value, or its result could not be computed there.
    Unneeded,
    /// The guard, with the values that it was given.
    GuardFailed(String),
    Limited(&'static str),
}

impl Note {
    pub fn used(rule: Name, span: Span, before: String, after: String) -> Note {
        Note { rule, span, before, after: Some(after), fate: Fate::Used }
    }
}
