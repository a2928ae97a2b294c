//! What a class, a field and a method may be declared as.

use super::members::MethodInfo;
use super::{Checker, Flags};
use crate::ir::prelude::*;
use crate::languages::java::Member;
use crate::languages::java_typed::{Class, Slot};
use crate::passes::java::signatures;

const ANNOTATIONS: [&str; 4] = ["@Override", "@Deprecated", "@SuppressWarnings", "@FunctionalInterface"];

/// Pairs that cannot both be written.
const CONFLICTS: [(&str, &str); 8] = [
    ("public", "private"),
    ("public", "protected"),
    ("private", "protected"),
    ("abstract", "final"),
    ("interface", "final"),
    ("final", "volatile"),
    ("abstract", "synchronized"),
    ("abstract", "native"),
];

impl Checker<'_, '_> {
    pub(super) fn check_modifiers(&mut self, written: &[Name], allowed: &str, span: Span) {
        for modifier in written.iter().map(|modifier| modifier.stem()) {
            if modifier == "native" || (modifier.starts_with('@') && !ANNOTATIONS.contains(&modifier)) {
                self.error(span, format!("`{modifier}` is not supported"));
            } else if !allowed.split(' ').chain(["@Deprecated", "@SuppressWarnings"]).any(|word| word == modifier) {
                self.error(span, format!("`{modifier}` is not allowed here"));
            }
        }
        if let Some((first, second)) = CONFLICTS.iter().find(|(a, b)| written.has(a) && written.has(b)) {
            self.error(span, format!("nothing can be both `{first}` and `{second}`"));
        }
    }

    pub(super) fn check_declaration(&mut self, class: Name) {
        let declared = self.declared[&class].clone();
        let (syntax, is_interface) = (&declared.syntax, declared.syntax.modifiers.has("interface"));
        let mut allowed = "public abstract final strictfp interface".to_owned();
        allowed += if is_interface { " @FunctionalInterface" } else { "" };
        if let Some(outer) = declared.outer {
            allowed += if self.class_has(outer, "interface") { " static" } else { " private protected static" };
            if !is_interface && !syntax.modifiers.has("static") && !self.class_has(outer, "interface") {
                self.error(syntax.span(), "inner classes are not supported; a nested class must be `static`");
            }
            if self.enclosing(outer).iter().any(|outer| self.declared[outer].syntax.name == syntax.name) {
                self.error(syntax.span(), "a class cannot have the name of one that it is inside");
            }
        }
        self.check_modifiers(&syntax.modifiers, &allowed, syntax.span());
        for member in &syntax.members {
            match &**member {
                Member::Data(field) if is_interface => {
                    self.check_modifiers(&field.modifiers, "public static final", field.span());
                    if field.value.is_empty() {
                        self.error(field.span(), "a field of an interface is a constant, so it needs a value");
                    }
                }
                Member::Data(field) => {
                    let allowed = "public protected private static final transient volatile";
                    self.check_modifiers(&field.modifiers, allowed, field.span());
                }
                Member::Initialiser(..) if is_interface => _ = self.error(member.span(), "an interface has no blocks"),
                Member::Initialiser(modifiers, _) => self.check_modifiers(modifiers, "static", member.span()),
                Member::Nested(_) | Member::Routine(_) => {}
            }
        }
        self.members(class).methods.iter().for_each(|method| self.check_heading(method, is_interface));
    }

    fn check_heading(&mut self, info: &MethodInfo, is_in_interface: bool) {
        let MethodInfo { flags, syntax, .. } = info;
        let allowed = match () {
            () if info.is_constructor() => "public protected private",
            () if syntax.modifiers.has("abstract") => "@Override public protected abstract",
            () if is_in_interface => "@Override public private static strictfp",
            () => "@Override public protected private static final synchronized strictfp",
        };
        self.check_modifiers(&syntax.modifiers, allowed, syntax.span());
        let problem = match (flags.has("abstract"), syntax.body.is_empty()) {
            _ if is_in_interface && info.is_constructor() => Some("is a constructor, which an interface cannot have"),
            (true, false) => Some("is abstract, so it cannot have a body"),
            (false, true) if !flags.has("native") => {
                Some("needs a body, or else to be declared `abstract`; no `;` comes before a body")
            }
            _ => None,
        };
        if let Some(problem) = problem {
            self.error(syntax.span(), format!("`{}` {problem}", info.spelt()));
        }
        for (path, &thrown) in syntax.throws.iter().zip(&info.throws) {
            self.check_throwable(thrown, path.span());
        }
    }

    pub fn class(&mut self, name: Name) -> Node<Class> {
        let (parents, members) = (self.parents(name), self.members(name));
        let declared = self.declared[&name].clone();
        let mut slots = Vec::new();
        for field in members.fields.values() {
            let mut flags = field.flags.clone();
            flags.extend((flags.has("final") && field.syntax.value.is_empty()).then_some(name!("blank")));
            let constant = self.constant_of(field).iter().filter_map(super::constants::constant).collect();
            slots.push(Slot { flags, attribute: field.attribute.clone(), constant }.at(field.syntax.span()));
        }
        let mut flags = declared.syntax.modifiers.clone();
        flags.retain(|flag| !flag.stem().starts_with('@'));
        flags.extend(declared.outer.map(|_| name!("nested")));
        flags.push(signatures::file_flag(&declared.unit.file));
        let (parent, interfaces) = parents.split_first().map_or((name, &[][..]), |(first, rest)| (*first, rest));
        Class { name, flags, parent, interfaces: interfaces.to_vec(), slots }.at(declared.syntax.span())
    }
}
