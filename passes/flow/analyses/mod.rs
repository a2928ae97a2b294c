//! What the passes on Flow that are in the notation need to know.

pub mod joins;
