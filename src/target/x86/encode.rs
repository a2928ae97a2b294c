//! Encodes instructions with iced-x86, and gives each jump the short form if it reaches.

use std::sync::{LazyLock, OnceLock};

use iced_x86::{Code, Encoder, Instruction as Iced, MemoryOperand, Mnemonic, Register};

use super::X86;
use super::operands::{Memory, Operand};
use super::processor::{XMM, YMM};
use super::relocatable::{outside_branch, relative_operand};
use crate::ir::prelude::*;
use crate::target::native::{self, Assembly, Encoded, Symbol};
use crate::target::unencodable;

const ROUTINE_ALIGNMENT: usize = 16;
const PADDING: u8 = 0xCC;

type Instruction = native::Instruction<Operand>;
type Bytes = smallvec::SmallVec<[u8; 16]>;

enum Piece {
    Bytes(Bytes),
    Label(Name),
    Jump {
        label: Name,
        is_near: bool,
    },
    /// Bytes that end in the address of a label, or the first four of which are that if there are eight.
    Addressed(Bytes, Name),
    /// Does nothing, up to a multiple of so many bytes.
    Padding(u64),
}

/// An encoding of a mnemonic, with the operand kinds that iced's name for it spells out, as in `Add_rm32_imm8`.
struct Variant {
    code: Code,
    /// Each with its width in bits, or 0.
    kinds: Vec<(Kind, u32)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Register,
    RegisterOrMemory,
    Memory,
    /// A vector register of so many bits.
    Vector(u32),
    VectorOrMemory(u32),
    Immediate,
    Relative,
    Cl,
    /// A bare number, which is the processor's mode.
    Mode,
    Other,
}

struct Assembler<'a> {
    /// The addresses of everything but routines.
    data: &'a Map<Symbol, u64>,
    is_relocatable: bool,
}

/// The encodings of a mnemonic, and what they take once that has been asked.
type Encodings = (Vec<Code>, OnceLock<Vec<Variant>>);

static MNEMONICS: LazyLock<Map<String, Encodings>> = LazyLock::new(|| {
    let mut codes: Map<Mnemonic, Vec<Code>> = Map::default();
    Code::values().for_each(|code| codes.entry(code.mnemonic()).or_default().push(code));
    let named = |(mnemonic, codes)| (format!("{mnemonic:?}").to_ascii_lowercase(), (codes, OnceLock::new()));
    codes.into_iter().map(named).collect()
});

/// Builds the tables that encoding needs, iced's among them.
pub fn prepare() {
    LazyLock::force(&MNEMONICS);
    _ = Encoder::new(64);
}

/// With no `origin`, the code must work anywhere, and `data` has only the symbols that are plain numbers.
pub fn encode(assembly: &Assembly<X86>, data: &Map<Symbol, u64>, origin: Option<u64>) -> Result<Encoded, Problem> {
    let (assembler, origin) = (Assembler { data, is_relocatable: origin.is_none() }, origin.unwrap_or(0));
    let pieces = crate::parallel::map(&assembly.routines, |(_, instructions)| {
        let piece = |each| assembler.piece(each).ok_or_else(|| unencodable(&each.source, "x86-64"));
        instructions.iter().map(piece).collect::<Result<Vec<_>, _>>()
    });
    let mut encoded = Encoded::default();
    // An instruction that names a routine ends in four bytes that are filled in once all routines are placed.
    let mut references = Vec::new();
    for ((name, instructions), pieces) in assembly.routines.iter().zip(pieces) {
        encoded.bytes.resize(encoded.bytes.len().next_multiple_of(ROUTINE_ALIGNMENT), PADDING);
        let (start, mut addresses) = (origin + encoded.bytes.len() as u64, Vec::with_capacity(instructions.len() + 1));
        for (instruction, bytes) in instructions.iter().zip(assembler.routine(pieces?, instructions, start)?) {
            addresses.push(origin + encoded.bytes.len() as u64);
            if assembler.is_relocatable {
                encoded.references.extend(relative_operand(instruction, &bytes, encoded.bytes.len() as u64));
            }
            encoded.bytes.extend_from_slice(&bytes);
            if let Some(Operand::Address(Symbol::Routine(callee))) = instruction.operands.last() {
                references.push((encoded.bytes.len(), callee, instruction));
            }
        }
        addresses.push(origin + encoded.bytes.len() as u64);
        encoded.routines.insert(*name, addresses);
    }
    for (end, callee, instruction) in references {
        if assembler.is_relocatable && !encoded.routines.contains_key(callee) {
            encoded.references.push(outside_branch(instruction, *callee, end as u64));
            continue;
        }
        let address = encoded.routines.get(callee).ok_or_else(|| unencodable(&instruction.source, "x86-64"))?[0];
        let from = if instruction.operands.len() == 1 { origin + end as u64 } else { 0 };
        encoded.bytes[end - 4..end].copy_from_slice(&(address.wrapping_sub(from) as u32).to_le_bytes());
    }
    Ok(encoded)
}

