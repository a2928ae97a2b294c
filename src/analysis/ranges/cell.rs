//! Where values from several places meet.

use std::ops::Range;

use crate::analysis::CallGraph;
use crate::analysis::interval::{EMPTY, Interval, hull, is_empty, overlap, whole};
use crate::ir::prelude::*;
use crate::languages::ssa::{Func, Global, Program, Stmt};

/// A cell may grow so often before its bounds jump to the next of `STOPS`, or their negatives.
const FREE_GROWTHS: u8 = 2;
/// A counter that is tested against a limit stops one short of the greatest integer.
const STOPS: [i64; 7] = [0, 1, (1 << 31) - 2, (1 << 31) - 1, 1 << 31, i64::MAX - 1, i64::MAX];

struct Cell {
    limits: Interval,
    /// What it holds whatever the walks find.
    always: Interval,
    /// What this walk gave it before it was first read, and after.
    early: Interval,
    late: Interval,
    /// What this walk takes `late` to be.
    assumed: Interval,
    is_read: bool,
    growths: u8,
}

#[derive(Default)]
pub struct Cells {
    cells: Vec<Cell>,
    pub globals: Map<Name, usize>,
    /// The cells of each routine's parameters. That of its result comes next.
    pub routines: Map<Name, Range<usize>>,
    /// The cells before this one are those of globals and routines.
    first_local: usize,
}

impl Cells {
    pub fn of(program: &Program, calls: &CallGraph, is_whole: bool) -> Cells {
        let mut cells = Cells::default();
        for global in &program.globals {
            if let Global::Scalar(name, ty) | Global::Array(name, ty, _) = **global {
                let cell = cells.add(ty);
                // A narrow element does not hold what was stored.
                let is_open = !is_whole || ty != ty.loaded() || crate::runtime::defines(name);
                cells.cells[cell].always = if is_open { whole(ty) } else { (0, 0) };
                cells.globals.insert(name, cell);
            }
        }
        for (routine, mentions) in program.routines.iter().zip(&calls.mentions) {
            let first = cells.cells.len();
            routine.parameters.iter().for_each(|parameter| _ = cells.add(parameter.ty));
            let parameters = first..cells.add(routine.result);
            parameters.clone().filter(|_| !is_whole || *mentions == 0).for_each(|cell| cells.open(cell));
            cells.routines.insert(routine.name, parameters);
        }
        Cells { first_local: cells.cells.len(), ..cells }
    }

    pub fn add(&mut self, ty: Type) -> usize {
        let (limits, always) = (whole(ty), if ty.is_integer() { EMPTY } else { whole(ty) });
        self.cells.push(Cell { limits, always, early: EMPTY, late: EMPTY, assumed: EMPTY, is_read: false, growths: 0 });
        self.cells.len() - 1
    }

    fn open(&mut self, cell: usize) {
        self.cells[cell].always = self.cells[cell].limits;
    }

    pub fn open_parameters(&mut self, routine: Name) {
        self.routines.get(&routine).cloned().into_iter().flatten().for_each(|cell| self.open(cell));
    }

    /// Takes a routine that is not walked to pass, store and return anything.
    pub fn forget(&mut self, routine: &Func) {
        self.open(self.routines[&routine.name].end);
        for stmt in routine.blocks.iter().flat_map(|block| &block.body) {
            stmt.callee().or(stmt.handler()).into_iter().for_each(|callee| self.open_parameters(callee));
            if let Stmt::SetGlobal(name, _) | Stmt::Store(name, ..) = **stmt {
                self.globals.get(&name).copied().into_iter().for_each(|cell| self.open(cell));
            }
        }
    }

    pub fn forget_shared(&mut self) {
        (0..self.first_local).for_each(|cell| self.open(cell));
    }

    pub fn give(&mut self, cell: usize, range: Interval) {
        let cell = &mut self.cells[cell];
        let part = if cell.is_read { &mut cell.late } else { &mut cell.early };
        *part = hull(*part, range);
    }

    pub fn read(&mut self, cell: usize) -> Interval {
        let cell = &mut self.cells[cell];
        cell.is_read = true;
        overlap(cell.range(), cell.limits)
    }

    /// Whether the walk gave some cell more than it was read to hold. If so, all are made ready for another.
    pub fn widen(&mut self) -> bool {
        let has_grown = |cell: &Cell| hull(cell.range(), overlap(cell.late, cell.limits)) != cell.range();
        if !self.cells.iter().any(has_grown) {
            return false;
        }
        for cell in &mut self.cells {
            if has_grown(cell) {
                let (old, new) = (cell.range(), hull(cell.assumed, cell.late));
                let stop = |bound: i64| STOPS.into_iter().find(|&stop| stop >= bound).unwrap_or(i64::MAX);
                let is_free = cell.growths < FREE_GROWTHS || is_empty(old);
                let low = match stop(new.0.saturating_neg()) {
                    _ if is_free || new.0 >= old.0 => new.0,
                    _ if new.0 == i64::MIN => i64::MIN,
                    magnitude => -magnitude,
                };
                cell.assumed = (low, if is_free || new.1 <= old.1 { new.1 } else { stop(new.1) });
                cell.growths = cell.growths.saturating_add(1);
            }
            cell.reset();
        }
        true
    }

    /// The last walk was from sound bounds, so what it found is sound too, and may be less.
    pub fn narrow(&mut self) {
        for cell in &mut self.cells {
            cell.assumed = cell.late;
            cell.reset();
        }
    }
}

impl Cell {
    fn range(&self) -> Interval {
        hull(self.always, hull(self.early, self.assumed))
    }

    fn reset(&mut self) {
        (self.early, self.late, self.is_read) = (EMPTY, EMPTY, false);
    }
}
