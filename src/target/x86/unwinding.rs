//! What each instruction does to the stack, for the unwind tables.

use gimli::{Register, X86_64};

use super::processor::REGISTERS;
use crate::debug::unwind::{Conventions, Stack};
use crate::languages::machine::Term;

pub const CONVENTIONS: Conventions = Conventions {
    stack_pointer: X86_64::RSP,
    return_address: X86_64::RA,
    call_pushes: true,
    number,
    departures: &["jmp", "ret"],
    follow,
};

/// DWARF has the first eight in another order, and the return address before the floats.
fn number(register: u8) -> Register {
    Register(match register {
        0..8 => [0, 2, 1, 3, 7, 6, 4, 5][usize::from(register)],
        8..16 => register.into(),
        _ => u16::from(register) + 1,
    })
}

fn follow(instruction: &Term, stack: &mut Stack) -> bool {
    let is_named = |operand: &Term, name: &str| operand.as_name().is_some_and(|own| own == name);
    let callers = |operand: &Term| {
        let (register, _) = REGISTERS.named(operand.as_name()?)?;
        REGISTERS.general.callee_saved.contains(&register).then(|| number(register))
    };
    match instruction.parts() {
        ("push", [pushed]) => {
            stack.grow(8);
            callers(pushed).into_iter().for_each(|register| stack.save(register, 0));
        }
        ("pop", [popped]) => {
            stack.grow(-8);
            callers(popped).into_iter().for_each(|register| stack.restore(register));
        }
        ("sub", [to, bytes]) if is_named(to, "%rsp") => stack.grow(bytes.as_number().unwrap_or(0)),
        ("add", [to, bytes]) if is_named(to, "%rsp") => stack.grow(-bytes.as_number().unwrap_or(0)),
        ("mov", [to, from]) if is_named(to, "%rbp") && is_named(from, "%rsp") => {}
        _ => return false,
    }
    true
}
