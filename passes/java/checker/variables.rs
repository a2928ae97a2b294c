//! Locals and fields: declaring them, and what a name or a selection means.

use std::rc::Rc;

use super::access::access_word;
use super::constants::constant;
use super::members::FieldInfo;
use super::{Checker, Flags, Typed};
use crate::ir::prelude::*;
use crate::languages::java::{self, Variable};
use crate::languages::java_typed::{Action, Expr, Stmt, Var};
use crate::passes::java::kinds::{self, Kind};

#[derive(Clone)]
pub struct Local {
    variable: Node<Var>,
    /// Whether it is final and has its value already.
    is_fixed: bool,
    constant: Option<Node<Expr>>,
    /// For the parameter of a `catch` that keeps its value: what can arrive there, which is all that it can rethrow.
    pub caught: Option<Vec<Name>>,
}

/// What can stand before a dot.
pub enum Meaning {
    Value(Typed),
    Class(Name),
    /// A package, if a class follows.
    Path(Name, Span),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    Read,
    Write,
    Update,
}

/// The value, after an expression that is evaluated only for its effects.
pub fn after(effect: Option<Typed>, value: Typed) -> Typed {
    let Some(Typed { expr, .. }) = effect else { return value };
    Typed::new(Expr::Then(Stmt::Eval(expr).at(value.span()), value.expr.clone()), value.kind, value.span())
}

impl Checker<'_, '_> {
    pub(super) fn add_local(&mut self, name: Name, kind: Name, is_fixed: bool, span: Span) -> Node<Var> {
        // The passes give meanings to some names that start with `$`.
        let own = if name.is_invented() { Name::new(&format!("_{name}")) } else { name };
        let variable = Var { name: self.body.unique(own), kind }.at(span);
        let local = Local { variable: variable.clone(), is_fixed, constant: None, caught: None };
        if let Some(earlier) = self.body.locals.insert(name, local).filter(|_| kind != kinds::unknown()) {
            self.error(span, format!("`{name}` is already declared"))
                .related(earlier.variable.span(), "it is first declared here");
        }
        variable
    }

    pub(super) fn parameter(&mut self, parameter: &Node<Variable>, kind: Name) -> Node<Var> {
        self.check_modifiers(&parameter.modifiers, "final", parameter.span());
        self.add_local(parameter.name, kind, parameter.modifiers.has("final"), parameter.span())
    }

    pub(super) fn declare_local(&mut self, syntax: &Node<Variable>) -> Node<Stmt> {
        let (kind, span) = (self.kind(&syntax.kind, self.body.class), syntax.span());
        let (variable, is_final) = (self.parameter(syntax, kind), syntax.modifiers.has("final"));
        if !self.body.class.is_in_library() && !syntax.modifiers.has("@SuppressWarnings") {
            self.unread.insert(span, syntax.name);
        }
        let Some(value) = syntax.value.first().map(|value| self.converted(value, kind)) else {
            self.body.locals[&syntax.name].is_fixed = false;
            return Stmt::Declare(variable.name, kind, Vec::from_iter(is_final.then_some(name!("final")))).at(span);
        };
        if is_final && constant(&value).is_some() && (kind.is_primitive() || kind == kinds::string()) {
            self.body.locals[&syntax.name].constant = Some(value.clone());
        }
        Stmt::Let(variable.name, kind, value).at(span)
    }

    pub(super) fn meaning(&mut self, expr: &Node<java::Expr>, how: Use) -> Meaning {
        let (span, within) = (expr.span(), self.body.class);
        let class = match &**expr {
            java::Expr::Name(name) => match self.variable(*name, how, span) {
                Some(variable) => return Meaning::Value(variable),
                None => self.simple_class(*name, within, span).ok_or(Meaning::Path(*name, span)),
            },
            java::Expr::Dot(owner, name) => match self.qualifier(owner) {
                Meaning::Path(path, start) => {
                    let path = format!("{path}.{name}");
                    self.qualified_class(&path, within.is_in_library()).ok_or(Meaning::Path(Name::new(&path), start))
                }
                Meaning::Class(class) => match self.nested_class(class, *name) {
                    Some(nested) if self.fields(class, *name).is_empty() => Ok(nested),
                    _ => return Meaning::Value(self.selected(class, None, *name, how, span)),
                },
                Meaning::Value(object) => {
                    return Meaning::Value(self.selected(object.kind, Some(object), *name, how, span));
                }
            },
            _ => return Meaning::Value(self.value(expr)),
        };
        class.inspect(|&class| self.check_class_access(class, within, span)).map_or_else(|path| path, Meaning::Class)
    }

