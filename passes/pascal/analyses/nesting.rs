//! Which variables inner routines use, and where each lies in its routine's shared record.

use crate::ir::prelude::*;
use crate::languages::pascal_without_copies::{Place, Program};
use crate::passes::pascal::helpers::slot_size;

/// A record starts with its routine's own static link.
const LINK_SIZE: Int = 8;

#[derive(Default)]
pub struct Analysis {
    ancestors: Map<Name, Vec<Name>>,
    sizes: Map<Name, Int>,
    offsets: Map<(Name, Name), Int>,
}

impl Analysis {
    pub fn of(program: &Node<Program>) -> Analysis {
        let (mut analysis, mut shared) = (Analysis::default(), Set::default());
        for routine in program.routines.iter().filter(|routine| !routine.outer.is_empty()) {
            analysis.ancestors.insert(routine.name, routine.outer.clone());
            analysis.sizes.insert(routine.outer[0], LINK_SIZE);
            routine.each(|place: &Node<Place>| {
                if let Place::Outer(owner, variable) = **place {
                    shared.insert((owner, variable));
                }
            });
        }
        for routine in &program.routines {
            for variable in
                routine.parameters.iter().chain(&routine.locals).filter(|it| shared.contains(&(routine.name, it.name)))
            {
                let size = analysis.sizes.entry(routine.name).or_insert(LINK_SIZE);
                analysis.offsets.insert((routine.name, variable.name), *size);
                *size += slot_size(&variable.kind);
            }
        }
        analysis
    }

    /// The routines that enclose this one, innermost first.
    pub fn ancestors(&self, routine: &Name) -> Vec<Name> {
        self.ancestors.get(routine).cloned().unwrap_or_default()
    }

    pub fn shared_size(&self, routine: &Name) -> Int {
        self.sizes.get(routine).copied().unwrap_or(0)
    }

    pub fn is_shared(&self, routine: &Name, variable: &Name) -> bool {
        self.offsets.contains_key(&(*routine, *variable))
    }

    pub fn shared_offset(&self, routine: &Name, variable: &Name) -> Int {
        self.offsets.get(&(*routine, *variable)).copied().unwrap_or(0)
    }
}
