//! Which labels are jumped to from inner routines, and which calls may end in such a jump.

use crate::ir::prelude::*;
use crate::languages::pascal_with_returns::{Callee, Program, Stmt};

pub struct Analysis {
    /// Each routine and label.
    targets: OrderedSet<(Name, Name)>,
    jumpers: Set<Name>,
}

impl Analysis {
    pub fn of(program: &Node<Program>) -> Analysis {
        let (mut targets, mut waiting) = (OrderedSet::default(), Vec::new());
        for routine in &program.routines {
            routine.each(|stmt: &Node<Stmt>| {
                if let Stmt::JumpOut(owner, label) = **stmt {
                    targets.insert((owner, label));
                    waiting.push(routine.name);
                }
            });
        }
        let mut callers: Map<Name, Vec<Name>> = Map::default();
        for routine in program.routines.iter().filter(|_| !targets.is_empty()) {
            routine.each(|callee: &Node<Callee>| match **callee {
                Callee::Name(name) => callers.entry(name).or_default().push(routine.name),
                Callee::Through(_) => waiting.push(routine.name),
            });
        }
        let mut jumpers = Set::default();
        while let Some(jumper) = waiting.pop() {
            jumpers.insert(jumper);
            waiting.extend(callers.remove(&jumper).unwrap_or_default());
        }
        Analysis { targets, jumpers }
    }

    pub fn has_jumps(&self) -> bool {
        !self.targets.is_empty()
    }

    pub fn may_jump_out(&self, routine: &Name) -> bool {
        self.jumpers.contains(routine)
    }

    pub fn labels_jumped_to(&self, routine: &Name) -> Vec<Name> {
        self.targets.iter().filter(|(owner, _)| owner == routine).map(|(_, label)| *label).collect()
    }

    pub fn label_number(&self, routine: &Name, label: &Name) -> Value {
        Value::i32(self.labels_jumped_to(routine).iter().position(|known| known == label).unwrap_or(0) as i32)
    }
}
