//! Resolves names, checks types, works out constants and lays out data.
//!
//! These are one pass because in Pascal each needs the others: a bound is a constant, and `sizeof` is one too.

use super::checker::Checker;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::{pascal, pascal_typed};

pub fn run(program: &Node<pascal::Program>, context: &mut Context) -> Node<pascal_typed::Program> {
    Checker::new(context).program(program)
}
