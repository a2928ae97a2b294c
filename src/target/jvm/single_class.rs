//! A linked program of globals and routines as one class.

use super::assembler::{Assembler, text};
use super::class::{Access, Class, Field, Member, Method, descriptor};
use super::initialiser::initialiser;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Global, Program};
use crate::target::{plain, unencodable};

/// The routines whose results are kept in fields, and whether each field is final.
fn kept_results(program: &Program) -> OrderedMap<Name, bool> {
    let mut kept = OrderedMap::default();
    for term in program.routines.iter().flat_map(|routine| &routine.code) {
        if let (access @ ("getstatic" | "putstatic"), [field]) = term.parts()
            && let Some(routine) = field.tagged("routine")
        {
            // HotSpot 17 runs loops over the memory up to 1.7 times slower if that is a constant.
            *kept.entry(routine).or_insert(routine != "sys-memory") &= access == "getstatic";
        }
    }
    kept
}

pub fn single_class(program: &Program, name: &str) -> Result<Class, Problem> {
    let (mut assembler, mut fields) = (Assembler::new(program, name), Vec::new());
    for global in &program.globals {
        let (descriptor, is_final) = match **global {
            Global::Scalar(_, ty) => (descriptor(ty).to_owned(), false),
            Global::Array(_, ty, _) => (format!("[{}", descriptor(ty)), true),
            Global::Data(..) | Global::Class(..) => continue,
        };
        let member = own(name, global.name(), descriptor);
        assembler.globals.insert(global.name(), member.clone());
        fields.push(field(member, is_final));
    }
    let kept = kept_results(program);
    let initialiser = initialiser(program, kept.keys().copied());
    let routines = program.routines.iter().chain([&initialiser]);
    let headings: Vec<_> = routines.clone().map(|routine| heading(routine, &assembler)).collect::<Result<_, _>>()?;
    assembler.routines.extend(routines.clone().zip(&headings).map(|(it, heading)| (it.name, heading.member.clone())));
    for (routine, is_final) in kept {
        fields.extend(assembler.kept_field(routine).map(|member| field(member, is_final)));
    }
    let methods = routines.zip(headings).map(|(routine, heading)| assembler.method(heading, routine));
    Ok(Class {
        name: name.to_owned(),
        access: Access::of(["public"]),
        parent: "java/lang/Object".to_owned(),
        interfaces: vec!["java/lang/Runnable".to_owned()],
        source_file: source_file(program),
        fields,
        methods: methods.collect::<Result<_, _>>()?,
        ..Class::default()
    })
}

fn source_file(program: &Program) -> Option<String> {
    let entry = program.routines.iter().find(|routine| routine.name == program.entry)?;
    let ("source", [file]) = entry.code.last()?.parts() else { return None };
    text(file)
}

/// The JIT compiler treats a final field as a constant.
fn field(member: Member, is_final: bool) -> Field {
    Field { member, access: Access::of(["static"].into_iter().chain(is_final.then_some("final"))), constant: None }
}

/// The `$` keeps a variable called `pop` or a routine called `run` clear of Jasmin's and Java's own names.
fn own(class: &str, name: Name, descriptor: String) -> Member {
    Member { class: class.to_owned(), name: format!("${}", plain(name)), descriptor, is_in_interface: false }
}

fn heading(routine: &Node<Func>, assembler: &Assembler) -> Result<Method, Problem> {
    let (kind, member) = match routine.code.first().map(|first| (first, first.parts())) {
        Some((first, ("method", [kind, member]))) => {
            kind.as_name().zip(assembler.member(member)).ok_or_else(|| unencodable(first, "the JVM"))?
        }
        _ => {
            let parameters: String = routine.parameters.iter().map(|parameter| descriptor(parameter.ty)).collect();
            let descriptor = format!("({parameters}){}", descriptor(routine.result));
            (name!("static"), own(&assembler.class, routine.name, descriptor))
        }
    };
    let access = match kind.stem() {
        "instance" => Access::of(["public"]),
        "private" => Access::of(["private", "static"]),
        _ => Access::of(["public", "static"]),
    };
    Ok(Method { member, access, ..Method::default() })
}
