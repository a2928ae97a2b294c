//! Which numbers fit in an instruction, and the bits that stand for them there.

use crate::ir::prelude::*;

/// In two's complement.
pub fn signed(number: Int, bits: u32) -> Option<u32> {
    matches!(number >> (bits - 1), 0 | -1).then_some(number as u32 & ((1 << bits) - 1))
}

/// How many units of `1 << scale` bytes this is, if it is whole ones.
pub fn in_units(bytes: Int, scale: u32) -> Option<Int> {
    (bytes.trailing_zeros() >= scale).then_some(bytes >> scale)
}

pub fn twelve_bits(number: Int) -> Option<u32> {
    u32::try_from(number).ok().filter(|number| *number < 4096)
}

/// Of `add` and `sub`: twelve bits, and above them whether they are shifted by twelve.
pub fn addend(number: Int) -> Option<u32> {
    twelve_bits(number).or_else(|| Some(1 << 12 | twelve_bits(in_units(number, 12)?)?))
}

/// Whether a load or a store of `1 << scale` bytes can add this to its base.
pub fn is_offset(number: Int, scale: u32) -> bool {
    in_units(number, scale).and_then(twelve_bits).or(signed(number, 9)).is_some()
}

/// The pieces of 16 bits that are not 0, each with its position.
pub fn pieces(number: Int, width: u32) -> impl Iterator<Item = (Int, u32)> {
    (0..width).step_by(16).map(move |position| (number >> position & 0xFFFF, position)).filter(|(piece, _)| *piece != 0)
}

/// Of `movz`: the only such piece, and above it its place.
pub fn lone_piece(number: Int, width: u32) -> Option<u32> {
    let mut pieces = pieces(number, width);
    let (piece, position) = pieces.next().unwrap_or((0, 0));
    pieces.next().is_none().then_some((position / 16) << 16 | piece as u32)
}

/// Of the logical instructions: a run of ones, rotated within an element that repeats to fill the register.
pub fn bit_mask(number: Int, width: u32) -> Option<u32> {
    let all = if width == 32 { u64::from(number as u32) * 0x1_0000_0001 } else { number as u64 };
    let size = [2, 4, 8, 16, 32, 64].into_iter().find(|&size| all.rotate_right(size) == all)?;
    let ones = Some(all.count_ones() * size / 64).filter(|ones| (1..size).contains(ones))?;
    let element = |rotation: u32| all.rotate_left(rotation) & u64::MAX >> (64 - size);
    let rotation = (0..size).find(|&rotation| element(rotation) == (1 << ones) - 1)?;
    Some(u32::from(size == 64) << 12 | rotation << 6 | !(2 * size - 1) & 63 | (ones - 1))
}

/// Whether one `mov` can put this in a register.
pub fn is_movable(number: Int, width: u32) -> bool {
    lone_piece(number, width).or_else(|| lone_piece(!number, width)).or_else(|| bit_mask(number, width)).is_some()
}
