//! Who may use a class or a member.

use super::{Checker, Flags};
use crate::ir::prelude::*;
use crate::passes::java::kinds::Kind;

pub fn access_word(flags: &[Name]) -> &'static str {
    ["private", "protected"].into_iter().find(|word| flags.has(word)).unwrap_or("not public")
}

impl Checker<'_, '_> {
    /// Whether code in `within` may use a member of `owner`. The library may use anything.
    fn is_accessible(&mut self, flags: &[Name], owner: Name, within: Name) -> bool {
        let nest = self.enclosing(within);
        match () {
            () if flags.has("public") || within.is_in_library() => true,
            () if flags.has("private") => nest.last() == self.enclosing(owner).last(),
            () if owner.package() == within.package() => true,
            () => flags.has("protected") && nest.into_iter().any(|class| self.is_subtype(class, owner)),
        }
    }

    /// Whether a member of `owner` is one of `class` too, which is `owner` or a subtype.
    fn is_inherited(&mut self, flags: &[Name], owner: Name, class: Name) -> bool {
        if owner == class || flags.has("public") || flags.has("protected") {
            return true;
        }
        let mut between = self.ancestors(class).into_iter().take_while(|&it| it != owner);
        !flags.has("private") && (self.body.class.is_in_library() || between.all(|it| it.package() == owner.package()))
    }

    /// Whether the code that is being checked may use a member of `owner`, through `class`.
    pub(super) fn may_use(&mut self, flags: &[Name], owner: Name, class: Name) -> bool {
        self.is_inherited(flags, owner, class) && self.is_accessible(flags, owner, self.body.class)
    }

    /// The class, of those around this code, whose member a simple name means. Failing that, one that has it from an
    /// ancestor but may not use it. `find` gives the flags and the owner of each member of that name.
    pub(super) fn home_of(&mut self, find: impl Fn(&mut Self, Name) -> Vec<(Vec<Name>, Name)>) -> Option<Name> {
        let mut fallback = None;
        for class in self.enclosing(self.body.class) {
            for (flags, owner) in find(self, class) {
                if self.is_inherited(&flags, owner, class) {
                    return Some(class);
                }
                fallback.get_or_insert(class);
            }
        }
        fallback
    }

    /// From another package, a subclass may use what is protected only in objects of its own kind.
    pub(super) fn check_protected(&mut self, flags: &[Name], member: &str, owner: Name, object: Name, span: Span) {
        let within = self.body.class;
        if flags.has("protected")
            && !self.is_accessible(&[], owner, within)
            && !self.enclosing(within).into_iter().any(|class| self.is_subtype(object, class))
        {
            self.error(span, format!("`{member}` is protected in `{}`", owner.spelt()))
                .help(format!("here it can be used only in an object of the class `{}`", within.spelt()));
        }
    }

    pub(super) fn check_class_access(&mut self, class: Name, within: Name, span: Span) {
        if within.is_in_library() {
            return;
        }
        let Some(declared) = self.declaration(class) else { return };
        let (flags, owner) = (&declared.syntax.modifiers, declared.outer.unwrap_or(class));
        let is_exported = owner != class && self.class_has(owner, "interface");
        if !is_exported && !self.is_accessible(flags, owner, within) {
            self.error(span, format!("the class `{}` is {}", class.spelt(), access_word(flags)));
        }
    }
}
