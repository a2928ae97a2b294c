//! Jouette, the RISC machine of the Glasgow notes. Its only form is the listing, which is what the simulator runs.

mod assemble;
mod instruction;
mod listing;
mod processor;
mod simulator;

pub use assemble::Executable;
pub use listing::executable;
pub use processor::Jouette;
pub use simulator::run;
