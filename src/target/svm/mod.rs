//! The SVM: the Glasgow stack machine, with its assembler, image format and interpreter.

mod assemble;
mod fast;
mod image;
mod machine;
mod opcode;

pub use assemble::assemble;
pub use image::Image;
pub use machine::run;
pub use opcode::Opcode;
