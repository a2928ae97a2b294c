//! Writes out the table of each jump that has one, after the routine's end.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};
use crate::select::{form, number, word};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        let (mut fresh, mut tables) = (Fresh::default(), Vec::new());
        let mut through_table = |instruction: &Node<Term>| {
            let ("jmp", [table, targets @ ..]) = instruction.parts() else { return None };
            let ("table", [index, slots]) = table.parts() else { return None };
            let (label, span) = (word(fresh.name(name!("$slots")), table.span()), table.span());
            let entry =
                |slot: &Node<Term>| Some(form(".quad", [targets.get(slot.as_number()? as usize)?.clone()], span));
            let entries: Vec<_> = slots.parts().1.iter().map(entry).collect::<Option<_>>()?;
            tables.extend([form(".balign", [number(8, span)], span), form("label", [label.clone()], span)]);
            tables.extend(entries);
            let place = [form("code", [label], span), form("times", [number(8, span), index.clone()], span)];
            Some(form("jmp", [form("qword", place, span)], span))
        };
        let mut code: Vec<_> =
            routine.code.iter().map(|old| through_table(old).unwrap_or_else(|| old.clone())).collect();
        code.extend(tables);
        code
    })
}
