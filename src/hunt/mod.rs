//! Hunts for wrong code: makes programs, runs each in several ways, and shrinks those on which the ways disagree.

mod bench;
mod campaign;
mod expand;
mod generate;
mod grammar;
mod patterns;
mod reduce;
mod way;

pub use bench::Bench;
pub use campaign::{Campaign, Finding, Tally};
pub use generate::{Generator, Language};
pub use reduce::any_program as reduce;
pub use way::{Menu, Way};
