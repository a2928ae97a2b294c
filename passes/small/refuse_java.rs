//! Refuses Java on a small machine.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::java::Program;

pub fn run(program: &Node<Program>, context: &mut Context) {
    let span = program.units.iter().flat_map(|unit| &unit.classes).next().map_or(program.span(), Node::span);
    let machine = context.settings.target.title();
    context
        .error(span, format!("{machine} has no classes: it takes the integer programs of WHILE, Calc, Fun and Pascal"));
}
