//! The machine's floats: a sign, an exponent of 11 bits that is 1024 too high, and a fraction of 36 bits below 1.

const FRACTION_BITS: u32 = 36;
const BIAS: i32 = 1024;
const SIGN: u64 = 1 << 47;

pub fn value(bits: u64) -> f64 {
    let fraction = (bits & ((1 << FRACTION_BITS) - 1)) as f64 / (1u64 << FRACTION_BITS) as f64;
    let exponent = (bits >> FRACTION_BITS & 0x7FF) as i32 - BIAS;
    let magnitude = fraction * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2);
    if bits & SIGN == 0 { magnitude } else { -magnitude }
}

/// `None` if the number is too large. Further bits are cut off, and what is too small is 0.
pub fn bits(number: f64) -> Option<u64> {
    if number.abs() < f64::MIN_POSITIVE {
        return Some(0);
    }
    // An `f64` is 1.f times a power of two, which is 0.1f times the next power.
    let ieee = number.to_bits();
    let exponent = (ieee >> 52 & 0x7FF) + 2;
    let fraction = (1 << 52 | ieee & ((1 << 52) - 1)) >> (53 - FRACTION_BITS);
    (exponent <= 0x7FF).then_some(ieee >> 63 << 47 | exponent << FRACTION_BITS | fraction)
}
