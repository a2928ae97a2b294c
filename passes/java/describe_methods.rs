//! Describes the methods, variables and classes for a debugger.

use super::analyses::layout::Analysis as Layout;
use super::flags::Flags;
use super::helpers::size_of;
use super::hierarchy::Hierarchy;
use super::kinds::Kind as _;
use crate::context::Context;
use crate::debug::{Describer, member, routine, variable};
use crate::ir::prelude::*;
use crate::languages::description::{Bound, Kind, Location, Role, Routine, Variable};
use crate::languages::java_unwound::{Constant, Func, Program, Var};

/// How far into an array or a string its elements are.
const ELEMENTS: Int = 8;

struct Classes {
    describer: Describer,
    hierarchy: Hierarchy,
    layout: Layout,
    known: Map<Name, Int>,
}

pub fn run(program: &Node<Program>, context: &mut Context) {
    let (hierarchy, layout) = (Hierarchy::of(&program.classes), Layout::of(program));
    let mut classes = Classes { describer: Describer::default(), hierarchy, layout, known: Map::default() };
    let slots = program.classes.iter().filter(|class| !class.name.is_in_library()).flat_map(|class| &class.slots);
    for slot in slots.filter(|slot| slot.flags.has("static")) {
        let field = &slot.attribute;
        let location = match slot.constant.first().map(|constant| &**constant) {
            Some(Constant::Value(value)) => Location::Constant(value.bits),
            _ => Location::Global(classes.layout.variable(field)),
        };
        let global = classes.variable(field.name, Role::Plain, field.kind, location, slot.span());
        classes.describer.globals.push(global);
    }
    let written = program.routines.iter().filter(|it| !it.method.class.is_in_library() && it.span().line > 0);
    let mut headings = Map::default();
    for own in written {
        // A table by class tag has no line of its own, and a debugger steps into nothing that has none.
        let (described, span) = match headings.get(own.method.name.stem().trim_matches(['<', '>'])) {
            Some(&span) if own.method.name.stem().starts_with('<') && !is_initialiser(own.method.name) => {
                (routine(classes.layout.routine(&own.method), own.method.name.stem(), Role::Passage, span), span)
            }
            _ => (classes.method(own, program.main), own.span()),
        };
        headings.entry(own.method.name.stem()).or_insert(own.span());
        classes.describer.routines.push(described.at(span));
    }
    classes.describer.finish(context);
}

impl Classes {
    fn method(&mut self, own: &Node<Func>, main_class: Name) -> Routine {
        let method = &own.method;
        let (class, is_main) = (method.class.spelt(), method.class == main_class && method.name == "main");
        let name =
            if method.name == "<init>" { class.rsplit('.').next().unwrap_or(&class) } else { method.name.stem() };
        let is_written = |it: &&Node<Var>| !it.name.is_invented() && !it.name.stem().starts_with('<');
        let mut variables = Vec::new();
        for (position, it) in own.parameters.iter().chain(&own.locals).enumerate().filter(|(_, it)| is_written(it)) {
            let role = match it.name.version() {
                _ if position < own.parameters.len() => Role::Parameter,
                0 => Role::Plain,
                _ => Role::Later,
            };
            variables.push(self.variable(it.name.with_version(0), role, it.kind, Location::Local(it.name), it.span()));
        }
        let role = if is_main { Role::Main } else { Role::Plain };
        Routine {
            aliases: vec![name.as_bytes().into()],
            result: Vec::from_iter((method.result != "void").then(|| self.kind(method.result))),
            variables,
            ..routine(self.layout.routine(method), &format!("{class}.{name}"), role, own.span())
        }
    }

    fn variable(&mut self, name: Name, role: Role, kind: Name, location: Location, span: Span) -> Node<Variable> {
        match self.elements(kind) {
            Some(elements) => variable(name, role, elements, Location::Elements(location.at(span)), span),
            None => variable(name, role, self.kind(kind), location, span),
        }
    }

    /// What an array or a string refers to.
    fn elements(&mut self, kind: Name) -> Option<Int> {
        let element = kind.unit()?;
        let [first, last] = [Bound::Int(0), Bound::Counted(ELEMENTS)].map(|bound| bound.at(Span::default()));
        let array = Kind::Array(self.kind(name!("int")), first, last, self.kind(element), size_of(&element).bits);
        Some(self.describer.kind(array))
    }

    /// An array or a string is a reference, which a debugger follows by itself. Objects may form cycles.
    fn kind(&mut self, kind: Name) -> Int {
        if let Some(&known) = self.known.get(&kind) {
            return known;
        }
        let position = self.describer.reserve();
        self.known.insert(kind, position);
        let form = match self.elements(kind) {
            Some(elements) => Kind::Reference(elements),
            None if kind == "char" => Kind::Number(name!("char16_t"), name!("utf"), 2),
            None if kind.is_primitive() => Kind::Number(kind, encoding(kind), size_of(&kind).bits),
            None => Kind::Pointer(Vec::from_iter(self.hierarchy.classes.contains_key(&kind).then(|| self.class(kind)))),
        };
        self.describer.define(position, form);
        position
    }

    fn class(&mut self, class: Name) -> Int {
        let lineage: Vec<_> = self.hierarchy.lineage(class).map(|it| self.hierarchy.classes[&it].clone()).collect();
        let slots = lineage.iter().flat_map(|class| &class.slots).filter(|slot| !slot.flags.has("static"));
        let fields = slots.map(|slot| &slot.attribute);
        let members = fields.map(|it| member(it.name, self.layout.offset(it).bits, Some(self.kind(it.kind)))).collect();
        let record = self.describer.kind(Kind::Record(self.layout.instance_size(&class).bits, members));
        self.describer.kind(Kind::Named(Name::new(&class.spelt()), record))
    }
}

fn encoding(primitive: Name) -> Name {
    Name::new(match primitive.stem() {
        "boolean" => "boolean",
        "float" | "double" => "float",
        _ => "signed",
    })
}

fn is_initialiser(method: Name) -> bool {
    method == "<init>" || method == "<clinit>"
}
