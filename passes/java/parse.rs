//! Reads Java source files, and groups their operators.

use super::source;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::java::Program;

pub fn run(context: &mut Context) -> Option<Node<Program>> {
    let further = context.further_sources.clone();
    let files = [context.source].into_iter().chain(further.iter().map(|file| &**file));
    let mut report = |errors| context.diagnostics.extend(errors);
    let units: Vec<_> = files.map(|file| source::unit(file).map_err(&mut report).ok()).collect();
    let units = units.into_iter().collect::<Option<_>>()?;
    Some(Program { units }.at(context.source.span_of(0..0)))
}
