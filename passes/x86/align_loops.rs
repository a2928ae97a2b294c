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
        // Where each loop starts, and where its last jump back is.
        let (mut labels, mut ends) = (Map::default(), BTreeMap::new());
        for (position, instruction) in routine.code.iter().enumerate() {
            labels.extend(instruction.tagged("label").map(|label| (label, position)));
            ends.extend(instruction.target().and_then(|label| Some((*labels.get(&label)?, position))));
        }
        let is_tight = |&(&head, &end): &(&usize, &usize)| {
            end - head <= MOST_INSTRUCTIONS
                && ends.range(head + 1..=end).all(|(_, &other_end)| other_end > end)
                && routine.code[head..end].iter().all(|instruction| instruction.parts().0 != "call")
        };
        let heads: Vec<usize> = ends.iter().filter(is_tight).map(|(&head, _)| head).collect();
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
