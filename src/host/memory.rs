//! The memory that `Peek` and `Poke` reach.

use std::ops::Range;

use crate::console::BAD_ADDRESS;
use crate::operator::Type;

/// Lower addresses are never valid.
pub const FIRST_ADDRESS: usize = 1 << 16;
const ALIGNMENT: usize = 16;
const END: usize = 1 << 31;
const PAGE: usize = 4096;

/// Bytes from `FIRST_ADDRESS` on. The system supplies a page of zeros only when it is written.
#[derive(Default)]
pub struct Memory {
    bytes: Vec<u8>,
    used: usize,
}

impl Memory {
    /// The address of `size` new bytes, which begin as `start` and go on as zeros.
    pub fn allot(&mut self, size: i64, start: &[u8]) -> Option<i32> {
        let offset = self.used;
        let used = (offset + usize::try_from(size).ok()?).next_multiple_of(ALIGNMENT);
        if FIRST_ADDRESS + used >= END {
            return None;
        }
        if used > self.bytes.len() {
            let mut larger = vec![0; (4 * used).min(END)];
            let pages = self.bytes[..offset].chunks(PAGE).zip(larger.chunks_mut(PAGE));
            for (old, new) in pages.filter(|(old, _)| **old != [0; PAGE]) {
                new[..old.len()].copy_from_slice(old);
            }
            self.bytes = larger;
        }
        self.used = used;
        self.bytes[offset..][..start.len()].copy_from_slice(start);
        Some((FIRST_ADDRESS + offset) as i32)
    }

    #[inline]
    fn range(&self, address: i32, count: usize) -> Result<Range<usize>, &'static str> {
        let start = (address as u32).wrapping_sub(FIRST_ADDRESS as u32) as usize;
        if start + count <= self.used { Ok(start..start + count) } else { Err(BAD_ADDRESS) }
    }

    #[inline]
    pub fn slice(&self, address: i32, count: usize) -> Result<&[u8], &'static str> {
        Ok(&self.bytes[self.range(address, count)?])
    }

    #[inline]
    pub fn slice_mut(&mut self, address: i32, count: usize) -> Result<&mut [u8], &'static str> {
        self.range(address, count).map(|range| &mut self.bytes[range])
    }

    /// Everything from `FIRST_ADDRESS` on.
    pub fn all_mut(&mut self) -> &mut [u8] {
        &mut self.bytes[..self.used]
    }

    /// The bytes before the next 0.
    pub fn string(&self, address: i32) -> Option<&[u8]> {
        self.bytes[self.range(address, 0).ok()?.start..self.used].split(|&byte| byte == 0).next()
    }

    pub fn copy(&mut self, to: i32, from: i32, count: usize) -> Result<(), &'static str> {
        let (to, from) = (self.range(to, count)?, self.range(from, count)?);
        self.bytes.copy_within(from, to.start);
        Ok(())
    }

    #[inline]
    fn read<const COUNT: usize>(&self, address: i32) -> Result<[u8; COUNT], &'static str> {
        self.slice(address, COUNT)?.try_into().map_err(|_| BAD_ADDRESS)
    }

    #[inline]
    fn write<const COUNT: usize>(&mut self, address: i32, bytes: [u8; COUNT]) -> Result<(), &'static str> {
        self.slice_mut(address, COUNT).map(|place| place.copy_from_slice(&bytes))
    }

    #[inline]
    pub fn peek(&self, ty: Type, address: i32) -> Result<i64, &'static str> {
        Ok(match ty.bits() {
            8 => i8::from_le_bytes(self.read(address)?).into(),
            16 => i16::from_le_bytes(self.read(address)?).into(),
            32 => i32::from_le_bytes(self.read(address)?).into(),
            _ => i64::from_le_bytes(self.read(address)?),
        })
    }

    #[inline]
    pub fn poke(&mut self, ty: Type, address: i32, bits: i64) -> Result<(), &'static str> {
        match ty.bits() {
            8 => self.write(address, [bits as u8]),
            16 => self.write(address, (bits as i16).to_le_bytes()),
            32 => self.write(address, (bits as i32).to_le_bytes()),
            _ => self.write(address, bits.to_le_bytes()),
        }
    }
}
