//! Finds how deep the stack is at each instruction.
//!
//! Any bytes may be loaded as code, so this is only a forecast. The fast path checks it whenever it takes over.

use std::collections::BTreeMap;

use super::step::SCRATCH;
use crate::ir::prelude::{Map, Set};
use crate::target::svm::opcode::{Instruction, LINK_WORDS, Opcode};

#[derive(Clone, Copy, PartialEq)]
pub struct Place {
    /// `sp - fp`
    pub depth: u16,
    /// Whether `fp` is 0, so that the globals are in the frame.
    pub is_outermost: bool,
}

#[derive(Clone, Copy)]
pub struct Routine {
    pub arguments: usize,
    /// `None` if it never returns.
    pub results: Option<usize>,
    /// The address after its `COPYARG`s.
    pub body: usize,
}

pub struct Depths<'a> {
    code: &'a [u8],
    /// The instructions that can be reached, by address, with the stack of the first path to reach them.
    pub reached: BTreeMap<usize, (Instruction, Place)>,
    pub routines: Map<usize, Routine>,
}

impl Place {
    /// `None` if the stack would leave the frame.
    pub fn after(self, pops: usize, pushes: usize) -> Option<Place> {
        let depth = usize::from(self.depth).checked_sub(pops)? + pushes;
        (depth + LINK_WORDS < SCRATCH.into()).then_some(Place { depth: depth as u16, ..self })
    }
}

impl Routine {
    pub fn opening(self) -> Option<Place> {
        Place { depth: 0, is_outermost: false }.after(0, LINK_WORDS + self.arguments)
    }
}

impl Depths<'_> {
    pub fn of(code: &[u8]) -> Depths<'_> {
        let mut depths = Depths { code, reached: BTreeMap::new(), routines: Map::default() };
        let mut waiting = vec![(0, Place { depth: 0, is_outermost: true })];
        while let Some((address, place)) = waiting.pop() {
            let Some(instruction) = depths.at(address).filter(|_| !depths.reached.contains_key(&address)) else {
                continue;
            };
            depths.reached.insert(address, (instruction, place));
            if let Some(callee) = instruction.callee() {
                let routine = depths.routines.get(&callee).copied().unwrap_or_else(|| depths.routine(callee));
                depths.routines.insert(callee, routine);
                waiting.extend(routine.opening().map(|opening| (routine.body, opening)));
            }
            if let Some(after) = depths.after(instruction, place) {
                waiting.extend(successors(instruction, address).map(|next| (next, after)));
            }
        }
        depths
    }

    /// The stack once the instruction is done, if the routine goes on from there.
    pub fn after(&self, instruction: Instruction, place: Place) -> Option<Place> {
        let (pops, pushes) = match instruction.callee() {
            Some(callee) => (self.routines[&callee].arguments, self.routines[&callee].results?),
            None => instruction.stack_effect()?,
        };
        place.after(pops, pushes)
    }

    fn at(&self, address: usize) -> Option<Instruction> {
        Instruction::decode(self.code.get(address..)?)
    }

    fn routine(&self, address: usize) -> Routine {
        let mut routine = Routine { arguments: 0, results: None, body: address };
        while let Some(copy) = self.at(routine.body).filter(|next| next.opcode == Opcode::CopyArg && next.operand >= 0)
        {
            routine.arguments += copy.operand as usize;
            routine.body += copy.length();
        }
        let (mut seen, mut waiting) = (Set::default(), vec![routine.body]);
        while let Some(address) = waiting.pop() {
            match self.at(address).filter(|_| seen.insert(address)) {
                Some(last) if last.opcode == Opcode::Return => {
                    return Routine { results: last.operand.try_into().ok(), ..routine };
                }
                other => waiting.extend(other.into_iter().flat_map(|instruction| successors(instruction, address))),
            }
        }
        routine
    }
}

fn successors(instruction: Instruction, address: usize) -> impl Iterator<Item = usize> {
    use Opcode::{Exit, Fail, Halt, Jump, Return};
    let goes_on = !matches!(instruction.opcode, Jump | Return | Halt | Fail | Exit);
    instruction.target().into_iter().chain(goes_on.then_some(address + instruction.length()))
}
