//! A routine's e-graph after extraction, as its pictures show it.

use crate::ir::prelude::*;

pub struct Snapshot {
    pub routine: Name,
    pub classes: OrderedMap<usize, Class>,
}

/// Forms that are known to be equal.
pub struct Class {
    /// The value, in the source's own names.
    pub title: String,
    /// The statement that first computed it, if one did.
    pub span: Span,
    pub forms: Vec<Form>,
}

pub struct Form {
    pub name: String,
    /// The rule that made it, unless the program had it.
    pub rule: Option<Name>,
    pub is_chosen: bool,
    /// The numbers of their classes.
    pub operands: Vec<usize>,
}
