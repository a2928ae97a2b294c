//! The names by which compiled classes know each other's members, as Java's binary format has them.

use super::kinds::{Kind, descriptor};
use crate::ir::prelude::*;
use crate::languages::java_typed::{Attribute, Method};

/// Starts the flag of a class that says which file it is in.
const FILE: &str = "in:";

fn class_name(kind: Name) -> String {
    if kind.element().is_some() { descriptor(kind) } else { kind.stem().replace('.', "/") }
}

pub fn class_signature(kind: &Name) -> Text {
    class_name(*kind).as_bytes().into()
}

pub fn kind_signature(kind: &Name) -> Text {
    descriptor(*kind).as_bytes().into()
}

pub fn field_signature(field: &Attribute) -> Text {
    format!("{}/{} {}", class_name(field.class), field.name, descriptor(field.kind)).as_bytes().into()
}

pub fn method_signature(method: &Method) -> Text {
    let parameters: String = method.parameters.iter().copied().map(descriptor).collect();
    format!("{}/{}({parameters}){}", class_name(method.class), method.name, descriptor(method.result)).as_bytes().into()
}

/// As in `Point.move:int,int:void`. A bridge differs from its method only in the result.
pub fn routine_name(method: &Method) -> Name {
    let parameters: Vec<_> = method.parameters.iter().map(|kind| kind.stem()).collect();
    Name::new(&format!("{}.{}:{}:{}", method.class, method.name, parameters.join(","), method.result))
}

pub fn held_type(kind: &Name) -> Type {
    if kind.is_reference() { Type::Ref } else { kind.loaded() }
}

/// The name of a primitive where it has a result of this kind.
pub fn giving(primitive: &Name, kind: &Name) -> Name {
    Name::new(&format!("{primitive}.{}", held_type(kind)))
}

pub fn file_flag(file: &[u8]) -> Name {
    let file = String::from_utf8_lossy(file);
    Name::new(&format!("{FILE}{}", file.replace(|c: char| !c.is_alphanumeric() && !"$-.".contains(c), "_")))
}

pub fn file_among(flags: &[Name]) -> Text {
    flags.iter().find_map(|flag| flag.stem().strip_prefix(FILE)).unwrap_or_default().as_bytes().into()
}

/// Without the checker's own notes.
pub fn modifiers_among(flags: &[Name]) -> Vec<Name> {
    flags
        .iter()
        .copied()
        .filter(|&flag| flag != "nested" && flag != "blank" && !flag.stem().starts_with(FILE))
        .collect()
}
