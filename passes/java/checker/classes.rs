//! The classes that are declared, and which are subtypes of which.

use std::rc::Rc;

use super::{Checker, Flags};
use crate::ir::prelude::*;
use crate::languages::java::{Class, Member, Unit};
use crate::limits::MOST_ANCESTORS;
use crate::passes::java::kinds::{self, Kind};
use crate::passes::java::library;

pub struct Declared {
    pub syntax: Node<Class>,
    pub unit: Node<Unit>,
    pub outer: Option<Name>,
}

pub fn in_package(unit: &Unit, simple: Name) -> Name {
    unit.package.first().map_or(simple, |package| Name::new(&format!("{package}.{simple}")))
}

impl Checker<'_, '_> {
    pub(super) fn declare_unit(&mut self, unit: &Node<Unit>) {
        for class in &unit.classes {
            let name = in_package(unit, class.name);
            if name.is_in_library() && class.span().line > 0 {
                self.error(class.span(), format!("the package `{}` is the library's", name.package()));
            } else {
                self.declare(name, Declared { syntax: class.clone(), unit: unit.clone(), outer: None });
            }
        }
    }

    fn declare(&mut self, name: Name, declared: Declared) {
        let (syntax, unit) = (declared.syntax.clone(), declared.unit.clone());
        if let Some(earlier) = self.declared.get(&name).map(|earlier| earlier.syntax.span()) {
            self.error(syntax.span(), format!("the class `{}` is declared twice", syntax.name))
                .related(earlier, "it is first declared here");
            return;
        }
        self.declared.insert(name, Rc::new(declared));
        for member in &syntax.members {
            if let Member::Nested(inner) = &**member {
                let nested = Declared { syntax: inner.clone(), unit: unit.clone(), outer: Some(name) };
                self.declare(Name::new(&format!("{name}${}", inner.name)), nested);
            }
        }
    }

    /// `None` for what is not a class. A library class is read at this point.
    pub(super) fn declaration(&mut self, class: Name) -> Option<Rc<Declared>> {
        if !self.declared.contains_key(&class) {
            let parsed = library::parsed(class.stem(), &self.context.settings)?;
            self.context.further_sources.push(parsed.source);
            match parsed.unit {
                Ok(unit) => self.declare_unit(&unit),
                Err(errors) => self.context.diagnostics.extend(errors),
            }
        }
        self.declared.get(&class).cloned()
    }

    pub(super) fn class_has(&mut self, class: Name, flag: &str) -> bool {
        self.declaration(class).is_some_and(|declared| declared.syntax.modifiers.has(flag))
    }

    /// The class and those that it is nested in, from the inside out.
    pub(super) fn enclosing(&self, class: Name) -> Vec<Name> {
        std::iter::successors(Some(class), |class| self.declared.get(class)?.outer).collect()
    }

    pub(super) fn parents(&mut self, class: Name) -> Rc<[Name]> {
        if let Some(known) = self.parents.get(&class) {
            return known.clone();
        }
        let Some(declared) = self.declaration(class).filter(|_| class != kinds::object()) else { return Rc::new([]) };
        // Until this is settled the class has no parents, which ends any cycle.
        self.parents.insert(class, Rc::new([]));
        let (mut parents, is_interface) = (vec![kinds::object()], declared.syntax.modifiers.has("interface"));
        for (position, path) in declared.syntax.parents.iter().chain(&declared.syntax.interfaces).enumerate() {
            let (parent, is_extended) = (self.kind(path, class), position < declared.syntax.parents.len());
            let wants_interface = is_interface || !is_extended;
            let is_circular = self.enclosing(parent).into_iter().any(|it| self.is_subtype(it, class));
            let problem = match self.class_has(parent, "interface") {
                _ if parent == kinds::unknown() => continue,
                _ if self.declaration(parent).is_none() => "is not a class",
                _ if is_circular => "depends on this class, which makes a cycle",
                _ if self.ancestors(parent).len() > MOST_ANCESTORS => {
                    &format!("has {MOST_ANCESTORS} classes and interfaces above it, which is the limit")
                }
                _ if is_interface && !is_extended => "must follow `extends`, since an interface implements nothing",
                true if parents.contains(&parent) => "is named twice",
                true if !wants_interface => "is an interface, so it must follow `implements`",
                false if wants_interface => "is not an interface",
                false if position > 0 => "is a second superclass, and a class has only one",
                false if self.class_has(parent, "final") => "is final, so nothing can extend it",
                true => {
                    parents.push(parent);
                    continue;
                }
                false => {
                    parents[0] = parent;
                    continue;
                }
            };
            self.error(path.span(), format!("`{}` {problem}", path.name));
        }
        self.parents.insert(class, parents.into());
        self.parents(class)
    }

    /// The class, its superclasses in order, and then all their interfaces.
    pub(super) fn ancestors(&mut self, class: Name) -> Vec<Name> {
        let mut ancestors = OrderedSet::default();
        ancestors.extend(std::iter::successors(Some(class), |&class| self.parents(class).first().copied()));
        let mut done = 0;
        while let Some(&ancestor) = ancestors.get_index(done) {
            ancestors.extend(self.parents(ancestor).iter());
            done += 1;
        }
        ancestors.into_iter().collect()
    }

    pub(super) fn is_subtype(&mut self, kind: Name, wider: Name) -> bool {
        match (kind.element(), wider.element()) {
            _ if kind == wider => true,
            _ if !kind.is_reference() || !wider.is_reference() => false,
            _ if kind == "null" || wider == kinds::object() => true,
            (Some(element), Some(wider)) => self.is_subtype(element, wider),
            (None, None) => self.ancestors(kind).contains(&wider),
            _ => false,
        }
    }
}
