//! What the passes for objects need to know about the whole program.

pub mod storage;
