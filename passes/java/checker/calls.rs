//! Finds the method or constructor that a call means.

use std::rc::Rc;

use super::conversions::coerced;
use super::exceptions::Thrown;
use super::members::{MethodInfo, access_word, listed};
use super::variables::{Meaning, after};
use super::{Checker, Flags, Typed};
use crate::ir::prelude::*;
use crate::languages::java::{self, Path};
use crate::languages::java_typed::{Action, Expr, Method};
use crate::passes::java::kinds::{self, Kind};

/// A method, and the arguments converted for it.
type Resolved = (Rc<MethodInfo>, Vec<Node<Expr>>);

fn boxed(argument: Typed) -> Node<Expr> {
    let (Some(class), span) = (argument.kind.boxed(), argument.span()) else { return argument.expr };
    let method = Method { class, name: name!("valueOf"), parameters: vec![argument.kind], result: class }.at(span);
    Typed::applied(Action::Invoke(name!("static"), method), vec![argument.expr], class, span).expr
}

impl Checker<'_, '_> {
    fn arguments(&mut self, arguments: &[Node<java::Expr>]) -> Vec<Typed> {
        arguments.iter().map(|argument| self.value(argument)).collect()
    }

    pub(super) fn call(&mut self, callee: &Node<java::Expr>, arguments: &[Node<java::Expr>]) -> Typed {
        let span = callee.span();
        let (owner, name) = match &**callee {
            java::Expr::Name(name) if *name == "this" || *name == "super" => {
                return self.refuse(span, format!("`{name}(...)` can only be the first statement of a constructor"));
            }
            java::Expr::Name(name) => (None, *name),
            java::Expr::Dot(owner, name) => (Some(owner), *name),
            _ => return self.refuse(span, "only a method can be called"),
        };
        let (class, object) = match owner.map(|owner| self.qualifier(owner)) {
            Some(Meaning::Value(object)) => (object.kind, Some(object)),
            Some(Meaning::Class(class)) => (class, None),
            Some(Meaning::Path(path, span)) => (self.unknown_name(path, span).kind, None),
            None => {
                let class = self.nearest_with(|this, class| {
                    this.methods(class, name).iter().map(|it| (it.method.class, it.flags.has("private"))).collect()
                });
                (class.unwrap_or(self.body.class), None)
            }
        };
        let (arguments, is_array) = (self.arguments(arguments), class.element().is_some());
        if let Some(array) = object.clone().filter(|_| is_array && name == "clone" && arguments.is_empty()) {
            let method = Method { class, name, parameters: Vec::new(), result: kinds::object() }.at(span);
            let copy =
                Typed::applied(Action::Invoke(name!("virtual"), method), vec![array.expr], kinds::object(), span);
            return self.cast(copy, class, span);
        }
        let candidates = self.methods(if is_array { kinds::object() } else { class }, name);
        let first = arguments.first().map(|first| first.kind);
        let Some((info, arguments)) = self.resolve(class, name, candidates, arguments, span) else {
            return Typed::wrong(span);
        };
        let is_super = owner.is_some_and(|owner| **owner == java::Expr::Name(name!("super")));
        let result = match object {
            _ if info.method.result.is_box() && !self.body.class.is_in_library() => self.refuse_boxing(span),
            Some(_) if info.flags.has("static") && self.class_has(class, "interface") => {
                self.refuse(span, format!("`{name}` is static, so it is called through the name of its interface"))
            }
            object if info.flags.has("static") => {
                let action = Action::Invoke(name!("static"), info.method.clone());
                after(object, Typed::applied(action, arguments, info.method.result, span))
            }
            Some(_) if is_super && info.flags.has("abstract") => {
                self.refuse(span, format!("`{}` is abstract in the superclass", info.spelt()))
            }
            Some(object) => self.invocation(&info, object, arguments, is_super, span),
            None if owner.is_some() => self.refuse(span, format!("`{name}` is not static, so it needs an object")),
            None => {
                let object = self.implied_object(class, name.stem(), span);
                self.invocation(&info, object, arguments, false, span)
            }
        };
        // The library's generic methods, such as `Arrays.copyOf`, give the kind of array that they are given.
        let is_generic = info.method.class == "java.util.Arrays" && result.kind == kinds::object().array();
        match first.filter(|first| is_generic && first.element().is_some()) {
            Some(array) => self.cast(result, array, span),
            None => result,
        }
    }

    /// The method is named in the object's own static class, which may have fewer subclasses than the one declaring it.
    fn invocation(
        &mut self,
        info: &MethodInfo,
        object: Typed,
        rest: Vec<Node<Expr>>,
        is_super: bool,
        span: Span,
    ) -> Typed {
        let is_interface = self.class_has(object.kind, "interface");
        let is_objects = object.kind.element().is_some() || (is_interface && info.method.class == kinds::object());
        let class = if is_objects { kinds::object() } else { object.kind };
        let how = match () {
            () if is_super || info.flags.has("private") => name!("special"),
            () if is_interface && !is_objects => name!("interface"),
            () => name!("virtual"),
        };
        let action = Action::Invoke(how, info.method.with(|method| method.class = class));
        Typed::applied(action, [vec![object.expr], rest].concat(), info.method.result, span)
    }

