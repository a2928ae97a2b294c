//! Writes out the table of each jump that has one, after the routine's end.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};
use crate::select::{form, number, word};
use crate::target::processor;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let processor = processor::of(context.settings.target);
    Program::map_code(program, |routine| {
        let (mut fresh, mut tables) = (Fresh::default(), Vec::new());
        let mut through_table = |instruction: &Node<Term>| {
            let (_, [table, targets @ ..]) = instruction.parts() else { return None };
            let ("table", [index, slots]) = table.parts() else { return None };
            let (label, span) = (word(fresh.name(name!("$slots")), table.span()), table.span());
            let entry =
                |slot: &Node<Term>| Some(form(".quad", [targets.get(slot.as_number()? as usize)?.clone()], span));
            let entries: Vec<_> = slots.parts().1.iter().map(entry).collect::<Option<_>>()?;
            tables.extend([form(".balign", [number(8, span)], span), form("label", [label.clone()], span)]);
            tables.extend(entries);
            processor.jump_through(form("code", [label], span), index.clone())
        };
        let mut code = Vec::with_capacity(routine.code.len());
        for instruction in &routine.code {
            match through_table(instruction) {
                Some(jump) => code.extend(jump),
                None => code.push(instruction.clone()),
            }
        }
        code.extend(tables);
        code
    })
}
