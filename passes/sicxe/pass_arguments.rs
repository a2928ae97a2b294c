//! Loads the arguments of each call, and stores a routine's own: the last three go in T, S and A, and others in memory.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};
use crate::select::{form, number, word};

/// For the last argument, the one before it, and so on. A is loaded first, since it may hold its argument already.
const LOADS: [&str; 3] = ["LDA", "LDS", "LDT"];
const STORES: [&str; 3] = ["STA", "STS", "STT"];

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        let (mut code, span) = (Vec::new(), routine.span());
        for (nth, parameter) in routine.parameters.iter().enumerate() {
            let home = form("slot", [word(parameter.name, span)], span);
            match STORES.get(routine.parameters.len() - 1 - nth) {
                Some(store) => code.push(form(store, [home], span)),
                None => code.extend(copy(in_memory(nth, span), home, span)),
            }
        }
        for instruction in &routine.code {
            let (("JSUB", [callee, arguments @ ..]), span) = (instruction.parts(), instruction.span()) else {
                code.push(instruction.clone());
                continue;
            };
            for (nth, argument) in arguments.iter().cloned().enumerate().rev() {
                match LOADS.get(arguments.len() - 1 - nth) {
                    Some(load) => code.push(form(load, [argument], span)),
                    None => code.extend(copy(argument, in_memory(nth, span), span)),
                }
            }
            code.push(form("JSUB", [callee.clone()], span));
        }
        code
    })
}

fn in_memory(nth: usize, span: Span) -> Node<Term> {
    form("argument", [number(nth + 1, span)], span)
}

fn copy(from: Node<Term>, to: Node<Term>, span: Span) -> [Node<Term>; 2] {
    [form("LDX", [from], span), form("STX", [to], span)]
}
