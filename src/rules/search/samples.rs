//! The values on which a rule is tried.

use crate::operator::Type;

/// SplitMix64, from a fixed seed, so that a check always gives the same answer.
#[derive(Default)]
pub struct Random(u64);

fn scramble(seed: u64) -> u64 {
    let mixed = (seed ^ (seed >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ (mixed >> 31)
}

impl Random {
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        scramble(self.0)
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.next() as usize % limit
    }

    pub fn pick<T: Copy>(&mut self, values: &[T]) -> T {
        values[self.below(values.len())]
    }

    /// As likely to be small as large.
    pub fn value(&mut self, ty: Type) -> i64 {
        let bits = ty.wrap(self.next() as i64);
        if ty.is_float() { bits } else { bits >> (self.next() % u64::from(ty.bits())) }
    }
}

/// The values at which rules go wrong, the plainest first. `mentioned` are the rule's numbers of this sort.
pub fn boundaries(ty: Type, mentioned: &[i64]) -> Vec<i64> {
    if ty.is_float() {
        let corners =
            [0.0, 1.0, 2.0, 0.1, 3.0, 1e-40, 5e-324, 1e30, f32::MAX.into(), f64::MAX, f64::INFINITY, f64::NAN];
        let signed = corners.into_iter().flat_map(|number| [number, -number]).map(|number| ty.float_bits(number));
        let near = mentioned.iter().flat_map(|bits| [0, 1, -1].map(|step| ty.wrap(bits.wrapping_add(step))));
        return signed.chain(near).collect();
    }
    let width = i64::from(ty.bits());
    let centres = [0, 2, 5, 8, ty.greatest(), width, 1 << (width - 2), 1 << (width / 2)]
        .into_iter()
        .chain(mentioned.iter().copied());
    let around = centres.flat_map(|centre| [centre, centre.wrapping_add(1), centre.wrapping_sub(1)]);
    let values = around.flat_map(|value| [value, value.wrapping_neg()]).map(|value| ty.wrap(value));
    values.collect::<indexmap::IndexSet<_>>().into_iter().collect()
}
