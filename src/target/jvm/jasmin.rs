//! The class as text for the Jasmin assembler.

use super::bytecode::interface_slots;
use super::class::{Access, Cases, Class, Field, Item, Member, Method, Operand};
use super::instructions::{Opcode, Takes};
use super::variables::Variable;
use crate::ir::prelude::*;
use crate::target::{plain, plain_label};

/// Jasmin's keywords, and the mnemonics that nanoc does not use, each up to any `_`.
const RESERVED: &str = "abstract aconst annotation breakpoint bridge class dcmpl dconst default enum fcmpl fconst field \
    final fpstrict from if inner int2byte int2char int2short interface invisible invisibleparam invokedynamic \
    invokenonvirtual is jsr lconst ldc2 locals lookupswitch method monitorenter monitorexit multianewarray native \
    offset outer private protected public ret signature stack static strictfp synchronized synthetic tableswitch to \
    transient use using varargs visible visibleparam volatile wide";

/// Jasmin has no way to quote a name.
fn is_reserved(name: &str) -> bool {
    let (stem, rest) = name.split_once('_').unwrap_or((name, ""));
    let may_be_mnemonic = rest.len() <= 2 || rest == "null" || stem == "if";
    may_be_mnemonic && (Opcode::named(stem).is_some() || RESERVED.split(' ').any(|word| word == stem))
}

fn is_word(name: &str) -> bool {
    name.starts_with(|first: char| first.is_alphabetic() || "_$".contains(first))
        && name.chars().all(|letter| letter.is_alphanumeric() || "_$.-".contains(letter))
}

/// `pop` becomes `pop$`, and so `pop$` has to become `pop$$`.
fn unreserved(name: &str) -> String {
    format!("{name}{}", if is_reserved(name.trim_end_matches('$')) { "$" } else { "" })
}

pub fn jasmin(class: &Class) -> String {
    let file = class.source_file.iter().filter(|file| is_word(file) && !is_reserved(file));
    let mut text: String = file.map(|file| format!(".source {file}\n")).collect();
    if is_reserved(&class.name) {
        text += "; Jasmin may take this class's name for a keyword. Rename the class, or put it in a package.\n";
    }
    let keyword = if class.access.has("interface") { "interface" } else { "class" };
    text += &format!(".{keyword} {}{}\n.super {}\n", modifiers(&class.access), class.name, class.parent);
    text.extend(class.interfaces.iter().map(|interface| format!(".implements {interface}\n")));
    text += "\n";
    for Field { member, access, constant } in &class.fields {
        let value = constant.as_ref().and_then(literal).map(|value| format!(" = {value}")).unwrap_or_default();
        text += &format!(".field {}{} {}{value}\n", modifiers(access), unreserved(&member.name), member.descriptor);
    }
    text + &class.methods.iter().map(method).collect::<String>()
}

fn modifiers(access: &Access) -> String {
    let words = access.modifiers().filter(|(word, _)| !["interface", "bridge", "synthetic"].contains(word));
    words.map(|(word, _)| format!("{word} ")).collect()
}

fn label(label: Name) -> String {
    format!("L{}", plain_label(label))
}

fn method(method: &Method) -> String {
    let (member, frames) = (&method.member, &method.frames);
    let mut text = format!("\n.method {}{}{}\n", modifiers(&method.access), member.name, member.descriptor);
    text.extend(method.throws.iter().map(|class| format!("    .throws {class}\n")));
    if method.code.is_empty() {
        return text + ".end method\n";
    }
    text += &format!("    .limit stack {}\n    .limit locals {}\n", frames.max_stack, frames.max_locals);
    let mut marked: Set<Name> = frames.at.keys().copied().collect();
    for handler in &method.handlers {
        let [from, to, using] = handler.labels.map(label);
        text += &format!("    .catch {} from {from} to {to} using {using}\n", handler.class);
        marked.extend(handler.labels);
    }
    let mut bounds = Set::default();
    for Variable { name, descriptor, slot, items } in &method.variables {
        let name = if is_word(name.stem()) { unreserved(&name.to_string()) } else { format!("${}", plain(*name)) };
        text += &format!("    .var {slot} is {name} {descriptor} from V{} to V{}\n", items.start, items.end);
        bounds.extend([items.start, items.end]);
    }
    let bound = |position: usize| bounds.contains(&position).then(|| format!("V{position}:\n"));
    let mut last_line = 0;
    for (position, item) in method.code.iter().enumerate() {
        text.extend(bound(position));
        match item {
            Item::Label(name) if marked.contains(name) => text += &format!("{}:\n", label(*name)),
            Item::Label(_) | Item::As(_) | Item::Stored(..) => {}
            Item::Instruction(opcode, operand, line) => {
                if *line > 0 && std::mem::replace(&mut last_line, *line) != *line {
                    text += &format!("    .line {line}\n");
                }
                text += &format!("    {}\n", instruction(opcode, operand));
            }
        }
    }
    text.extend(bound(method.code.len()));
    text + ".end method\n"
}

