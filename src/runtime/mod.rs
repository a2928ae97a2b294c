//! The run-time library: its source, and the primitives beneath it.

pub mod border;
mod lanes;
pub mod objects;
mod sources;

use std::sync::LazyLock;

pub use lanes::{Lanewise, Operation};
pub use sources::{FIRST_SPAN, File, sources};

use crate::ir::prelude::*;
use crate::languages::tree::Program;
use crate::operator::Type::{I32, I64, Void};

/// What each target supplies, by a tile or in its `support.ir`.
///
/// A path is the address of bytes that end in a 0, and a failure is a negative result.
const PRIMITIVES: &[(&str, &[Type], Type)] = &[
    // Writes up to `count` bytes of rt-output from `start` to a file descriptor, and says how many it wrote.
    ("sys-write", &[I32, I32, I32], I32),
    // Fills rt-input from standard input, and says with how many bytes.
    ("sys-read", &[], I32),
    ("sys-exit", &[I32], Void),
    ("sys-is-terminal", &[], I32),
    ("sys-text-length", &[Type::Text], I32),
    ("sys-text-byte", &[Type::Text, I32], I32),
    // (bytes): the address of so many new zeros, a multiple of 16, or 0.
    ("sys-grow", &[I32], I32),
    // (to from count), which may overlap, and (to count byte). Neither does anything unless the count is positive.
    ("sys-copy", &[I32, I32, I32], Void),
    ("sys-fill", &[I32, I32, I32], Void),
    // (path mode): a descriptor. Mode 0 reads, 1 creates or empties, 2 appends, 3 reads and writes what exists.
    ("sys-open", &[I32, I32], I32),
    ("sys-close", &[I32], Void),
    // (descriptor address count): how many bytes were moved.
    ("sys-read-file", &[I32, I32, I32], I32),
    ("sys-write-file", &[I32, I32, I32], I32),
    // (descriptor offset whence): the new position. The offset is from 0 the start, 1 here, 2 the end.
    ("sys-seek", &[I32, I64, I32], I64),
    // (descriptor): cuts the file at the position.
    ("sys-truncate", &[I32], I32),
    ("sys-remove", &[I32], I32),
    ("sys-rename", &[I32, I32], I32),
    ("sys-argument-count", &[], I32),
    // (n address capacity): copies as much of an argument as fits, and says how much that was. 0 is the program.
    ("sys-argument", &[I32, I32, I32], I32),
    // Milliseconds since 1970.
    ("sys-clock", &[], I64),
    // Nanoseconds since some moment, never going back.
    ("sys-ticks", &[], I64),
    ("sys-sleep", &[I32], Void),
    // (waits): a key from the terminal, without echo; -1 if there is none yet, and -2 if there is no terminal.
    ("sys-key", &[I32], I32),
    // (counter): adds one to it. Only a profiled run has counters, and src/profile says where they are.
    ("sys-count", &[I32], Void),
];

/// The parameter types and the result type.
pub fn primitive(name: &str) -> Option<(&'static [Type], Type)> {
    PRIMITIVES.iter().find(|(known, ..)| *known == name).map(|&(_, parameters, result)| (parameters, result))
}

/// Whether this is a primitive that writes to the region `memory`. None writes to any other.
pub fn writes_memory(callee: Name) -> bool {
    ["sys-copy", "rt-copy-elements", "sys-fill", "sys-read-file", "sys-argument", "sys-grow"].contains(&callee.stem())
}

/// The bytes into which the build has packed an `.ir` file.
macro_rules! packed {
    ($path:literal) => {
        include_bytes!(concat!(env!("OUT_DIR"), "/", $path))
    };
}
pub(crate) use packed;

pub static LIBRARY: LazyLock<Node<Program>> = LazyLock::new(|| built_in(packed!("src/runtime/library.ir")));

/// Reads a program that is part of nanoc. It gets no source lines, so errors name the user's call into it.
pub fn built_in<T: Sort>(packed: &[u8]) -> Node<T> {
    let read = Node::read(&postcard::from_bytes(packed).expect("the build packed this"));
    read.unwrap_or_else(|problem| panic!("a built-in program is malformed: {}", problem.message))
}

/// Whether the name is the library's or a primitive's. No source language allows a hyphen in a name.
pub fn owns(name: Name) -> bool {
    name.stem().starts_with("rt-") || name.stem().starts_with("sys-")
}

pub fn owns_class(class: Name) -> bool {
    class.stem().starts_with("java.") || class.stem().rsplit_once('.').is_some_and(|(package, _)| package == "nanoc")
}

/// What a member of a Java class is called in the shared languages.
pub fn member_name(class: Name, separator: char, name: Name) -> Name {
    Name::new(&format!("{}{class}{separator}{name}", if owns_class(class) { "rt-" } else { "" }))
}

/// The one routine of the library's that a program may have its own version of.
pub fn replaceable() -> Name {
    name!("rt-stack-overflow")
}

/// Whether the name is taken in every program. Pascal's own library is linked early, and becomes part of the program.
pub fn defines(name: Name) -> bool {
    let is_global = || LIBRARY.globals.iter().any(|global| global.name() == name);
    name.stem().starts_with("sys-")
        || (owns(name)
            && name != replaceable()
            && (is_global() || LIBRARY.routines.iter().any(|routine| routine.name == name)))
}

/// The name, the parameter types and the result type of everything here that can be called.
pub fn signatures() -> impl Iterator<Item = (Name, Vec<Type>, Type)> {
    let routines = LIBRARY
        .routines
        .iter()
        .map(|routine| (routine.name, routine.parameters.iter().map(|p| p.ty).collect(), routine.result));
    routines.chain(PRIMITIVES.iter().map(|&(name, parameters, result)| (Name::new(name), parameters.to_vec(), result)))
}
