//! The program as text for the GNU assembler. `as` and `ld` alone make it an executable.

use super::assembly::{Assembly, Instruction, Memory, Operand, Symbol};
use super::registers;
use crate::ir::prelude::*;
use crate::target::plain;

pub fn listing(assembly: &Assembly) -> String {
    let mut text = "        .intel_syntax noprefix\n        .globl  _start\n        .text\n".to_owned();
    let (mut calls, mut accesses) = (Vec::new(), Vec::new());
    for (name, instructions) in &assembly.routines {
        text += &format!("\n        .p2align 4\n{}:\n", symbol(Symbol::Routine(*name)));
        for instruction in instructions {
            if let Some(source_line) = instruction.access_line {
                text += &format!(".Laccess{}:\n", accesses.len());
                accesses.push(format!("        .long   .Laccess{}, {source_line}\n", accesses.len()));
            }
            text += &line(instruction, *name);
            if let Some(source_line) = instruction.call_line() {
                text += &format!(".Lcall{}:\n", calls.len());
                calls.push(format!("        .long   .Lcall{}, {source_line}\n", calls.len()));
            }
        }
    }
    text += "\n        .section .rodata\n        .p2align 4\n";
    for (index, bits) in assembly.constants.iter().enumerate() {
        text += &format!("{}:\n        .quad   {bits}, 0\n", symbol(Symbol::Constant(index)));
    }
    for (index, bytes) in assembly.texts.iter().enumerate() {
        let escaped = |&byte: &u8| match byte {
            b' '..=b'~' if byte != b'"' && byte != b'\\' => char::from(byte).to_string(),
            _ => format!("\\{byte:03o}"),
        };
        let quoted: String = bytes.iter().map(escaped).collect();
        text += &format!(
            "{}:\n        .long   {}\n        .ascii  \"{quoted}\"\n",
            symbol(Symbol::Text(index)),
            bytes.len()
        );
    }
    let image = |&(data, index): &(Name, usize)| {
        format!("        .long   {}, {}\n", symbol(Symbol::Global(data)), symbol(Symbol::Text(index)))
    };
    let images = assembly.images.iter().map(image).collect();
    for (table, rows) in [(Symbol::Images, images), (Symbol::Calls, calls), (Symbol::Accesses, accesses)] {
        text += &format!("{}:\n{}        .long   0\n", symbol(table), rows.concat());
    }
    text += "\n        .bss\n";
    for (name, size) in &assembly.globals {
        text += &format!("        .p2align 4\n{}:\n        .skip   {}\n", symbol(Symbol::Global(*name)), size.max(&1));
    }
    text += &format!("{}:\n", symbol(Symbol::End));
    text + "        .section .note.GNU-stack, \"\", @progbits\n"
}

/// The prefixes keep a routine called `rax` or `byte` from being read as a register or a keyword.
fn symbol(symbol: Symbol) -> String {
    match symbol {
        Symbol::Routine(name) if name == "sys-start" => "_start".to_owned(),
        Symbol::Routine(name) => format!("fn.{}", plain(name)),
        Symbol::Global(name) => format!("var.{}", plain(name)),
        Symbol::Code(routine, label) => format!(".L{}.{}", plain(routine), plain(label).trim_start_matches("_S")),
        Symbol::Text(index) => format!(".Ltext{index}"),
        Symbol::Constant(index) => format!(".Lconstant{index}"),
        Symbol::Accesses => ".Laccesses".to_owned(),
        Symbol::Images => ".Limages".to_owned(),
        Symbol::End => ".Lend".to_owned(),
        Symbol::Calls => ".Lcalls".to_owned(),
    }
}

fn register(number: u8, width: u32) -> &'static str {
    &registers::name(number, width).stem()[1..]
}

fn line(instruction: &Instruction, routine: Name) -> String {
    let spelt = |operand: &Operand| match *operand {
        Operand::Register(number, width) => register(number, width).to_owned(),
        Operand::Number(number) => number.to_string(),
        Operand::Address(target) if instruction.operands.len() == 1 => symbol(target),
        Operand::Address(target) => format!("offset {}", symbol(target)),
        Operand::Memory(place) => memory(place),
        Operand::Label(label) => symbol(Symbol::Code(routine, label)),
    };
    let operands = instruction.operands.iter().map(spelt).collect::<Vec<_>>().join(", ");
    match instruction.mnemonic {
        "label" => format!("{operands}:\n"),
        mnemonic => format!("        {mnemonic:7} {operands}").trim_end().to_owned() + "\n",
    }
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
