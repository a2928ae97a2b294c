//! Checks a class's methods against those that it inherits.

use std::rc::Rc;

use super::members::MethodInfo;
use super::{Checker, Flags, lacking};
use crate::ir::prelude::*;
use crate::languages::java::Member;
use crate::languages::java_typed::Method;
use crate::passes::java::kinds::{self, Kind};

pub type FlaggedMethod = (Node<Method>, Vec<Name>);

fn openness(flags: &[Name]) -> u8 {
    2 * u8::from(flags.has("public")) + u8::from(flags.has("protected")) + u8::from(!flags.has("private"))
}

/// Whether a method of this class can override that one.
fn is_within_reach(info: &MethodInfo, class: Name) -> bool {
    info.flags.has("public")
        || info.flags.has("protected")
        || (!info.flags.has("private") && info.method.class.package() == class.package())
}

impl Checker<'_, '_> {
    pub(super) fn check_inheritance(&mut self, class: Name) {
        let (place, mut overriders) = (self.declared[&class].syntax.span(), Vec::new());
        let mut must_be_whole = !self.class_has(class, "abstract") && !self.class_has(class, "interface");
        for old in self.overridable(class) {
            let namesakes = self.methods(class, old.method.name);
            let found = namesakes.into_iter().find(|it| it.method.parameters == old.method.parameters);
            let chosen = found.filter(|it| is_within_reach(&old, it.method.class)).unwrap_or(old.clone());
            let (owner, is_another) = (chosen.method.class, !Rc::ptr_eq(&chosen, &old));
            if must_be_whole && chosen.flags.has("abstract") {
                let (class, method, owner) = (class.spelt(), chosen.spelt(), owner.spelt());
                self.error(place, format!("`{class}` must be `abstract`, or give a body to `{method}` of `{owner}`"));
                must_be_whole = false;
            } else if is_another && owner == class {
                self.check_override(&chosen, &old, chosen.syntax.span());
            } else if is_another && !self.is_subtype(owner, old.method.class) {
                self.check_meeting(&chosen, &old, place);
            }
            overriders.extend((is_another && !chosen.flags.has("static")).then_some(chosen.syntax.span()));
        }
        for member in &self.declared[&class].clone().syntax.members {
            let Member::Routine(method) = &**member else { continue };
            let name = method.name;
            if method.parameters.is_empty() && lacking::left_out_of_object(name.stem()).is_some() {
                self.error(method.span(), format!("`{name}()` cannot override the method of `Object`: that is final"));
            } else if method.modifiers.has("@Override") && !overriders.contains(&method.span()) {
                self.error(member.span().prefix(1), format!("`{name}` is marked `@Override`, but overrides nothing"));
            }
        }
    }

    /// The supertypes of one of the library's classes, and its methods with their flags.
    pub fn library_outline(&mut self, class: Name) -> (Vec<Name>, Vec<FlaggedMethod>) {
        let methods = self.members(class).methods.iter().map(|it| (it.method.clone(), it.flags.clone())).collect();
        (self.parents(class).to_vec(), methods)
    }

    /// The methods that a method of the class could take the place of, and all those that need a body.
    fn overridable(&mut self, class: Name) -> Vec<Rc<MethodInfo>> {
        let mut found: Vec<_> =
            self.ancestors(class).into_iter().flat_map(|it| self.members(it).methods.clone()).collect();
        found.retain(|it| {
            let is_inherited = it.method.class != class && is_within_reach(it, class) && !self.stays_behind(it, class);
            it.flags.has("abstract") || (is_inherited && !it.is_constructor())
        });
        found
    }

    /// Checks two methods with one signature that a class inherits from unrelated ancestors.
    fn check_meeting(&mut self, chosen: &MethodInfo, other: &MethodInfo, span: Span) {
        if !chosen.flags.has("abstract") {
            self.check_override(chosen, other, span);
        } else if !self.is_subtype(chosen.method.result, other.method.result) {
            let (first, second) = (chosen.method.class.spelt(), other.method.class.spelt());
            self.error(span, format!("`{}` has one result in `{first}`, and another in `{second}`", chosen.spelt()));
        }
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
