//! Gives failed checks somewhere to jump to: code after the routine's end that reports the source line.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};
use crate::select::{form, map_operands, word};
use crate::target::processor;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let processor = processor::of(context.settings.target);
    with_stubs(program, |span| processor.pass_line(span), processor.call())
}

pub fn with_stubs(program: &Node<Program>, pass_line: impl Fn(Span) -> Node<Term>, call: &str) -> Node<Program> {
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
            code.push(pass_line(span));
            code.push(form(call, [form("routine", [word(handler, span)], span)], span));
        }
        code
    })
}
