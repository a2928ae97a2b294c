//! The one notation in which languages, passes, rules, tiles and dumps are written.
//!
//! The build script compiles this module too, so it depends on nothing else in nanoc.

mod name;
mod print;
mod problem;
mod read;
mod sexp;

pub use name::Name;
pub use problem::{Problem, Span, nearest, unknown};
pub use read::{read, read_to_depth};
pub use sexp::{Datum, Sexp, Text};
