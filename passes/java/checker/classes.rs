//! Which class a name means, and which classes are subtypes of which.

use std::rc::Rc;

use super::{Checker, Flags};
use crate::ir::prelude::*;
use crate::languages::java::{Class, Member, Path, Unit};
use crate::passes::java::kinds::{self, Kind};
use crate::passes::java::library;

pub struct Declared {
    pub syntax: Node<Class>,
    pub unit: Node<Unit>,
    pub outer: Option<Name>,
}

fn in_package(unit: &Unit, simple: Name) -> Name {
    unit.package.first().map_or(simple, |package| Name::new(&format!("{package}.{simple}")))
}

fn is_in_jdk(path: &str) -> bool {
    path.starts_with("java.") || path.starts_with("javax.")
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

    /// An import from the JDK is refused only if it is used.
    pub(super) fn check_imports(&mut self, unit: &Unit) {
        for import in unit.imports.iter().filter(|import| !is_in_jdk(import.name.stem())) {
            let path = import.name.stem().trim_end_matches(".*");
            let is_package = path != import.name.stem() && self.declared.keys().any(|class| class.package() == path);
            if !is_package && self.qualified_class(path, false).is_none() {
                self.error(import.span(), format!("`{path}` is in none of the files that are being compiled"));
            }
        }
    }

    pub(super) fn qualified_class(&mut self, path: &str, is_trusted: bool) -> Option<Name> {
        let class = Name::new(path);
        let is_visible = is_trusted || is_in_jdk(path);
        if is_visible && library::has(path, &self.context.settings) {
            return Some(class);
        }
        if self.declared.contains_key(&class) && !class.is_in_library() {
            return Some(class);
        }
        let (outer, inner) = path.rsplit_once('.')?;
        let outer = self.qualified_class(outer, is_trusted)?;
        self.nested_class(outer, Name::new(inner))
    }

    pub(super) fn nested_class(&mut self, class: Name, simple: Name) -> Option<Name> {
        let owners = if class.is_in_library() { Vec::new() } else { self.ancestors(class) };
        owners.iter().map(|owner| Name::new(&format!("{owner}${simple}"))).find(|it| self.declared.contains_key(it))
    }

    /// The class that a simple name means inside `within`.
    pub(super) fn simple_class(&mut self, simple: Name, within: Name) -> Option<Name> {
        if let Some(nested) = self.enclosing(within).into_iter().find_map(|class| self.nested_class(class, simple)) {
            return Some(nested);
        }
        let (unit, is_trusted) = (self.declaration(within)?.unit.clone(), within.is_in_library());
        let imports = || unit.imports.iter().map(|import| import.name.stem());
        if let Some(single) = imports().find(|path| path.rsplit('.').next() == Some(simple.stem())) {
            return self.qualified_class(single, is_trusted);
        }
        let wholesale = imports().filter_map(|path| path.strip_suffix('*')).chain(["java.lang."]);
        let mut paths =
            [in_package(&unit, simple).to_string()].into_iter().chain(wholesale.map(|it| format!("{it}{simple}")));
        paths.find_map(|path| self.qualified_class(&path, is_trusted))
    }

    /// The type that is written so, where a variable can have it.
    pub(super) fn kind(&mut self, path: &Node<Path>, within: Name) -> Name {
        let element = Name::new(path.name.stem().trim_end_matches("[]"));
        let found = match element.stem().split_once('.') {
            _ if element.is_primitive() => Some(element),
            None => self.simple_class(element, within),
            Some((first, rest)) => match self.simple_class(Name::new(first), within) {
                Some(outer) => rest.split('.').try_fold(outer, |outer, it| self.nested_class(outer, Name::new(it))),
                None => self.qualified_class(element.stem(), within.is_in_library()),
            },
        };
        match found {
            Some(class) if class.is_box() && !within.is_in_library() => self.refuse_boxing(path.span()).kind,
            Some(found) => {
                self.check_class_access(found, within, path.span());
                Name::new(&format!("{found}{}", &path.name.stem()[element.stem().len()..]))
            }
            None if element == "void" => self.refuse(path.span(), "`void` can only be the result of a method").kind,
            None if element == "var" => self.refuse(path.span(), "`var` is not supported; write the type").kind,
            None => self.unknown_class(element, within, path.span()),
        }
    }

    pub(super) fn check_class_access(&mut self, class: Name, within: Name, span: Span) {
        if !within.is_in_library()
            && let Some(declared) = self.declaration(class)
        {
            let is_exported = declared.outer.is_some_and(|outer| self.class_has(outer, "interface"));
            if !is_exported && !self.is_accessible(&declared.syntax.modifiers, declared.outer.unwrap_or(class), within)
            {
                self.error(span, format!("the class `{}` is not public", class.spelt()));
            }
        }
    }

    pub(super) fn unknown_class(&mut self, path: Name, within: Name, span: Span) -> Name {
        let simple = path.stem().rsplit('.').next().unwrap_or_default();
        let imports = self.declared[&within].unit.imports.clone();
        let from_jdk = || imports.iter().map(|import| import.name.stem()).filter(|import| is_in_jdk(import));
        let own: Vec<_> = self.declared.values().map(|class| class.syntax.name.stem()).collect();
        if let Some(topic) = library::left_out(simple) {
            self.error(span, format!("{topic} (the library class `{simple}`) are not supported"));
        } else if is_in_jdk(path.stem()) || from_jdk().any(|import| import.ends_with(&format!(".{simple}"))) {
            self.error(span, format!("the library class `{simple}` is not supported"));
        } else if let Some(package) = library::home(simple) {
            self.error(span, format!("unknown class `{simple}`; it needs `import {package}.{simple};`"));
        } else {
            self.error(span, format!("unknown class `{path}`, or a library class that is not supported"))
                .suggest(simple, own.into_iter().chain(library::simple_names()));
        }
        kinds::unknown()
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
            let problem = match self.class_has(parent, "interface") {
                _ if parent == kinds::unknown() => continue,
                _ if self.declaration(parent).is_none() => "is not a class",
                _ if self.is_subtype(parent, class) => "inherits from this class, which makes a cycle",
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
