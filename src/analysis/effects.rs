//! The globals and regions that each routine may write, or touch at all, itself or through its calls.

use crate::ir::prelude::*;
use crate::languages::ssa::{Func, Program, Stmt};
use crate::runtime::{LIBRARY, border};

/// A routine that reaches more regions is taken to reach them all, so that a large program is not quadratic.
const MOST_REGIONS: usize = 200;

/// `None` for a routine that may reach anything.
pub struct Effects(Map<Name, Option<Set<Name>>>);

/// Stands for all the library's globals, which are all that its routines and the primitives reach besides `memory`.
fn library() -> Name {
    name!("(library)")
}

/// Stands for every region whose name ends as its does.
fn elements() -> Name {
    name!("[]")
}

fn is_for_elements(region: Name) -> bool {
    region.stem().ends_with(elements().stem())
}

impl Effects {
    /// By the time that it returns.
    pub fn written(program: &Program) -> Effects {
        Effects::of(program, Func::doomed_blocks, Stmt::region, Stmt::callee, crate::runtime::writes_memory)
    }

    /// A failed check counts as a call.
    pub fn touched(program: &Program) -> Effects {
        let touches = |stmt: &Stmt| match stmt {
            Stmt::Let(_, value) => value.region(),
            _ => stmt.region(),
        };
        Effects::of(program, |_| Set::default(), touches, |stmt| stmt.callee().or(stmt.handler()), |_| true)
    }

    fn of(
        program: &Program,
        ignored: impl Fn(&Func) -> Set<Name> + Sync,
        region: impl Fn(&Stmt) -> Option<Name> + Sync,
        callee: impl Fn(&Stmt) -> Option<Name> + Sync,
        reaches_memory: impl Fn(Name) -> bool,
    ) -> Effects {
        let mut callers: Map<Name, Vec<Name>> = Map::default();
        // `None` stands for every region.
        let mut waiting = Vec::new();
        let named = crate::parallel::map(&program.routines, |routine| {
            let (mut regions, mut callees) = (Set::default(), Set::default());
            let ignored = ignored(routine);
            for stmt in routine.blocks.iter().filter(|it| !ignored.contains(&it.label)).flat_map(|block| &block.body) {
                regions.extend(region(stmt));
                callees.extend(callee(stmt));
            }
            (routine.name, regions, callees)
        });
        for (routine, regions, callees) in named {
            waiting.extend(regions.into_iter().map(|region| (routine, Some(region))));
            callees.into_iter().for_each(|callee| callers.entry(callee).or_default().push(routine));
        }
        let mut reached: Map<_, _> =
            program.routines.iter().map(|routine| (routine.name, Some(Set::default()))).collect();
        for &outside in callers.keys().filter(|callee| !reached.contains_key(callee)) {
            // Code beyond the object may call any routine that is exported.
            waiting.push((outside, border::called(outside).is_none().then(library)));
            waiting.extend((outside == "rt-copy-elements").then_some((outside, Some(elements()))));
            waiting.extend(reaches_memory(outside).then_some((outside, Some(name!("memory")))));
        }
        while let Some((routine, region)) = waiting.pop() {
            let entry = reached.entry(routine).or_insert(Some(Set::default()));
            let Some(regions) = entry else { continue };
            if region.is_none_or(|region| regions.insert(region)) {
                let region = region.filter(|_| regions.len() <= MOST_REGIONS);
                entry.take_if(|_| region.is_none());
                waiting.extend(callers.get(&routine).into_iter().flatten().map(|&caller| (caller, region)));
            }
        }
        Effects(reached)
    }

    /// Nothing has been worked out for an outside routine that only ignored blocks call.
    fn of_routine(&self, routine: Name) -> Option<&Set<Name>> {
        self.0.get(&routine)?.as_ref()
    }

    pub fn includes(&self, routine: Name, region: Name) -> bool {
        let is_librarys = || LIBRARY.globals.iter().any(|global| global.name() == region);
        self.of_routine(routine).is_none_or(|regions| {
            regions.contains(&region)
                || (regions.contains(&library()) && is_librarys())
                || (regions.contains(&elements()) && is_for_elements(region))
        })
    }

    /// The positions of those of `regions` that the routine reaches.
    pub fn among(&self, routine: Name, regions: &OrderedSet<Name>) -> Vec<usize> {
        let Some(reached) = self.of_routine(routine) else { return (0..regions.len()).collect() };
        let outside = LIBRARY.globals.iter().map(|global| global.name()).filter(|_| reached.contains(&library()));
        let copied = reached.get(&elements()).into_iter().flat_map(|_| regions).copied();
        let copied = copied.filter(|region| is_for_elements(*region) && !reached.contains(region));
        reached
            .iter()
            .copied()
            .chain(outside)
            .chain(copied)
            .filter_map(|region| regions.get_index_of(&region))
            .collect()
    }
}
