//! Gives variables, spills and arguments their places on the stack, and adds the code that makes and drops the frame.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Program, Term};
use crate::select::map_operands;
use crate::settings::Settings;
use crate::target::processor::{self, Frame, Framing, Processor};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let processor = processor::of(context.settings.target);
    Program::map_code(program, |routine| lay_out(routine, processor, &context.settings))
}

fn size(after_key: &[Node<Term>]) -> Option<Name> {
    after_key.first()?.as_name()
}

/// What the routine needs, and how many words above the stack pointer each variable and spill starts.
pub fn survey(routine: &Func, processor: &dyn Processor, settings: &Settings) -> (Frame, Map<Node<Term>, Int>) {
    let (registers, call) = (processor.registers(), processor.call());
    let (mut cells, mut used, mut outgoing, mut makes_calls) =
        (OrderedMap::<Node<Term>, Int>::default(), 0u64, 0, false);
    routine.code.each(|term: &Node<Term>| match term.parts() {
        ("slot" | "spill", [key, rest @ ..]) => {
            let words = cells.entry(key.clone()).or_default();
            *words = size(rest).map_or(1, |size| processor.words_in(size)).max(*words);
        }
        ("outgoing", [index, ..]) => outgoing = outgoing.max(index.as_number().unwrap_or(0) + 1),
        (mnemonic, _) if mnemonic == call => makes_calls = true,
        _ if let Some((register, _)) = term.as_name().and_then(|name| registers.named(name)) => used |= 1 << register,
        _ => {}
    });
    let saved = registers.callee_saved().filter(|register| used >> register & 1 == 1).collect();
    let is_stepped_into = settings.has_dwarf() && settings.level == 0 && !crate::runtime::owns(routine.name);
    let (mut frame, mut starts) = (Frame { saved, words: outgoing, makes_calls, is_stepped_into }, Map::default());
    for (key, words) in cells {
        starts.insert(key, frame.words);
        frame.words += words;
    }
    (frame, starts)
}

fn lay_out(routine: &Node<Func>, processor: &dyn Processor, settings: &Settings) -> Vec<Node<Term>> {
    let (frame, starts) = survey(routine, processor, settings);
    let Framing { prologue: mut framed, epilogue, depth } = processor.framing(&frame, routine.span());
    let code = map_operands(&routine.code, |operand| {
        let (kind, [key, rest @ ..]) = operand.parts() else { return None };
        let index = match kind {
            "slot" | "spill" => *starts.get(key)?,
            "outgoing" => key.as_number()?,
            "incoming" => depth + key.as_number()?,
            _ => return None,
        };
        Some(processor.cell(kind, size(rest), index, operand.span()))
    });
    let ret = processor.ret();
    for instruction in code {
        if instruction.parts().0 == ret {
            framed.extend_from_slice(&epilogue);
        }
        framed.push(instruction);
    }
    framed
}
