//! The parts of vectorise-loops, in the order in which it uses them.

pub mod turn;

pub mod counters;

pub mod reductions;

pub mod accesses;

pub mod overflow;

pub mod widen;

pub mod plan;