    pub(super) fn qualifier(&mut self, expr: &Node<java::Expr>) -> Meaning {
        match **expr {
            java::Expr::Name(name) if name == "super" => {
                let (this, parent) = (self.this(expr.span()), self.parents(self.body.class).first().copied());
                Meaning::Value(Typed { kind: parent.filter(|_| !this.is_wrong()).unwrap_or(this.kind), ..this })
            }
            _ => self.meaning(expr, Use::Read),
        }
    }

    /// The value of a name or a selection, which must be a variable.
    pub(super) fn named(&mut self, expr: &Node<java::Expr>, how: Use) -> Typed {
        match self.meaning(expr, how) {
            Meaning::Value(value) => value,
            Meaning::Class(class) => self.refuse(expr.span(), format!("`{}` is a class, not a value", class.spelt())),
            Meaning::Path(path, span) => self.unknown_name(path, span),
        }
    }

    pub(super) fn unknown_name(&mut self, path: Name, span: Span) -> Typed {
        let (class, first) = (self.body.class, path.stem().split('.').next().unwrap_or_default());
        if self.context.has_errors_enough() {
            return self.refuse(span, format!("`{first}` is not declared"));
        }
        let mut known: Vec<Name> = self.body.locals.keys().copied().collect();
        known.extend(self.members(class).fields.keys());
        let is_capitalised = first.starts_with(char::is_uppercase) && first.contains(char::is_lowercase);
        if first == "java"
            || (is_capitalised && crate::notation::nearest(first, known.iter().map(|it| it.stem())).is_none())
        {
            self.unknown_class(if first == "java" { path } else { Name::new(first) }, class, span);
        } else {
            self.error(span, format!("`{first}` is not declared"))
                .suggest(first, known.iter().map(|name| name.stem()).chain(["System"]));
        }
        Typed::wrong(span)
    }

    pub(super) fn this(&mut self, span: Span) -> Typed {
        match (self.body.is_static, self.body.is_early) {
            (true, _) => self.refuse(span, "static code has no `this` or `super`"),
            (_, true) => self.refuse(span, "the object cannot be used before its superclass's constructor has run"),
            _ => self.body.this(span),
        }
    }

    /// The object whose member of `class` is meant by a simple name.
    pub(super) fn implied_object(&mut self, class: Name, member: &str, span: Span) -> Typed {
        match class != self.body.class || self.body.is_static {
            true => self.refuse(span, format!("`{member}` is not static, so it needs an object")),
            false => self.this(span),
        }
    }

    fn variable(&mut self, name: Name, how: Use, span: Span) -> Option<Typed> {
        match name.stem() {
            "null" => return Some(Typed::new(Expr::Null, name, span)),
            "this" => return Some(self.this(span)),
            "super" => return Some(self.refuse(span, "`super` must be followed by a dot and a name")),
            _ => {}
        }
        if let Some(Local { variable, is_fixed, constant, .. }) = self.body.locals.get(&name).cloned() {
            if how != Use::Write {
                self.unread.remove(&variable.span());
            }
            return Some(match constant {
                _ if is_fixed && how != Use::Read => {
                    self.refuse(span, format!("`{name}` is final, so it cannot change"))
                }
                Some(constant) => Typed::new((*constant).clone(), variable.kind, span),
                None => Typed::new(Expr::Local(variable.name, variable.kind), variable.kind, span),
            });
        }
        let class = self.home_of(|this, class| {
            this.fields(class, name).iter().map(|it| (it.flags.clone(), it.attribute.class)).collect()
        })?;
        let Some(field) = self.field(class, name, span) else { return Some(Typed::wrong(span)) };
        let (is_static, declared) = (field.flags.has("static"), &field.syntax);
        let mut is_ahead = span.start < declared.span().start;
        declared.value.each(|inside: &Node<java::Expr>| is_ahead |= inside.span() == span);
        let is_initialiser = self.body.result.is_none() && is_static == self.body.is_static;
        if is_ahead && is_initialiser && field.attribute.class == self.body.class && how != Use::Write {
            return Some(self.refuse(span, format!("`{name}` is used before its declaration is over")));
        }
        let object = (!is_static).then(|| self.implied_object(class, name.stem(), span));
        let constant = self.constant_of(&field).filter(|_| how == Use::Read);
        Some(match constant {
            Some(constant) => Typed::new((*constant).clone(), field.attribute.kind, span),
            None => self.access(&field, object, how, true, span),
        })
    }

