//! What the passes under `passes/registers` need to know of a machine with registers.

mod registers;

pub use registers::{Bank, Registers};

use crate::ir::prelude::*;
use crate::languages::machine::{Func, Term};
use crate::select::{form, number, word};
use crate::settings::Target;

/// A form in an operand that has registers inside it. A width, if there is one, is that of those registers.
#[derive(Clone, Copy, PartialEq)]
pub enum Wrapper {
    /// Goes once its one register is placed, as in `(quad r)`.
    View(Option<u32>),
    /// A view of a float. It must be round the place where the value is written.
    Float(Option<u32>),
    /// Stays, as an address does.
    Group(Option<u32>),
}

/// Where the allocator has put a value.
#[derive(Clone, Copy)]
pub enum Place {
    Register(u8),
    Spill(usize),
}

/// What a routine needs of the stack.
pub struct Frame {
    /// The callee-saved registers that it uses.
    pub saved: Vec<u8>,
    /// The words from the stack pointer up: outgoing arguments, then variables and spills.
    pub words: Int,
    pub makes_calls: bool,
    /// A debugger must see where its prologue ends.
    pub is_stepped_into: bool,
}

pub struct Framing {
    pub prologue: Vec<Node<Term>>,
    /// What goes before each return.
    pub epilogue: Vec<Node<Term>>,
    /// How many words above the stack pointer the incoming arguments are.
    pub depth: Int,
}

pub trait Processor: Sync {
    fn registers(&self) -> &Registers;

    /// How many of each kind the hungriest tile needs at once.
    fn fewest_registers(&self) -> usize {
        4
    }

    /// The mnemonic of a call, which overwrites the caller-saved registers.
    fn call(&self) -> &'static str;

    fn ret(&self) -> &'static str {
        "ret"
    }

    fn wrapper(&self, head: &str) -> Option<Wrapper>;

    /// Moves a value. At most one end is a spill, and a float has `float_width` bits.
    fn copy(&self, to: Place, from: Place, float_width: u32, span: Span) -> Node<Term>;

    /// Reads a whole word into a register that is not placed yet. The cell is `(KIND KEY)`, as in `(incoming 0)`.
    fn load(&self, register: Node<Term>, cell: Node<Term>, is_float: bool) -> Node<Term>;

    fn store(&self, cell: Node<Term>, register: Node<Term>, is_float: bool) -> Node<Term>;

    /// The operand for a cell that lies `index` words above the stack pointer. `size` is what followed its key.
    fn cell(&self, kind: &str, size: Option<Name>, index: Int, span: Span) -> Node<Term>;

    fn words_in(&self, _size: Name) -> Int {
        1
    }

    fn framing(&self, frame: &Frame, span: Span) -> Framing;

    /// Puts the source line in the first argument's register.
    fn pass_line(&self, span: Span) -> Node<Term>;

    /// Jumps to the address that is at a register's index in the table at a label. `None` if the machine has no tables.
    fn jump_through(&self, _table: Node<Term>, _index: Node<Term>) -> Option<Vec<Node<Term>>> {
        None
    }

    /// How much of a float register may hold a value in this routine.
    fn float_width(&self, _routine: &Func) -> u32 {
        64
    }

    /// That width after an instruction, if the instruction changes it.
    fn float_width_after(&self, _instruction: &Term, _usual: u32) -> Option<u32> {
        None
    }
}

impl Place {
    pub fn operand(self, registers: &Registers, width: u32, span: Span) -> Node<Term> {
        match self {
            Place::Register(register) => word(registers.name(register, width), span),
            Place::Spill(slot) => form("spill", [number(slot, span)], span),
        }
    }

    pub fn is_float(self, registers: &Registers) -> bool {
        matches!(self, Place::Register(register) if registers.is_float(register))
    }
}

/// The pipeline runs the register passes only for a target that has one.
pub fn of(target: Target) -> &'static dyn Processor {
    match target {
        Target::X86 => &super::x86::X86,
        Target::AArch64 => &super::aarch64::AArch64,
        Target::Jouette => &super::jouette::Jouette,
        _ => panic!("{} has no registers to allocate", target.name()),
    }
}

/// Whether the target can do with so many registers.
pub fn check_limit(target: Target, limit: usize) -> Result<(), String> {
    match target.has_registers().then(|| of(target).fewest_registers()) {
        None => Err(format!("--registers is for a target that allocates them, and {} does not", target.name())),
        Some(fewest) if limit < fewest => {
            Err(format!("--registers {limit} is too few: an instruction on {} may need {fewest}", target.name()))
        }
        Some(_) => Ok(()),
    }
}
