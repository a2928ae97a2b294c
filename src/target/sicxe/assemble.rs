//! Gives each line its address and each instruction its format, and writes the object program.

use super::assembly::{Address, Assembly, Content, Line, Mode, Operand};
use super::instruction::{
    BASE_RELATIVE, EXTENDED, IMMEDIATE, INDEXED, INDIRECT, Opcode, Operands, PC_RELATIVE, SIMPLE,
};
use super::object::ObjectProgram;
use super::{BASE_REACH, MEMORY_BYTES};
use crate::ir::prelude::*;
use crate::languages::machine::{Global, Program};
use crate::runtime::FIRST_SPAN;

const PC_REACH: std::ops::Range<Int> = -2048..2048;
const SMALLEST_STACK: u64 = 16 << 10;
/// The stack ends here unless it would be too small, which leaves a loader some room to move the program.
const USUAL_END: u64 = 0xF8000;
const LAST_ADDRESS: u64 = MEMORY_BYTES as u64 - 1;

impl Assembly {
    /// The address of each line.
    fn placed(&self) -> impl Iterator<Item = (Int, &Line)> {
        self.lines
            .iter()
            .scan(0, |next, line| Some((std::mem::replace(next, *next + line.content.size() as Int), line)))
    }

    /// The value of each label. An equated symbol has none here, and so always gets format 4.
    fn labels(&self) -> Vec<Option<Int>> {
        let mut values = vec![None; self.symbols.count()];
        for (address, line) in self.placed().filter(|(_, line)| !matches!(line.content, Content::Equated(..))) {
            line.label.into_iter().for_each(|label| values[label.0] = Some(address));
        }
        values
    }

    /// Extends the instructions that format 3 does not serve. Each may push another's operand out of reach.
    pub(super) fn choose_formats(&mut self) {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            let (labels, mut next) = (self.labels(), 0);
            for line in &mut self.lines {
                next += line.content.size() as Int;
                if let Content::Instruction { operand: Operand::Memory(_, address), is_extended, .. } =
                    &mut line.content
                    && !*is_extended
                {
                    *is_extended = match *address {
                        Address::Number(number) => number >= BASE_REACH,
                        Address::Symbol(symbol) => labels[symbol.0].is_none_or(|at| !PC_REACH.contains(&(at - next))),
                        Address::InFrame(..) => false,
                    };
                    has_grown |= *is_extended;
                }
            }
        }
    }

    /// Gives the stack what memory is left.
    pub(super) fn make_stack(&mut self, program: &Program) -> Result<(), Problem> {
        let used: u64 = self.lines.iter().map(|line| line.content.size()).sum();
        let size = USUAL_END.saturating_sub(used).max(SMALLEST_STACK);
        if used + size > LAST_ADDRESS {
            let needed = used + size + 1;
            let message = format!(
                "this does not fit the memory of SIC/XE: the program needs {needed} bytes, and there are {MEMORY_BYTES}"
            );
            return Err(Problem::new(largest_part(program), message));
        }
        for line in &mut self.lines {
            match line.label {
                Some(label) if label == self.stack => line.content = Content::ReservedBytes(size),
                Some(label) if label == self.stack_top => line.content = Content::Equated(self.stack, size as Int),
                _ => {}
            }
        }
        Ok(())
    }

    pub fn object_program(&self) -> ObjectProgram {
        let mut values: Vec<Int> = self.labels().into_iter().map(Option::unwrap_or_default).collect();
        for line in &self.lines {
            if let (Some(label), Content::Equated(start, offset)) = (line.label, &line.content) {
                values[label.0] = values[start.0] + offset;
            }
        }
        let mut object = ObjectProgram { first: values[self.first.0] as u32, ..ObjectProgram::default() };
        for (address, line) in self.placed() {
            object.length = address as u32 + line.content.size() as u32;
            match line.content {
                Content::Instruction { opcode, operand, is_extended } => {
                    object.put(address as u32, &encode(opcode, operand, is_extended, object.length.into(), &values));
                    if is_extended && matches!(operand, Operand::Memory(_, Address::Symbol(_))) {
                        object.modified.push(address as u32 + 1);
                    }
                }
                Content::Word(number) => object.put(address as u32, &number.to_be_bytes()[1..]),
                Content::Bytes(ref bytes) => object.put(address as u32, bytes),
                Content::ReservedWords(_) | Content::ReservedBytes(_) | Content::Equated(..) => {}
            }
        }
        object
    }
}

/// The place of what takes most room among the program's own data and routines.
fn largest_part(program: &Program) -> Span {
    let globals = program.globals.iter().map(|global| match **global {
        Global::Array(_, _, length) => (3 * length, global.span()),
        Global::Data(_, size, _) => (size, global.span()),
        _ => (3, global.span()),
    });
    let is_own = |name: Name| !crate::runtime::owns(name);
    let globals = globals.zip(&program.globals).filter(|(_, global)| is_own(global.name())).map(|(part, _)| part);
    let routines = program.routines.iter().filter(|routine| is_own(routine.name));
    let parts = globals.chain(routines.map(|routine| (3 * routine.code.len() as Int, routine.span())));
    parts.filter(|(_, span)| span.line > 0 && span.start < FIRST_SPAN).max().map_or(program_start(), |(_, span)| span)
}

fn program_start() -> Span {
    Span { line: 1, ..Span::default() }
}

/// `next` is the address of the next instruction.
fn encode(opcode: Opcode, operand: Operand, is_extended: bool, next: Int, values: &[Int]) -> Vec<u8> {
    let (mode, address) = match operand {
        Operand::None if opcode.operands() == Operands::Nothing => return vec![opcode as u8],
        Operand::None => (Mode::Direct, Address::Number(0)),
        Operand::Fields(first, second) => return vec![opcode as u8, first << 4 | second],
        Operand::Memory(mode, address) => (mode, address),
    };
    let (use_bits, index_bit) = match mode {
        Mode::Direct => (SIMPLE, 0),
        Mode::Immediate => (IMMEDIATE, 0),
        Mode::Indirect => (INDIRECT, 0),
        Mode::Indexed => (SIMPLE, INDEXED),
    };
    let (relation, field) = match address {
        Address::Number(number) => (0, number),
        Address::Symbol(symbol) if is_extended => (0, values[symbol.0] as u32),
        Address::Symbol(symbol) => (PC_RELATIVE, (values[symbol.0] - next) as u32),
        Address::InFrame(_, offset) => (BASE_RELATIVE, offset),
    };
    let (first, flags, [_, high, middle, low]) = (opcode as u8 | use_bits, index_bit | relation, field.to_be_bytes());
    if is_extended {
        vec![first, flags | EXTENDED | high & 15, middle, low]
    } else {
        vec![first, flags | middle & 15, low]
    }
}
