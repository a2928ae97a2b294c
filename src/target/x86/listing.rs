//! Operands as the GNU assembler's Intel syntax has them.

use super::operands::{Memory, Operand};
use super::processor::REGISTERS;
use crate::ir::prelude::*;
use crate::target::native::{Symbol, symbol};

fn register(number: u8, width: u32) -> &'static str {
    &REGISTERS.name(number, width).stem()[1..]
}

pub fn spelt(operands: &[Operand], routine: Name) -> Vec<String> {
    let spelt = |operand: &Operand| match *operand {
        Operand::Register(number, width) => register(number, width).to_owned(),
        Operand::Number(number) => number.to_string(),
        Operand::Address(target) if operands.len() == 1 => symbol(target),
        Operand::Address(target) => format!("offset {}", symbol(target)),
        Operand::Memory(place) => memory(place),
        Operand::Label(label) => symbol(Symbol::Code(routine, label)),
    };
    operands.iter().map(spelt).collect()
}

fn memory(memory: Memory) -> String {
    let parts = [
        memory.symbol.map(symbol),
        memory.base.map(|base| register(base, memory.register_width()).to_owned()),
        memory.index.map(|(index, scale)| format!("{}*{scale}", register(index, memory.register_width()))),
        (memory.offset != 0 || memory.symbol.is_none() && memory.base.is_none()).then(|| memory.offset.to_string()),
    ];
    let size = match memory.width {
        8 => "byte ptr ",
        16 => "word ptr ",
        128 => "xmmword ptr ",
        256 => "ymmword ptr ",
        32 => "dword ptr ",
        64 => "qword ptr ",
        _ => "",
    };
    format!("{size}[{}]", parts.into_iter().flatten().collect::<Vec<_>>().join(" + ").replace("+ -", "- "))
}
