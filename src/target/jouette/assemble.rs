//! Reads a listing, whether nanoc or a person wrote it.

use super::instruction::{FRAME_POINTER, Instruction, Opcode, Operand, Service};
use crate::host::FIRST_ADDRESS;
use crate::ir::prelude::*;
use crate::notation::unknown;

pub const VERSION: &str = "1";

/// The stack lies just above the addresses that are never valid, so that it overflows into them. The data follow it.
pub const STACK_TOP: i32 = FIRST_ADDRESS as i32 + (128 << 20);
const DATA_END: i64 = i32::MAX as i64 - 16;

pub struct Executable {
    pub listing: String,
    pub code: Vec<Instruction>,
    pub entry: usize,
    /// The data that do not start as zeros, each with its address.
    pub contents: Vec<(i32, Vec<u8>)>,
    pub data_end: i32,
}

type Fault<T> = Result<T, String>;

impl Executable {
    /// An error has its line in the listing.
    pub fn of(listing: String) -> Result<Executable, (usize, String)> {
        let mut assembler = Assembler { data_end: STACK_TOP, ..Assembler::default() };
        let lines = || (1..).zip(listing.lines().map(Line::of));
        lines().try_for_each(|(number, line)| assembler.declare(&line).map_err(|why| (number, why)))?;
        lines().try_for_each(|(number, line)| assembler.translate(&line).map_err(|why| (number, why)))?;
        let Assembler { code, entry, contents, data_end, .. } = assembler;
        Ok(Executable { listing, code, entry, contents, data_end })
    }
}

/// `label: word rest ; comment`, of which any part may be missing.
struct Line<'a> {
    label: Option<&'a str>,
    word: &'a str,
    rest: &'a str,
}

impl<'a> Line<'a> {
    fn of(text: &'a str) -> Line<'a> {
        let text = text.split(';').next().unwrap_or_default().trim();
        let (label, text) = match text.split_once(':') {
            Some((label, after)) if !label.contains(char::is_whitespace) => (Some(label), after.trim_start()),
            _ => (None, text),
        };
        let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        Line { label, word, rest: rest.trim() }
    }
}

/// Labels and data have separate names.
#[derive(Default)]
struct Assembler<'a> {
    labels: Map<&'a str, i32>,
    addresses: Map<&'a str, i32>,
    length: i32,
    line: u32,
    code: Vec<Instruction>,
    entry: usize,
    contents: Vec<(i32, Vec<u8>)>,
    data_end: i32,
}

fn define<'a>(table: &mut Map<&'a str, i32>, name: &'a str, value: i32) -> Fault<()> {
    table.insert(name, value).map_or(Ok(()), |_| Err(format!("`{name}` is defined twice")))
}

fn look_up(table: &Map<&str, i32>, what: &str, name: &str) -> Fault<i32> {
    table.get(name).copied().ok_or_else(|| unknown(what, name, table.keys()))
}

impl<'a> Assembler<'a> {
    fn declare(&mut self, line: &Line<'a>) -> Fault<()> {
        line.label.map_or(Ok(()), |label| define(&mut self.labels, label, self.length))?;
        match line.word {
            ".version" if line.rest != VERSION => {
                return Err(format!("this nanoc reads version {VERSION} of listings"));
            }
            ".data" => self.datum(line.rest)?,
            "" | ".version" | ".entry" | ".line" => {}
            _ => self.length += 1,
        }
        Ok(())
    }

    fn datum(&mut self, text: &'a str) -> Fault<()> {
        let mut fields = text.splitn(3, ',').map(str::trim);
        let (name, size) = (fields.next().unwrap_or_default(), fields.next().and_then(|size| size.parse::<u64>().ok()));
        let (size, start) = size
            .zip(fields.next().map_or(Some(Vec::new()), bytes))
            .filter(|(size, start)| start.len() as u64 <= *size)
            .ok_or("data are written as `.data NAME, SIZE` and perhaps `, \"BYTES\"` that fit")?;
        if size > (DATA_END - i64::from(self.data_end)).max(0) as u64 {
            return Err("the data do not fit in 2 GB with the stack".to_owned());
        }
        define(&mut self.addresses, name, self.data_end)?;
        self.contents.extend((!start.is_empty()).then_some((self.data_end, start)));
        self.data_end += size.max(1).next_multiple_of(4) as i32;
        Ok(())
    }

    fn translate(&mut self, line: &Line) -> Fault<()> {
        match line.word {
            "" | ".version" | ".data" => {}
            ".entry" => self.entry = look_up(&self.labels, "label", line.rest)? as usize,
            ".line" => self.line = line.rest.parse().map_err(|_| "`.line` takes a number")?,
            _ => self.code.push(self.instruction(line)?),
        }
        Ok(())
    }

    fn instruction(&self, Line { word, rest, .. }: &Line) -> Fault<Instruction> {
        let opcode = Opcode::named(word).ok_or_else(|| format!("`{word}` is not an instruction"))?;
        let written: Vec<_> = rest.split_terminator(',').map(str::trim).collect();
        if written.len() != opcode.operands().len() {
            return Err(format!("`{word}` takes {} operands, not {}", opcode.operands().len(), written.len()));
        }
        let mut instruction = Instruction { opcode, registers: [0; 3], constant: 0, line: self.line };
        for ((&kind, text), slot) in opcode.operands().iter().zip(written).zip(&mut instruction.registers) {
            let bracketed = || text.strip_suffix(')')?.split_once('(');
            (*slot, instruction.constant) = match kind {
                Operand::Register => (register(text)?, 0),
                Operand::Constant => (0, self.constant(text)?),
                Operand::Address if let Some((offset, base)) = bracketed() => (register(base)?, self.constant(offset)?),
                Operand::Address => return Err(format!("`{text}` is not an address, such as `4(r1)`")),
                Operand::Pointer if let Some(("", base)) = bracketed() => (register(base)?, 0),
                Operand::Pointer => return Err(format!("`{text}` is not a register in brackets")),
                Operand::Label => (0, look_up(&self.labels, "label", text)?),
                Operand::Service => {
                    let names = || Service::all().map(|(name, _)| name);
                    (0, names().position(|name| name == text).ok_or_else(|| unknown("service", text, names()))? as i32)
                }
            };
        }
        Ok(instruction)
    }

    /// A number, or the name of some data and perhaps a signed number.
    fn constant(&self, text: &str) -> Fault<i32> {
        let text = text.trim();
        let number = |text: &str| text.parse::<i32>().map_err(|_| format!("`{text}` is not a number of 32 bits"));
        if text.starts_with(|first: char| first.is_ascii_digit() || "+-".contains(first)) {
            return number(text);
        }
        let (name, offset) = text.find(['+', '-']).map_or((text, "0"), |sign| text.split_at(sign));
        Ok(look_up(&self.addresses, "data", name)?.wrapping_add(number(offset)?))
    }
}

fn register(text: &str) -> Fault<u8> {
    let numbered = || text.strip_prefix('r')?.parse().ok().filter(|number| *number < 32);
    (text == "fp").then_some(FRAME_POINTER).or_else(numbered).ok_or_else(|| format!("`{text}` is not a register"))
}

/// A string in quotes, where `\x0a` is any byte.
fn bytes(quoted: &str) -> Option<Vec<u8>> {
    let mut pieces = quoted.strip_prefix('"')?.strip_suffix('"')?.split('\\');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (digits, rest) = piece.strip_prefix('x')?.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend_from_slice(rest.as_bytes());
    }
    Some(bytes)
}
