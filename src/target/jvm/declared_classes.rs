//! The classes of a program that declares its own.

use super::assembler::Assembler;
use super::class::{Access, Class, Field, Method, Nested, Operand};
use crate::ir::prelude::*;
use crate::languages::machine::{Definition, Feature, Fixed, Func, Global, Program, Term};

pub fn internal_name(class: &Name) -> String {
    class.stem().replace('.', "/")
}

pub fn declared_classes(program: &Program) -> Result<Vec<Class>, Problem> {
    let declared = |global: &Node<Global>| match &**global {
        Global::Class(name, definition) => Some((*name, definition.clone())),
        _ => None,
    };
    let definitions: OrderedMap<Name, Node<Definition>> = program.globals.iter().filter_map(declared).collect();
    let host = |class: Name| {
        let outwards = std::iter::successors(Some(class), |class| definitions.get(class)?.outer.first().copied());
        outwards.take(definitions.len()).last().unwrap_or(class)
    };
    let mut nests: Map<Name, Vec<Nested>> = Map::default();
    for (name, definition) in &definitions {
        let access = Access(definition.flags.clone());
        let nested = |outer| Nested { name: internal_name(name), outer: internal_name(outer), access };
        nests.entry(host(*name)).or_default().extend(definition.outer.first().map(nested));
    }
    let mut assembler = Assembler::new(program, "");
    let interfaces = definitions.iter().filter(|(_, definition)| definition.flags.contains(&name!("interface")));
    assembler.interfaces = interfaces.map(|(name, _)| internal_name(name)).collect();
    let routines = program.routines.iter().map(|routine| (routine.name, routine)).collect();
    let with_nest = |(name, definition): (&Name, &Node<Definition>)| {
        Ok(Class { nest: nests[&host(*name)].clone(), ..class(name, definition, &routines, &assembler)? })
    };
    definitions.iter().map(with_nest).collect()
}

fn class(
    name: &Name,
    definition: &Node<Definition>,
    routines: &Map<Name, &Node<Func>>,
    assembler: &Assembler,
) -> Result<Class, Problem> {
    // Who may use a nested class is for compilers to check. The JVM knows only whether it is public.
    let outward = definition.flags.iter().map(|flag| if *flag == "protected" { "public" } else { flag.stem() });
    let mut class = Class {
        name: internal_name(name),
        access: Access::of(outward.filter(|flag| !["private", "static"].contains(flag))),
        parent: internal_name(&definition.parent),
        interfaces: definition.interfaces.iter().map(internal_name).collect(),
        source_file: Some(String::from_utf8_lossy(&definition.file).into_owned()),
        ..Class::default()
    };
    for feature in &definition.features {
        let (Feature::Field(flags, signature, _) | Feature::Method(flags, signature, ..)) = &**feature;
        let malformed = || Problem::new(feature.span(), format!("{feature} is not a member that the JVM can have"));
        let member = assembler.member(&Term::Text(signature.clone())).ok_or_else(malformed)?;
        let access = Access(flags.clone());
        match &**feature {
            Feature::Field(.., value) => {
                let constant = value.first().map(|value| constant(value).ok_or_else(malformed)).transpose()?;
                class.fields.push(Field { member, access, constant });
            }
            Feature::Method(.., throws, routine) => {
                let throws = throws.iter().map(internal_name).collect();
                let heading = Method { member, access, throws, ..Method::default() };
                class.methods.push(match routines.get(routine) {
                    Some(routine) => assembler.method(heading, routine)?,
                    None if heading.access.has("abstract") => heading,
                    None => return Err(malformed()),
                });
            }
        }
    }
    Ok(class)
}

fn constant(value: &Fixed) -> Option<Operand> {
    match value {
        Fixed::Value(Value { ty: Type::I32, bits }) => Some(Operand::Number(*bits as i32)),
        Fixed::Value(value) => Some(Operand::Value(*value)),
        Fixed::Text(text) => Operand::string(text),
    }
}
