//! Puts arguments and parameters where the calling convention has them: in registers while those last, then on the stack.

use super::constraints::float_values;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Program, Term};
use crate::select::{form, number, word};
use crate::target::processor::{self, Processor};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let processor = processor::of(context.settings.target);
    Program::map_code(program, |routine| {
        let passer = Passer { processor, floats: float_values(routine, processor) };
        let mut code = Vec::with_capacity(routine.code.len());
        routine.code.iter().for_each(|instruction| passer.call(instruction, &mut code));
        code.splice(1..1, passer.entry(routine));
        code
    })
}

struct Passer {
    processor: &'static dyn Processor,
    floats: Set<Name>,
}

/// Where a list of values travels.
struct Places {
    /// `(in %rdi a)` and so on.
    registers: Vec<Node<Term>>,
    /// The others, each with whether it is a float.
    stack: Vec<(Node<Term>, bool)>,
}

impl Passer {
    fn places(&self, direction: &str, values: &[Node<Term>], span: Span) -> Places {
        let registers = self.processor.registers();
        let (mut general, mut float) = (registers.general.arguments.iter(), registers.float.arguments.iter());
        let mut places = Places { registers: Vec::new(), stack: Vec::new() };
        for value in values.iter().cloned() {
            let is_float = value.as_name().is_some_and(|name| self.floats.contains(&name));
            match if is_float { float.next() } else { general.next() } {
                Some(&register) => {
                    places.registers.push(form(direction, [word(registers.name(register, 64), span), value], span))
                }
                None => places.stack.push((value, is_float)),
            }
        }
        places
    }

    fn entry(&self, routine: &Node<Func>) -> Vec<Node<Term>> {
        let span = routine.span();
        let parameters: Vec<_> = routine.parameters.iter().map(|parameter| word(parameter.name, span)).collect();
        let Places { registers, stack } = self.places("out", &parameters, span);
        let mut code = vec![form("entry", registers, span)];
        for (index, (parameter, is_float)) in stack.into_iter().enumerate() {
            let cell = form("incoming", [number(index, span)], span);
            code.push(self.processor.load(form("def", [parameter], span), cell, is_float));
        }
        let mut in_frame = Set::default();
        if !parameters.is_empty() {
            routine.code.each(|term: &Node<Term>| in_frame.extend(term.tagged("slot")));
        }
        for parameter in routine.parameters.iter().filter(|parameter| in_frame.contains(&parameter.name)) {
            let name = word(parameter.name, span);
            code.push(self.processor.store(form("slot", [name.clone()], span), name, parameter.ty.is_float()));
        }
        code
    }

    fn call(&self, instruction: &Node<Term>, code: &mut Vec<Node<Term>>) {
        let (call, callee, arguments, results) = match instruction.parts() {
            (call, [callee, arguments, results @ ..]) if call == self.processor.call() => {
                (call, callee, arguments, results)
            }
            _ => return code.push(instruction.clone()),
        };
        let span = instruction.span();
        let Places { registers, stack } = self.places("in", arguments.parts().1, span);
        for (index, (value, is_float)) in stack.into_iter().enumerate() {
            code.push(self.processor.store(form("outgoing", [number(index, span)], span), value, is_float));
        }
        code.push(form(call, [std::slice::from_ref(callee), &registers[..], results].concat(), span));
    }
}
