//! Beck's SIC/XE: assembler text, the object program, and a simulator.

mod assemble;
mod assembly;
mod float;
mod instruction;
mod listing;
mod machine;
mod object;
mod symbols;
mod translate;

pub use assembly::Assembly;
pub use machine::run;
pub use object::ObjectProgram;

pub const WORD_BYTES: u32 = 3;
/// What base-relative addressing reaches, and so the size of the largest frame.
pub const BASE_REACH: u32 = 1 << 12;
const MEMORY_BYTES: u32 = 1 << 20;
const WORD_MASK: u32 = (1 << 24) - 1;

/// The low 24 bits, as a signed number.
fn signed(word: u32) -> i32 {
    (word << 8) as i32 >> 8
}
