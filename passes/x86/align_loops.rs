//! Starts each innermost loop at a multiple of 32 bytes, so that a turn spans as few of the processor's fetches as it can.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::Program;
use crate::select::{form, number};

const ALIGNMENT: usize = 32;
/// In a longer loop, or one with a call, one fetch more is lost in the rest.
const MOST_INSTRUCTIONS: usize = 100;

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        let (mut labels, mut heads, mut last_call) = (Map::default(), Vec::new(), None);
        for (position, instruction) in routine.code.iter().enumerate() {
            labels.extend(instruction.tagged("label").map(|label| (label, position)));
            // A loop that starts before the last one found is round it.
            let head = instruction.target().and_then(|label| labels.get(&label).copied());
            let is_tight = |head: usize| position - head <= MOST_INSTRUCTIONS && Some(head) > last_call;
            heads.extend(head.filter(|&head| Some(&head) > heads.last() && is_tight(head)));
            last_call = (instruction.parts().0 == "call").then_some(position).or(last_call);
        }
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
