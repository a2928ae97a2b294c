//! What each class holds, and which class holds it.

use crate::ir::prelude::*;
use crate::languages::java_with_markers::{Func, Program};
use crate::passes::java::flags::Flags;

pub struct Analysis {
    flags: Map<Name, Vec<Name>>,
    methods: Map<Name, Vec<Node<Func>>>,
}

impl Analysis {
    pub fn of(program: &Program) -> Analysis {
        let mut methods: Map<Name, Vec<_>> = Map::default();
        program
            .routines
            .iter()
            .for_each(|routine| methods.entry(routine.method.class).or_default().push(routine.clone()));
        Analysis { flags: program.classes.iter().map(|class| (class.name, class.flags.clone())).collect(), methods }
    }

    pub fn methods_of(&self, class: &Name) -> Vec<Node<Func>> {
        self.methods.get(class).cloned().unwrap_or_default()
    }

    /// One or none. A class's own name may have a `$` in it.
    pub fn outer_class(&self, class: &Name) -> Vec<Name> {
        let prefixes = class.stem().rmatch_indices('$').map(|(end, _)| Name::new(&class.stem()[..end]));
        prefixes.filter(|outer| self.flags[class].has("nested") && self.flags.contains_key(outer)).take(1).collect()
    }

    /// The modifiers that go without saying.
    pub fn implied_flags(&self, class: &Name) -> Vec<Name> {
        let (own, outer) = (&self.flags[class], self.outer_class(class));
        let is_in_interface = outer.iter().any(|outer| self.flags[outer].has("interface"));
        let implied = [("abstract", own.has("interface")), ("static", !outer.is_empty()), ("public", is_in_interface)];
        implied.into_iter().filter(|(flag, holds)| *holds && !own.has(flag)).map(|(flag, _)| Name::new(flag)).collect()
    }
}
