//! Starts each innermost loop at a multiple of 32 bytes, so that a turn spans as few of the processor's fetches as it can.

use std::collections::BTreeMap;

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::Program;
use crate::select::{form, number};

const ALIGNMENT: usize = 32;
/// In a longer loop, or one with a call, one fetch more is lost in the rest.
const MOST_INSTRUCTIONS: usize = 100;

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        // Where each loop starts, and where its first and its last jump back are.
        let (mut labels, mut ends) = (Map::default(), BTreeMap::<usize, (usize, usize)>::new());
        for (position, instruction) in routine.code.iter().enumerate() {
            labels.extend(instruction.tagged("label").map(|label| (label, position)));
            if let Some(&head) = instruction.target().and_then(|label| labels.get(&label)) {
                ends.entry(head).or_insert((position, position)).1 = position;
            }
        }
        let is_tight = |head: usize, (first, last): (usize, usize)| {
            first - head <= MOST_INSTRUCTIONS
                && ends.range(head + 1..=last).all(|(_, &(_, other_last))| other_last > last)
                && routine.code[head..last].iter().all(|instruction| instruction.parts().0 != "call")
        };
        let heads: Vec<usize> = ends.keys().copied().filter(|head| is_tight(*head, ends[head])).collect();
        let mut code = Vec::with_capacity(routine.code.len() + heads.len());
        for (position, instruction) in routine.code.iter().enumerate() {
            let span = instruction.span();
            code.extend(
                heads.binary_search(&position).is_ok().then(|| form(".balign", [number(ALIGNMENT, span)], span)),
            );
            code.push(instruction.clone());
        }
        code
    })
}
