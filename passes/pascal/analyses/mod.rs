//! What Pascal's passes need to know about the whole program. A pass names one with `analysis`, and asks it by `query`.

pub mod addresses;
pub mod frames;
pub mod jumps;
pub mod nesting;
pub mod routine_values;
