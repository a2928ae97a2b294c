//! Facts about programs in the shared languages, for the passes that are algorithms.

mod calls;
mod cfg;
mod confined;
mod dominators;
mod effects;
pub mod interval;
mod lists;
mod liveness;
mod loops;
mod ranges;
mod recursion;
mod shorthands;
mod types;
mod values;
pub mod verify;

pub use calls::{CallGraph, Site};
pub use cfg::{BasicBlock, Cfg};
pub use dominators::Dominators;
pub use effects::Effects;
pub use lists::Lists;
pub use liveness::{Liveness, reads_of};
pub use loops::{Loops, SimpleLoop};
pub use ranges::Ranges;
pub use recursion::Recursion;
pub use types::{Definitions, Signatures, Types, signatures};
pub use values::{Sum, Values, types_of};
