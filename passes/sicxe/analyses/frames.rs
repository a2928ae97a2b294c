//! Which routines can call themselves, and where each variable of those lies in the frame.

use crate::analysis::Recursion;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Program, Term};
use crate::passes::sicxe::helpers::return_address;
use crate::target::sicxe::{BASE_REACH, WORD_BYTES};

pub struct Analysis {
    callers: Set<Name>,
    /// The variables of each recursive routine, in order of first mention.
    frames: Map<Name, OrderedSet<Name>>,
}

impl Analysis {
    /// Reports each frame that is too large.
    pub fn of(program: &Program, context: &mut Context) -> Option<Analysis> {
        let calls = |routine: &&Node<Func>| routine.code.iter().any(|instruction| instruction.parts().0 == "JSUB");
        let callers: Set<Name> = program.routines.iter().filter(calls).map(|routine| routine.name).collect();
        let mut frames = Map::default();
        for routine in recursive_routines(program) {
            let mut variables = OrderedSet::from_iter(callers.contains(&routine.name).then(return_address));
            routine.code.each(|term: &Node<Term>| variables.extend(term.tagged("slot")));
            let (name, words, most) = (routine.name, variables.len(), (BASE_REACH / WORD_BYTES) as usize);
            if words > most {
                let why =
                    format!("`{name}` is recursive and needs {words} words, but a frame on SIC/XE has {most} at most");
                context.error(routine.span(), why);
            }
            frames.insert(name, variables);
        }
        Some(Analysis { callers, frames })
    }

    pub fn makes_calls(&self, routine: &Name) -> bool {
        self.callers.contains(routine)
    }

    pub fn is_recursive(&self, routine: &Name) -> bool {
        self.frames.contains_key(routine)
    }

    pub fn frame_size(&self, routine: &Name) -> Int {
        self.frames[routine].len() as Int * WORD_BYTES as Int
    }

    pub fn frame_offset(&self, routine: &Name, variable: &Name) -> Int {
        self.frames[routine].get_index_of(variable).expect("a frame has all that its code mentions") as Int
            * WORD_BYTES as Int
    }
}

fn recursive_routines(program: &Program) -> impl Iterator<Item = &Node<Func>> {
    let position: Map<Name, usize> = program.routines.iter().map(|routine| routine.name).zip(0..).collect();
    let callee = |instruction: &Node<Term>| position.get(&instruction.parts().1.first()?.tagged("routine")?).copied();
    let recursion = Recursion::of(program.routines.iter().map(|routine| routine.code.iter().filter_map(callee)));
    program.routines.iter().zip(recursion.is_recursive).filter_map(|(routine, is)| is.then_some(routine))
}
