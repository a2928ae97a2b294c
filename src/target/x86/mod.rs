//! x86-64 Linux: a static executable written directly, or the same code as text for the GNU assembler.

mod assembly;
pub mod constraints;
mod elf;
mod encode;
mod listing;
pub mod registers;

pub use assembly::Assembly;
pub use elf::executable;
pub use encode::prepare;
pub use listing::listing;
