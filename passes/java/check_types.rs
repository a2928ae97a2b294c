//! Resolves names and overloads, checks types and exceptions, folds constants, and writes out every conversion.

use super::checker::Checker;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::{java, java_typed};

pub fn run(program: &Node<java::Program>, context: &mut Context) -> Node<java_typed::Program> {
    Checker::new(context).program(program)
}
