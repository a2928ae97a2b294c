//! What the pass for AArch64 needs to know.

pub mod opposites;
