//! Packs each instruction into its word.

use super::AArch64;
use super::fields::{self, in_units, signed, twelve_bits};
use super::instructions::{self, Format};
use super::operands::{Indexing, Kind, Operand, Register};
use crate::ir::prelude::*;
use crate::target::native::{self, Architecture, Assembly, Encoded, Symbol};
use crate::target::unencodable;

type Instruction = native::Instruction<Operand>;

const ROUTINE_ALIGNMENT: u64 = 16;
const NOP: u32 = 0xD503_201F;

pub fn encode(assembly: &Assembly<AArch64>, data: &Map<Symbol, u64>, origin: u64) -> Result<Encoded, Problem> {
    let (mut encoded, mut symbols, mut next) = (Encoded::default(), data.clone(), origin);
    for (name, instructions) in &assembly.routines {
        next = next.next_multiple_of(ROUTINE_ALIGNMENT);
        symbols.insert(Symbol::Routine(*name), next);
        let mut addresses = vec![next];
        for instruction in instructions {
            symbols.extend(instruction.source.tagged("label").map(|label| (Symbol::Code(*name, label), next)));
            next = end_of(instruction, next);
            addresses.push(next);
        }
        encoded.routines.insert(*name, addresses);
    }
    let routines = crate::parallel::map(&assembly.routines, |(name, instructions)| {
        let mut bytes = Vec::with_capacity(4 * instructions.len());
        for (instruction, extent) in instructions.iter().zip(encoded.routines[name].windows(2)) {
            let encoder = Encoder { symbols: &symbols, routine: *name, here: extent[0] };
            encoder
                .write(instruction, extent[1], &mut bytes)
                .ok_or_else(|| unencodable(&instruction.source, AArch64::NAME))?;
        }
        Ok::<_, Problem>(bytes)
    });
    for (bytes, addresses) in routines.into_iter().zip(encoded.routines.values()) {
        pad(origin + encoded.bytes.len() as u64..addresses[0], &mut encoded.bytes);
        encoded.bytes.extend(bytes?);
    }
    Ok(encoded)
}

fn pad(addresses: std::ops::Range<u64>, bytes: &mut Vec<u8>) {
    addresses.step_by(4).for_each(|_| bytes.extend(NOP.to_le_bytes()));
}

fn end_of(instruction: &Instruction, start: u64) -> u64 {
    match (instruction.mnemonic, &instruction.operands[..]) {
        ("label", _) => start,
        (".quad", _) => start + 8,
        (".balign", &[Operand::Number(multiple @ (4 | 8 | 16 | 32 | 64))]) => start.next_multiple_of(multiple as u64),
        _ => start + 4,
    }
}

/// The numbers of registers that are all of one kind and width, and whether that is 64 bits.
fn alike<const N: usize>(kind: Kind, registers: [Register; N]) -> Option<([u32; N], u32)> {
    let is_alike = |register: &Register| register.kind == kind && register.width == registers[0].width;
    registers.iter().all(is_alike).then_some((registers.map(|register| register.number), registers[0].width / 64))
}

/// For the fields in which 31 is the stack pointer, and not zero.
fn or_stack(register: Register) -> Option<Register> {
    match register {
        Register { kind: Kind::Stack, .. } => Some(Register { kind: Kind::General, ..register }),
        _ => (register.number != 31).then_some(register),
    }
}

/// The code of an extension, by which 64 bits are the same unsigned or shifted.
fn extension(how: &str, register: Register) -> Option<u32> {
    match (how, register.kind, register.width) {
        ("uxtw", Kind::General, 32) => Some(2),
        ("lsl", Kind::General, 64) => Some(3),
        ("sxtw", Kind::General, 32) => Some(6),
        _ => None,
    }
}

fn modified(operand: &Operand) -> Option<(Register, &'static str, u32)> {
    match *operand {
        Operand::Register(register) => Some((register, "lsl", 0)),
        Operand::Modified(register, how, count) => Some((register, how, count)),
        _ => None,
    }
}

fn with_shifted(bits: u32, d: Register, n: Register, last: &Operand) -> Option<u32> {
    let (m, how, count) = modified(last).filter(|&(m, _, count)| count < m.width)?;
    let shift = ["lsl", "lsr", "asr"].iter().position(|known| *known == how)? as u32;
    let ([d, n, m], wide) = alike(Kind::General, [d, n, m])?;
    Some(bits | wide << 31 | shift << 22 | m << 16 | count << 10 | n << 5 | d)
}

struct Encoder<'a> {
    symbols: &'a Map<Symbol, u64>,
    routine: Name,
    here: u64,
}

