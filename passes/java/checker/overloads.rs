//! Chooses among the methods or constructors of one name, by the types of the arguments.

use std::rc::Rc;

use super::access::access_word;
use super::conversions::coerced;
use super::exceptions::Thrown;
use super::members::{MethodInfo, listed};
use super::{Checker, Flags, Typed, lacking};
use crate::ir::prelude::*;
use crate::languages::java_typed::{Action, Expr, Method};
use crate::passes::java::kinds::{self, Kind};

/// A method, and the arguments converted for it.
pub type Resolved = (Rc<MethodInfo>, Vec<Node<Expr>>);

fn boxed(argument: Typed) -> Node<Expr> {
    let (Some(class), span) = (argument.kind.boxed(), argument.span()) else { return argument.expr };
    let method = Method { class, name: name!("valueOf"), parameters: vec![argument.kind], result: class }.at(span);
    Typed::applied(Action::Invoke(name!("static"), method), vec![argument.expr], class, span).expr
}

impl Checker<'_, '_> {
    fn takes(&mut self, parameters: &[Name], given: &[Name]) -> bool {
        parameters.len() == given.len() && given.iter().zip(parameters).all(|(&a, &b)| self.is_convertible(a, b))
    }

    pub(super) fn resolve(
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
            (None, _) => self.with_varargs(&candidates, arguments.clone(), span).or_else(|| {
                self.explain_mismatch(class, name, &candidates, &arguments, span);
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

    fn explain_mismatch(
        &mut self,
        class: Name,
        name: Name,
        candidates: &[Rc<MethodInfo>],
        arguments: &[Typed],
        span: Span,
    ) {
        let given: Vec<_> = arguments.iter().map(|argument| argument.kind).collect();
        let as_objects: Vec<_> = given.iter().map(|&it| it.boxed().unwrap_or(it)).collect();
        let what = if name == "<init>" { "constructor".to_owned() } else { format!("method `{name}`") };
        let is_partial = class.is_in_library() && class.element().is_none();
        let (owner, or_unsupported) = (class.spelt(), if is_partial { ", or it is not supported" } else { "" });
        let mut of_this_length = candidates.iter().filter(|it| it.method.parameters.len() == given.len());
        if let Some(hidden) = candidates.iter().find(|it| self.takes(&it.method.parameters, &given)) {
            let (access, owner) = (access_word(&hidden.flags), hidden.method.class.spelt());
            self.error(span, format!("`{}` is {access} in `{owner}`", hidden.spelt()));
        } else if candidates.iter().any(|it| self.takes(&it.method.parameters, &as_objects)) {
            self.refuse_boxing(span);
        } else if let Some(topic) = lacking::left_out_of_object(name.stem()).filter(|_| candidates.is_empty()) {
            self.error(span, format!("the method `{name}` ({topic}) is not supported"));
        } else if candidates.is_empty() {
            let methods: Vec<_> =
                self.ancestors(class).into_iter().flat_map(|it| self.members(it).methods.clone()).collect();
            let is_visible = |it: &&Rc<MethodInfo>| !it.method.class.is_in_library() || it.flags.has("public");
            self.error(span, format!("`{owner}` has no {what}{or_unsupported}"))
                .suggest(name.stem(), methods.iter().filter(is_visible).map(|it| it.method.name.stem()));
        } else {
            // Where only one method can be meant, the fault is in an argument.
            let only = of_this_length.next().filter(|_| of_this_length.next().is_none());
            let mut pairs = arguments.iter().zip(only.map_or(&[][..], |only| &only.method.parameters));
            let span = pairs.find(|(it, to)| !self.is_convertible(it.kind, **to)).map_or(span, |(it, _)| it.span());
            let known: Vec<_> = candidates.iter().map(|it| format!("`{}`", it.spelt())).collect();
            self.error(span, format!("`{owner}` has no {what} that takes ({}){or_unsupported}", listed(&given)))
                .help(format!("there is {}", known.join(", ")));
        }
    }
}
