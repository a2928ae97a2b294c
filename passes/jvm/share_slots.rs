//! Gives each local the slot of one of the same size that is no longer needed, as `(slot LOCAL OWNER)`.
//!
//! Every local is set before it is read, and the code is in the order of the source. So a local is needed from its
//! first mention to its last, and to the end of each loop that starts between the two.

use super::locals::variable;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};
use crate::select::{form, map_operands, word};

struct Life {
    first: usize,
    last: usize,
    is_wide: bool,
}

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    // A debugger should see a variable until its scope ends.
    if context.settings.has_debug_info {
        return program.clone();
    }
    Program::map_code(program, |routine| {
        let mut lives = lives(&routine.code);
        routine.parameters.iter().for_each(|parameter| _ = lives.shift_remove(&parameter.name));
        let (mut owners, mut renamed) = (Vec::<(Name, Life)>::new(), Map::default());
        for (name, life) in lives {
            match owners.iter_mut().find(|(_, old)| old.last < life.first && old.is_wide == life.is_wide) {
                Some((owner, old)) => {
                    renamed.insert(name, *owner);
                    *old = life;
                }
                None => owners.push((name, life)),
            }
        }
        map_operands(&routine.code, |operand| {
            let (name, span) = (operand.tagged("slot")?, operand.span());
            Some(form("slot", [word(name, span), word(*renamed.get(&name)?, span)], span))
        })
    })
}

/// In order of first mention.
fn lives(code: &[Node<Term>]) -> OrderedMap<Name, Life> {
    let (mut lives, mut labels) = (OrderedMap::<Name, Life>::default(), Map::default());
    for (position, instruction) in code.iter().enumerate() {
        labels.extend(instruction.tagged("label").map(|label| (label, position)));
        if let Some(name) = variable(instruction) {
            let is_wide = instruction.parts().0.starts_with(['l', 'd']);
            lives.entry(name).or_insert(Life { first: position, last: position, is_wide }).last = position;
        }
        for start in instruction.targets().filter_map(|label| labels.get(&label)) {
            let around = lives.values_mut().filter(|life| (life.first..life.last).contains(start));
            around.for_each(|life| life.last = position);
        }
    }
    lives
}
