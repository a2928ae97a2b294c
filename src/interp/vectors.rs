//! What the operations on vectors mean. A variable holds only a handle to its vector.

use crate::host::Memory;
use crate::ir::prelude::*;
use crate::runtime::{Lanewise, Operation};

type Bytes = [u8; 32];

/// Unused vectors are dropped once there are this many more than there are variables.
const SPARE: usize = 1024;

#[derive(Default)]
pub struct Vectors {
    by_handle: Map<i64, Bytes>,
    last_handle: i64,
}

impl Vectors {
    /// The arguments are on the stack from `frame` up.
    pub fn apply(
        &mut self,
        what: Lanewise,
        stack: &[i64],
        frame: usize,
        memory: &mut Memory,
    ) -> Result<i64, &'static str> {
        let (arguments, lanes, size) = (&stack[frame..], what.lanes() as usize, what.lane.bits() as usize / 8);
        let vector = |position: usize| self.by_handle.get(&arguments[position]).copied().unwrap_or_default();
        let lane = |position: usize, number: usize| {
            let mut bytes = [0; 8];
            bytes[..size].copy_from_slice(&vector(position)[number * size..][..size]);
            what.lane.wrap(i64::from_le_bytes(bytes))
        };
        let address =
            |number: usize, ty: Type| (arguments[0] as i32).wrapping_add((number as u32 * ty.bits() / 8) as i32);
        let mut result = Bytes::default();
        for number in 0..lanes {
            let own = |position: usize| lane(position, number);
            let value = match what.operation {
                Operation::Apply(operator) => {
                    let second = if operator.is_shift() { arguments[1] } else { own(operator.arity() - 1) };
                    let value = Op { operator, ty: what.lane }.apply(own(0), second).unwrap_or_default();
                    if operator.is_test() { -value } else { value }
                }
                Operation::Min => own(0).min(own(1)),
                Operation::Max => own(0).max(own(1)),
                Operation::Select => (own(0) & own(1)) | (!own(0) & own(2)),
                Operation::Load => memory.peek(what.lane, address(number, what.lane))?,
                Operation::LoadNarrow(ty) => memory.peek(ty, address(number, ty))?,
                Operation::Store => memory.poke(what.lane, address(number, what.lane), own(1)).map(|()| 0)?,
                Operation::Spread => arguments[0],
                Operation::Count => number as i64,
                Operation::Swap => lane(0, (number ^ arguments[1] as usize) % lanes),
                Operation::First => return Ok(own(0)),
                Operation::Signs => {
                    return Ok(Type::I32.wrap((0..lanes).map(|it| i64::from(lane(0, it) < 0) << it).sum()));
                }
                Operation::Leave => return Ok(0),
            };
            result[number * size..][..size].copy_from_slice(&value.to_le_bytes()[..size]);
        }
        Ok(self.keep(result, stack))
    }

    fn keep(&mut self, vector: Bytes, stack: &[i64]) -> i64 {
        if self.by_handle.len() > 2 * stack.len() + SPARE {
            let held: Set<i64> = stack.iter().copied().collect();
            self.by_handle.retain(|handle, _| held.contains(handle));
        }
        self.last_handle += 1;
        self.by_handle.insert(self.last_handle, vector);
        self.last_handle
    }
}
