//! Unwind tables: for each instruction, where the caller's stack pointer, return address and registers are.
//!
//! They are read off the finished code, so they hold for routines written by hand too, and no pass need keep them true.

use gimli::write::CallFrameInstruction as Rule;
use gimli::write::{Address, CommonInformationEntry, EhFrame, EndianVec, FrameDescriptionEntry, FrameTable};
use gimli::{Encoding, Format, LittleEndian, Register, constants};
use smallvec::SmallVec;

use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::target::native::{Architecture, Assembly, Encoded, Instruction};

/// Nothing calls these on the stack that they use, so a backtrace ends in them.
const OUTERMOST: [&str; 3] = ["sys-start", "sys-main", "sys-on-fault"];

/// What a debugger must be told of a processor.
pub struct Conventions {
    pub stack_pointer: Register,
    pub return_address: Register,
    /// Whether a call pushes the return address, or leaves it in its register.
    pub call_pushes: bool,
    /// DWARF's number for a register.
    pub number: fn(u8) -> Register,
    /// The mnemonics after which the next instruction does not run.
    pub departures: &'static [&'static str],
    /// Does to the stack what the instruction does, and says whether it is one that makes or drops a frame.
    pub follow: fn(&Term, &mut Stack) -> bool,
}

/// Distances are in bytes from where the caller's stack pointer was.
#[derive(Clone, Default, PartialEq)]
pub struct Stack {
    depth: i32,
    saved: SmallVec<[(Register, i32); 8]>,
    /// A size too large for one instruction, which those just before have put in a register.
    pub scratch: Int,
}

impl Stack {
    pub fn grow(&mut self, bytes: Int) {
        self.depth = self.depth.wrapping_add(bytes as i32);
    }

    /// The register has been stored so many bytes above the stack pointer. Only the first time is it the caller's value.
    pub fn save(&mut self, register: Register, above: Int) {
        if self.saved.iter().all(|(saved, _)| *saved != register) {
            self.saved.push((register, (above as i32).wrapping_sub(self.depth)));
        }
    }

    pub fn restore(&mut self, register: Register) {
        self.saved.retain(|(saved, _)| *saved != register);
    }

    fn rules_after(&self, old: &Stack) -> impl Iterator<Item = Rule> {
        let restored = old.saved.iter().filter(|place| !self.saved.contains(place));
        let saved = self.saved.iter().filter(|place| !old.saved.contains(place));
        let depth = (self.depth != old.depth).then_some(Rule::CfaOffset(self.depth));
        (depth.into_iter())
            .chain(restored.map(|&(register, _)| Rule::Restore(register)))
            .chain(saved.map(|&(register, offset)| Rule::Offset(register, offset)))
    }
}

/// The section `.eh_frame`, without the four zeros that end it in an executable.
pub struct Frames {
    pub bytes: Vec<u8>,
    /// Where each routine's entry starts. Eight bytes on are four that hold the distance from there to the routine.
    pub entries: Vec<usize>,
}

/// The tables of all the routines, for a section that lies at `address`.
pub fn frames<A: Architecture>(assembly: &Assembly<A>, code: &Encoded, address: u64) -> gimli::write::Result<Frames> {
    let (conventions, mut table) = (A::CONVENTIONS, FrameTable::default());
    let common = table.add_cie(common_entry(conventions));
    for ((name, instructions), addresses) in assembly.routines.iter().zip(code.routines.values()) {
        let (start, end) = (addresses[0], addresses[addresses.len() - 1]);
        let mut entry =
            FrameDescriptionEntry::new(Address::Constant(start.wrapping_sub(address)), (end - start) as u32);
        if OUTERMOST.contains(&name.stem()) {
            entry.add_instruction(0, Rule::Undefined(conventions.return_address));
        } else {
            add_rules(&mut entry, instructions, addresses, conventions);
        }
        table.add_fde(common, entry);
    }
    let mut section = EhFrame(EndianVec::new(LittleEndian));
    table.write_eh_frame(&mut section)?;
    let bytes = section.0.into_vec();
    let next = |&at: &usize| Some(at + 4 + u32::from_le_bytes(*bytes[at..].first_chunk()?) as usize);
    let entries = std::iter::successors(Some(0), next).skip(1).take(assembly.routines.len()).collect();
    Ok(Frames { bytes, entries })
}

fn common_entry(conventions: &Conventions) -> CommonInformationEntry {
    let encoding = Encoding { format: Format::Dwarf32, version: 1, address_size: 8 };
    let mut entry = CommonInformationEntry::new(encoding, 1, -8, conventions.return_address);
    entry.fde_address_encoding = constants::DW_EH_PE_pcrel | constants::DW_EH_PE_sdata4;
    entry.add_instruction(Rule::Cfa(conventions.stack_pointer, at_entry(conventions).depth));
    if conventions.call_pushes {
        entry.add_instruction(Rule::Offset(conventions.return_address, -8));
    }
    entry
}

fn at_entry(conventions: &Conventions) -> Stack {
    Stack { depth: if conventions.call_pushes { 8 } else { 0 }, ..Stack::default() }
}

/// Code that follows a return or a jump has the stack of whatever jumps to it. That is nearly always the usual one, of
/// the routine's first jump or label, so only the labels that have another are noted.
fn add_rules<Operand>(
    entry: &mut FrameDescriptionEntry,
    instructions: &[Instruction<Operand>],
    addresses: &[u64],
    conventions: &Conventions,
) {
    let (mut stack, mut told) = (at_entry(conventions), at_entry(conventions));
    let (mut usual, mut unusual) = (None, Map::<Name, Stack>::default());
    for (Instruction { mnemonic, source, .. }, next) in instructions.iter().zip(&addresses[1..]) {
        if *mnemonic == "label" {
            usual.get_or_insert_with(|| stack.clone());
            let Some(noted) = source.tagged("label").and_then(|label| unusual.get(&label)) else { continue };
            stack = noted.clone();
        } else if !(conventions.follow)(source, &mut stack) {
            if usual.as_ref() != Some(&stack) {
                for label in source.targets() {
                    usual.get_or_insert_with(|| stack.clone());
                    unusual.insert(label, stack.clone());
                }
            }
            let Some(usual) = usual.as_ref().filter(|_| conventions.departures.contains(mnemonic)) else { continue };
            stack = usual.clone();
        }
        if stack != told && Some(next) != addresses.last() {
            stack.rules_after(&told).for_each(|rule| entry.add_instruction((next - addresses[0]) as u32, rule));
            told = stack.clone();
        }
    }
}

/// The section `.eh_frame_hdr` at `address`: the address of each routine and of its entry, for a binary search.
pub fn index(rows: &[[u64; 2]], frames_address: u64, address: u64) -> Vec<u8> {
    use constants::{DW_EH_PE_datarel, DW_EH_PE_pcrel, DW_EH_PE_sdata4, DW_EH_PE_udata4};
    let encodings = [DW_EH_PE_pcrel | DW_EH_PE_sdata4, DW_EH_PE_udata4, DW_EH_PE_datarel | DW_EH_PE_sdata4];
    let distance = |to: u64| to.wrapping_sub(address) as u32;
    let table = rows.iter().flat_map(|row| row.map(distance));
    let words = [distance(frames_address - 4), rows.len() as u32].into_iter().chain(table);
    [1].into_iter().chain(encodings.map(|encoding| encoding.0)).chain(words.flat_map(u32::to_le_bytes)).collect()
}
