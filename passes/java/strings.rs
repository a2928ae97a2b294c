//! Java's strings as `Text`: each UTF-16 unit is encoded as UTF-8 would encode a character of that number.

use std::fmt::{Debug, UpperExp};

use crate::ir::prelude::*;

pub fn from_units(units: impl IntoIterator<Item = u16>) -> Text {
    let mut bytes = Vec::new();
    for unit in units {
        let six = |shift: u32| 0x80 | ((unit >> shift) & 0x3F) as u8;
        match unit {
            0..0x80 => bytes.push(unit as u8),
            0x80..0x800 => bytes.extend([0xC0 | (unit >> 6) as u8, six(0)]),
            _ => bytes.extend([0xE0 | (unit >> 12) as u8, six(6), six(0)]),
        }
    }
    bytes.into()
}

pub fn units(text: &[u8]) -> Vec<u16> {
    let mut units: Vec<u16> = Vec::new();
    for &byte in text {
        match units.last_mut() {
            Some(unit) if byte & 0xC0 == 0x80 => *unit = (*unit << 6) | u16::from(byte & 0x3F),
            _ => units.push(u16::from(byte & (0x7F >> byte.leading_ones().min(7)))),
        }
    }
    units
}

/// What concatenation makes of a constant of this kind.
pub fn of_value(kind: Name, value: Value) -> Text {
    let number = value.ty.to_float(value.bits);
    let written = match kind.stem() {
        "char" => return from_units([value.bits as u16]),
        "boolean" => (value.bits != 0).to_string(),
        "float" => decimal(number as f32),
        "double" => decimal(number),
        _ => value.bits.to_string(),
    };
    written.as_bytes().into()
}

fn decimal(number: impl Into<f64> + Copy + Debug + UpperExp) -> String {
    match number.into().abs() {
        size if !size.is_finite() => format!("{number:?}").replace("inf", "Infinity"),
        0.0 | 1e-3..1e7 => format!("{number:?}"),
        _ if format!("{number:E}").contains('.') => format!("{number:E}"),
        // Two digits are always shown, and both count: the least double is 4.9E-324.
        _ => format!("{number:.1E}"),
    }
}
