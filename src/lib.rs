//! nanoc, a nanopass compiler. The product is the command line; `docs/architecture.md` is the map of this source.
//!
//! The library offers only the command line itself and the runner of test cases.

mod analysis;
mod atomic;
mod cli;
mod console;
mod context;
mod coverage;
mod debug;
mod diagnostic;
mod driver;
mod egraph;
mod explorer;
#[cfg(any(fuzzing, clippy))]
pub mod fuzzing;
#[cfg(test)]
mod generator;
mod host;
mod hunt;
mod interp;
mod ir;
mod limits;
mod notation;
mod operator;
mod parallel;
#[path = "../passes/mod.rs"]
mod passes;
mod pipeline;
mod probe;
mod profile;
mod rulebook;
mod rules;
mod runtime;
mod select;
mod settings;
mod syntax;
mod target;
mod testing;
mod views;

/// The languages that `passes/` declares, as the generator wrote them.
#[allow(unused, clippy::all)]
mod languages {
    include!(concat!(env!("OUT_DIR"), "/languages.rs"));
}

pub use cli::main;
pub use testing::run_case;
