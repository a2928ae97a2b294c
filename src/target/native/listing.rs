//! The program as text for the GNU assembler. `as` and `ld` alone make it an executable.

use super::{Architecture, Assembly, Instruction, Symbol};
use crate::ir::prelude::*;
use crate::target::{plain, plain_label};

pub fn listing<A: Architecture>(assembly: &Assembly<A>) -> String {
    let mut text = format!("{}        .globl  _start\n        .text\n", A::SYNTAX);
    let (mut calls, mut accesses) = (Vec::new(), Vec::new());
    for (name, instructions) in &assembly.routines {
        text += &format!("\n        .p2align 4\n{}:\n", symbol(Symbol::Routine(*name)));
        for instruction in instructions {
            if let Some(source_line) = instruction.access_line {
                text += &format!(".Laccess{}:\n", accesses.len());
                accesses.push(format!("        .long   .Laccess{}, {source_line}\n", accesses.len()));
            }
            text += &line::<A>(instruction, *name);
            if let Some(source_line) = instruction.call_line {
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
pub fn symbol(symbol: Symbol) -> String {
    match symbol {
        Symbol::Routine(name) if name == "sys-start" => "_start".to_owned(),
        Symbol::Routine(name) => format!("fn.{}", plain(name)),
        Symbol::Global(name) => format!("var.{}", plain(name)),
        Symbol::Code(routine, label) => format!(".L{}.{}", plain(routine), plain_label(label)),
        Symbol::Text(index) => format!(".Ltext{index}"),
        Symbol::Constant(index) => format!(".Lconstant{index}"),
        Symbol::Accesses => ".Laccesses".to_owned(),
        Symbol::Images => ".Limages".to_owned(),
        Symbol::End => ".Lend".to_owned(),
        Symbol::Calls => ".Lcalls".to_owned(),
    }
}

fn line<A: Architecture>(instruction: &Instruction<A::Operand>, routine: Name) -> String {
    match instruction.source.tagged("label") {
        Some(label) => format!("{}:\n", symbol(Symbol::Code(routine, label))),
        None => {
            let operands = A::spelt(&instruction.operands, routine).join(", ");
            format!("        {:7} {operands}", instruction.mnemonic).trim_end().to_owned() + "\n"
        }
    }
}
