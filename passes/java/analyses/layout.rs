//! Where everything goes: the offsets of fields, the names of routines and variables, and the static data.
//!
//! `src/runtime/java/nanoc/Layout.java` reads what is laid out here.

use crate::ir::prelude::*;
use crate::languages::java_unwound::{Action, Attribute, Expr, Method, Program};
use crate::languages::tree::{Case, Global, Stmt};
use crate::passes::java::flags::Flags;
use crate::passes::java::helpers::{runtime_name, size_of};
use crate::passes::java::hierarchy::Hierarchy;
use crate::passes::java::kinds::{self, Kind};
use crate::passes::java::strings;
use crate::runtime::{member_name, replaceable};

const HEADER: i64 = 4;
const ALIGNMENT: i64 = 8;
const WORDS_IN_AN_ENTRY: usize = 4;

pub struct Analysis {
    hierarchy: Hierarchy,
    routines: Map<Node<Method>, Name>,
    statics: OrderedSet<Node<Attribute>>,
    literals: OrderedMap<Text, Name>,
    offsets: Map<Node<Attribute>, Int>,
    /// Where each class's fields end.
    ends: Map<Name, Int>,
}

fn aligned(offset: Int, size: Int) -> Int {
    (offset + size - 1) / size * size
}

fn words(numbers: impl IntoIterator<Item = Int>) -> Vec<u8> {
    numbers.into_iter().flat_map(|number| (number as i32).to_le_bytes()).collect()
}

fn data(name: Name, bytes: Vec<u8>) -> Node<Global> {
    Global::Data(name, bytes.len() as Int, bytes.into()).at(Span::default())
}

impl Analysis {
    pub fn of(program: &Node<Program>) -> Analysis {
        let (routines, statics, literals, offsets, ends) = Default::default();
        let hierarchy = Hierarchy::of(&program.classes);
        let mut layout = Analysis { hierarchy, routines, statics, literals, offsets, ends };
        let mut overloads: Map<Name, u32> = Map::default();
        for routine in &program.routines {
            let name = layout.routine(&routine.method);
            let version = *overloads.entry(name).and_modify(|count| *count += 1).or_default();
            layout.routines.insert(routine.method.clone(), name.with_version(version));
            routine.each(|expr: &Node<Expr>| {
                if let Expr::Text(text) = &**expr {
                    layout.add_literal(text.clone(), routine.method.class.is_in_library());
                }
            });
        }
        program.each(|action: &Node<Action>| {
            if let Action::GetStatic(field) | Action::PutStatic(field) = &**action {
                layout.statics.insert(field.clone());
            }
        });
        layout.made_kinds().iter().for_each(|kind| layout.add_literal(runtime_name(kind), true));
        program.classes.iter().for_each(|class| _ = layout.place_fields(class.name));
        layout
    }

    fn add_literal(&mut self, text: Text, is_librarys: bool) {
        let name = if is_librarys { name!("rt-text") } else { name!("$text") };
        let name = name.with_version(self.literals.len() as u32 + 1);
        self.literals.entry(text).or_insert(name);
    }

    /// A class's fields follow those of its superclass. The words come first, since one fits just after the header.
    fn place_fields(&mut self, class: Name) -> Int {
        if let Some(&end) = self.ends.get(&class) {
            return end;
        }
        let declared = self.hierarchy.classes[&class].clone();
        let mut end = if declared.parent == class { HEADER } else { self.place_fields(declared.parent) };
        let mut fields: Vec<_> =
            declared.slots.iter().filter(|it| !it.flags.has("static")).map(|it| &it.attribute).collect();
        fields.sort_by_key(|field| [4, 2, 1, 8].iter().position(|&size| size == size_of(&field.kind).bits));
        for field in fields {
            let size = size_of(&field.kind).bits;
            end = aligned(end, size) + size;
            self.offsets.insert(field.clone(), end - size);
        }
        *self.ends.entry(class).or_insert(end)
    }

    pub fn globals(&self) -> Vec<Node<Global>> {
        let variable =
            |field: &Node<Attribute>| Global::Scalar(self.variable(field), field.kind.loaded()).at(field.span());
        let literal = |(text, &name): (&Text, &Name)| {
            let units = strings::units(text);
            let header = words([self.tag(&kinds::string()).bits << 16, units.len() as Int]);
            data(name, header.into_iter().chain(units.into_iter().flat_map(u16::to_le_bytes)).collect())
        };
        let table = data(name!("rt-classes"), self.class_table());
        self.statics.iter().map(variable).chain(self.literals.iter().map(literal)).chain([table]).collect()
    }

    /// An entry for each tag, and then the lists of offsets that the entries point to.
    fn class_table(&self) -> Vec<u8> {
        let (mut entries, mut lists) = (vec![0; WORDS_IN_AN_ENTRY], Vec::new());
        for &kind in &self.hierarchy.made {
            if let Some(element) = kind.unit() {
                entries.extend([0, size_of(&element).bits, element.is_reference().into(), 0]);
                continue;
            }
            let slots = self.hierarchy.lineage(kind).flat_map(|class| &self.hierarchy.classes[&class].slots);
            let references = slots.filter(|slot| slot.attribute.kind.is_reference());
            let offsets: Vec<Int> = references.filter_map(|slot| self.offsets.get(&slot.attribute).copied()).collect();
            let start = 4 * (WORDS_IN_AN_ENTRY * (self.hierarchy.made.len() + 1) + lists.len());
            entries.extend([self.instance_size(&kind).bits, 0, offsets.len() as Int, start as Int]);
            lists.extend(offsets);
        }
        words(entries.into_iter().chain(lists))
    }

    /// The report of a stack overflow takes the place of the run-time library's, which the machine calls by itself.
    pub fn routine(&self, method: &Node<Method>) -> Name {
        match self.routines.get(method) {
            Some(&name) => name,
            None if method.class == "java.lang.StackOverflowError" && method.name == "<report>" => replaceable(),
            None => member_name(method.class, '.', method.name),
        }
    }

    pub fn variable(&self, field: &Node<Attribute>) -> Name {
        member_name(field.class, ':', field.name)
    }

    pub fn literal(&self, text: &Text) -> Name {
        self.literals[text]
    }

    pub fn name_literal(&self, kind: &Name) -> Name {
        self.literal(&runtime_name(kind))
    }

    pub fn offset(&self, field: &Node<Attribute>) -> Value {
        Value::i32(self.offsets[field] as i32)
    }

    pub fn instance_size(&self, class: &Name) -> Value {
        Value::i32(aligned(self.ends[class], ALIGNMENT) as i32)
    }

    pub fn tag(&self, kind: &Name) -> Value {
        self.hierarchy.tag(*kind)
    }

    /// As cases with nothing in them.
    pub fn tags_within(&self, wider: &Name) -> Vec<Node<Case>> {
        let (runs, span) = (self.hierarchy.runs(|kind| self.hierarchy.is_subtype(kind, *wider)), Span::default());
        runs.into_iter().map(|(low, high)| Case { low, high, body: Stmt::Seq(Vec::new()).at(span) }.at(span)).collect()
    }

    pub fn made_kinds(&self) -> Vec<Name> {
        self.hierarchy.made.iter().copied().collect()
    }

    pub fn static_references(&self) -> Vec<Name> {
        self.statics.iter().filter(|field| field.kind.is_reference()).map(|field| self.variable(field)).collect()
    }
}
