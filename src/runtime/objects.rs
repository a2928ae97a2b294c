//! The primitives of a machine that keeps objects whole. A call adds the type of any result: `(Call vm-length.i32 a)`.
//!
//! Constant texts come first and say what is meant, as Java's binary format does: `java/lang/String` or `[I` is a
//! class, `Point/x I` a field, `Point/move(II)V` a method, and `LPoint;` a kind. Elements may also be `int` and the like.

use crate::ir::prelude::*;
use crate::operator::Type::{I32, Ref, Text};

/// The types of the first operands, and how many of any type follow; `None` for any number.
const PRIMITIVES: &[(&str, &[Type], Option<usize>)] = &[
    ("vm-null", &[], Some(0)),
    // Each UTF-16 unit is encoded as if it were a character.
    ("vm-string", &[Text], Some(0)),
    // (kind object): the object, for a variable that is declared to be of that kind.
    ("vm-as", &[Text, Ref], Some(0)),
    ("vm-cast", &[Text, Ref], Some(0)),
    ("vm-is-a", &[Text, Ref], Some(0)),
    ("vm-same", &[Ref, Ref], Some(0)),
    // (class constructor argument ...), which initialises the class before the arguments are evaluated.
    ("vm-new", &[Text, Text], None),
    // (class): initialises a class that `vm-new` could make.
    ("vm-initialise", &[Text], Some(0)),
    ("vm-get-field", &[Text, Ref], Some(0)),
    ("vm-put-field", &[Text, Ref], Some(1)),
    ("vm-get-static", &[Text], Some(0)),
    ("vm-put-static", &[Text], Some(1)),
    ("vm-call-static", &[Text], None),
    ("vm-call-special", &[Text, Ref], None),
    ("vm-call-virtual", &[Text, Ref], None),
    ("vm-call-interface", &[Text, Ref], None),
    ("vm-discard", &[], Some(1)),
    ("vm-new-array", &[Text, I32], Some(0)),
    ("vm-get-element", &[Text, Ref, I32], Some(0)),
    ("vm-put-element", &[Text, Ref, I32], Some(1)),
    ("vm-length", &[Ref], Some(0)),
    // Of floats: what is left after dividing, and the nearest integer towards zero, or 0 for a NaN.
    ("vm-remainder", &[], Some(2)),
    ("vm-truncate", &[], Some(1)),
    // `vm-case` is a condition: whether its constant is the subject of the `vm-switch` just before.
    ("vm-switch", &[I32], Some(0)),
    ("vm-case", &[I32], Some(0)),
    ("vm-throw", &[Ref], Some(0)),
    // (kind class ...): a condition that is false, but whose other edge is taken when one of the classes is thrown in
    // the code from here to its `vm-end-try`. That ends so many of the latest catches, and the latest is tried first.
    ("vm-catch", &[Text, Text], None),
    ("vm-end-try", &[I32], Some(0)),
    // The exception, at the start of a handler.
    ("vm-caught", &[], Some(0)),
    // (local name kind): does nothing but name a local for debuggers. Its line is the last of the local's scope.
    ("vm-local", &[Text, Text, Text], Some(0)),
];

pub struct Primitive {
    pub name: Name,
    pub result: Type,
    first: &'static [Type],
    further: Option<usize>,
}

pub fn called(callee: Name) -> Option<Primitive> {
    let written = Some(callee.stem()).filter(|written| written.starts_with("vm-"))?;
    let (name, result) = written.split_once('.').unwrap_or((written, "void"));
    let &(_, first, further) = PRIMITIVES.iter().find(|(known, ..)| *known == name)?;
    Some(Primitive { name: Name::new(name), result: Type::named(result)?, first, further })
}

impl Primitive {
    pub fn takes(&self, operands: &[Type]) -> bool {
        operands.strip_prefix(self.first).is_some_and(|rest| self.further.is_none_or(|count| rest.len() == count))
    }
}
