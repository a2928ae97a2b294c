//! Gives failed checks somewhere to jump to: code after the routine's end that reports the source line.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::Program;
use crate::select::{form, map_operands, word};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        let mut fresh = Fresh::default();
        let mut stubs: OrderedMap<(Name, u32), (Name, Span)> = OrderedMap::default();
        let mut code = map_operands(&routine.code, |operand| {
            let (handler, span) = (operand.tagged("trap")?, operand.span());
            let (label, _) = stubs.entry((handler, span.line)).or_insert_with(|| (fresh.name(name!("$trap")), span));
            Some(form("to", [word(*label, span)], span))
        });
        for ((handler, _), (label, span)) in stubs {
            code.push(form("label", [word(label, span)], span));
            code.push(form("mov", [word(name!("%edi"), span), form("line", [], span)], span));
            code.push(form("call", [form("routine", [word(handler, span)], span)], span));
        }
        code
    })
}
