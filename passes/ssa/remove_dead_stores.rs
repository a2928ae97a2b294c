//! Drops a store that another in the same block overwrites before anything can read it.

use super::place::Place;
use crate::analysis::{Definitions, Effects, Values};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Block, Program, Stmt};

/// How many later stores are kept in mind.
const MOST_PLACES: usize = 16;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("dead-stores") {
        return program.clone();
    }
    let (definitions, touched) = (Definitions::of_ssa(program), Effects::touched(program));
    program.map_routines(|routine| {
        // The report of a fault can come at any moment, and uses the library's variables as they are in memory.
        if crate::runtime::owns(routine.name) {
            return routine.clone();
        }
        let values = Values::of(routine);
        routine.rewrite(&mut |block: Node<Block>| {
            let mut overwritten: Vec<(Place, u32)> = Vec::new();
            let is_live = |stmt: &&Node<Stmt>| {
                if let Some(callee) = stmt.callee().or(stmt.handler()) {
                    overwritten.retain(|(later, _)| {
                        !touched.includes(callee, later.region) && later.is_always_there(routine, &definitions)
                    });
                }
                let Some(place) = Place::of(stmt, &values, &definitions) else { return true };
                if stmt.region().is_none() {
                    overwritten.retain(|(later, _)| later.is_apart_from(&place));
                    return true;
                }
                // A store that may fault is needed for its line.
                let is_dead = overwritten.iter().any(|(later, line)| {
                    later.is(&place) && (*line == stmt.span().line || place.is_always_there(routine, &definitions))
                });
                if !is_dead && !crate::runtime::owns(place.region) {
                    overwritten.truncate(MOST_PLACES);
                    overwritten.insert(0, (place, stmt.span().line));
                }
                !is_dead
            };
            let mut body: Vec<_> = block.body.iter().rev().filter(is_live).cloned().collect();
            body.reverse();
            block.with_body(body)
        })
    })
}
