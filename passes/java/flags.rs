//! The modifiers of a class, a member or a variable, and the notes that passes put among them.

use crate::ir::prelude::*;

pub trait Flags {
    fn has(&self, flag: &str) -> bool;
}

impl Flags for [Name] {
    fn has(&self, flag: &str) -> bool {
        self.iter().any(|known| *known == flag)
    }
}
