//! The assembler text, in Beck's columns.

use super::assembly::{Address, Assembly, Content, Mode, Operand, PROGRAM_NAME};
use super::instruction::{Opcode, Operands, REGISTERS};
use super::symbols::Symbol;
use crate::runtime::FIRST_SPAN;

fn columns(label: &str, mnemonic: &str, operand: &str, comment: &str) -> String {
    let (sign, mnemonic) = mnemonic.strip_prefix('+').map_or((' ', mnemonic), |rest| ('+', rest));
    format!("{label:<11} {sign}{mnemonic:<7} {operand:<15} {comment}").trim_end().to_owned() + "\n"
}

impl Assembly {
    pub fn listing(&self) -> String {
        let name = |symbol: Symbol| self.symbols.name(symbol);
        let mut text = columns(PROGRAM_NAME, "START", "0", "") + &columns("", "BASE", name(self.stack_top), "");
        let (mut source_line, mut was_code) = (0, true);
        for line in &self.lines {
            let is_code = matches!(line.content, Content::Instruction { .. });
            if is_code && !was_code {
                text += ".\n";
            }
            let is_placed = line.span.line > 0 && line.span.start < FIRST_SPAN;
            let is_new_line = is_placed && std::mem::replace(&mut source_line, line.span.line) != line.span.line;
            let comment = if is_new_line { format!(". line {source_line}") } else { String::new() };
            let (mnemonic, operand) = self.fields(&line.content);
            text += &columns(line.label.map_or("", name), &mnemonic, &operand, &comment);
            was_code = is_code;
        }
        text + &columns("", "END", name(self.first), "")
    }

    fn fields(&self, content: &Content) -> (String, String) {
        let (directive, operand) = match content {
            Content::Instruction { opcode, operand, is_extended } => {
                return (format!("{}{opcode:?}", if *is_extended { "+" } else { "" }), self.operand(*opcode, *operand));
            }
            Content::Word(number) => ("WORD", number.to_string()),
            Content::Bytes(bytes) if bytes.iter().all(|byte| matches!(byte, b' '..=b'~') && *byte != b'\'') => {
                ("BYTE", format!("C'{}'", String::from_utf8_lossy(bytes)))
            }
            Content::Bytes(bytes) => ("BYTE", format!("X'{}'", super::object::hexadecimal(bytes))),
            Content::ReservedWords(count) => ("RESW", count.to_string()),
            Content::ReservedBytes(count) => ("RESB", count.to_string()),
            Content::Equated(start, offset) => ("EQU", format!("{}{offset:+}", self.symbols.name(*start))),
        };
        (directive.to_owned(), operand)
    }

    fn operand(&self, opcode: Opcode, operand: Operand) -> String {
        let register = |number: u8| REGISTERS[usize::from(number)];
        match operand {
            Operand::None => String::new(),
            Operand::Fields(first, second) => match opcode.operands() {
                Operands::Register => register(first).to_owned(),
                Operands::Registers => format!("{},{}", register(first), register(second)),
                Operands::RegisterAndCount => format!("{},{}", register(first), second + 1),
                _ => first.to_string(),
            },
            Operand::Memory(mode, address) => {
                let address = match address {
                    Address::Number(number) => number.to_string(),
                    Address::Symbol(symbol) | Address::InFrame(symbol, _) => self.symbols.name(symbol).to_owned(),
                };
                match mode {
                    Mode::Direct => address,
                    Mode::Immediate => format!("#{address}"),
                    Mode::Indirect => format!("@{address}"),
                    Mode::Indexed => format!("{address},X"),
                }
            }
        }
    }
}
