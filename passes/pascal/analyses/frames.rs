//! Where each local that is in memory lies in its routine's frame.

use crate::ir::prelude::*;
use crate::languages::pascal_with_registers::Program;
use crate::limits::DATA_STACK_BYTES;
use crate::passes::pascal::helpers::slot_size;

#[derive(Default)]
pub struct Analysis {
    sizes: Map<Name, Int>,
    offsets: Map<(Name, Name), Int>,
}

impl Analysis {
    pub fn of(program: &Node<Program>) -> Analysis {
        let mut analysis = Analysis::default();
        for routine in &program.routines {
            let size = analysis.sizes.entry(routine.name).or_default();
            for variable in &routine.locals {
                analysis.offsets.insert((routine.name, variable.name), *size);
                // A frame that could never fit need only be large enough to overflow the stack.
                *size = (*size + slot_size(&variable.kind)).min(2 * DATA_STACK_BYTES);
            }
        }
        analysis
    }

    pub fn frame_size(&self, routine: &Name) -> Int {
        self.sizes[routine]
    }

    pub fn frame_offset(&self, routine: &Name, variable: &Name) -> Int {
        self.offsets.get(&(*routine, *variable)).copied().unwrap_or(0)
    }
}
