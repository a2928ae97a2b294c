//! What is particular to each machine once its instructions are chosen: encoding, listing and packaging.

pub mod aarch64;
pub mod jouette;
pub mod jvm;
pub mod native;
pub mod processor;
pub mod sicxe;
mod statics;
pub mod svm;
pub mod x86;

use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};
use crate::runtime::{built_in, packed};
use crate::settings::Target;

/// The target's own routines: how a program starts, and the primitives under the run-time library.
pub fn support(target: Target) -> Option<Node<Program>> {
    match target {
        Target::X86 => Some(built_in(packed!("src/target/x86/support.ir"))),
        Target::AArch64 => Some(built_in(packed!("src/target/aarch64/support.ir"))),
        Target::Jvm => jvm::SUPPORT
            .into_iter()
            .map(built_in::<Program>)
            .reduce(|all, part| all.with(|all| all.routines.extend_from_slice(&part.routines))),
        Target::Jouette => Some(built_in(packed!("src/target/jouette/support.ir"))),
        Target::Svm | Target::Interp => None,
        Target::Sicxe => Some(built_in(packed!("src/target/sicxe/support.ir"))),
    }
}

/// A tile or a peephole of the user's can write anything, so this is an error in the input and not in nanoc.
fn unencodable(instruction: &Node<Term>, machine: &str) -> Problem {
    Problem::new(instruction.span(), format!("{instruction} is not an instruction that nanoc can write for {machine}"))
}

/// A name that assemblers take as one word. Different names stay different, since `_` only ever starts an escape.
fn plain(name: Name) -> String {
    let escaped = |letter: char| match letter {
        '_' => "_u".to_owned(),
        '-' => "__".to_owned(),
        '$' => "_S".to_owned(),
        _ if letter.is_ascii_alphanumeric() => letter.to_string(),
        _ => format!("_x{:x}_", u32::from(letter)),
    };
    let start = if name.stem().starts_with(|first: char| first.is_ascii_digit()) { "_d" } else { "" };
    let stem: String = std::iter::once(start.to_owned()).chain(name.stem().chars().map(escaped)).collect();
    if name.version() == 0 { stem } else { format!("{stem}_{}", name.version()) }
}

/// The same for a label, which follows a prefix. Nearly all are invented, so it is the others that are marked.
fn plain_label(label: Name) -> String {
    let word = plain(label);
    word.strip_prefix("_S").map_or_else(|| format!("_n{word}"), str::to_owned)
}
