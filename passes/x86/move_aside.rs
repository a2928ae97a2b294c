//! Moves each instruction that is marked `(rarely JUMP)` behind the routine's end, where that jump leads to it.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};
use crate::select::{form, word};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        let (mut code, mut aside, mut fresh) = (Vec::with_capacity(routine.code.len()), Vec::new(), Fresh::default());
        for instruction in &routine.code {
            let ((mnemonic, operands), span) = (instruction.parts(), instruction.span());
            let Some((jump, operands)) =
                operands.split_last().and_then(|(last, rest)| Some((last.tagged("rarely")?, rest)))
            else {
                code.push(instruction.clone());
                continue;
            };
            let [away, back] = [name!("$aside"), name!("$back")].map(|like| word(fresh.name(like), span));
            let label = |label: &Node<Term>| form("label", [label.clone()], span);
            let go = |jump: &str, label: &Node<Term>| form(jump, [form("to", [label.clone()], span)], span);
            code.extend([go(jump.stem(), &away), label(&back)]);
            aside.extend([label(&away), form(mnemonic, operands.to_vec(), span), go("jmp", &back)]);
        }
        code.extend(aside);
        code
    })
}
