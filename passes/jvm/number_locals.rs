//! Gives each variable a slot: the parameters first, then the others in order of first mention.
//!
//! A long or a double takes two.

use super::locals::variable;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::Program;
use crate::select::{form, map_operands, number, word};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        let variables = routine.parameters.iter().chain(&routine.locals);
        let mut is_wide: Set<Name> =
            variables.filter(|variable| matches!(variable.ty, Type::I64 | Type::F64)).map(|wide| wide.name).collect();
        // A tile may make a variable of its own.
        let wide_stores = routine.code.iter().filter(|term| matches!(term.parts().0, "lstore" | "dstore"));
        is_wide.extend(wide_stores.filter_map(|store| variable(store)));
        let (mut slots, mut free) = (Map::default(), 0);
        let mut slot = |name: Name| {
            let after = free + 1 + usize::from(is_wide.contains(&name));
            *slots.entry(name).or_insert_with(|| std::mem::replace(&mut free, after))
        };
        routine.parameters.iter().for_each(|parameter| _ = slot(parameter.name));
        map_operands(&routine.code, |operand| {
            let (name, span) = (operand.tagged("slot")?, operand.span());
            let owner = operand.parts().1.last()?.as_name().unwrap_or(name);
            Some(form("slot", [word(name, span), number(slot(owner), span)], span))
        })
    })
}
