//! Tests of the checker and the prover themselves.

mod meanings;
mod mutants;

use std::io::{ErrorKind, Write};

/// Whether to do the work that takes too long for every run.
fn is_exhaustive() -> bool {
    std::env::var_os("NANOC_EXHAUSTIVE").is_some()
}

/// What `start` gives if z3 is installed. Without it a test is skipped, which CI does not allow.
fn with_z3<T>(start: fn() -> std::io::Result<T>) -> Option<T> {
    match start() {
        Err(error) if error.kind() == ErrorKind::NotFound && std::env::var("CI").as_deref() != Ok("true") => {
            let test = std::thread::current();
            writeln!(std::io::stderr(), "skipped {}: z3 is not installed", test.name().unwrap_or_default()).unwrap();
            None
        }
        started => Some(started.expect("z3 starts")),
    }
}
