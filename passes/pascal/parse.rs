//! Reads a Pascal program and the units that it uses, in the dialect that the text calls for.

use super::dialect::choose;
use super::units::{Parses, read};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::pascal::Program;
use crate::settings::spelling;

pub fn run(context: &mut Context) -> Option<Node<Program>> {
    let parses = Parses::of(context.source);
    let (reading, why) = choose(context, &parses);
    context.settings.dialect = Some(reading.dialect);
    let program = read(context, reading, &parses).map_err(|unreadable| {
        context.diagnostics.extend(unreadable.diagnostics(context.source, reading));
    });
    context.dialect_note = Some(format!("note: the file is read as --dialect={}, {why}", spelling(reading.dialect)));
    program.ok().filter(|_| !context.has_errors())
}

/// The form in which names are compared.
pub fn key(name: Name) -> Name {
    if name.stem().bytes().any(|byte| byte.is_ascii_uppercase()) {
        Name::new(&name.stem().to_ascii_lowercase())
    } else {
        name
    }
}
