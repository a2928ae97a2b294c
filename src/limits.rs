//! Sizes that hold on every target.

/// All arrays together. At four bytes each this fits the JVM's default heap on a machine with 2 GB.
pub const MOST_ARRAY_ELEMENTS: i64 = 100_000_000;

/// Of a source file, a dump or a rule file.
pub const LARGEST_FILE: u64 = 256 << 20;

/// The status of a compiled program that fails. The run-time library has the same number.
pub const RUN_TIME_ERROR: u8 = 3;

/// All `Data` together, which leaves room below 2^31 for what `sys-grow` hands out.
pub const MOST_DATA_BYTES: i64 = 1_600_000_000;

/// For Pascal's global variables together, and for any one variable. Addresses stay below 2 GB.
pub const MOST_STATIC_BYTES: i64 = 1 << 30;

/// For the Pascal locals that must be in memory, of all active routines together.
pub const DATA_STACK_BYTES: i64 = 64 << 20;
