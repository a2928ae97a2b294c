//! Types and constants.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Type {
    I8,
    I16,
    I32,
    I64,
    F32,
    F64,
    /// A reference to constant bytes.
    Text,
    /// Vectors, which only vectorise-loops makes. Each operation says how it divides them into lanes.
    V128,
    V256,
    /// The result of a procedure.
    Void,
    /// An object, or none, on a machine that keeps objects whole.
    Ref,
}

impl Type {
    pub const INTEGERS: [Type; 4] = [Type::I8, Type::I16, Type::I32, Type::I64];
    pub const FLOATS: [Type; 2] = [Type::F32, Type::F64];
    pub const VECTORS: [Type; 2] = [Type::V128, Type::V256];

    pub fn name(self) -> &'static str {
        match self {
            Type::I8 => "i8",
            Type::I16 => "i16",
            Type::I32 => "i32",
            Type::I64 => "i64",
            Type::F32 => "f32",
            Type::F64 => "f64",
            Type::Text => "text",
            Type::V128 => "v128",
            Type::V256 => "v256",
            Type::Void => "void",
            Type::Ref => "ref",
        }
    }

    pub fn named(word: &str) -> Option<Type> {
        let others = [Type::Text, Type::V128, Type::V256, Type::Void, Type::Ref];
        Type::INTEGERS.into_iter().chain(Type::FLOATS).chain(others).find(|ty| ty.name() == word)
    }

    pub fn is_integer(self) -> bool {
        self <= Type::I64
    }

    pub fn is_float(self) -> bool {
        Type::FLOATS.contains(&self)
    }

    pub fn is_vector(self) -> bool {
        Type::VECTORS.contains(&self)
    }

    pub fn is_number(self) -> bool {
        self <= Type::F64
    }

    pub fn bits(self) -> u32 {
        match self {
            Type::I8 => 8,
            Type::I16 => 16,
            Type::I32 | Type::F32 => 32,
            Type::I64 | Type::F64 | Type::Text | Type::Void | Type::Ref => 64,
            Type::V128 => 128,
            Type::V256 => 256,
        }
    }

    pub fn least(self) -> i64 {
        i64::MIN >> (64 - self.bits())
    }

    pub fn greatest(self) -> i64 {
        !self.least()
    }

    /// The low bits of `number`, sign-extended: the form in which every value is held.
    pub fn wrap(self, number: i64) -> i64 {
        let spare = 64 - self.bits();
        (number << spare) >> spare
    }

    pub fn unsigned(self, number: i64) -> u64 {
        number as u64 & (u64::MAX >> (64 - self.bits()))
    }

    pub fn to_float(self, bits: i64) -> f64 {
        if self == Type::F32 { f32::from_bits(bits as u32).into() } else { f64::from_bits(bits as u64) }
    }

    /// Rounds to this type. Doubles are wide enough that rounding `+ - * /` of singles twice is exact.
    pub fn float_bits(self, number: f64) -> i64 {
        if self == Type::F32 { ((number as f32).to_bits() as i32).into() } else { number.to_bits() as i64 }
    }

    /// The type of a value loaded from memory at this type: narrow integers are sign-extended.
    pub fn loaded(self) -> Type {
        self.max(Type::I32)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A numeric constant, written `7` if it is an `i32` and otherwise `7.i64` or `0.5.f64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value {
    pub ty: Type,
    pub bits: i64,
}

impl Value {
    pub fn i32(number: i32) -> Value {
        Value { ty: Type::I32, bits: number.into() }
    }

    /// `number` as a value of type `ty`, if it is one exactly.
    pub fn exactly(ty: Type, number: i64) -> Option<Value> {
        let bits = if ty.is_float() { ty.float_bits(number as f64) } else { ty.wrap(number) };
        let is_exact = if ty.is_float() { ty.to_float(bits) as i64 == number } else { bits == number };
        is_exact.then_some(Value { ty, bits })
    }

    /// A number that every type can hold.
    pub fn small(ty: Type, number: i8) -> Value {
        Value { ty, bits: if ty.is_float() { ty.float_bits(number.into()) } else { number.into() } }
    }

    /// Reads a constant that has a type suffix.
    pub fn parse(word: &str) -> Option<Value> {
        let (number, suffix) = word.rsplit_once('.')?;
        match Type::named(suffix)? {
            ty if ty.is_integer() => Value::exactly(ty, number.parse().ok()?),
            ty if ty.is_float() => Some(Value { ty, bits: ty.float_bits(number.parse().ok()?) }),
            _ => None,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.ty {
            Type::I32 => write!(f, "{}", self.bits),
            ty if ty.is_float() => write!(f, "{:?}.{ty}", ty.to_float(self.bits)),
            ty => write!(f, "{}.{ty}", self.bits),
        }
    }
}