impl Assembler<'_> {
    /// The bytes of each instruction.
    fn routine(
        &self,
        mut pieces: Vec<Piece>,
        instructions: &[Instruction],
        origin: u64,
    ) -> Result<Vec<Bytes>, Problem> {
        let failed = |instruction: &Instruction| unencodable(&instruction.source, "x86-64");
        let (starts, labels) = relax(&mut pieces, instructions, origin);
        let finish = |((piece, instruction), start): ((Piece, &Instruction), u64)| match piece {
            Piece::Bytes(bytes) => Ok(bytes),
            Piece::Label(_) => Ok(Bytes::new()),
            Piece::Padding(multiple) => Ok(no_operations((start.next_multiple_of(multiple) - start) as usize).into()),
            Piece::Addressed(mut bytes, label) => {
                let at = if instruction.mnemonic == ".quad" { 0 } else { bytes.len() - 4 };
                let address = labels.get(&label).ok_or_else(|| failed(instruction))?;
                bytes[at..at + 4].copy_from_slice(&(*address as u32).to_le_bytes());
                Ok(bytes)
            }
            Piece::Jump { label, is_near } => labels
                .get(&label)
                .and_then(|&to| self.branch(instruction.mnemonic, is_near, start, to))
                .ok_or_else(|| failed(instruction)),
        };
        pieces.into_iter().zip(instructions).zip(starts).map(finish).collect()
    }

    fn piece(&self, instruction: &Instruction) -> Option<Piece> {
        Some(match instruction.operands[..] {
            [] if let Some(label) = instruction.source.tagged("label") => Piece::Label(label),
            [Operand::Label(label)] if instruction.mnemonic == ".quad" => {
                Piece::Addressed(Bytes::from_slice(&[0; 8]), label)
            }
            [Operand::Number(multiple @ 1..=64)] if instruction.mnemonic == ".balign" => {
                Piece::Padding(multiple as u64)
            }
            [Operand::Memory(Memory { symbol: Some(Symbol::Code(_, label)), .. })] => {
                Piece::Addressed(self.plain(instruction)?, label)
            }
            [Operand::Label(label)] => Piece::Jump { label, is_near: instruction.mnemonic == "call" },
            [Operand::Address(Symbol::Routine(_))] => Piece::Bytes(self.branch(instruction.mnemonic, true, 0, 0)?),
            [] if instruction.mnemonic == "ret" => Piece::Bytes(bytes(&Iced::with(Code::Retnq), 0)?),
            _ => Piece::Bytes(self.plain(instruction)?),
        })
    }

    fn variants(&self, mnemonic: &str) -> &'static [Variant] {
        let Some((codes, variants)) = MNEMONICS.get(mnemonic) else { return &[] };
        variants.get_or_init(|| {
            let kinds = |name: String| name.trim_start_matches("VEX_").split('_').skip(1).map(kind).collect();
            let spelt = |code| Variant { code, kinds: kinds(format!("{code:?}")) };
            let mut variants: Vec<Variant> = codes.iter().copied().map(spelt).collect();
            variants.sort_by_key(|variant| {
                variant.kinds.last().map(|&kind| (kind != (Kind::Immediate, 8), kind == (Kind::Immediate, 64)))
            });
            variants
        })
    }

    fn branch(&self, mnemonic: &'static str, is_near: bool, from: u64, to: u64) -> Option<Bytes> {
        let wanted = [(Kind::Relative, if is_near { 32 } else { 8 }), (Kind::Mode, 64)];
        let code = self.variants(mnemonic).iter().find(|variant| variant.kinds == wanted)?.code;
        bytes(&Iced::with_branch(code, to).ok()?, from)
    }

    fn address(&self, symbol: Symbol) -> Option<Int> {
        if let Symbol::Routine(_) | Symbol::Code(..) = symbol {
            Some(0)
        } else {
            self.data.get(&symbol).map(|&address| address as Int)
        }
    }

    fn memory(&self, memory: Memory) -> Option<MemoryOperand> {
        if self.is_relocatable && memory.lone_symbol().is_some() {
            return Some(MemoryOperand::with_base_displ(Register::RIP, 0));
        }
        let offset = memory.offset
            + memory
                .symbol
                .map_or(Some(0), |symbol| self.address(symbol).filter(|_| !matches!(symbol, Symbol::Routine(_))))?;
        let width = if memory.base.is_some() || memory.index.is_some() { memory.register_width() } else { 64 };
        let offset = Type::I32.wrap(offset);
        let (index, scale) = memory.index.map_or((Register::None, 1), |(index, scale)| (register(index, width), scale));
        let base = memory.base.map_or(Register::None, |base| register(base, width));
        // To iced, size 1 means the shortest displacement that fits, and the address's own size a 32-bit one.
        let size = if memory.base.is_none() { width / 8 } else { u32::from(offset != 0) };
        Some(MemoryOperand::new(base, index, scale, offset, size, false, Register::None))
    }

    /// The first encoding that takes these operands and exists in 64-bit mode.
    fn plain(&self, instruction: &Instruction) -> Option<Bytes> {
        let operands = &instruction.operands[..];
        let fits = |variant: &&Variant| {
            variant.kinds.len() == operands.len()
                && variant.kinds.iter().zip(operands).all(|(kind, operand)| is_kind(operand, *kind))
        };
        let mut variants = self.variants(instruction.mnemonic).iter().filter(fits);
        variants.find_map(|variant| bytes(&self.with_operands(variant.code, operands)?, 0))
    }

    fn with_operands(&self, code: Code, operands: &[Operand]) -> Option<Iced> {
        use Operand::{Memory as Mem, Register as Reg};
        let number = |operand: &Operand| match *operand {
            Operand::Number(number) => Some(number),
            Operand::Address(symbol) => self.address(symbol),
            _ => None,
        };
        let built = match *operands {
            [] => Ok(Iced::with(code)),
            [Reg(a, width)] => Iced::with1(code, register(a, width)),
            [Mem(a)] => Iced::with1(code, self.memory(a)?),
            [a] => Iced::with1(code, number(&a)? as i32),
            [Reg(a, width), Reg(b, b_width)] => Iced::with2(code, register(a, width), register(b, b_width)),
            [Reg(a, width), Mem(b)] => Iced::with2(code, register(a, width), self.memory(b)?),
            [Mem(a), Reg(b, width)] => Iced::with2(code, self.memory(a)?, register(b, width)),
            [Reg(a, width), b] => Iced::with2(code, register(a, width), number(&b)?),
            [Mem(a), b] => Iced::with2(code, self.memory(a)?, number(&b)? as i32),
            [Reg(a, width), Reg(b, b_width), Reg(c, c_width)] => {
                Iced::with3(code, register(a, width), register(b, b_width), register(c, c_width))
            }
            [Reg(a, width), Reg(b, _), Reg(c, _), Reg(d, _)] => {
                Iced::with4(code, register(a, width), register(b, width), register(c, width), register(d, width))
            }
            [Reg(a, width), Reg(b, _), Reg(c, _), d] => {
                Iced::with4(code, register(a, width), register(b, width), register(c, width), number(&d)? as i32)
            }
            [Reg(a, width), Reg(b, b_width), c] => {
                Iced::with3(code, register(a, width), register(b, b_width), number(&c)? as i32)
            }
            [Reg(a, width), Mem(b), c] => Iced::with3(code, register(a, width), self.memory(b)?, number(&c)? as i32),
            _ => return None,
        };
        built.ok()
    }
}

