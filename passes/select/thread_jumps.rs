//! Sends each jump straight to where it ends up, and removes the labels and code that this leaves unused.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};
use crate::rulebook::Machine;
use crate::select::{form, map_operands, word};

/// A longer chain of jumps is an empty loop, or not worth following.
const LONGEST_CHAIN: usize = 16;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let Some(machine) = context.rules.machine(context.settings.target.name()) else { return program.clone() };
    Program::map_code(program, |routine| prune(&retarget(&routine.code, machine), machine))
}

fn retarget(code: &[Node<Term>], machine: &Machine) -> Vec<Node<Term>> {
    let onward_label = |next: &Term| {
        next.tagged("label")
            .or_else(|| next.target().filter(|_| machine.jump == next.parts().0 && next.targets().count() == 1))
    };
    let onward: Map<Name, Name> =
        code.windows(2).filter_map(|pair| pair[0].tagged("label").zip(onward_label(&pair[1]))).collect();
    let destination =
        |label| std::iter::successors(onward.get(&label), |label| onward.get(label)).take(LONGEST_CHAIN).last();
    map_operands(code, |operand| {
        Some(form("to", [word(*destination(operand.tagged("to")?)?, operand.span())], operand.span()))
    })
}

fn prune(code: &[Node<Term>], machine: &Machine) -> Vec<Node<Term>> {
    let used: Set<Name> = code.iter().flat_map(|instruction| instruction.targets()).collect();
    let mut is_reached = true;
    let is_kept = |instruction: &&Node<Term>| match (instruction.tagged("label"), instruction.parts().0) {
        (Some(label), _) => {
            is_reached |= used.contains(&label);
            used.contains(&label)
        }
        (None, mnemonic) => {
            let falls_through = machine.jump != mnemonic && !machine.returns.iter().any(|name| *name == mnemonic);
            let was_reached = is_reached;
            is_reached &= falls_through;
            was_reached
        }
    };
    code.iter().filter(is_kept).cloned().collect()
}
