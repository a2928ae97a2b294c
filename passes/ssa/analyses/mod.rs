//! What the passes on Ssa that are in the notation need to know.

pub mod arrays;
pub mod copies;
pub mod divisions;
pub mod widenings;
