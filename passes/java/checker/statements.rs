//! Checks statements, and finds what each `break` and `continue` leaves.

use super::constants::constant;
use super::{Checker, Typed};
use crate::ir::prelude::*;
use crate::languages::java::{self, Variable};
use crate::languages::java_typed::{Action, Arm, Expr, Method, Stmt};
use crate::passes::java::kinds::{self, Kind};

/// A statement that can be left, and the keyword and label that leave it.
#[derive(Clone)]
pub struct Target {
    keyword: &'static str,
    written: Option<Name>,
    label: Option<Name>,
}

impl Checker<'_, '_> {
    pub(super) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, checked) = (self.body.locals.clone(), check(self));
        self.body.locals = outer;
        checked
    }

    fn statements(&mut self, statements: &[Node<java::Stmt>], span: Span) -> Node<Stmt> {
        Stmt::Seq(statements.iter().map(|statement| self.statement(statement)).collect()).at(span)
    }

    pub(super) fn statement(&mut self, statement: &Node<java::Stmt>) -> Node<Stmt> {
        self.labelled(statement, None)
    }

    /// `label` is the one written just before the statement.
    fn labelled(&mut self, statement: &Node<java::Stmt>, label: Option<Name>) -> Node<Stmt> {
        use java::Stmt as Source;
        let span = statement.span();
        let built = match &**statement {
            Source::Block(steps) => return self.scoped(|this| this.statements(steps, span)),
            Source::Declare(variables) => Stmt::Seq(variables.iter().map(|it| self.declare_local(it)).collect()),
            Source::Eval(effect) => Stmt::Eval(self.effect(effect).expr),
            Source::If(test, yes, no) => Stmt::If(self.condition(test), self.statement(yes), self.statements(no, span)),
            Source::While(test, body) => {
                return self.leavable("break", &[None], |this| {
                    Stmt::For(this.condition(test), Stmt::Seq(Vec::new()).at(span), this.turn(body, label)).at(span)
                });
            }
            Source::Do(body, test) => {
                return self.leavable("break", &[None], |this| {
                    Stmt::DoWhile(this.turn(body, label), this.condition(test)).at(span)
                });
            }
            Source::For(first, test, steps, body) => self.scoped(|this| {
                let first = this.statements(first, span);
                let test = test.first().map_or(Expr::Value(Value::i32(1)).at(span), |test| this.condition(test));
                let steps = this.statements(steps, span);
                let whole = this.leavable("break", &[None], |it| Stmt::For(test, steps, it.turn(body, label)).at(span));
                Stmt::Seq(vec![first, whole])
            }),
            Source::ForEach(variable, array, body) => {
                return self
                    .scoped(|this| this.leavable("break", &[None], |it| it.for_each(variable, array, body, label)));
            }
            Source::Switch(subject, arms) => {
                return self.scoped(|this| this.leavable("break", &[None], |it| it.switch(subject, arms).at(span)));
            }
            Source::Labelled(label, inner) => {
                if self.body.targets.iter().any(|target| target.written == Some(*label)) {
                    self.error(span, format!("the label `{label}` is already in use"));
                }
                return self.leavable("break", &[Some(*label)], |it| it.labelled(inner, Some(*label)));
            }
            Source::Break(label) => self.leave("break", label.first().copied(), span),
            Source::Continue(label) => self.leave("continue", label.first().copied(), span),
            Source::Return(value) => Stmt::Return(Vec::from_iter(self.returned(value.first(), span))),
            Source::Throw(exception) => self.throw(exception, span),
            Source::Try(body, catches, cleanup) => self.attempt(body, catches, cleanup.first(), span),
        };
        built.at(span)
    }

    /// Labels what `check` gives, if it has the keyword with one of these labels.
    fn leavable(
        &mut self,
        keyword: &'static str,
        labels: &[Option<Name>],
        check: impl FnOnce(&mut Self) -> Node<Stmt>,
    ) -> Node<Stmt> {
        let depth = self.body.targets.len();
        self.body.targets.extend(labels.iter().map(|&written| Target { keyword, written, label: None }));
        let inner = check(self);
        let used = self.body.targets.drain(depth..).filter_map(|target| target.label);
        used.fold(inner, |inner, label| Stmt::Labelled(label, inner.clone()).at(inner.span()))
    }

    fn turn(&mut self, body: &Node<java::Stmt>, label: Option<Name>) -> Node<Stmt> {
        self.leavable("continue", &[label, None], |this| this.statement(body))
    }

    fn leave(&mut self, keyword: &str, written: Option<Name>, span: Span) -> Stmt {
        let found = self.body.targets.iter().rposition(|it| it.keyword == keyword && it.written == written);
        let Some(position) = found else {
            let wanted = match (written, keyword) {
                (Some(label), "break") => format!("a statement labelled `{label}`"),
                (Some(label), _) => format!("a loop labelled `{label}`"),
                (None, "break") => "a loop or a `switch`".to_owned(),
                (None, _) => "a loop".to_owned(),
            };
            self.error(span, format!("this `{keyword}` is not inside {wanted}"));
            return Stmt::Seq(Vec::new());
        };
        let label = self.body.targets[position].label;
        let label = label.unwrap_or_else(|| self.body.unique(Name::new(&format!("${keyword}"))));
        Stmt::Leave(*self.body.targets[position].label.insert(label))
    }

    fn condition(&mut self, test: &Node<java::Expr>) -> Node<Expr> {
        let (earlier, checked) = (self.context.diagnostics.len(), self.converted(test, name!("boolean")));
        if let (java::Expr::Assign(..), Some(error)) = (&**test, self.context.diagnostics.get_mut(earlier)) {
            error.help("`=` assigns; `==` compares");
        }
        checked
    }

    fn returned(&mut self, value: Option<&Node<java::Expr>>, span: Span) -> Option<Node<Expr>> {
        let (span, problem) = match (self.body.result, value) {
            (None, _) => (span, "an initialiser cannot return".to_owned()),
            (Some(result), Some(value)) if result == "void" => {
                (value.span(), "this method has no result, so it cannot return a value".to_owned())
            }
            (Some(result), Some(value)) => return Some(self.converted(value, result)),
            (Some(result), None) if result == "void" => return None,
            (Some(result), None) => (span, format!("this `return` needs a value of type `{}`", result.spelt())),
        };
        self.error(span, problem);
        None
    }

    fn for_each(
        &mut self,
        variable: &Node<Variable>,
        array: &Node<java::Expr>,
        body: &Node<java::Stmt>,
        label: Option<Name>,
    ) -> Node<Stmt> {
        let (array, kind) = (self.value(array), self.kind(&variable.kind, self.body.class));
        let element = array.kind.element().unwrap_or_else(kinds::unknown);
        if element == kinds::unknown() && !array.is_wrong() {
            self.error(array.span(), format!("this loop needs an array, not `{}`", array.kind.spelt()));
        }
        self.assigned(Typed::new(Expr::Null, element, array.span()), kind);
        Stmt::ForEach(self.parameter(variable, kind), array.expr, element, self.turn(body, label)).at(variable.span())
    }

    fn switch(&mut self, subject: &Node<java::Expr>, arms: &[Node<java::Arm>]) -> Stmt {
        let mut subject = self.value(subject);
        if !subject.is_wrong() && !subject.kind.widens_to(name!("int")) && subject.kind != kinds::string() {
            let message = format!("a `switch` takes an `int`, a `char` or a `String`, not `{}`", subject.kind.spelt());
            subject = self.refuse(subject.span(), message);
        }
        let (mut built, mut seen) = (Vec::new(), Set::default());
        for arm in arms {
            let mut labels = Vec::new();
            for label in &arm.labels {
                let errors = self.context.diagnostics.len();
                match constant(&self.converted(label, subject.kind)) {
                    Some(value) => labels.push((Some(value), label.span())),
                    None if self.context.diagnostics.len() > errors || subject.is_wrong() => {}
                    None => _ = self.error(label.span(), "a `case` needs a constant"),
                }
            }
            labels.extend(arm.labels.is_empty().then_some((None, arm.span())));
            let body = self.statements(&arm.body, arm.span());
            for (position, (label, span)) in labels.iter().enumerate() {
                if !seen.insert(label.clone()) {
                    self.error(*span, "the `switch` has this case already");
                }
                let body = if position + 1 == labels.len() { body.clone() } else { Stmt::Seq(Vec::new()).at(*span) };
                built.push(label.clone().map_or(Arm::Otherwise(body.clone()), |label| Arm::On(label, body)).at(*span));
            }
        }
        // A null string must fail even where there is no case to compare it with.
        if subject.kind == kinds::string() && arms.iter().all(|arm| arm.labels.is_empty()) {
            let (int, span) = (name!("int"), subject.span());
            let length = Method { class: subject.kind, name: name!("length"), parameters: Vec::new(), result: int };
            subject = Typed::applied(Action::Invoke(name!("virtual"), length.at(span)), vec![subject.expr], int, span);
        }
        Stmt::Switch(subject.expr, built)
    }
}
