//! Checks a class's methods against those that it inherits.

use std::rc::Rc;

use super::members::MethodInfo;
use super::{Checker, Flags};
use crate::ir::prelude::*;
use crate::languages::java_typed::Method;
use crate::passes::java::kinds::{self, Kind};

pub type FlaggedMethod = (Node<Method>, Vec<Name>);

fn openness(flags: &[Name]) -> u8 {
    2 * u8::from(flags.has("public")) + u8::from(flags.has("protected")) + u8::from(!flags.has("private"))
}

impl Checker<'_, '_> {
    pub(super) fn check_inheritance(&mut self, class: Name) {
        let (place, mut overriders) = (self.declared[&class].syntax.span(), Vec::new());
        let mut must_be_whole = !self.class_has(class, "abstract") && !self.class_has(class, "interface");
        for inherited in self.overridable(class) {
            let namesakes = self.methods(class, inherited.method.name);
            let found = namesakes.into_iter().find(|it| it.method.parameters == inherited.method.parameters);
            let Some(chosen) = found else { continue };
            let (owner, is_own) = (chosen.method.class, chosen.method.class == class);
            if must_be_whole && chosen.flags.has("abstract") {
                let (method, owner) = (chosen.spelt(), owner.spelt());
                self.error(
                    place,
                    format!("`{}` must be `abstract`, or give a body to `{method}` of `{owner}`", class.spelt()),
                );
                must_be_whole = false;
            } else if Rc::ptr_eq(&chosen, &inherited) {
                continue;
            } else if is_own || (!chosen.flags.has("abstract") && !self.is_subtype(owner, inherited.method.class)) {
                self.check_override(&chosen, &inherited, if is_own { chosen.syntax.span() } else { place });
            }
            overriders.extend((!Rc::ptr_eq(&chosen, &inherited) && !chosen.flags.has("static")).then_some(chosen));
        }
        for own in self.members(class).methods.iter().filter(|own| own.syntax.modifiers.has("@Override")) {
            if !overriders.iter().any(|overrider| Rc::ptr_eq(overrider, own)) {
                self.error(
                    own.syntax.span(),
                    format!("`{}` is marked `@Override`, but overrides nothing", own.spelt()),
                );
            }
        }
    }

    /// The supertypes of one of the library's classes, and its methods with their flags.
    pub fn library_outline(&mut self, class: Name) -> (Vec<Name>, Vec<FlaggedMethod>) {
        let methods = self.members(class).methods.iter().map(|it| (it.method.clone(), it.flags.clone())).collect();
        (self.parents(class).to_vec(), methods)
    }

    /// The methods that the class and its ancestors declare, and that a method of the class could take the place of.
    fn overridable(&mut self, class: Name) -> Vec<Rc<MethodInfo>> {
        let mut found = Vec::new();
        for ancestor in self.ancestors(class) {
            let is_interface = self.class_has(ancestor, "interface");
            let is_inherited = |method: &&Rc<MethodInfo>| match openness(&method.flags) {
                _ if method.is_constructor() || (is_interface && method.flags.has("static")) => false,
                _ if ancestor == class => method.flags.has("abstract"),
                0 => false,
                1 => ancestor.package() == class.package(),
                _ => true,
            };
            found.extend(self.members(ancestor).methods.iter().filter(is_inherited).cloned());
        }
        found
    }

    fn check_override(&mut self, new: &MethodInfo, old: &MethodInfo, span: Span) {
        let (result, old_result) = (new.method.result, old.method.result);
        let undeclared = new.throws.iter().copied().find(|&thrown| !self.is_allowed(thrown, &old.throws));
        let why = match (new.flags.has("static"), old.flags.has("static")) {
            (true, false) => "that is not static".to_owned(),
            (false, true) => "that is static".to_owned(),
            _ if old.flags.has("final") => "that is final".to_owned(),
            _ if openness(&new.flags) < openness(&old.flags) => "that is more widely accessible".to_owned(),
            _ if !self.is_subtype(result, old_result) && ![result, old_result].contains(&kinds::unknown()) => {
                format!("that returns `{}`", old_result.spelt())
            }
            _ if let Some(thrown) = undeclared => format!("that does not throw `{}`", thrown.spelt()),
            _ => return,
        };
        self.error(
            span,
            format!("`{}` cannot override the method of `{}`: {why}", new.spelt(), old.method.class.spelt()),
        )
        .related(old.syntax.span(), "this is the method");
    }
}
