//! The length of each array.

use crate::ir::prelude::*;
use crate::languages::ssa::{Global, Program};

pub struct Analysis(Map<Name, Int>);

impl Analysis {
    pub fn of(program: &Program) -> Analysis {
        let array = |global: &Node<Global>| match **global {
            Global::Array(name, _, length) => Some((name, length)),
            _ => None,
        };
        Analysis(program.globals.iter().filter_map(array).collect())
    }

    pub fn length_of(&self, array: &Name) -> Int {
        self.0[array]
    }
}
