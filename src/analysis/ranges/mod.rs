//! The range of each integer at each place, from the tests on the way there, over the whole program.
//!
//! `script` turns each routine into steps over numbered slots, and `walk` runs those on intervals. Values meet in
//! cells: the parameters of blocks and routines, results and globals. The walks are repeated until no cell grows.

mod cell;
mod script;
mod walk;

use cell::Cells;
use script::Script;

use super::CallGraph;
use super::interval::Interval;
use crate::ir::prelude::*;
use crate::languages::ssa::Program;

/// After so many walks, nothing more is expected of what passes between routines; and then of anything.
const PATIENT_WALKS: usize = 16;
const MOST_WALKS: usize = 48;
/// Walks that take back what widening gave away.
const NARROWING_WALKS: usize = 2;

/// What is known in one routine.
#[derive(Default)]
pub struct Ranges {
    /// Of each parameter, result of a call and loaded global, wherever it is used.
    pub given: Map<Name, Interval>,
    /// Of the operands of each operation, by its block and its place there. A branch comes after the last statement.
    pub operands: Map<(usize, usize), [Interval; 2]>,
}

impl Ranges {
    /// The library's routines are left out, unless they are hot.
    pub fn of(program: &Program, is_whole: bool) -> Map<Name, Ranges> {
        let calls = CallGraph::of(program);
        let mut cells = Cells::of(program, &calls, is_whole);
        let mut scripts = Vec::new();
        for &position in calls.bottom_up.iter().rev() {
            let routine = &program.routines[position];
            match routine.repays_effort() {
                true => scripts.push(Script::of(routine, &mut cells)),
                false => cells.forget(routine),
            }
        }
        for walks in 0.. {
            match walks {
                PATIENT_WALKS => cells.forget_shared(),
                MOST_WALKS => return Map::default(),
                _ => {}
            }
            scripts.iter_mut().for_each(|script| script.walk(&mut cells, None));
            if !cells.widen() {
                break;
            }
        }
        for _ in 0..NARROWING_WALKS {
            cells.narrow();
            scripts.iter_mut().for_each(|script| script.walk(&mut cells, None));
        }
        cells.narrow();
        let found = |mut script: Script| {
            let mut ranges = Ranges::default();
            script.walk(&mut cells, Some(&mut ranges));
            (script.routine, ranges)
        };
        scripts.into_iter().map(found).collect()
    }
}
