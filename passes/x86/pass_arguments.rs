//! Puts arguments and parameters where the System V convention has them: in registers while those last, then on the stack.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Program, Term};
use crate::select::{form, number, word};
use crate::target::x86::constraints::float_values;
use crate::target::x86::registers::{self, ARGUMENTS, FLOAT_ARGUMENTS};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        let floats = float_values(routine);
        let mut code = Vec::with_capacity(routine.code.len());
        routine.code.iter().for_each(|instruction| call(instruction, &floats, &mut code));
        code.splice(1..1, entry(routine, &floats));
        code
    })
}

/// Where a list of values travels.
struct Places {
    /// `(in %rdi a)` and so on.
    registers: Vec<Node<Term>>,
    /// The others, each with whether it is a float.
    stack: Vec<(Node<Term>, bool)>,
}

fn places(direction: &str, values: &[Node<Term>], floats: &Set<Name>, span: Span) -> Places {
    let (mut general, mut sse) = (ARGUMENTS.into_iter(), FLOAT_ARGUMENTS);
    let mut places = Places { registers: Vec::new(), stack: Vec::new() };
    for value in values.iter().cloned() {
        let is_float = value.as_name().is_some_and(|name| floats.contains(&name));
        match if is_float { sse.next() } else { general.next() } {
            Some(register) => {
                places.registers.push(form(direction, [word(registers::name(register, 64), span), value], span))
            }
            None => places.stack.push((value, is_float)),
        }
    }
    places
}

/// Moves all 64 bits, whatever the type. One of the operands is `register`.
fn transfer(is_float: bool, register: Node<Term>, operands: impl Fn(Node<Term>) -> [Node<Term>; 2]) -> Node<Term> {
    let span = register.span();
    match is_float {
        true => form("movsd", operands(register), span),
        false => form("mov", operands(form("quad", [register], span)), span),
    }
}

fn cell(kind: &str, key: Node<Term>) -> Node<Term> {
    let span = key.span();
    form(kind, [key, word(name!("qword"), span)], span)
}

fn entry(routine: &Node<Func>, floats: &Set<Name>) -> Vec<Node<Term>> {
    let span = routine.span();
    let parameters: Vec<_> = routine.parameters.iter().map(|parameter| word(parameter.name, span)).collect();
    let Places { registers, stack } = places("out", &parameters, floats, span);
    let mut code = vec![form("entry", registers, span)];
    for (index, (parameter, is_float)) in stack.into_iter().enumerate() {
        code.push(transfer(is_float, form("def", [parameter], span), |to| [to, cell("incoming", number(index, span))]));
    }
    let mut in_frame = Set::default();
    if !parameters.is_empty() {
        routine.code.each(|term: &Node<Term>| in_frame.extend(term.tagged("slot")));
    }
    for parameter in routine.parameters.iter().filter(|parameter| in_frame.contains(&parameter.name)) {
        let name = word(parameter.name, span);
        code.push(transfer(parameter.ty.is_float(), name.clone(), |from| [cell("slot", name.clone()), from]));
    }
    code
}

fn call(instruction: &Node<Term>, floats: &Set<Name>, code: &mut Vec<Node<Term>>) {
    let ("call", [callee, arguments, results @ ..]) = instruction.parts() else {
        return code.push(instruction.clone());
    };
    let span = instruction.span();
    let Places { registers, stack } = places("in", arguments.parts().1, floats, span);
    for (index, (value, is_float)) in stack.into_iter().enumerate() {
        code.push(transfer(is_float, value, |from| [cell("outgoing", number(index, span)), from]));
    }
    code.push(form("call", [std::slice::from_ref(callee), &registers[..], results].concat(), span));
}
