//! The VM's fast path: stack code translated, as it is loaded, into three-address steps on the words of a frame.
//!
//! Frames look the same here as on the plain machine, so either can take over from the other at a label or after a call.
//! The plain machine does whatever is rare, and all code whose stack has no fixed depth.

mod actions;
mod depths;
mod operands;
mod run;
mod step;
mod translate;

use depths::Place;
use step::Step;

#[derive(Default)]
pub struct Fast {
    steps: Vec<Step>,
    /// The address of the instruction that each step comes from.
    addresses: Vec<usize>,
    /// For each address at which the fast path can take over, its step and the stack that this expects.
    starts: Vec<Option<(u32, Place)>>,
    /// Every word that `LOADG` and `STOREG` name lies below this.
    globals: usize,
}
