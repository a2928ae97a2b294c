//! Puts arguments and parameters where the System V convention has them: six in registers, the rest on the stack.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Program, Term};
use crate::select::{form, number, word};
use crate::target::x86::registers::{self, ARGUMENTS};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        let mut code: Vec<_> = routine.code.iter().flat_map(call).collect();
        code.splice(1..1, entry(routine));
        code
    })
}

/// `(in %rdi a)` and so on, for the values that travel in registers.
fn in_registers(direction: &str, values: &[Node<Term>], span: Span) -> Vec<Node<Term>> {
    let fixed = |(&register, value): (&u8, &Node<Term>)| {
        form(direction, [word(registers::name(register, 64), span), value.clone()], span)
    };
    ARGUMENTS.iter().zip(values).map(fixed).collect()
}

fn entry(routine: &Node<Func>) -> Vec<Node<Term>> {
    let span = routine.span();
    let parameters: Vec<_> = routine.parameters.iter().map(|parameter| word(parameter.name, span)).collect();
    let mut code = vec![form("entry", in_registers("out", &parameters, span), span)];
    for (index, parameter) in parameters.iter().skip(ARGUMENTS.len()).enumerate() {
        code.push(form(
            "mov",
            [form("def", [parameter.clone()], span), form("incoming", [number(index, span)], span)],
            span,
        ));
    }
    let mut in_frame = Set::default();
    if !parameters.is_empty() {
        routine.code.each(|term: &Node<Term>| in_frame.extend(term.tagged("slot")));
    }
    for parameter in
        parameters.iter().filter(|parameter| parameter.as_name().is_some_and(|name| in_frame.contains(&name)))
    {
        code.push(form("mov", [form("slot", [parameter.clone()], span), parameter.clone()], span));
    }
    code
}

fn call(instruction: &Node<Term>) -> Vec<Node<Term>> {
    let ("call", [callee, arguments, results @ ..]) = instruction.parts() else { return vec![instruction.clone()] };
    let (span, values) = (instruction.span(), arguments.parts().1);
    let store = |(index, value): (usize, &Node<Term>)| {
        form("mov", [form("outgoing", [number(index, span)], span), value.clone()], span)
    };
    let operands = [std::slice::from_ref(callee), &in_registers("in", values, span)[..], results].concat();
    values.iter().skip(ARGUMENTS.len()).enumerate().map(store).chain([form("call", operands, span)]).collect()
}
