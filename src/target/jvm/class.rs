//! A class: what its class file and its Jasmin text both say.

use ristretto_classfile::JavaString;

use super::frames::{Descriptor, Frames};
use super::instructions::{Element, Opcode};
use super::variables::Variable;
use crate::ir::prelude::*;

/// A field or a method, or with no name a class.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Member {
    pub class: String,
    pub name: String,
    pub descriptor: String,
    pub is_in_interface: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Operand {
    None,
    Number(i32),
    /// A long, a float or a double.
    Value(Value),
    Text(JavaString),
    Slot(u16),
    SlotAndStep(u16, i16),
    Label(Name),
    Cases(Cases),
    Member(Member),
    Array(&'static Element),
}

/// Where a switch goes for each key, and for any other.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Cases {
    pub labels: std::collections::BTreeMap<i32, Name>,
    pub default: Name,
}

#[derive(Clone)]
pub enum Item {
    Label(Name),
    /// From here, the frames give the object on top of the stack this type.
    As(Descriptor),
    /// The instruction before this has put a variable in a slot.
    Stored(u16, Name),
    Instruction(&'static Opcode, Operand, u32),
}

/// Exceptions of `class` between two labels go to a third, which takes them to be of the type `caught`.
pub struct Handler {
    pub class: String,
    pub caught: Descriptor,
    pub labels: [Name; 3],
}

/// Modifiers, such as `public`.
#[derive(Clone, Default)]
pub struct Access(pub Vec<Name>);

pub struct Field {
    pub member: Member,
    pub access: Access,
    pub constant: Option<Operand>,
}

#[derive(Default)]
pub struct Method {
    pub member: Member,
    pub access: Access,
    pub throws: Vec<String>,
    pub code: Vec<Item>,
    pub handlers: Vec<Handler>,
    pub frames: Frames,
    pub variables: Vec<Variable>,
}

/// A class that is declared inside another.
#[derive(Clone)]
pub struct Nested {
    pub name: String,
    pub outer: String,
    pub access: Access,
}

#[derive(Default)]
pub struct Class {
    pub name: String,
    pub access: Access,
    pub parent: String,
    pub interfaces: Vec<String>,
    pub source_file: Option<String>,
    /// All that is inside the outermost class round this one, which is the outer class of the first.
    pub nest: Vec<Nested>,
    pub fields: Vec<Field>,
    pub methods: Vec<Method>,
}

#[rustfmt::skip]
const MODIFIERS: [(&str, u16); 12] = [
    ("public", 0x1), ("private", 0x2), ("protected", 0x4), ("static", 0x8), ("final", 0x10), ("synchronized", 0x20),
    ("volatile", 0x40), ("bridge", 0x40), ("transient", 0x80), ("interface", 0x200), ("abstract", 0x400),
    ("synthetic", 0x1000),
];

impl Access {
    pub fn of<'a>(words: impl IntoIterator<Item = &'a str>) -> Access {
        Access(words.into_iter().map(Name::new).collect())
    }

    pub fn has(&self, word: &str) -> bool {
        self.0.iter().any(|own| *own == word)
    }

    /// Each that the JVM knows, with its bit.
    pub fn modifiers(&self) -> impl Iterator<Item = (&'static str, u16)> {
        MODIFIERS.into_iter().filter(|(word, _)| self.has(word))
    }

    pub fn bits(&self) -> u16 {
        self.modifiers().fold(0, |bits, (_, bit)| bits | bit)
    }
}

impl Operand {
    /// The labels that an instruction with this operand may jump to.
    pub fn targets(&self) -> Vec<Name> {
        match self {
            Operand::Label(label) => vec![*label],
            Operand::Cases(cases) => cases.labels.values().copied().chain([cases.default]).collect(),
            _ => Vec::new(),
        }
    }

    /// A string whose bytes encode UTF-16 units. The JVM's own encoding differs only in having no zero byte.
    pub fn string(bytes: &[u8]) -> Option<Operand> {
        let pieces: Vec<&[u8]> = bytes.split(|&byte| byte == 0).collect();
        JavaString::from_mutf8(pieces.join(&[0xC0, 0x80][..])).ok().map(Operand::Text)
    }
}

impl Cases {
    /// A label for every key from the first to the last, if that is worth its bytes by javac's measure.
    pub fn table(&self) -> Option<(i32, Vec<Name>)> {
        let (&low, &high) = (self.labels.keys().next()?, self.labels.keys().last()?);
        let is_dense = i64::from(high) - i64::from(low) + 11 <= 5 * self.labels.len() as i64;
        is_dense.then(|| (low, (low..=high).map(|key| *self.labels.get(&key).unwrap_or(&self.default)).collect()))
    }
}

pub fn descriptor(ty: Type) -> &'static str {
    match ty {
        Type::I8 => "B",
        Type::I16 => "S",
        Type::I32 => "I",
        Type::I64 => "J",
        Type::F32 => "F",
        Type::F64 => "D",
        Type::Text => "Ljava/lang/String;",
        Type::Ref => "Ljava/lang/Object;",
        Type::V128 | Type::V256 => unreachable!("the checker keeps vectors from the JVM"),
        Type::Void => "V",
    }
}