    pub(super) fn creation(&mut self, path: &Node<Path>, arguments: &[Node<java::Expr>], span: Span) -> Typed {
        let class = self.kind(path, self.body.class);
        if class.is_primitive() || self.class_has(class, "abstract") || self.class_has(class, "interface") {
            let what = if class.is_primitive() { "not a class" } else { "abstract" };
            return self.refuse(span, format!("`{}` is {what}, so `new` cannot make one", class.spelt()));
        }
        match self.constructor_for(class, arguments, span) {
            Some((constructor, arguments)) => Typed::applied(Action::New(constructor), arguments, class, span),
            None => Typed::new(Expr::Null, class, span),
        }
    }

    pub(super) fn constructor_for(
        &mut self,
        class: Name,
        arguments: &[Node<java::Expr>],
        span: Span,
    ) -> Option<(Node<Method>, Vec<Node<Expr>>)> {
        let (arguments, candidates) = (self.arguments(arguments), self.members(class).named(name!("<init>")).to_vec());
        let (info, arguments) = self.resolve(class, name!("<init>"), candidates, arguments, span)?;
        Some((info.method.clone(), arguments))
    }

    fn takes(&mut self, parameters: &[Name], given: &[Name]) -> bool {
        parameters.len() == given.len() && given.iter().zip(parameters).all(|(&a, &b)| self.is_convertible(a, b))
    }

    fn resolve(
        &mut self,
        class: Name,
        name: Name,
        mut candidates: Vec<Rc<MethodInfo>>,
        arguments: Vec<Typed>,
        span: Span,
    ) -> Option<Resolved> {
        let given: Vec<Name> = arguments.iter().map(|argument| argument.kind).collect();
        if class == kinds::unknown() || given.contains(&kinds::unknown()) {
            return None;
        }
        // What the library keeps to itself is as if it were not there.
        candidates.retain(|it| !it.method.class.is_in_library() || self.may_use(&it.flags, it.method.class, class));
        let mut applicable = candidates.clone();
        applicable
            .retain(|it| self.takes(&it.method.parameters, &given) && self.may_use(&it.flags, it.method.class, class));
        let most_specific = applicable
            .iter()
            .find(|it| applicable.iter().all(|other| self.takes(&other.method.parameters, &it.method.parameters)));
        let (info, arguments) = match (most_specific, &applicable[..]) {
            (Some(info), _) => {
                let converted =
                    arguments.into_iter().zip(&info.method.parameters).map(|(it, &to)| coerced(it, to).expr);
                (info.clone(), converted.collect())
            }
            (None, [first, second, ..]) => {
                self.error(span, format!("this call could mean `{}` or `{}`", first.spelt(), second.spelt()));
                return None;
            }
            (None, _) => self.with_varargs(&candidates, arguments, span).or_else(|| {
                self.explain_mismatch(class, name, &candidates, &given, span);
                None
            })?,
        };
        self.body.thrown.extend(info.throws.iter().map(|&class| Thrown { class, span }));
        Some((info, arguments))
    }

    fn with_varargs(
        &mut self,
        candidates: &[Rc<MethodInfo>],
        mut arguments: Vec<Typed>,
        span: Span,
    ) -> Option<Resolved> {
        let given: Vec<Name> = arguments.iter().map(|argument| argument.kind).collect();
        let info = candidates.iter().filter(|it| it.flags.has("varargs")).find(|it| {
            let fixed = &it.method.parameters[..it.method.parameters.len() - 1];
            given.get(..fixed.len()).is_some_and(|given| self.takes(fixed, given))
        })?;
        let rest = arguments.drain(info.method.parameters.len() - 1..).map(boxed).collect();
        let fixed = arguments.into_iter().zip(&info.method.parameters).map(|(it, &to)| coerced(it, to).expr);
        Some((info.clone(), fixed.chain([Expr::ArrayOf(kinds::object(), rest).at(span)]).collect()))
    }

    fn explain_mismatch(&mut self, class: Name, name: Name, candidates: &[Rc<MethodInfo>], given: &[Name], span: Span) {
        let as_objects: Vec<_> = given.iter().map(|&it| if it.is_primitive() { kinds::object() } else { it }).collect();
        let what = if name == "<init>" { "constructor".to_owned() } else { format!("method `{name}`") };
        let or_unsupported =
            if class.is_in_library() && class.element().is_none() { ", or it is not supported" } else { "" };
        let (owner, arguments) = (class.spelt(), listed(given));
        if let Some(hidden) = candidates.iter().find(|it| self.takes(&it.method.parameters, given)) {
            let (access, owner) = (access_word(&hidden.flags), hidden.method.class.spelt());
            self.error(span, format!("`{}` is {access} in `{owner}`", hidden.spelt()));
        } else if candidates.iter().any(|it| self.takes(&it.method.parameters, &as_objects)) {
            self.refuse_boxing(span);
        } else if candidates.is_empty() && name == "getClass" {
            self.error(span, "reflection (`getClass`) is not supported");
        } else if candidates.is_empty() {
            let methods: Vec<_> =
                self.ancestors(class).into_iter().flat_map(|it| self.members(it).methods.clone()).collect();
            let is_visible = |it: &&Rc<MethodInfo>| !it.method.class.is_in_library() || it.flags.has("public");
            self.error(span, format!("`{owner}` has no {what}{or_unsupported}"))
                .suggest(name.stem(), methods.iter().filter(is_visible).map(|it| it.method.name.stem()));
        } else {
            let known: Vec<_> = candidates.iter().map(|it| format!("`{}`", it.spelt())).collect();
            self.error(span, format!("`{owner}` has no {what} that takes ({arguments}){or_unsupported}"))
                .help(format!("there is {}", known.join(", ")));
        }
    }
}