/// Lengthens the jumps that do not reach until all do. Returns where each piece and each label is.
fn relax(pieces: &mut [Piece], instructions: &[Instruction], origin: u64) -> (Vec<u64>, Map<Name, u64>) {
    loop {
        let (mut starts, mut labels, mut next) = (Vec::with_capacity(pieces.len()), Map::default(), origin);
        for (piece, instruction) in pieces.iter().zip(instructions) {
            starts.push(next);
            match piece {
                Piece::Padding(multiple) => next = next.next_multiple_of(*multiple),
                Piece::Bytes(bytes) | Piece::Addressed(bytes, _) => next += bytes.len() as u64,
                Piece::Label(label) => _ = labels.insert(*label, next),
                Piece::Jump { is_near: false, .. } => next += 2,
                Piece::Jump { .. } => next += if matches!(instruction.mnemonic, "jmp" | "call") { 5 } else { 6 },
            }
        }
        let mut is_settled = true;
        for (piece, start) in pieces.iter_mut().zip(&starts) {
            if let Piece::Jump { label, is_near: is_near @ false } = piece
                && labels.get(label).is_some_and(|&to| i8::try_from(to as i64 - (start + 2) as i64).is_err())
            {
                (*is_near, is_settled) = (true, false);
            }
        }
        if is_settled {
            return (starts, labels);
        }
    }
}

