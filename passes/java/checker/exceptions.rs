//! Checks `throw` and `try`, and that each checked exception is caught or declared.

use super::Checker;
use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::languages::java;
use crate::languages::java_typed::{Catch, Stmt};
use crate::passes::java::check_reachability::can_complete;
use crate::passes::java::kinds::{self, Kind};

#[derive(Clone, Copy)]
pub struct Thrown {
    pub class: Name,
    pub span: Span,
}

fn assigns(block: &Node<java::Stmt>, variable: Name) -> bool {
    let mut is_assigned = false;
    block.each(|expr: &Node<java::Expr>| {
        is_assigned |= matches!(&**expr, java::Expr::Assign(_, place, _) if **place == java::Expr::Name(variable));
    });
    is_assigned
}

impl Checker<'_, '_> {
    pub(super) fn check_throwable(&mut self, kind: Name, span: Span) -> bool {
        let is_throwable = self.is_subtype(kind, kinds::throwable());
        if !is_throwable && kind != kinds::unknown() {
            self.error(span, format!("`{}` is not a kind of `Throwable`", kind.spelt()));
        }
        is_throwable
    }

    fn is_among(&mut self, class: Name, wider: &[Name]) -> bool {
        wider.iter().any(|&wider| self.is_subtype(class, wider))
    }

    /// Whether a method that declares these may throw this.
    pub(super) fn is_allowed(&mut self, thrown: Name, declared: &[Name]) -> bool {
        let unchecked = [name!("java.lang.RuntimeException"), name!("java.lang.Error"), kinds::unknown()];
        self.is_among(thrown, declared) || self.is_among(thrown, &unchecked) || declared.contains(&kinds::unknown())
    }

    pub(super) fn check_declared(&mut self, declared: &[Name]) {
        for Thrown { class, span } in std::mem::take(&mut self.body.thrown) {
            if !self.is_allowed(class, declared) && self.flow_errors.iter().all(|it| it.span != span) {
                let message = format!("`{}` must be caught, or declared after `throws`", class.spelt());
                self.flow_errors.push(Diagnostic::error(span, message));
            }
        }
    }

    pub(super) fn throw(&mut self, exception: &Node<java::Expr>, span: Span) -> Stmt {
        let value = self.value(exception);
        if self.check_throwable(value.kind, span) {
            let caught = if let java::Expr::Name(name) = **exception { self.body.locals.get(&name) } else { None };
            let classes = caught.and_then(|local| local.caught.clone()).unwrap_or(vec![value.kind]);
            self.body.thrown.extend(classes.into_iter().map(|class| Thrown { class, span }));
        }
        Stmt::Throw(value.expr)
    }

    pub(super) fn attempt(
        &mut self,
        body: &Node<java::Stmt>,
        catches: &[Node<java::Catch>],
        cleanup: Option<&Node<java::Stmt>>,
        span: Span,
    ) -> Stmt {
        let earlier = self.body.thrown.len();
        let body = self.statement(body);
        let (thrown, mut handled) = (self.body.thrown.split_off(earlier), Vec::new());
        let catches: Vec<_> =
            catches.iter().map(|it| self.scoped(|this| this.catch(it, &thrown, &mut handled))).collect();
        let escaping: Vec<_> = thrown.into_iter().filter(|thrown| !self.is_among(thrown.class, &handled)).collect();
        self.body.thrown.extend(escaping);
        let Some(cleanup) = cleanup else { return Stmt::Try(body, catches) };
        let pending = earlier..self.body.thrown.len();
        let cleanup = self.statement(cleanup);
        if !can_complete(&cleanup) {
            self.body.thrown.drain(pending);
        }
        Stmt::Finally(if catches.is_empty() { body } else { Stmt::Try(body, catches).at(span) }, cleanup)
    }

    fn catch(&mut self, catch: &Node<java::Catch>, thrown: &[Thrown], handled: &mut Vec<Name>) -> Node<Catch> {
        let (mut classes, mut arriving) = (Vec::new(), Vec::new());
        for path in &catch.kinds {
            let class = self.kind(path, self.body.class);
            if !self.check_throwable(class, path.span()) {
                continue;
            }
            let mut is_possible = self.is_allowed(class, &[]) || self.is_subtype(name!("java.lang.Exception"), class);
            for thrown in thrown {
                let narrower = if self.is_subtype(class, thrown.class) { class } else { thrown.class };
                let meets = self.is_subtype(narrower, class);
                is_possible |= meets;
                arriving.extend((meets && !self.is_among(narrower, handled)).then_some(narrower));
            }
            if self.is_among(class, handled) || classes.iter().any(|&other| self.is_subtype(other, class)) {
                self.error(path.span(), format!("`{}` overlaps what is caught before it", class.spelt()));
            } else if !is_possible {
                let message = format!("nothing in the `try` block throws `{}`", class.spelt());
                self.flow_errors.push(Diagnostic::error(path.span(), message));
            }
            classes.push(class);
            handled.push(class);
        }
        let kind = classes.iter().copied().reduce(|a, b| self.common_supertype(a, b)).unwrap_or_else(kinds::unknown);
        self.check_modifiers(&catch.modifiers, "final", catch.span());
        let is_final = catch.kinds.len() > 1 || catch.modifiers.contains(&name!("final"));
        let variable = self.add_local(catch.name, kind, is_final, catch.span());
        self.body.locals[&catch.name].caught = (!assigns(&catch.body, catch.name)).then_some(arriving);
        Catch { kinds: classes, variable, body: self.statement(&catch.body) }.at(catch.span())
    }
}
