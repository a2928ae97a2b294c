//! Which class a name means.

use super::classes::in_package;
use super::{Checker, Flags, lacking};
use crate::ir::prelude::*;
use crate::languages::java::{Path, Unit};
use crate::passes::java::kinds::{self, Kind};
use crate::passes::java::library;

/// The words that read as the type of a declaration when they are misspelt.
const KEYWORDS: [&str; 8] = ["return", "throw", "void", "int", "long", "double", "char", "boolean"];

fn is_in_jdk(path: &str) -> bool {
    path.starts_with("java.") || path.starts_with("javax.")
}

fn last_word(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or_default()
}

impl Checker<'_, '_> {
    pub(super) fn check_imports(&mut self, unit: &Unit) {
        let mut taken: Map<_, _> = unit.classes.iter().map(|it| (it.name.stem(), in_package(unit, it.name))).collect();
        for import in &unit.imports {
            let (path, simple) = (import.name.stem().trim_end_matches(".*"), last_word(import.name.stem()));
            let is_package = simple == "*" && self.declared.keys().any(|class| class.package() == path);
            let problem = match self.qualified_class(path, false) {
                _ if simple != "*" && *taken.entry(simple).or_insert(import.name) != import.name => {
                    format!("this file already has a class called `{simple}`")
                }
                Some(class) if self.is_hidden(class, unit) => format!("the class `{}` is not public", class.spelt()),
                Some(_) => continue,
                None if let Some(problem) = lacking::misspelling(import.name.stem()) => problem,
                // What the library lacks of the JDK is refused only if it is used.
                None if is_package || is_in_jdk(path) => continue,
                None => format!("`{path}` is in none of the files that are being compiled"),
            };
            self.error(import.span(), problem);
        }
    }

    /// Whether this is a class that another package keeps to itself.
    fn is_hidden(&mut self, class: Name, unit: &Unit) -> bool {
        let is_outermost = self.enclosing(class).len() == 1 && !class.is_in_library();
        is_outermost && in_package(unit, name!("it")).package() != class.package() && !self.class_has(class, "public")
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
        owners.into_iter().find_map(|owner| {
            let nested = Name::new(&format!("{owner}${simple}"));
            let is_private = self.declared.get(&nested)?.syntax.modifiers.has("private");
            (owner == class || !is_private).then_some(nested)
        })
    }

    /// The class that a simple name means inside `within`.
    pub(super) fn simple_class(&mut self, simple: Name, within: Name, span: Span) -> Option<Name> {
        if let Some(nested) = self.enclosing(within).into_iter().find_map(|class| self.nested_class(class, simple)) {
            return Some(nested);
        }
        let (unit, is_trusted) = (self.declaration(within)?.unit.clone(), within.is_in_library());
        let imports = || unit.imports.iter().map(|import| import.name.stem());
        if let Some(single) = imports().find(|path| simple == last_word(path)) {
            return self.qualified_class(single, is_trusted);
        }
        if let Some(neighbour) = self.qualified_class(in_package(&unit, simple).stem(), is_trusted) {
            return Some(neighbour);
        }
        let packages = imports().filter_map(|path| path.strip_suffix('*')).chain(["java.lang."]);
        let mut found: Vec<_> =
            packages.filter_map(|it| self.qualified_class(&format!("{it}{simple}"), is_trusted)).collect();
        found.retain(|&class| !self.is_hidden(class, &unit));
        if let Some(other) = found.iter().find(|&&other| other != found[0]) {
            self.error(span, format!("`{simple}` could mean `{}` or `{other}`; import one of them by name", found[0]));
        }
        found.first().copied()
    }

    /// The type that is written so, where a variable can have it.
    pub(super) fn kind(&mut self, path: &Node<Path>, within: Name) -> Name {
        let (element, span) = (Name::new(path.name.stem().trim_end_matches("[]")), path.span());
        let mut words = element.stem().split('.').map(Name::new);
        let found = match words.next() {
            _ if element.is_primitive() => Some(element),
            Some(first) if let Some(outer) = self.simple_class(first, within, span) => {
                words.try_fold(outer, |outer, word| self.nested_class(outer, word))
            }
            _ if element.stem().contains('.') => self.qualified_class(element.stem(), within.is_in_library()),
            _ => None,
        };
        match found {
            Some(class) if class.is_box() && !within.is_in_library() => self.refuse_boxing(span).kind,
            Some(found) => {
                self.check_class_access(found, within, span);
                Name::new(&format!("{found}{}", &path.name.stem()[element.stem().len()..]))
            }
            None if element == "void" => self.refuse(span, "`void` can only be the result of a method").kind,
            None if element == "var" => self.refuse(span, "`var` is not supported; write the type").kind,
            None => self.unknown_class(element, within, span),
        }
    }

    pub(super) fn unknown_class(&mut self, path: Name, within: Name, span: Span) -> Name {
        let (simple, unit) = (last_word(path.stem()), self.declared[&within].unit.clone());
        let imports = || unit.imports.iter().map(|import| import.name.stem()).filter(|import| is_in_jdk(import));
        let is_named = is_in_jdk(path.stem()) || imports().any(|import| last_word(import) == simple);
        let mut packages = imports().filter_map(|import| import.strip_suffix(".*"));
        let own: Vec<_> = self.declared.values().map(|class| class.syntax.name.stem()).collect();
        if let Some(topic) = lacking::left_out(simple) {
            self.error(span, format!("the library class `{simple}` ({topic}) is not supported"));
        } else if is_named {
            self.error(span, format!("the library class `{simple}` is not supported"));
        } else if let Some(package) = library::home(simple) {
            self.error(span, format!("unknown class `{simple}`; it needs `import {package}.{simple};`"));
        } else if let Some(package) = packages.find(|it| !["java.lang", "java.util", "java.io"].contains(it)) {
            self.error(span, format!("unknown class `{path}`; the package `{package}` is not supported"));
        } else {
            self.error(span, format!("unknown class `{path}`, or a library class that is not supported"))
                .suggest(simple, own.into_iter().chain(library::simple_names()).chain(KEYWORDS));
        }
        kinds::unknown()
    }
}
