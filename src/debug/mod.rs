//! What debuggers and profilers read in an executable.

pub mod unwind;
