//! Notes, for a debugger, which variables will go on the stack in memory.

use super::helpers::home_of;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::description::Location;
use crate::languages::pascal_with_registers::Program;

pub fn run(program: &Node<Program>, context: &mut Context) {
    let in_memory: Set<_> =
        program.routines.iter().flat_map(|routine| routine.locals.iter().map(|it| (routine.name, it.name))).collect();
    crate::debug::move_locals(context, |routine, local, span| {
        in_memory.contains(&(routine, local)).then(|| Location::At(Location::Local(home_of(&local)).at(span)))
    });
}
