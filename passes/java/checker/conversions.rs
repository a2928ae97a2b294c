//! Which types convert to which, in an assignment and in a cast.

use super::constants::{convert, folded};
use super::{Checker, Typed};
use crate::ir::prelude::*;
use crate::languages::java;
use crate::languages::java_typed::{Action, Expr};
use crate::passes::java::kinds::{self, Kind};

/// A number as another kind of number; anything else as it is.
pub fn coerced(value: Typed, to: Name) -> Typed {
    match value.kind != to && value.kind.is_number() && to.is_number() {
        true => Typed::new(folded(Expr::Convert(value.kind, to, value.expr.clone())), to, value.span()),
        false => Typed { kind: to, ..value },
    }
}

/// The kind at which arithmetic on these two is done.
pub fn promoted(left: Name, right: Name) -> Name {
    [name!("double"), name!("float"), name!("long")]
        .into_iter()
        .find(|&it| it == left || it == right)
        .unwrap_or(name!("int"))
}

/// Whether this is a constant that may be narrowed without a cast.
pub fn fits(value: &Typed, to: Name) -> bool {
    let is_small = value.kind.widens_to(name!("int")) && to.widens_to(name!("int"));
    is_small && matches!(*value.expr, Expr::Value(value) if convert(value, to) == value)
}

impl Checker<'_, '_> {
    pub(super) fn refuse_boxing(&mut self, span: Span) -> Typed {
        self.refuse(span, "boxing (a number or a `boolean` as an object) is not supported")
    }

    /// Whether an argument of this kind can be passed for a parameter of that one.
    pub(super) fn is_convertible(&mut self, from: Name, to: Name) -> bool {
        from == kinds::unknown() || to == kinds::unknown() || from.widens_to(to) || self.is_subtype(from, to)
    }

    pub(super) fn needs_boxing(from: Name, to: Name) -> bool {
        from.is_primitive() && (to == kinds::object() || (from.is_number() && to == "java.lang.Number"))
    }

    /// Checks an expression whose value is assigned to something of this kind.
    pub(super) fn converted(&mut self, expr: &Node<java::Expr>, to: Name) -> Node<Expr> {
        let built = match &**expr {
            java::Expr::Braces(elements) => match to.element() {
                Some(element) => {
                    Expr::ArrayOf(element, elements.iter().map(|it| self.converted(it, element)).collect())
                }
                None if to == kinds::unknown() => Expr::Null,
                None => return self.refuse(expr.span(), format!("braces make an array, not `{}`", to.spelt())).expr,
            },
            java::Expr::Choose(test, yes, no) if to.is_reference() => {
                let test = self.converted(test, name!("boolean"));
                folded(Expr::Choose(to, test, self.converted(yes, to), self.converted(no, to)))
            }
            _ => {
                let value = self.value(expr);
                return self.assigned(value, to);
            }
        };
        built.at(expr.span())
    }

    pub(super) fn assigned(&mut self, value: Typed, to: Name) -> Node<Expr> {
        let (from, span) = (value.kind, value.span());
        if self.is_convertible(from, to) || fits(&value, to) {
            return coerced(value, to).expr;
        }
        let (given, wanted) = (from.spelt(), to.spelt());
        let refused = match () {
            () if Self::needs_boxing(from, to) => self.refuse_boxing(span),
            () if from.is_number() && to.is_number() => self
                .refuse(span, format!("converting `{given}` to `{wanted}` may lose information, so it needs a cast")),
            () => self.refuse(span, format!("this is of type `{given}`, but `{wanted}` is needed")),
        };
        refused.expr
    }

    /// Whether one reference could be of both kinds.
    pub(super) fn overlaps(&mut self, first: Name, second: Name) -> bool {
        match (first.element(), second.element()) {
            _ if first == kinds::unknown() || second == kinds::unknown() => true,
            _ if !first.is_reference() || !second.is_reference() => false,
            _ if self.is_convertible(first, second) || self.is_subtype(second, first) => true,
            (Some(first), Some(second)) => self.overlaps(first, second),
            (None, None) => [(first, second), (second, first)]
                .into_iter()
                .any(|(one, other)| self.class_has(one, "interface") && !self.class_has(other, "final")),
            _ => false,
        }
    }

    pub(super) fn cast(&mut self, value: Typed, to: Name, span: Span) -> Typed {
        let from = value.kind;
        // `(Object) "text"` is no longer a constant, and `(Shape) this` is an object like any other.
        let is_special = value.is_this() || (matches!(*value.expr, Expr::Text(_)) && from != to);
        match () {
            () if from.is_number() && to.is_number() => coerced(value, to),
            () if !is_special && self.is_convertible(from, to) => coerced(value, to),
            () if self.overlaps(from, to) => Typed::applied(Action::Cast(to), vec![value.expr], to, span),
            () if Self::needs_boxing(from, to) || Self::needs_boxing(to, from) => self.refuse_boxing(span),
            () => self.refuse(span, format!("`{}` cannot be cast to `{}`", from.spelt(), to.spelt())),
        }
    }

    /// Of two references: the nearest common superclass, or failing that a common interface.
    pub(super) fn common_supertype(&mut self, first: Name, second: Name) -> Name {
        match (first.element(), second.element()) {
            _ if self.is_subtype(first, second) => second,
            _ if self.is_subtype(second, first) => first,
            (Some(a), Some(b)) if a.is_reference() && b.is_reference() => self.common_supertype(a, b).array(),
            _ => {
                let mut candidates = self.ancestors(first).into_iter().filter(|&it| it != kinds::object());
                let is_public = |this: &mut Self, it: Name| !it.is_in_library() || this.class_has(it, "public");
                candidates.find(|&it| self.is_subtype(second, it) && is_public(self, it)).unwrap_or_else(kinds::object)
            }
        }
    }
}
