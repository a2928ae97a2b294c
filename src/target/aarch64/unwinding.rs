//! What each instruction does to the stack, for the unwind tables.

use gimli::{AArch64, Register};

use super::processor::{FRAME_POINTER, LINK, REGISTERS, SCRATCH};
use crate::debug::unwind::{Conventions, Stack};
use crate::ir::prelude::*;
use crate::languages::machine::Term;

pub const CONVENTIONS: Conventions = Conventions {
    stack_pointer: AArch64::SP,
    return_address: AArch64::X30,
    call_pushes: false,
    number,
    departures: &["b", "br", "ret"],
    follow,
};

fn number(register: u8) -> Register {
    let float = register.checked_sub(REGISTERS.float.first);
    Register(float.map_or(register.into(), |float| AArch64::V0.0 + u16::from(float)))
}

fn register(operand: &Term) -> Option<u8> {
    Some(REGISTERS.named(operand.as_name()?)?.0)
}

/// The register, if it is one that the caller expects back.
fn callers(operand: &Term) -> Option<Register> {
    let is_kept = |own: &u8| [FRAME_POINTER, LINK].contains(own) || REGISTERS.callee_saved().any(|it| it == *own);
    register(operand).filter(is_kept).map(number)
}

fn follow(instruction: &Term, stack: &mut Stack) -> bool {
    let is_stack = |operand: &Term| operand.as_name() == Some(name!("%sp"));
    let step = |place: &Term, indexing: &str| match place.parts() {
        (head, [base, step]) if head == indexing && is_stack(base) => step.as_number(),
        _ => None,
    };
    let scratch = std::mem::take(&mut stack.scratch);
    match instruction.parts() {
        ("stp" | "str", [saved @ .., place]) if let Some(step) = step(place, "before") => {
            stack.grow(-step);
            for (register, above) in saved.iter().zip([0, 8]) {
                callers(register).into_iter().for_each(|register| stack.save(register, above));
            }
        }
        ("ldp" | "ldr", [restored @ .., place]) if let Some(step) = step(place, "after") => {
            stack.grow(-step);
            restored.iter().filter_map(|register| callers(register)).for_each(|register| stack.restore(register));
        }
        ("sub", [to, _, bytes]) if is_stack(to) => stack.grow(bytes.as_number().unwrap_or(scratch)),
        ("add", [to, _, bytes]) if is_stack(to) => stack.grow(-bytes.as_number().unwrap_or(scratch)),
        ("mov", [to, from]) if is_stack(from) && register(to) == Some(FRAME_POINTER) => {}
        (mnemonic @ ("mov" | "movz" | "movk"), [to, piece, shift @ ..]) if register(to) == Some(SCRATCH) => {
            let shift = shift.first().and_then(|shift| shift.parts().1.first()?.as_number()).unwrap_or(0);
            let piece = piece.as_number().unwrap_or(0).wrapping_shl(shift as u32);
            stack.scratch = if mnemonic == "movk" { scratch | piece } else { piece };
            return false;
        }
        _ => return false,
    }
    true
}
