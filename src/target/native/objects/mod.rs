//! Relocatable objects: making one of a program, storing it as ELF, and linking several.

mod assemble;
mod linker;
mod reading;
mod writing;

use std::ops::Range;

pub use assemble::assemble;
pub use linker::link;
use object::elf::RelocationType;
pub use reading::read;
use serde::Serialize;
use sha2::{Digest, Sha256};

use super::{Architecture, Assembly, Encoded, Symbol};
use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::runtime::border::Outside;

/// The note that marks an object as nanoc's holds this and a checksum.
const VERSION: u32 = 1;
const NOTE_SECTION: &str = ".note.nanoc";
/// Where an entry of the unwind tables refers to its routine. Nothing else in them is relocated.
const ROUTINE_IN_ENTRY: u64 = 8;

pub trait Relocatable: Architecture {
    const ARCHITECTURE: object::Architecture;
    /// The relocation that fills in all eight bytes of an address.
    const ADDRESS: RelocationType;
    /// The one that fills in four bytes with the distance to an address.
    const DISTANCE: RelocationType;
    /// The packed `object.ir` and `start.ir`.
    const SUPPORT: &[u8];
    const START: &[u8];

    /// What stands for a call, once the registers are placed.
    fn outside_call(outside: Outside, call: &Node<Term>) -> Vec<Node<Term>>;

    /// `numbers` has the symbols that are plain numbers. The rest become references.
    fn encode_relocatable(assembly: &mut Assembly<Self>, numbers: &Map<Symbol, u64>) -> Result<Encoded, Problem>;

    /// Makes the `bytes` that lie from `place` on refer to `target`. `None` if that cannot be done.
    fn relocate(kind: RelocationType, bytes: &mut [u8], place: u64, target: u64) -> Option<()>;
}

#[derive(Clone, Copy, PartialEq, Serialize)]
enum Part {
    Code,
    Constants,
    Zeros,
    /// The addresses of routines to be called before `main`, and after it.
    Starts,
    Finishes,
    /// The unwind tables.
    Frames,
}

impl Part {
    const ALL: [Part; 6] = [Part::Code, Part::Constants, Part::Zeros, Part::Starts, Part::Finishes, Part::Frames];

    fn name(self) -> &'static str {
        [".text", ".rodata", ".bss", ".init_array", ".fini_array", ".eh_frame"][self as usize]
    }

    fn alignment(self) -> u64 {
        [64, 16, 16, 8, 8, 8][self as usize]
    }
}

pub struct Module {
    /// One for each `Part`.
    sections: [Section; Part::ALL.len()],
    definitions: Vec<Definition>,
}

#[derive(Default, Serialize)]
struct Section {
    size: u64,
    /// Empty for the zeros.
    bytes: Vec<u8>,
    relocations: Vec<Relocation>,
}

#[derive(Serialize)]
struct Relocation {
    offset: u64,
    kind: u32,
    referent: Referent,
    addend: i64,
}

#[derive(Serialize)]
enum Referent {
    /// The start of this module's own.
    Part(Part),
    Symbol(String),
}

/// A routine.
#[derive(Serialize)]
struct Definition {
    name: String,
    binding: Binding,
    extent: Range<u64>,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
enum Binding {
    Local,
    /// Gives way to a global one.
    Weak,
    Global,
}

impl Section {
    fn of(bytes: Vec<u8>, relocations: Vec<Relocation>) -> Section {
        Section { size: bytes.len() as u64, bytes, relocations }
    }
}

impl Module {
    fn section(&self, part: Part) -> &Section {
        &self.sections[part as usize]
    }

    fn exports(&self) -> impl Iterator<Item = &Definition> {
        self.definitions.iter().filter(|definition| definition.binding != Binding::Local)
    }

    /// Of all that linking depends on, and nothing that `strip` may take away.
    fn checksum(&self) -> [u8; 8] {
        let mut exports: Vec<_> = self.exports().collect();
        exports.sort_by_key(|export| &export.name);
        let bytes = postcard::to_allocvec(&(&self.sections, exports)).expect("plain data can be written");
        Sha256::digest(bytes)[..8].try_into().expect("a digest has 32 bytes")
    }
}
