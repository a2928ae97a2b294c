//! Gives each variable a slot: the parameters first, then the others in order of first mention.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::Program;
use crate::select::{form, map_operands, number, word};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        let mut slots: OrderedSet<Name> = routine.parameters.iter().map(|parameter| parameter.name).collect();
        map_operands(&routine.code, |operand| {
            let (name, span) = (operand.tagged("slot")?, operand.span());
            Some(form("slot", [word(name, span), number(slots.insert_full(name).0, span)], span))
        })
    })
}
