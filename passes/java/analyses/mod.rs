//! What the Java passes ask about a whole program.

pub mod callees;
pub mod nests;
