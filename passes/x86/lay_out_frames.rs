//! Gives variables, spills and arguments their places on the stack, and adds the code that makes and drops the frame.
//!
//! From the top: incoming arguments, the return address, saved registers, variables and spills, outgoing arguments.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Program, Term};
use crate::select::{form, map_operands, number, word};
use crate::target::x86::registers::{self, CALLEE_SAVED};

const WORD: Int = 8;

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, lay_out)
}

fn words_in(width: &[Node<Term>]) -> Int {
    match width.first().and_then(|width| width.as_name()).map(Name::stem) {
        Some("yword") => 4,
        Some("oword") => 2,
        _ => 1,
    }
}

fn lay_out(routine: &Node<Func>) -> Vec<Node<Term>> {
    let (mut cells, mut is_used, mut outgoing, mut makes_calls) =
        (OrderedMap::<Node<Term>, Int>::default(), [false; 32], 0, false);
    routine.code.each(|term: &Node<Term>| match term.parts() {
        ("slot" | "spill", [key, width @ ..]) => {
            let words = cells.entry(key.clone()).or_default();
            *words = words_in(width).max(*words);
        }
        ("outgoing", [index, ..]) => outgoing = outgoing.max(index.as_number().unwrap_or(0) + 1),
        ("call", _) => makes_calls = true,
        _ if let Some((register, _)) = term.as_name().and_then(registers::named) => {
            is_used[usize::from(register)] = true
        }
        _ => {}
    });
    let saved: Vec<u8> = CALLEE_SAVED.into_iter().filter(|&register| is_used[usize::from(register)]).collect();
    let above = saved.len() as Int + 1;
    let mut size = outgoing;
    let mut starts = Map::default();
    for (key, words) in &cells {
        starts.insert(key, size);
        size += words;
    }
    // The stack is a multiple of 16 at a call.
    size += Int::from(makes_calls && (size + above) % 2 == 1);

    let span = routine.span();
    let cell =
        |width: &str, index: Int, span| form(width, [word(name!("%rsp"), span), number(index * WORD, span)], span);
    let code = map_operands(&routine.code, |operand| {
        let (kind, [key, width @ ..]) = operand.parts() else { return None };
        let index = match kind {
            "slot" | "spill" => *starts.get(key)?,
            "outgoing" => key.as_number()?,
            "incoming" => size + above + key.as_number()?,
            _ => return None,
        };
        let usual = if kind == "spill" { "qword" } else { "dword" };
        Some(cell(
            width.first().and_then(|width| width.as_name()).map_or(usual, |width| width.stem()),
            index,
            operand.span(),
        ))
    });
    let adjust =
        |mnemonic| (size > 0).then(|| form(mnemonic, [word(name!("%rsp"), span), number(size * WORD, span)], span));
    let transfer = |mnemonic, register: &u8| form(mnemonic, [word(registers::name(*register, 64), span)], span);
    let mut framed: Vec<_> = saved.iter().map(|register| transfer("push", register)).chain(adjust("sub")).collect();
    for instruction in code {
        if instruction.parts().0 == "ret" {
            framed
                .extend(adjust("add").into_iter().chain(saved.iter().rev().map(|register| transfer("pop", register))));
        }
        framed.push(instruction);
    }
    framed
}
