//! The class as text for the Jasmin assembler.

use super::class::{Class, Item, Method, Operand};
use super::instructions::{Opcode, Takes};
use crate::ir::prelude::*;
use crate::target::plain;

pub fn jasmin(class: &Class) -> String {
    let mut text = format!(".class public {}\n.super java/lang/Object\n.implements java/lang/Runnable\n\n", class.name);
    for (field, is_final) in &class.fields {
        text +=
            &format!(".field static {}{} {}\n", if *is_final { "final " } else { "" }, field.name, field.descriptor);
    }
    text + &class.methods.iter().map(method).collect::<String>()
}

fn label(label: Name) -> String {
    format!("L{}", plain(label).trim_start_matches("_S"))
}

fn method(method: &Method) -> String {
    let (member, frames) = (&method.member, &method.frames);
    let mut text = format!(
        "\n.method {} {}{}{}\n",
        if method.is_private { "private" } else { "public" },
        if method.is_static { "static " } else { "" },
        member.name,
        member.descriptor
    );
    text += &format!("    .limit stack {}\n    .limit locals {}\n", frames.max_stack, frames.max_locals);
    let mut marked: Set<Name> = frames.at.keys().copied().collect();
    for handler in &method.handlers {
        let [from, to, using] = handler.labels.map(label);
        text += &format!("    .catch {} from {from} to {to} using {using}\n", handler.class);
        marked.extend(handler.labels);
    }
    let mut last_line = 0;
    for item in &method.code {
        match item {
            Item::Label(name) if marked.contains(name) => text += &format!("{}:\n", label(*name)),
            Item::Label(_) => {}
            Item::Instruction(opcode, operand, line) => {
                if *line > 0 && std::mem::replace(&mut last_line, *line) != *line {
                    text += &format!("    .line {line}\n");
                }
                text += &format!("    {}\n", instruction(opcode, operand));
            }
        }
    }
    text + ".end method\n"
}

fn instruction(opcode: &Opcode, operand: &Operand) -> String {
    let mnemonic = opcode.mnemonic;
    match (opcode.takes, operand) {
        (_, Operand::None) => mnemonic.to_owned(),
        (Takes::Tiny, Operand::Number(number)) => format!("{mnemonic}_{number}").replace('-', "m"),
        (_, Operand::Number(number)) => format!("{mnemonic} {number}"),
        (_, Operand::Value(value)) => constant(*value),
        (_, Operand::Text(text)) => format!("{mnemonic} \"{}\"", text.chars().map(escaped).collect::<String>()),
        (_, Operand::Slot(slot)) => format!("{mnemonic}{}{slot}", if *slot < 4 { "_" } else { " " }),
        (_, Operand::SlotAndStep(slot, step)) => format!("{mnemonic} {slot} {step}"),
        (_, Operand::Label(name)) => format!("{mnemonic} {}", label(*name)),
        (_, Operand::Array(element)) => format!("{mnemonic} {}", element.name),
        (Takes::Class, Operand::Member(member)) => format!("{mnemonic} {}", member.class),
        (Takes::Field, Operand::Member(member)) => {
            format!("{mnemonic} {}/{} {}", member.class, member.name, member.descriptor)
        }
        (_, Operand::Member(member)) => format!("{mnemonic} {}/{}{}", member.class, member.name, member.descriptor),
    }
}

/// Jasmin knows a float by its point.
fn constant(Value { ty, bits }: Value) -> String {
    let digits = if ty.is_float() { format!("{:?}", ty.to_float(bits)) } else { bits.to_string() };
    let digits = if digits.contains('.') { digits } else { digits.replace('e', ".0e") };
    format!("{} {digits}", if ty.bits() == 64 { "ldc2_w" } else { "ldc" })
}

fn escaped(letter: char) -> String {
    match letter {
        '\n' => "\\n".to_owned(),
        '"' | '\\' => format!("\\{letter}"),
        ' '..='~' => letter.to_string(),
        _ => format!("\\{:03o}", u32::from(letter)),
    }
}