/// So many bytes of the longest instructions that do nothing.
fn no_operations(count: usize) -> Vec<u8> {
    const BY_LENGTH: [&[u8]; 9] = [
        &[],
        &[0x90],
        &[0x66, 0x90],
        &[0x0F, 0x1F, 0x00],
        &[0x0F, 0x1F, 0x40, 0x00],
        &[0x0F, 0x1F, 0x44, 0x00, 0x00],
        &[0x66, 0x0F, 0x1F, 0x44, 0x00, 0x00],
        &[0x0F, 0x1F, 0x80, 0x00, 0x00, 0x00, 0x00],
        &[0x0F, 0x1F, 0x84, 0x00, 0x00, 0x00, 0x00, 0x00],
    ];
    [BY_LENGTH[8].repeat(count / 8), BY_LENGTH[count % 8].to_vec()].concat()
}

fn kind(spelt: &str) -> (Kind, u32) {
    let letters = spelt.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let kind = match letters {
        "r" => Kind::Register,
        "rm" => Kind::RegisterOrMemory,
        "m" => Kind::Memory,
        "xmm" => Kind::Vector(XMM),
        "xmmm" => Kind::VectorOrMemory(XMM),
        "ymm" => Kind::Vector(YMM),
        "ymmm" => Kind::VectorOrMemory(YMM),
        "imm" => Kind::Immediate,
        "rel" => Kind::Relative,
        "CL" => Kind::Cl,
        "" => Kind::Mode,
        _ => Kind::Other,
    };
    (kind, spelt[letters.len()..].parse().unwrap_or(0))
}

fn is_kind(operand: &Operand, (kind, bits): (Kind, u32)) -> bool {
    match (*operand, kind) {
        (Operand::Register(_, width), Kind::Register | Kind::RegisterOrMemory)
        | (Operand::Memory(Memory { width, .. }), Kind::Memory | Kind::RegisterOrMemory | Kind::VectorOrMemory(_)) => {
            width == bits
        }
        (Operand::Number(number), Kind::Immediate) => bits > 0 && matches!(number >> (bits - 1), 0 | -1),
        (Operand::Address(_), Kind::Immediate) => bits == 32,
        (Operand::Register(_, width), Kind::Vector(bits) | Kind::VectorOrMemory(bits)) => width == bits,
        (Operand::Register(1, 8), Kind::Cl) => true,
        _ => false,
    }
}

fn register(number: u8, width: u32) -> Register {
    match width {
        // iced lists AH to BH between BL and SPL.
        8 => Register::AL + u32::from(if number < 4 { number } else { number + 4 }),
        16 => Register::AX + u32::from(number),
        XMM => Register::XMM0 + u32::from(number % 16),
        YMM => Register::YMM0 + u32::from(number % 16),
        32 => Register::EAX + u32::from(number),
        _ => Register::RAX + u32::from(number),
    }
}

fn bytes(instruction: &Iced, address: u64) -> Option<Bytes> {
    let mut encoder = Encoder::try_with_capacity(64, 16).ok()?;
    encoder.encode(instruction, address).ok()?;
    Some(Bytes::from_slice(&encoder.take_buffer()))
}