fn instruction(opcode: &Opcode, operand: &Operand) -> String {
    let mnemonic = opcode.mnemonic;
    match (opcode.takes, operand) {
        (_, Operand::None) => mnemonic.to_owned(),
        (Takes::Tiny, Operand::Number(number)) => format!("{mnemonic}_{number}").replace('-', "m"),
        (_, Operand::Value(value)) if value.ty.bits() == 64 => {
            format!("ldc2_w {}", literal(operand).unwrap_or_default())
        }
        (_, Operand::Number(_) | Operand::Value(_) | Operand::Text(_)) => {
            format!("{mnemonic} {}", literal(operand).unwrap_or_default())
        }
        (_, Operand::Cases(cases)) => switch(cases),
        (_, Operand::Slot(slot)) => format!("{mnemonic}{}{slot}", if *slot < 4 { "_" } else { " " }),
        (_, Operand::SlotAndStep(slot, step)) => format!("{mnemonic} {slot} {step}"),
        (_, Operand::Label(name)) => format!("{mnemonic} {}", label(*name)),
        (_, Operand::Array(element)) => format!("{mnemonic} {}", element.name),
        (Takes::Class, Operand::Member(member)) => format!("{mnemonic} {}", member.class),
        (Takes::Field, Operand::Member(member)) => {
            format!("{mnemonic} {}/{} {}", member.class, unreserved(&member.name), member.descriptor)
        }
        (Takes::InterfaceMethod, Operand::Member(Member { class, name, descriptor, .. })) => {
            format!("{mnemonic} {class}/{name}{descriptor} {}", interface_slots(descriptor))
        }
        (_, Operand::Member(member)) => format!("{mnemonic} {}/{}{}", member.class, member.name, member.descriptor),
    }
}

fn switch(cases: &Cases) -> String {
    let (heading, lines): (_, Vec<_>) = match cases.table() {
        Some((low, labels)) => (format!("tableswitch {low}"), labels.into_iter().map(label).collect()),
        None => {
            ("lookupswitch".into(), cases.labels.iter().map(|(key, to)| format!("{key} : {}", label(*to))).collect())
        }
    };
    [vec![heading], lines, vec![format!("default : {}", label(cases.default))]].concat().join("\n        ")
}

/// Jasmin knows a float by its point, and has no way to write an infinity or a NaN.
fn literal(constant: &Operand) -> Option<String> {
    match constant {
        Operand::Number(number) => Some(number.to_string()),
        Operand::Value(Value { ty, bits }) if ty.is_float() => {
            let digits = format!("{:?}", Some(ty.to_float(*bits)).filter(|number| number.is_finite())?);
            Some(if digits.contains('.') { digits } else { digits.replace('e', ".0e") })
        }
        Operand::Value(value) => Some(value.bits.to_string()),
        Operand::Text(text) => {
            Some(format!("\"{}\"", String::from_iter(text.to_utf16().ok()?.into_iter().map(escaped))))
        }
        _ => None,
    }
}

fn escaped(unit: u16) -> String {
    match u8::try_from(unit).map(char::from) {
        Ok('\n') => "\\n".to_owned(),
        Ok(letter @ ('"' | '\\')) => format!("\\{letter}"),
        Ok(letter @ ' '..='~') => letter.to_string(),
        Ok(_) => format!("\\{unit:03o}"),
        Err(_) => format!("\\u{unit:04x}"),
    }
}
