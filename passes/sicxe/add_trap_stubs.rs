//! Gives failed checks somewhere to jump to: code after the routine's end that reports the source line.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::Program;
use crate::passes::registers::add_trap_stubs::with_stubs;
use crate::select::form;

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    with_stubs(program, |span| form("LDA", [form("line", [], span)], span), "JSUB")
}
