//! Gives failed checks somewhere to jump to: code after the routine's end that reports the source line.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};
use crate::select::{form, word};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        let mut fresh = Fresh::avoiding(routine);
        let mut stubs: OrderedMap<(Name, u32), (Name, Span)> = OrderedMap::default();
        let mut code = routine.code.rewrite(&mut |term: Node<Term>| {
            let (Some(handler), span) = (term.tagged("trap"), term.span()) else { return term };
            let (label, _) = stubs.entry((handler, span.line)).or_insert_with(|| (fresh.name(name!("$trap")), span));
            form("to", [word(*label, span)], span)
        });
        for ((handler, _), (label, span)) in stubs {
            code.push(form("label", [word(label, span)], span));
            code.push(form("mov", [word(name!("%edi"), span), form("line", [], span)], span));
            code.push(form("call", [form("routine", [word(handler, span)], span)], span));
        }
        code
    })
}