    fn field(&mut self, class: Name, name: Name, span: Span) -> Option<Rc<FieldInfo>> {
        let (found, spelt) = (self.fields(class, name), class.spelt());
        match &found[..] {
            [only] if self.may_use(&only.flags, only.attribute.class, class) => return Some(only.clone()),
            [only] if !only.attribute.class.is_in_library() => self
                .error(span, format!("`{name}` is {} in `{}`", access_word(&only.flags), only.attribute.class.spelt())),
            [_, _, ..] => self.error(span, format!("`{spelt}` inherits more than one field `{name}`")),
            _ if !self.methods(class, name).is_empty() => self.error(span, format!("`{name}` is a method; add `()`")),
            _ if class.is_in_library() && class.element().is_none() => {
                self.error(span, format!("`{spelt}` has no field `{name}`, or it is not supported"))
            }
            _ => {
                let members = self.members(class);
                self.error(span, format!("`{spelt}` has no field `{name}`"))
                    .suggest(name.stem(), members.fields.keys().map(|name| name.stem()).chain(["length"]))
            }
        };
        None
    }

    fn selected(&mut self, class: Name, object: Option<Typed>, name: Name, how: Use, span: Span) -> Typed {
        match object {
            Some(wrong) if wrong.is_wrong() => return wrong,
            Some(array) if name == "length" && class.element().is_some() => {
                return Typed::applied(Action::Length, vec![array.expr], name!("int"), span);
            }
            _ => {}
        }
        let Some(field) = self.field(class, name, span) else { return Typed::wrong(span) };
        let (is_static, constant) = (field.flags.has("static"), self.constant_of(&field).filter(|_| how == Use::Read));
        let constant = constant.map(|constant| Typed::new((*constant).clone(), field.attribute.kind, span));
        let is_this = object.as_ref().is_some_and(Typed::is_this);
        if !is_static && !is_this {
            self.check_protected(&field.flags, name.stem(), field.attribute.class, class, span);
        }
        match (object, constant) {
            (None, _) if !is_static => self.refuse(span, format!("`{name}` is not static, so it needs an object")),
            (object, Some(constant)) if is_static => after(object, constant),
            (object, None) if is_static => after(object, self.access(&field, None, how, false, span)),
            (object, Some(constant)) => after(Some(self.access(&field, object, how, is_this, span)), constant),
            (object, None) => self.access(&field, object, how, is_this, span),
        }
    }

    /// A blank final can be assigned only by its simple name or through `this`, which is what `is_direct` says.
    fn access(&mut self, field: &FieldInfo, object: Option<Typed>, how: Use, is_direct: bool, span: Span) -> Typed {
        let (attribute, body) = (field.attribute.clone(), &self.body);
        let is_its_turn = body.is_initialising && body.class == attribute.class && body.is_static == object.is_none();
        if how != Use::Read && field.flags.has("final") && !(is_direct && is_its_turn && field.syntax.value.is_empty())
        {
            return self.refuse(span, format!("`{}` is final, so it cannot change", attribute.name));
        }
        match object {
            Some(object) => Typed::applied(Action::GetField(attribute), vec![object.expr], field.attribute.kind, span),
            None => Typed::applied(Action::GetStatic(attribute), Vec::new(), field.attribute.kind, span),
        }
    }
}
