//! Facts about programs in the shared languages, for the passes that are algorithms.

mod cfg;
mod dominators;
mod liveness;
mod loops;
mod syntax;
mod types;
pub mod verify;

pub use cfg::{BasicBlock, Cfg};
pub use dominators::Dominators;
pub use liveness::{Liveness, reads_of};
pub use loops::Loops;
pub use types::{Definitions, Types};
