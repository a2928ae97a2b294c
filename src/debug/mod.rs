//! What debuggers and profilers read in an executable: unwind tables always, and DWARF under `-g`.

mod describer;
mod dwarf;
mod enclosing;
mod kinds;
mod lines;
mod routines;
pub mod unwind;
mod variables;

pub use describer::{Describer, blank, last_line, member, move_locals, routine, variable};
pub use dwarf::{Debuggee, Placed};
