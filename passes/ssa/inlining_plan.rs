//! Which calls are inlined: those of light callees, and if they are many, only those that pay best.

use super::copying::weight;
use super::frequency::{self, Frequency};
use crate::analysis::{CallGraph, Site};
use crate::languages::ssa::Program;

/// The heaviest callee that is taken in: anywhere, where the call is hot, and where it is also the only one.
const TRIVIAL: usize = 10;
pub const SMALL: usize = 90;
const LONE: usize = 400;
/// The library's routines are mostly their slow paths.
const SMALL_IN_LIBRARY: usize = 64;
/// No routine grows past this.
const HEAVIEST: usize = 2500;
/// The program grows by no more than so many hundredths of its own weight, and this besides.
const GROWTH_PERCENT: usize = 60;
const SPARE_GROWTH: usize = 2500;
/// A call pays its chance of being made over the callee's weight. The bar for that rises until the growth fits.
const LOWEST_BAR: f64 = 1e-5;
const RAISING: f64 = 1.2;
/// The call goes, and the callee's first block joins the caller's.
const WEIGHT_OF_A_CALL: usize = 2;
/// Keeps the library's handling of errors out of the routines that it would make too heavy to be taken in themselves.
const WEIGHT_OF_A_REPORT: usize = 25;

pub struct Plan {
    /// For each call that each routine makes, the callee if it is taken in.
    pub taken: Vec<Vec<Option<usize>>>,
    pub growth_left: usize,
}

struct Planner<'a> {
    program: &'a Program,
    calls: &'a CallGraph,
    frequencies: Vec<Vec<Frequency>>,
    /// Of each routine before it takes anything in.
    bulks: Vec<Bulk>,
}

#[derive(Clone, Copy)]
struct Bulk {
    weight: usize,
    has_loops: bool,
}

impl Plan {
    pub fn of(program: &Program, calls: &CallGraph) -> Plan {
        let surveys = crate::parallel::map(0..program.routines.len(), |position| {
            let (routine, reports) = (&program.routines[position], error_reports(program, calls, position));
            let (blocks, weight) =
                (frequency::of_blocks(routine), weight(&routine.blocks) + reports * WEIGHT_OF_A_REPORT);
            (Bulk { weight, has_loops: blocks.iter().any(|block| block.is_in_loop) }, blocks)
        });
        let (bulks, frequencies): (Vec<Bulk>, _) = surveys.into_iter().unzip();
        let growth = bulks.iter().map(|bulk| bulk.weight).sum::<usize>() * GROWTH_PERCENT / 100 + SPARE_GROWTH;
        let planner = Planner { program, calls, frequencies, bulks };
        let mut bars = std::iter::successors(Some(LOWEST_BAR), |bar| Some(bar * RAISING));
        bars.find_map(|bar| planner.plan(bar, growth)).expect("nothing grows once the bar is above 1")
    }
}

/// How many calls that end the program a hot routine of the library's makes. Its other callees are hot too.
fn error_reports(program: &Program, calls: &CallGraph, position: usize) -> usize {
    let routine = &program.routines[position];
    let reports = calls.made_by(position).filter(|site| !program.routines[site.callee].is_hot());
    if routine.is_hot() && crate::runtime::owns(routine.name) { reports.count() } else { 0 }
}

impl Planner<'_> {
    /// `None` if the calls that clear the bar add too much.
    fn plan(&self, bar: f64, mut growth_left: usize) -> Option<Plan> {
        let (mut bulks, mut taken) = (self.bulks.clone(), vec![Vec::new(); self.bulks.len()]);
        for &caller in &self.calls.bottom_up {
            for site in self.calls.made_by(caller) {
                let (callee, is_lone) = (bulks[site.callee], self.calls.mentions[site.callee] == 1);
                let is_taken = callee.weight <= self.limit(caller, site, callee.has_loops)
                    && bulks[caller].weight + callee.weight <= HEAVIEST
                    && (is_lone || self.frequencies[caller][site.block].chance / callee.weight as f64 >= bar);
                if is_taken {
                    let added = callee.weight.saturating_sub(WEIGHT_OF_A_CALL);
                    bulks[caller].weight += added;
                    bulks[caller].has_loops |= callee.has_loops;
                    // A routine with one caller only moves.
                    growth_left = growth_left.checked_sub(if is_lone { 0 } else { added })?;
                }
                taken[caller].push(is_taken.then_some(site.callee));
            }
        }
        Some(Plan { taken, growth_left })
    }

    /// The most that a callee may weigh to be taken in here.
    fn limit(&self, caller: usize, site: &Site, has_loops: bool) -> usize {
        let routines = &self.program.routines;
        let is_librarys = |routine: usize| crate::runtime::owns(routines[routine].name);
        let is_repeated = self.frequencies[caller][site.block].is_in_loop && !is_librarys(caller);
        let is_hot = routines[site.callee].is_hot() && (routines[caller].is_hot() || is_repeated);
        match is_librarys(site.callee) {
            _ if self.calls.is_recursive[site.callee] || site.is_doomed => 0,
            _ if crate::runtime::border::is_thunk(routines[caller].name) => 0,
            true if is_hot && !has_loops && (!is_librarys(caller) || self.bulks[caller].weight <= SMALL) => {
                SMALL_IN_LIBRARY
            }
            true => 0,
            false if is_hot && self.calls.mentions[site.callee] == 1 && !has_loops => LONE,
            false if is_hot => SMALL,
            false => TRIVIAL,
        }
    }
}