impl Encoder<'_> {
    fn write(&self, instruction: &Instruction, end: u64, bytes: &mut Vec<u8>) -> Option<()> {
        match (instruction.mnemonic, &instruction.operands[..]) {
            ("label" | ".balign", _) => pad(self.here..end, bytes),
            (".quad", [target]) => bytes.extend(self.address(target)?.to_le_bytes()),
            (mnemonic, operands) => bytes.extend(self.word(mnemonic, operands)?.to_le_bytes()),
        }
        Some(())
    }

    fn address(&self, operand: &Operand) -> Option<Int> {
        let (symbol, offset) = match *operand {
            Operand::Label(label) => (Symbol::Code(self.routine, label), 0),
            Operand::Routine(symbol) => (symbol, 0),
            Operand::Page(symbol, offset) | Operand::Low(symbol, offset) => (symbol, offset),
            _ => return None,
        };
        (*self.symbols.get(&symbol)? as Int).checked_add(offset)
    }

    fn distance(&self, target: &Operand, bits: u32) -> Option<u32> {
        signed(in_units(self.address(target)? - self.here as Int, 2)?, bits)
    }

    fn immediate(&self, operand: &Operand) -> Option<Int> {
        match *operand {
            Operand::Number(number) => Some(number),
            Operand::Low(..) => Some(self.address(operand)? & 0xFFF),
            _ => None,
        }
    }

    fn word(&self, mnemonic: &str, operands: &[Operand]) -> Option<u32> {
        use Operand::{Condition, Memory, Number, Position, Register as Reg};
        if let Some((mnemonic, operands)) = instructions::alias(mnemonic, operands) {
            return self.word(mnemonic, &operands);
        }
        let (format, bits) = instructions::instruction(mnemonic)?;
        match (format, operands) {
            (Format::Arithmetic, &[Reg(d), Reg(n), ref last]) => self.arithmetic(bits, d, n, last),
            (Format::Logical, &[Reg(d), Reg(n), Number(mask)]) => {
                let mask = fields::bit_mask(mask, d.width)?;
                let ([d, n], wide) = alike(Kind::General, [d, n])?;
                Some(bits & 0x6000_0000 | 0x1200_0000 | wide << 31 | mask << 10 | n << 5 | d)
            }
            (Format::Logical, &[Reg(d), Reg(n), ref last]) => with_shifted(bits, d, n, last),
            (Format::ThreeRegisters, &[Reg(d), Reg(n), Reg(m)]) => {
                alike(Kind::General, [d, n, m]).map(|([d, n, m], wide)| bits | wide << 31 | m << 16 | n << 5 | d)
            }
            (Format::MultiplyAdd, &[Reg(d), Reg(n), Reg(m), Reg(a)]) => alike(Kind::General, [d, n, m, a])
                .map(|([d, n, m, a], wide)| bits | wide << 31 | m << 16 | a << 10 | n << 5 | d),
            (Format::LongMultiplyAdd, &[Reg(d), Reg(n), Reg(m), Reg(a)]) => {
                let (([d, a], 1), ([n, m], 0)) = (alike(Kind::General, [d, a])?, alike(Kind::General, [n, m])?) else {
                    return None;
                };
                Some(bits | m << 16 | a << 10 | n << 5 | d)
            }
            (Format::Choice, &[Reg(d), Reg(n), Reg(m), Condition(code)]) => alike(Kind::General, [d, n, m])
                .map(|([d, n, m], wide)| bits | wide << 31 | m << 16 | code << 12 | n << 5 | d),
            (Format::BitField, &[Reg(d), Reg(n), Number(rotation), Number(top)]) => {
                let [rotation, top] = [rotation, top].map(|it| u32::try_from(it).ok().filter(|it| *it < d.width));
                let ([d, n], wide) = alike(Kind::General, [d, n])?;
                Some(bits | wide << 31 | wide << 22 | rotation? << 16 | top? << 10 | n << 5 | d)
            }
            (Format::MoveWide, &[Reg(d), Number(piece @ 0..=0xFFFF), Position(at @ (0 | 16 | 32 | 48))])
                if at < d.width =>
            {
                alike(Kind::General, [d])
                    .map(|([d], wide)| bits | wide << 31 | (at / 16) << 21 | (piece as u32) << 5 | d)
            }
            (Format::Access(_) | Format::SignedLoad(_), &[Reg(t), Memory(base, ref offset, indexing)]) => {
                let variant = match (format, t.kind) {
                    (Format::Access(None), Kind::Float) => 1 << 26,
                    (Format::SignedLoad(_), Kind::General) => u32::from(t.width == 32) << 22,
                    (Format::Access(_), Kind::General) => 0,
                    _ => return None,
                };
                let (scale, ([base], 1)) =
                    (instructions::scale(mnemonic, t)?, alike(Kind::General, [or_stack(base)?])?)
                else {
                    return None;
                };
                Some(bits | scale << 30 | variant | self.offset(offset, scale, indexing)? | base << 5 | t.number)
            }
            (Format::Pair, &[Reg(t), Reg(u), Memory(base, ref offset, indexing)]) => {
                let (bank, kind) =
                    if t.kind == Kind::Float { (0x4400_0000, Kind::Float) } else { (1 << 31, Kind::General) };
                let (([t, u], 1), ([base], 1)) = (alike(kind, [t, u])?, alike(Kind::General, [or_stack(base)?])?)
                else {
                    return None;
                };
                let mode =
                    [Indexing::After, Indexing::Never, Indexing::Before].iter().position(|it| *it == indexing)?;
                let offset = signed(in_units(self.immediate(offset)?, 3)?, 7)?;
                Some(bits | bank | (mode as u32 + 1) << 23 | offset << 15 | u << 10 | base << 5 | t)
            }
            (Format::ThreeFloats, &[Reg(d), Reg(n), Reg(m)]) => {
                alike(Kind::Float, [d, n, m]).map(|([d, n, m], wide)| bits | wide << 22 | m << 16 | n << 5 | d)
            }
            (Format::TwoFloats, &[Reg(d), Reg(n)]) => {
                alike(Kind::Float, [d, n]).map(|([d, n], wide)| bits | wide << 22 | n << 5 | d)
            }
            (Format::FloatComparison, &[Reg(n), Reg(m)]) => {
                alike(Kind::Float, [n, m]).map(|([n, m], wide)| bits | wide << 22 | m << 16 | n << 5)
            }
            (Format::Conversion, &[Reg(d), Reg(n)]) => {
                let (to, from) = (d.width / 64, n.width / 64);
                let widths = match (mnemonic, d.kind, n.kind) {
                    ("fcvt", Kind::Float, Kind::Float) => from << 22 | to << 15,
                    ("scvtf" | "fmov-to-float", Kind::Float, Kind::General) => from << 31 | to << 22,
                    ("fcvtns" | "fcvtzs" | "fmov-from-float", Kind::General, Kind::Float) => to << 31 | from << 22,
                    _ => return None,
                };
                Some(bits | widths | n.number << 5 | d.number)
            }
            (Format::Page, &[Reg(d), ref page @ Operand::Page(..)]) => {
                let pages = signed((self.address(page)? >> 12) - (self.here >> 12) as Int, 21)?;
                let ([d], 1) = alike(Kind::General, [d])? else { return None };
                Some(bits | (pages & 3) << 29 | (pages >> 2) << 5 | d)
            }
            (Format::Jump, [target]) => Some(bits | self.distance(target, 26)?),
            (Format::ConditionalJump, [target]) => Some(bits | self.distance(target, 19)? << 5),
            (Format::TestAndJump, &[Reg(t), ref target]) => {
                let ([t], wide) = alike(Kind::General, [t])?;
                Some(bits | wide << 31 | self.distance(target, 19)? << 5 | t)
            }
            (Format::IndirectJump, &[Reg(n)]) => alike(Kind::General, [n]).map(|([n], _)| bits | n << 5),
            (Format::SystemCall, [Number(0)]) | (Format::Bare, []) => Some(bits),
            _ => None,
        }
    }

    fn arithmetic(&self, bits: u32, d: Register, n: Register, last: &Operand) -> Option<u32> {
        let is_extended =
            matches!(last, Operand::Modified(_, "uxtw" | "sxtw", _)) || [d.kind, n.kind].contains(&Kind::Stack);
        let form = match self.immediate(last) {
            Some(number) => bits & 0x6000_0000 | 0x1100_0000 | fields::addend(number)? << 10,
            None if is_extended => {
                let (m, how, count) = modified(last).filter(|(.., count)| *count <= 4)?;
                bits | 1 << 21 | m.number << 16 | extension(how, m)? << 13 | count << 10
            }
            None => return with_shifted(bits, d, n, last),
        };
        let sets_flags = bits & 1 << 29 != 0;
        let ([d, n], wide) = alike(Kind::General, [if sets_flags { d } else { or_stack(d)? }, or_stack(n)?])?;
        Some(form | wide << 31 | n << 5 | d)
    }

    fn offset(&self, offset: &Operand, scale: u32, indexing: Indexing) -> Option<u32> {
        let unscaled = |number: Int, mode: u32| Some(signed(number, 9)? << 12 | mode << 10);
        match (self.immediate(offset), indexing) {
            (Some(number), Indexing::Never) => match in_units(number, scale).and_then(twelve_bits) {
                Some(units) => Some(1 << 24 | units << 10),
                None => unscaled(number, 0),
            },
            (Some(number), Indexing::After) => unscaled(number, 1),
            (Some(number), Indexing::Before) => unscaled(number, 3),
            (None, _) => {
                let (m, how, count) = modified(offset).filter(|_| indexing == Indexing::Never)?;
                // A count that is written out and is the scale sets the bit, even if both are 0.
                let is_scaled = count == scale && matches!(offset, Operand::Modified(..));
                (is_scaled || count == 0)
                    .then_some(0x0020_0800 | m.number << 16 | extension(how, m)? << 13 | u32::from(is_scaled) << 12)
            }
        }
    }
}
