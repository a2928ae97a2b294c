//! What the Java passes need to know of the whole program.

pub mod bridges;
pub mod callees;
mod calls;
pub mod dispatch;
pub mod exceptions;
pub mod initialisers;
pub mod layout;
mod liveness;
pub mod nests;
pub mod roots;
