//! `nanoc run --profile`.
//!
//! Each language's `count-statements` pass asks for counters here, and calls `sys-count` with their numbers. A machine
//! inside nanoc counts for the program. Any other program leaves its counts in a file as it ends.

mod counters;
mod report;

use std::path::Path;

pub use counters::{Counter, Counters};
pub use report::report;

use crate::ir::prelude::*;
use crate::languages::machine::Program;
use crate::select::{form, map_operands, word};

/// A count in the file is an unsigned number of this size, with its low byte first.
pub const COUNTER_BYTES: usize = 8;

/// Sends every way out of a linked program through the routine that `keep-counts` added, if it ran.
pub fn with_counts_saved(program: &Program) -> Option<Node<Program>> {
    let (exit, saving) = (name!("sys-exit"), name!("rt-exit-with-counts"));
    program.routines.iter().find(|routine| routine.name == saving)?;
    Some(Program::map_code(&program.clone().at(Span::default()), |routine| {
        map_operands(&routine.code, |operand| {
            let leaves = routine.name != saving && operand.tagged("routine") == Some(exit);
            leaves.then(|| form("routine", [word(saving, operand.span())], operand.span()))
        })
    }))
}

/// `None` unless the file has them all.
pub fn saved_counts(file: &Path, counters: usize) -> Option<Vec<u64>> {
    let bytes = std::fs::read(file).unwrap_or_default();
    let counts = bytes.as_chunks::<COUNTER_BYTES>().0.get(..counters)?;
    Some(counts.iter().map(|count| u64::from_le_bytes(*count)).collect())
}
