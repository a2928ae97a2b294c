//! What a call needs to know about the program's own classes.

use crate::ir::prelude::*;
use crate::languages::java_lifted::{Class, Method, Program};
use crate::passes::java::flags::Flags;
use crate::passes::java::signatures::routine_name;

pub struct Analysis {
    classes: Map<Name, Node<Class>>,
    with_initialisers: Set<Name>,
    private_methods: Set<Name>,
}

impl Analysis {
    pub fn of(program: &Program) -> Analysis {
        let initialisers = program.routines.iter().filter(|routine| routine.method.name == "<clinit>");
        let private = program.routines.iter().filter(|it| it.flags.has("private") && it.method.name != "<init>");
        Analysis {
            classes: program.classes.iter().map(|class| (class.name, class.clone())).collect(),
            with_initialisers: initialisers.map(|routine| routine.method.class).collect(),
            private_methods: private.map(|routine| routine_name(&routine.method)).collect(),
        }
    }

    /// Whether initialising the class can run any of the program's code.
    pub fn has_initialisers(&self, class: &Name) -> bool {
        let lineage = std::iter::successors(Some(*class), |class| Some(self.classes.get(class)?.parent));
        lineage.take(self.classes.len()).any(|class| self.with_initialisers.contains(&class))
    }

    pub fn is_private_method(&self, method: &Method) -> bool {
        self.private_methods.contains(&routine_name(method))
    }

    pub fn is_interface(&self, class: &Name) -> bool {
        self.classes.get(class).is_some_and(|class| class.flags.has("interface"))
    }
}
