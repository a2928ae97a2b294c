//! What the passes for SIC/XE need to know about the whole program.

pub mod frames;
