//! The numbers that a rule spells, before their types are chosen.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::typing::Kind;
use crate::operator::{Type, Value};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Literal {
    Whole(i64),
    /// The bits of an `f64`.
    Float(i64),
}

impl Literal {
    /// Reads `7.i64`, `0.5.f32`, or a float of either width: `0.5`, `-0.0`, `1e30`, `-inf`, `nan`.
    pub fn parse(word: &str) -> Option<(Literal, Kind)> {
        let float = |number: f64| Literal::Float(Type::F64.float_bits(number));
        Some(match Value::parse(word) {
            Some(Value { ty, bits }) if ty.is_float() => (float(ty.to_float(bits)), Kind::Exactly(ty)),
            Some(Value { ty, bits }) => (Literal::Whole(bits), Kind::Exactly(ty)),
            None => (float(word.parse().ok()?), Kind::Float),
        })
    }

    /// The value at this type, if the type holds it exactly.
    pub fn at(self, ty: Type) -> Option<Value> {
        match self {
            Literal::Whole(number) => Value::exactly(ty, number),
            Literal::Float(bits) => {
                let number = Type::F64.to_float(bits);
                let bits = ty.float_bits(number);
                (ty.is_float() && (number.is_nan() || ty.to_float(bits) == number)).then_some(Value { ty, bits })
            }
        }
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Literal::Whole(number) => write!(f, "{number}"),
            Literal::Float(bits) => write!(f, "{:?}", Type::F64.to_float(bits)),
        }
    }
}
