//! What objects need of AArch64: calls that leave, and the meaning of each relocation.

use object::elf::{self, RelocationType};

use super::fields::{in_units, signed};
use super::operands::Operand;
use super::processor::{SCRATCH, whole};
use super::{AArch64, encode, instructions};
use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::runtime::border::Outside;
use crate::runtime::packed;
use crate::select::{form, word};
use crate::target::native::objects::Relocatable;
use crate::target::native::{Assembly, Encoded, Instruction, Reference, Symbol};

/// For the low 12 bits of the address in a load or a store, by its scale.
const ACCESSES: [RelocationType; 4] = [
    elf::R_AARCH64_LDST8_ABS_LO12_NC,
    elf::R_AARCH64_LDST16_ABS_LO12_NC,
    elf::R_AARCH64_LDST32_ABS_LO12_NC,
    elf::R_AARCH64_LDST64_ABS_LO12_NC,
];

impl Relocatable for AArch64 {
    const ARCHITECTURE: object::Architecture = object::Architecture::Aarch64;
    const ADDRESS: RelocationType = elf::R_AARCH64_ABS64;
    const DISTANCE: RelocationType = elf::R_AARCH64_PREL32;
    const SUPPORT: &[u8] = packed!("src/target/aarch64/object.ir");
    const START: &[u8] = packed!("src/target/aarch64/start.ir");

    fn outside_call(outside: Outside, call: &Node<Term>) -> Vec<Node<Term>> {
        let span = call.span();
        let part = |part, kind, name| form(part, [form(kind, [word(name, span)], span)], span);
        let (result, scratch, aimed) = (|| whole(0, span), || whole(SCRATCH, span), name!("sys-aimed"));
        match outside {
            Outside::Symbol(_) | Outside::Support => vec![call.clone()],
            Outside::Aimed => vec![
                form("adrp", [scratch(), part("page", "global", aimed)], span),
                form("ldr", [scratch(), form("at", [scratch(), part("low", "global", aimed)], span)], span),
                form("blr", [scratch()], span),
            ],
            Outside::CodeOf(routine) => vec![
                form("adrp", [result(), part("page", "routine", routine)], span),
                form("add", [result(), result(), part("low", "routine", routine)], span),
            ],
        }
    }

    fn encode_relocatable(assembly: &mut Assembly<AArch64>, numbers: &Map<Symbol, u64>) -> Result<Encoded, Problem> {
        let defined: Set<Name> = assembly.routines.iter().map(|(name, _)| *name).collect();
        let is_known = |symbol: &Symbol| numbers.contains_key(symbol);
        // Each with its routine. Its place is the number of its instruction, until that has an address.
        let mut references = Vec::new();
        for (name, code) in &mut assembly.routines {
            *code = std::mem::take(code).into_iter().flat_map(|it| without_known_page(it, numbers)).collect();
            for (instruction, place) in code.iter_mut().zip(0..) {
                let found = take_symbol(instruction, *name, is_known, |callee| defined.contains(&callee));
                let span = instruction.source.span();
                references.extend(
                    found.map(|(kind, symbol, addend)| (*name, Reference { place, kind, symbol, addend, span })),
                );
            }
        }
        let mut encoded = encode::encode(assembly, numbers, 0)?;
        for (routine, reference) in references {
            let place = encoded.routines[&routine][reference.place as usize];
            Self::relocate(reference.kind, &mut encoded.bytes[place as usize..], 0, 0);
            encoded.references.push(Reference { place, ..reference });
        }
        Ok(encoded)
    }

    fn relocate(kind: RelocationType, bytes: &mut [u8], place: u64, target: u64) -> Option<()> {
        let distance = target.wrapping_sub(place) as Int;
        let (mask, field) = match kind {
            elf::R_AARCH64_ABS64 => return bytes.first_chunk_mut().map(|address| *address = target.to_le_bytes()),
            elf::R_AARCH64_PREL32 => (u32::MAX, i32::try_from(distance).ok()? as u32),
            elf::R_AARCH64_CALL26 | elf::R_AARCH64_JUMP26 => (0x03FF_FFFF, signed(in_units(distance, 2)?, 26)?),
            elf::R_AARCH64_ADR_PREL_PG_HI21 => {
                let pages = signed((target >> 12) as Int - (place >> 12) as Int, 21)?;
                (0x60FF_FFE0, (pages & 3) << 29 | (pages >> 2) << 5)
            }
            elf::R_AARCH64_ADD_ABS_LO12_NC => (0x003F_FC00, (target as u32 & 0xFFF) << 10),
            _ => {
                let scale = ACCESSES.iter().position(|access| *access == kind)? as u32;
                (0x003F_FC00, (in_units(target as Int & 0xFFF, scale)? as u32) << 10)
            }
        };
        let word = bytes.first_chunk_mut()?;
        *word = (u32::from_le_bytes(*word) & !mask | field).to_le_bytes();
        Some(())
    }
}

/// The page of a plain number is a number too, and is spelt out.
fn without_known_page(instruction: Instruction<Operand>, numbers: &Map<Symbol, u64>) -> Vec<Instruction<Operand>> {
    let [Operand::Register(register), Operand::Page(symbol, offset)] = instruction.operands[..] else {
        return vec![instruction];
    };
    let Some(page) = numbers.get(&symbol).map(|&number| (number as Int + offset) & 0xFFFF_F000) else {
        return vec![instruction];
    };
    let piece = |(mnemonic, at): (&'static str, u32)| Instruction {
        mnemonic,
        operands: vec![Operand::Register(register), Operand::Number(page >> at & 0xFFFF), Operand::Position(at)],
        source: instruction.source.clone(),
        ..instruction
    };
    [("movz", 0), ("movk", 16)].into_iter().take(if page > 0xFFFF { 2 } else { 1 }).map(piece).collect()
}

/// Gives what the instruction needs of the linker, and leaves in its place something that can be encoded.
fn take_symbol(
    instruction: &mut Instruction<Operand>,
    routine: Name,
    is_known: impl Fn(&Symbol) -> bool,
    is_defined: impl Fn(Name) -> bool,
) -> Option<(RelocationType, Symbol, Int)> {
    let (mnemonic, own) = (instruction.mnemonic, Symbol::Routine(routine));
    let (operand, low) = match &mut instruction.operands[..] {
        [Operand::Register(moved), Operand::Memory(_, offset, _)] => {
            (&mut **offset, *ACCESSES.get(instructions::scale(mnemonic, *moved)? as usize)?)
        }
        operands => (operands.last_mut()?, elf::R_AARCH64_ADD_ABS_LO12_NC),
    };
    let (found, substitute) = match *operand {
        Operand::Page(symbol, offset) => ((elf::R_AARCH64_ADR_PREL_PG_HI21, symbol, offset), Operand::Page(own, 0)),
        Operand::Low(symbol, offset) if !is_known(&symbol) => ((low, symbol, offset), Operand::Number(0)),
        Operand::Routine(symbol @ Symbol::Routine(callee)) if !is_defined(callee) => {
            let kind = if mnemonic == "bl" { elf::R_AARCH64_CALL26 } else { elf::R_AARCH64_JUMP26 };
            ((kind, symbol, 0), Operand::Routine(own))
        }
        _ => return None,
    };
    *operand = substitute;
    Some(found)
}
