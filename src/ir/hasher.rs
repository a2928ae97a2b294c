//! Hashing that keeps neighbours together.
//!
//! A routine's names are numbered in the order of its code, and passes go through them in that order. If `x.8` to
//! `x.15` lie side by side in a table, a large routine misses the cache once for them all.

use std::hash::{BuildHasherDefault, Hasher};

use rustc_hash::FxHasher;

const NEIGHBOURS: u32 = 8;
/// A table picks a place by the lowest bits of a hash, and tells the keys there apart by the highest seven.
const PLACE_AND_TAG: u64 = 1 | 1 << 57;

pub type Hashing = BuildHasherDefault<Neighbourly>;

/// Scrambles all of a key but the last bits of its last `u32`.
#[derive(Default)]
pub struct Neighbourly {
    scrambled: FxHasher,
    last_bits: u32,
}

impl Hasher for Neighbourly {
    fn write_u32(&mut self, number: u32) {
        let earlier_bits = std::mem::replace(&mut self.last_bits, number % NEIGHBOURS);
        self.scrambled.write_u32(number - self.last_bits + earlier_bits);
    }

    fn write_u8(&mut self, number: u8) {
        self.scrambled.write_u8(number);
    }

    fn write_u64(&mut self, number: u64) {
        self.scrambled.write_u64(number);
    }

    fn write_usize(&mut self, number: usize) {
        self.scrambled.write_usize(number);
    }

    fn write(&mut self, bytes: &[u8]) {
        self.scrambled.write(bytes);
    }

    fn finish(&self) -> u64 {
        self.scrambled.finish().wrapping_add(u64::from(self.last_bits) * PLACE_AND_TAG)
    }
}
