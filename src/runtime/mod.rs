//! The run-time library: its source, and the primitives beneath it.

use std::sync::LazyLock;

use crate::ir::prelude::*;
use crate::languages::tree::Program;
use crate::notation::{self, Datum};

/// What each target supplies, by a tile or in its `support.ir`.
const PRIMITIVES: [(&str, &[Type], Type); 6] = [
    // Writes up to `count` bytes of rt-output from `start` to a file descriptor, and says how many it wrote.
    ("sys-write", &[Type::I32, Type::I32, Type::I32], Type::I32),
    // Fills rt-input from standard input, and says with how many bytes.
    ("sys-read", &[], Type::I32),
    ("sys-exit", &[Type::I32], Type::Void),
    ("sys-is-terminal", &[], Type::I32),
    ("sys-text-length", &[Type::Text], Type::I32),
    ("sys-text-byte", &[Type::Text, Type::I32], Type::I32),
];

pub static LIBRARY: LazyLock<Node<Program>> = LazyLock::new(|| built_in(include_str!("library.ir")));

/// Reads a program that is part of nanoc. It gets no source lines, so errors name the user's call into it.
pub fn built_in<T: Sort>(text: &str) -> Node<T> {
    fn forget_places(sexp: &mut Sexp) {
        sexp.span = Span::default();
        if let Datum::List(items) = &mut sexp.datum {
            items.iter_mut().for_each(forget_places);
        }
    }
    let read = notation::read(text).and_then(|mut forms| {
        forget_places(&mut forms[0]);
        Node::read(&forms[0])
    });
    read.unwrap_or_else(|problem| panic!("a built-in program is malformed: {}", problem.message))
}

/// Whether the name is the library's or a primitive's. No source language allows a hyphen in a name.
pub fn owns(name: Name) -> bool {
    name.stem().starts_with("rt-") || name.stem().starts_with("sys-")
}

/// Whether a `Check` can name this routine: it takes a line and does not return.
pub fn is_handler(name: Name) -> bool {
    ["rt-zero-divisor", "rt-bad-index", "rt-stack-overflow"].iter().any(|handler| name == *handler)
}

/// The name, the parameter types and the result type of everything here that can be called.
pub fn signatures() -> impl Iterator<Item = (Name, Vec<Type>, Type)> {
    let routines = LIBRARY
        .routines
        .iter()
        .map(|routine| (routine.name, routine.parameters.iter().map(|p| p.ty).collect(), routine.result));
    routines.chain(PRIMITIVES.map(|(name, parameters, result)| (Name::new(name), parameters.to_vec(), result)))
}
