//! Notes, for a debugger, where in its frame each variable will be.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::description::Location;
use crate::languages::machine::{Program, Term};
use crate::passes::registers::lay_out_frames::survey;
use crate::target::processor;

const WORD: Int = 8;

pub fn run(program: &Node<Program>, context: &mut Context) {
    let (processor, mut cells) = (processor::of(context.settings.target), Map::default());
    for routine in program.routines.iter().filter(|routine| !crate::runtime::owns(routine.name)) {
        let (frame, starts) = survey(routine, processor, &context.settings);
        let depth = processor.framing(&frame, routine.span()).depth;
        let cell = |(key, start): (Node<_>, Int)| Some(((routine.name, Term::as_name(&key)?), (start - depth) * WORD));
        cells.extend(starts.into_iter().filter_map(cell));
    }
    crate::debug::move_locals(context, |routine, local, _| cells.get(&(routine, local)).copied().map(Location::Cell));
}
