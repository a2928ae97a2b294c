//! What the JVM's passes have in common about local variables.

use crate::ir::prelude::*;
use crate::languages::machine::{Term, Var};

/// The local that an instruction loads, stores or steps.
pub fn variable(instruction: &Term) -> Option<Name> {
    instruction.parts().1.first()?.tagged("slot")
}

/// A variable with no place in the source gets no name in a class file.
pub fn unname(variables: &mut [Node<Var>], is_chosen: impl Fn(Name) -> bool) {
    for variable in variables.iter_mut().filter(|variable| is_chosen(variable.name)) {
        *variable = Var::clone(variable).at(Span::default());
    }
}
