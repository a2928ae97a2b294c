//! Turns a linked program into what the user asked for.

use super::ACTIVITY;
use crate::debug::Debuggee;
use crate::ir::prelude::*;
use crate::languages::machine::Program;
use crate::settings::Target;
use crate::target::{aarch64, jouette, jvm, native, sicxe, svm, x86};

pub enum Product {
    Executable(Vec<u8>),
    Classes(jvm::Classes),
    Listing(jouette::Executable),
    Image(svm::Image),
    ObjectProgram(sicxe::ObjectProgram),
}

pub fn product(
    program: &Program,
    target: Target,
    class_name: &str,
    debuggee: Option<&Debuggee>,
) -> Result<Product, Problem> {
    ACTIVITY.set("assemble");
    Ok(match target {
        Target::X86 => Product::Executable(native::executable(program, &x86::X86, debuggee)?),
        Target::AArch64 => Product::Executable(native::executable(program, &aarch64::AArch64, debuggee)?),
        Target::Jvm => Product::Classes(jvm::Classes::of(program, class_name)?),
        Target::Svm | Target::Interp => Product::Image(svm::assemble(program)?),
        Target::Jouette => Product::Listing(jouette::executable(program)?),
        Target::Sicxe => Product::ObjectProgram(sicxe::Assembly::of(program)?.object_program()),
    })
}

pub fn assembly(program: &Program, target: Target, class_name: &str) -> Result<String, Problem> {
    ACTIVITY.set("assemble");
    Ok(match target {
        Target::X86 => native::listing(program, &x86::X86)?,
        Target::AArch64 => native::listing(program, &aarch64::AArch64)?,
        Target::Jvm => jvm::listing(program, class_name)?,
        Target::Svm | Target::Interp => svm::assemble(program)?.listing(),
        Target::Jouette => jouette::executable(program)?.listing,
        Target::Sicxe => sicxe::Assembly::of(program)?.listing(),
    })
}
