//! Which classes have static initialisers that must wait for a first use.

use crate::ir::prelude::*;
use crate::languages::java_without_finally::{Catch, Program};
use crate::passes::java::flags::Flags;
use crate::passes::java::hierarchy::Hierarchy;
use crate::passes::java::kinds::Kind;

pub struct Analysis {
    hierarchy: Hierarchy,
    main: Name,
    lazy: Set<Name>,
    has_handlers: bool,
}

impl Analysis {
    pub fn of(program: &Node<Program>) -> Analysis {
        let lazy = program.routines.iter().filter(|it| it.method.name == "<clinit>" && !it.flags.has("eager"));
        let mut has_handlers = false;
        program.each(|_: &Node<Catch>| has_handlers = true);
        let (hierarchy, lazy) = (Hierarchy::of(&program.classes), lazy.map(|it| it.method.class).collect());
        Analysis { hierarchy, main: program.main, lazy, has_handlers }
    }

    pub fn has_handlers(&self) -> bool {
        self.has_handlers
    }

    /// The initialiser, if any, that a use of the class by code of `here` may have to start. The program's own code
    /// runs only once its class and the main class have started.
    pub fn awaited(&self, class: &Name, here: &Name) -> Vec<Name> {
        let started = || self.hierarchy.lineage(*here).chain(self.hierarchy.lineage(self.main));
        let nearest = self.hierarchy.lineage(*class).find(|class| self.lazy.contains(class));
        Vec::from_iter(nearest.filter(|class| here.is_in_library() || !started().any(|it| it == *class)))
    }

    pub fn awaited_above(&self, class: &Name) -> Vec<Name> {
        Vec::from_iter(self.hierarchy.lineage(*class).skip(1).find(|class| self.lazy.contains(class)))
    }
}
