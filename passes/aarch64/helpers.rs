//! Which operands fit their fields on AArch64.

use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::target::aarch64::operands::Register;
use crate::target::aarch64::processor::{REGISTERS, SCRATCH};
use crate::target::aarch64::{fields, instructions};

/// A conditional jump reaches 1 MB, and no term takes more than eight bytes.
const LONGEST_REACHED: usize = (1 << 20) / 8;

pub fn scratch() -> Name {
    REGISTERS.name(SCRATCH, 64)
}

pub fn line_of(operand: &Node<Term>) -> Int {
    operand.span().line.into()
}

/// What is no register is left for the encoder to report.
pub fn is_movable(register: &Term, number: &Int) -> bool {
    Register::read(register).is_none_or(|register| fields::is_movable(*number, register.width))
}

pub fn is_addend(number: &Int) -> bool {
    fields::addend(*number).is_some()
}

/// `None` unless the instruction is a load or a store.
fn scale(mnemonic: &Name, register: &Term) -> Option<u32> {
    instructions::scale(mnemonic.stem(), Register::read(register)?)
}

pub fn is_too_far(access: &Name, register: &Term, offset: &Int) -> bool {
    scale(access, register).is_some_and(|scale| !fields::is_offset(*offset, scale))
}

pub fn is_misaligned(access: &Name, register: &Term, offset: &Int) -> bool {
    scale(access, register).is_some_and(|scale| fields::in_units(*offset, scale).is_none())
}

/// Of those pieces of 16 bits that are not 0.
pub fn piece_positions(register: &Term, number: &Int) -> Vec<Int> {
    let pieces = Register::read(register).into_iter().flat_map(|register| fields::pieces(*number, register.width));
    pieces.map(|(_, position)| position.into()).collect()
}

pub fn piece_at(number: &Int, position: &Int) -> Int {
    number >> position & 0xFFFF
}

pub fn is_beyond_reach(code: &[Node<Term>]) -> bool {
    code.len() >= LONGEST_REACHED
}
