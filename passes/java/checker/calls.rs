//! Checks calls and `new`.

use super::members::MethodInfo;
use super::overloads::Resolved;
use super::variables::{Meaning, after};
use super::{Checker, Flags, Typed};
use crate::ir::prelude::*;
use crate::languages::java::{self, Path};
use crate::languages::java_typed::{Action, Expr, Method};
use crate::passes::java::kinds::{self, Kind};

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
                let home = self.home_of(|this, class| {
                    this.methods(class, name).iter().map(|it| (it.flags.clone(), it.method.class)).collect()
                });
                (home.unwrap_or(self.body.class), None)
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
        if !object.is_this() && !object.is_wrong() {
            self.check_protected(&info.flags, &info.spelt(), info.method.class, object.kind, span);
        }
        let is_interface = self.class_has(object.kind, "interface");
        let is_objects = object.kind.element().is_some() || (is_interface && info.method.class == kinds::object());
        let class = if is_objects { kinds::object() } else { object.kind };
        let how = match () {
            () if is_super || info.flags.has("private") => name!("special"),
            () if is_interface && !is_objects => name!("interface"),
            () if !info.flags.has("public") && !info.flags.has("protected") && !class.is_in_library() => {
                name!("package")
            }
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
        let Some((info, arguments)) = self.constructor_for(class, arguments, span) else {
            return Typed::new(Expr::Null, class, span);
        };
        self.check_protected(&info.flags, &info.spelt(), class, class, span);
        Typed::applied(Action::New(info.method.clone()), arguments, class, span)
    }

    pub(super) fn constructor_for(
        &mut self,
        class: Name,
        arguments: &[Node<java::Expr>],
        span: Span,
    ) -> Option<Resolved> {
        let (arguments, candidates) = (self.arguments(arguments), self.members(class).named(name!("<init>")).to_vec());
        self.resolve(class, name!("<init>"), candidates, arguments, span)
    }
}
