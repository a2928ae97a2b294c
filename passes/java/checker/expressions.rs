//! Checks expressions.

use super::variables::Use;
use super::{Checker, Typed};
use crate::ir::prelude::*;
use crate::languages::java;
use crate::languages::java_typed::{Action, Expr};
use crate::passes::java::kinds::{self, Kind};

impl Checker<'_, '_> {
    pub(super) fn value(&mut self, expr: &Node<java::Expr>) -> Typed {
        match self.effect(expr) {
            nothing if nothing.kind == "void" => {
                self.refuse(expr.span(), "this method is `void`, so it gives no value")
            }
            value => value,
        }
    }

    /// As `value`, but a call need not give one.
    pub(super) fn effect(&mut self, expr: &Node<java::Expr>) -> Typed {
        use java::Expr as Source;
        let (span, class) = (expr.span(), self.body.class);
        match &**expr {
            Source::Name(_) | Source::Dot(..) => self.named(expr, Use::Read),
            Source::Text(text) => Typed::new(Expr::Text(text.clone()), kinds::string(), span),
            Source::Literal(kind, value) => Typed::new(Expr::Value(*value), *kind, span),
            Source::Index(array, index) => self.element(array, index, span),
            Source::Call(callee, arguments) => self.call(callee, arguments),
            Source::New(path, arguments) => self.creation(path, arguments, span),
            Source::NewArray(path, lengths) => {
                let kind = self.kind(path, class);
                let lengths = lengths.iter().map(|length| self.converted(length, name!("int"))).collect();
                Typed::new(Expr::Arrays(kind, lengths), kind, span)
            }
            Source::Filled(path, braces) => {
                let kind = self.kind(path, class);
                Typed { expr: self.converted(braces, kind), kind }
            }
            Source::Braces(_) => self.refuse(span, "braces make an array only in a declaration, or after `new`"),
            Source::Prefix(symbol, place) if *symbol == "++" || *symbol == "--" => {
                self.step(symbol.stem(), place, Expr::Update, span)
            }
            Source::Postfix(symbol, place) => self.step(symbol.stem(), place, Expr::PostUpdate, span),
            Source::Prefix(symbol, operand) => {
                let operand = self.value(operand);
                self.unary(symbol.stem(), operand, span)
            }
            Source::Binary(symbol, left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                self.binary(symbol.stem(), left, right, span)
            }
            Source::Assign(symbol, place, value) if *symbol == "=" => {
                let Typed { expr: place, kind } = self.place(place, Use::Write);
                Typed::new(Expr::Assign(place, self.converted(value, kind)), kind, span)
            }
            Source::Assign(symbol, place, operand) => {
                let (place, operand) = (self.place(place, Use::Update), self.value(operand));
                self.update(symbol.stem().trim_end_matches('='), place, operand, Expr::Update, span)
            }
            Source::Choose(test, yes, no) => {
                let (test, yes, no) = (self.converted(test, name!("boolean")), self.value(yes), self.value(no));
                self.choice(test, yes, no, span)
            }
            Source::Cast(path, operand) => {
                let (kind, operand) = (self.kind(path, class), self.value(operand));
                self.cast(operand, kind, span)
            }
            Source::InstanceOf(operand, path) => {
                let (operand, kind) = (self.value(operand), self.kind(path, class));
                if !self.overlaps(operand.kind, kind) {
                    self.error(
                        span,
                        format!("`{}` can never be an instance of `{}`", operand.kind.spelt(), kind.spelt()),
                    );
                }
                Typed::applied(Action::IsA(kind), vec![operand.expr], name!("boolean"), span)
            }
        }
    }

    fn element(&mut self, array: &Node<java::Expr>, index: &Node<java::Expr>, span: Span) -> Typed {
        let (array, index) = (self.value(array), self.converted(index, name!("int")));
        match array.kind.element() {
            Some(element) => Typed::applied(Action::GetElement(element), vec![array.expr, index], element, span),
            None if array.is_wrong() => array,
            None => self.refuse(span, format!("only an array has elements, and this is `{}`", array.kind.spelt())),
        }
    }

    fn place(&mut self, expr: &Node<java::Expr>, how: Use) -> Typed {
        let place = match **expr {
            java::Expr::Name(name) if name == "this" || name == "null" => None,
            java::Expr::Name(_) | java::Expr::Dot(..) => Some(self.named(expr, how)),
            java::Expr::Index(..) => Some(self.value(expr)),
            _ => None,
        };
        let is_length = |place: &Typed| matches!(&*place.expr, Expr::Apply(action, _) if **action == Action::Length);
        place
            .filter(|place| !is_length(place))
            .unwrap_or_else(|| self.refuse(expr.span(), "only a variable, a field or an element can be assigned"))
    }

    fn step(&mut self, symbol: &str, place: &Node<java::Expr>, form: Form, span: Span) -> Typed {
        let place = self.place(place, Use::Update);
        if !place.kind.is_number() && !place.is_wrong() {
            return self.refuse(span, format!("`{symbol}` cannot be used on `{}`", place.kind.spelt()));
        }
        self.update(&symbol[1..], place, Typed::new(Expr::Value(Value::i32(1)), name!("int"), span), form, span)
    }

    fn update(&mut self, symbol: &str, place: Typed, operand: Typed, form: Form, span: Span) -> Typed {
        let result = self.binary(symbol, Typed::new(Expr::Old, place.kind, span), operand, span);
        Typed::new(form(place.expr, self.cast(result, place.kind, span).expr), place.kind, span)
    }
}

/// `Update` or `PostUpdate`.
type Form = fn(Node<Expr>, Node<Expr>) -> Expr;
