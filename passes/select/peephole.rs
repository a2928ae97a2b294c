//! Applies the target's peephole rules to neighbouring instructions.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::Program;
use crate::select::Peepholes;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let peepholes = Peepholes::new(context.rules, context.settings.target.name(), context.settings.level > 0);
    Program::map_code(program, |routine| peepholes.apply(&routine.code, context.probe.as_mut()))
}
