//! Native code for Linux, whatever the processor: a static executable written directly, or text for the GNU assembler.

mod assembly;
mod elf;
mod file;
pub mod launch;
mod listing;
pub mod objects;

pub use assembly::{Assembly, Instruction, Symbol, Symbols};
pub use listing::symbol;

use super::processor::Processor;
use crate::debug::Debuggee;
use crate::debug::unwind::Conventions;
use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};

/// How a processor's instructions are read, spelt and encoded.
pub trait Architecture: Processor + Sized + 'static {
    type Operand: Send + Sync;

    const NAME: &str;
    const ELF_MACHINE: object::elf::Machine;
    /// The largest page that the kernel may use.
    const PAGE: u64;
    /// The directives that start a listing.
    const SYNTAX: &str;
    const CONVENTIONS: &Conventions;

    fn operand(term: &Node<Term>, symbols: &Symbols) -> Option<Self::Operand>;

    /// Whether it may use an address that the program has worked out.
    fn may_fault(operand: &Self::Operand) -> bool;

    fn spelt(operands: &[Self::Operand], routine: Name) -> Vec<String>;

    /// `data` has the address of everything but routines and labels, and the code starts at `origin`.
    fn encode(assembly: &Assembly<Self>, data: &Map<Symbol, u64>, origin: u64) -> Result<Encoded, Problem>;
}

#[derive(Default)]
pub struct Encoded {
    pub bytes: Vec<u8>,
    /// For each routine in the assembly's order, the address of each instruction, and last that of its end.
    pub routines: OrderedMap<Name, Vec<u64>>,
    /// What is left to a linker, if the assembly is relocatable.
    pub references: Vec<Reference>,
}

pub struct Reference {
    pub place: u64,
    pub kind: object::elf::RelocationType,
    pub symbol: Symbol,
    pub addend: Int,
    pub span: Span,
}

pub fn executable(
    program: &Program,
    architecture: &impl Architecture,
    debuggee: Option<&Debuggee>,
) -> Result<Vec<u8>, Problem> {
    let assembly = Assembly::of(program, architecture)?;
    let executable = elf::executable(&assembly, debuggee.map(|debuggee| (debuggee, program)));
    crate::parallel::aside(|| drop(assembly));
    executable
}

pub fn listing(program: &Program, architecture: &impl Architecture) -> Result<String, Problem> {
    Ok(listing::listing(&Assembly::of(program, architecture)?))
}
