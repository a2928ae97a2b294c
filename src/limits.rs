//! Sizes that hold on every target. `docs/limits.md` states them.

use std::io::{Error, Read};

/// All arrays together. At four bytes each this fits the JVM's default heap on a machine with 2 GB.
pub const MOST_ARRAY_ELEMENTS: i64 = 100_000_000;

/// Compiling takes a few hundred bytes of memory for each byte of source.
pub const LARGEST_SOURCE: u64 = 16 << 20;

/// Of any other input. A dump is many times as long as its source.
pub const LARGEST_FILE: u64 = 256 << 20;

/// Of brackets, statements and chains of operators together.
pub const DEEPEST_NESTING: usize = 250_000;

/// Each loop is searched again for each that is round it.
pub const DEEPEST_LOOP: usize = 1_000;

/// Routines, classes, `try`s and `with`s. A name or an exception takes a step for each on its way out.
pub const DEEPEST_SCOPE: usize = 250;

/// The `(`s that open a WHILE test. Each may enclose a condition or a sum, and the parser tries both.
pub const MOST_OPENING_A_TEST: usize = 1_000;

/// Joining constants can double their length on every line. A longer string is joined at run time.
pub const LONGEST_JOINED_CONSTANT: usize = 1 << 20;

/// The long strings and dynamic arrays in one Pascal type, where an array of them counts as one.
pub const MOST_COUNTED_PARTS: usize = 100_000;

/// The classes and interfaces above a Java class, in each of which its members are looked for.
pub const MOST_ANCESTORS: usize = 250;

/// The status of a compiled program that fails. The run-time library has the same number.
pub const RUN_TIME_ERROR: u8 = 3;

/// All `Data` together, which leaves room below 2^31 for what `sys-grow` hands out.
pub const MOST_DATA_BYTES: i64 = 1_600_000_000;

/// For Pascal's global variables together, and for any one variable. Addresses stay below 2 GB.
pub const MOST_STATIC_BYTES: i64 = 1 << 30;

/// For the Pascal locals that must be in memory, of all active routines together.
pub const DATA_STACK_BYTES: i64 = 64 << 20;

/// All of the input, or an error as soon as it has shown itself to be longer than `limit`.
pub fn read_up_to(input: impl Read, limit: u64) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    match input.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        true => Err(Error::other(format!("it is larger than the limit of {} MB", limit >> 20))),
        false => Ok(bytes),
    }
}
