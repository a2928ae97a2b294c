//! Notes, for a debugger, which variables will go in the record that a routine shares with those inside it.

use super::analyses::nesting::Analysis;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::description::Location;
use crate::languages::pascal_without_copies::Program;

pub fn run(program: &Node<Program>, context: &mut Context) {
    let nesting = Analysis::of(program);
    crate::debug::move_locals(context, |routine, local, span| {
        let record = Location::Local(name!("shared-variables")).at(span);
        nesting.is_shared(&routine, &local).then(|| Location::Field(record, nesting.shared_offset(&routine, &local)))
    });
}
