//! Routines: their headings, their parameters, and the block that gives each its body.

use std::cell::Cell;
use std::fmt;

use written::{Body, Denoter};

use super::Activation;
use super::prelude::*;
use super::scopes::Scope;
use super::types::{Layout, POINTER_SIZE};
use crate::passes::pascal::library;

pub struct Routine {
    /// As the shared languages know it.
    pub name: Name,
    pub written: Name,
    pub span: Span,
    pub signature: Rc<Signature>,
    /// The names of its parameters.
    scope: Scope,
    /// A primitive or an operator that it stands for.
    pub external: Option<Name>,
    pub is_in_library: bool,
    pub is_operator: bool,
    is_awaited: Cell<bool>,
}

#[derive(Clone)]
pub struct Signature {
    pub parameters: Vec<Parameter>,
    pub result: Option<Ty>,
}

#[derive(Clone)]
pub struct Parameter {
    pub variable: Rc<Variable>,
    pub mode: Mode,
    /// C takes its address, whatever its type.
    pub is_constref: bool,
    pub default: Option<Operand>,
    /// Parameters that are declared together have the same number.
    pub section: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Value,
    Const,
    Var,
}

impl Signature {
    /// Whether a routine with the one can stand for a routine with the other.
    pub fn matches(&self, other: &Signature, is_standard: bool) -> bool {
        let agree = |(a, b): (&Parameter, &Parameter)| {
            a.mode == b.mode
                && (a.section == b.section || !is_standard)
                && is_congruent(&a.variable.ty, &b.variable.ty, is_standard)
        };
        let results_agree = match (&self.result, &other.result) {
            (Some(a), Some(b)) => a.is_same(b, is_standard),
            (a, b) => a.is_none() && b.is_none(),
        };
        results_agree
            && self.parameters.len() == other.parameters.len()
            && self.parameters.iter().zip(&other.parameters).all(agree)
    }
}

fn is_congruent(a: &Ty, b: &Ty, is_standard: bool) -> bool {
    match (&a.form, &b.form) {
        (Form::Routine(a), Form::Routine(b)) => a.matches(b, is_standard),
        (Form::Conformant { index: i, element: x, .. }, Form::Conformant { index: j, element: y, .. }) => {
            a.is_packed == b.is_packed && i.is_same(j, is_standard) && is_congruent(x, y, is_standard)
        }
        _ => a.is_same(b, is_standard),
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let show = |parameter: &Parameter| {
            format!("{}{}", if parameter.mode == Mode::Var { "var " } else { "" }, parameter.variable.ty)
        };
        let list = self.parameters.iter().map(show).collect::<Vec<_>>().join("; ");
        match &self.result {
            Some(result) => write!(f, "function({list}): {result}"),
            None => write!(f, "procedure({list})"),
        }
    }
}

impl Checker<'_, '_> {
    pub(super) fn routine(&mut self, name: Name, heading: &Node<written::Heading>, body: &Node<Body>, span: Span) {
        let announced = self.announce(name, heading, body, span);
        if !self.is_in_library() {
            self.note_linkage(announced.as_ref().ok(), body);
        }
        match announced {
            Ok(routine) if !matches!(**body, Body::Block(..)) => {
                routine.is_awaited.set(matches!(**body, Body::Forward))
            }
            Ok(routine) if self.is_in_library() && self.depth() == 0 => {
                self.library.bodies.insert(routine.name, (self.here.unit, routine, body.clone()));
            }
            Ok(routine) => self.routine_body(&routine, body),
            Err(Reported) => _ = self.scope().names.insert(key(name), (Meaning::Unknown, name, span)),
        }
    }

    /// Declares the routine, or finds the `forward` declaration that this one completes.
    fn announce(
        &mut self,
        name: Name,
        heading: &Node<written::Heading>,
        body: &Body,
        span: Span,
    ) -> Checked<Rc<Routine>> {
        let mut overloads = match self.scope().names.get(&key(name)) {
            Some((Meaning::Routines(overloads), ..)) => overloads.clone(),
            _ => Vec::new(),
        };
        let is_function = heading.kind != "procedure";
        let awaited: Vec<_> = overloads
            .iter()
            .filter(|earlier| earlier.is_awaited.get() && !matches!(body, Body::Forward))
            .cloned()
            .collect();
        if let ([earlier], [], []) = (&awaited[..], &heading.parameters[..], &heading.result[..]) {
            self.require(
                earlier.signature.result.is_some() == is_function,
                span,
                "the forward declaration is of the other kind",
            )?;
            earlier.is_awaited.set(false);
            return Ok(earlier.clone());
        }
        self.require(
            awaited.is_empty() || !self.is_standard(),
            span,
            "after `forward`, the heading is only the routine's name",
        )?;
        let (signature, scope) = self.signature(heading)?;
        let external = match body {
            Body::External(target) if self.is_in_library() => Some(Name::new(&String::from_utf8_lossy(target))),
            _ => None,
        };
        let twin = overloads.iter().find(|earlier| earlier.signature.matches(&signature, false)).cloned();
        let linked = match twin.as_ref().filter(|twin| twin.is_awaited.replace(false) && !matches!(body, Body::Forward))
        {
            // The body sees its parameters under the names that its own heading gives them.
            Some(earlier) => {
                return Ok(Rc::new(Routine { signature, scope, span, is_awaited: Cell::new(false), ..**earlier }));
            }
            None => self.global_name(library::in_words(name)),
        };
        let is_in_library = self.is_in_library();
        let routine = Rc::new(Routine {
            name: linked,
            written: name,
            span,
            signature,
            scope,
            external,
            is_in_library,
            is_operator: heading.kind == "operator",
            is_awaited: Cell::new(false),
        });
        if overloads.is_empty() || self.is_standard() || (twin.is_some() && !is_in_library) {
            self.declare(name, span, Ok(Meaning::Routines(vec![routine.clone()])));
        } else {
            overloads.push(routine.clone());
            self.scope().names.insert(key(name), (Meaning::Routines(overloads), name, span));
        }
        Ok(routine)
    }

    pub(super) fn require_bodies(&mut self) {
        let declared = self
            .scope()
            .names
            .values()
            .flat_map(|(meaning, ..)| if let Meaning::Routines(all) = meaning { &all[..] } else { &[] });
        for routine in declared.filter(|routine| routine.is_awaited.get()).cloned().collect::<Vec<_>>() {
            self.report(
                routine.span,
                format!("`{}` is announced here, but no body with this heading follows", routine.written),
            );
        }
    }

    pub(super) fn signature(&mut self, heading: &Node<written::Heading>) -> Checked<(Rc<Signature>, Scope)> {
        let (parameters, scope) = self.scoped(Scope::default(), |this| {
            let sections: Vec<_> = heading
                .parameters
                .iter()
                .enumerate()
                .map(|(section, written)| this.section(section, written))
                .collect();
            sections.into_iter().collect::<Checked<Vec<_>>>()
        });
        let result = heading.result.first().map(|result| self.named_type(result)).transpose()?;
        match &result {
            Some(_) if heading.kind == "procedure" => return self.fail(heading.span(), "a procedure has no result"),
            None if heading.kind != "procedure" => {
                return self.fail(heading.span(), "a function needs the type of its result");
            }
            Some(ty) if ty.layout.has_file || (self.is_standard() && ty.number_type().is_none()) => {
                return self.fail(heading.result[0].span(), format!("a function cannot give {ty}"));
            }
            _ => {}
        }
        let parameters = parameters?.into_iter().flatten().collect();
        Ok((Rc::new(Signature { parameters, result }), Scope { names: scope.names, ..Scope::default() }))
    }

    fn section(&mut self, section: usize, written: &Node<written::Param>) -> Checked<Vec<Parameter>> {
        let mode = match written.mode.stem() {
            "var" | "out" => Mode::Var,
            "const" | "constref" => Mode::Const,
            _ => Mode::Value,
        };
        let ty = match written.denoter.first() {
            Some(denoter) if let Denoter::Routine(heading) = &**denoter => {
                Ty::plain(Form::Routine(self.signature(heading)?.0), POINTER_SIZE)
            }
            Some(denoter) => self.parameter_type(denoter)?,
            None if mode == Mode::Value => return self.fail(written.span(), "this parameter needs a type"),
            None => self.types.untyped.clone(),
        };
        self.require(mode == Mode::Var || !ty.layout.has_file, written.span(), "a file can only be a `var` parameter")?;
        let default = written.default.first().map(|default| self.constant(default)).transpose()?;
        let parameter = |id: &Node<written::Id>| {
            let extent = |suffix: &str| {
                Extent::Parameter(self.bound(Name::new(&format!("{}-{suffix}", id.name)), &self.types.long_int))
            };
            let ty = match (&ty.form, written.denoter.first().map(|denoter| &**denoter)) {
                (Form::Dynamic(element), Some(Denoter::Dynamic(_))) => {
                    Ty::plain(Form::Open(extent("count"), element.clone()), 0)
                }
                _ if ty == self.types.open_string => Ty::plain(Form::OpenString(extent("room")), 0),
                _ => ty.clone(),
            };
            let role = if mode == Mode::Const || written.mode == "routine" { Role::ReadOnly } else { Role::Parameter };
            let is_flexible = matches!(ty.form, Form::Open(..) | Form::Conformant { .. } | Form::OpenString(_));
            let is_reference = mode == Mode::Var || is_flexible || (mode == Mode::Const && ty.number_type().is_none());
            let variable = Rc::new(Variable { is_reference, ..Variable::new(id.name, ty, self.depth() + 1, role) });
            self.declare(id.name, id.span(), Ok(Meaning::Variable(variable.clone())));
            Parameter { variable, mode, is_constref: written.mode == "constref", default: default.clone(), section }
        };
        Ok(written.names.iter().map(parameter).collect())
    }

    fn bound(&self, name: Name, ty: &Ty) -> Rc<Variable> {
        Rc::new(Variable::new(name, ty.clone(), self.depth() + 1, Role::Bound))
    }

    fn parameter_type(&mut self, denoter: &Node<Denoter>) -> Checked<Ty> {
        let (schema, is_packed) =
            if let Denoter::Packed(inner) = &**denoter { (inner, true) } else { (denoter, false) };
        let Denoter::Conformant(low, high, index, element) = &**schema else { return self.named_type(denoter) };
        let index = self.named_type(index)?;
        self.require(index.range().is_some(), denoter.span(), format!("an index must be ordinal, and {index} is not"))?;
        let [low, high] = [low, high].map(|id| {
            let bound = self.bound(id.name, &index);
            self.declare(id.name, id.span(), Ok(Meaning::Variable(bound.clone())));
            bound
        });
        let element = if is_packed { self.named_type(element) } else { self.parameter_type(element) }?;
        let layout = Layout { has_file: element.layout.has_file, ..Layout::plain(0) };
        Ok(Ty::new(Form::Conformant { low, high, index, element }, layout, is_packed))
    }

    pub(super) fn routine_body(&mut self, routine: &Rc<Routine>, body: &Node<Body>) {
        let (Body::Block(declarations, statements), span) = (&**body, body.span()) else { return };
        let outer = self.here.activations[1..].iter().rev().map(|activation| activation.name).collect();
        self.here.activations.push(Activation { routine: Some(routine.clone()), ..Activation::new(routine.name) });
        let mut scope = Scope { names: routine.scope.names.clone(), ..Scope::default() };
        if let Some(ty) = &routine.signature.result {
            let name = name!("function-result");
            let result = Rc::new(Variable::new(name, ty.clone(), self.depth(), Role::Parameter));
            scope.names.insert(name, (Meaning::Variable(result.clone()), name, span));
            self.activation().locals.push(typed::Variable { name, kind: ty.kind(span) }.at(span));
            self.activation().result = Some(result);
        }
        let whole = statements.span();
        let (statements, scope) = self.scoped(scope, |this| {
            this.declarations(declarations);
            this.require_bodies();
            this.block_body(declarations, statements)
        });
        self.check_labels();
        if self.is_describing() {
            self.describe_routine(routine, &routine.scope, &scope, span, whole);
        }
        let parameters = self.typed_parameters(&routine.signature, span);
        let Some(Activation { locals, prologue, is_result_set, .. }) = self.here.activations.pop() else { return };
        if self.is_standard() && routine.signature.result.is_some() && !is_result_set {
            self.report(span, format!("nothing gives `{}` its result", routine.written));
        }
        let result = routine.signature.result.as_ref().map_or(Kind::Type(Type::Void).at(span), |ty| ty.kind(span));
        let body = seq(prologue.into_iter().chain([statements]), span);
        self.routines.push(typed::Func { name: routine.name, outer, parameters, result, locals, body }.at(span));
    }

    /// An array of unknown length is followed by its count, or the last of its section by their bounds.
    fn typed_parameters(&mut self, signature: &Signature, span: Span) -> Vec<Node<typed::Param>> {
        let number = |variable: &Variable| {
            typed::Param::Variable(typed::Variable { name: variable.name, kind: variable.ty.kind(span) }.at(span))
        };
        let mut list = Vec::new();
        for (position, Parameter { variable, mode, section, .. }) in signature.parameters.iter().enumerate() {
            let (name, ty) = (variable.name, &variable.ty);
            list.push(match ty.form {
                Form::Open(..) | Form::Conformant { .. } if *mode == Mode::Value => {
                    let (count, element) = self.innermost_elements(ty, span);
                    typed::Param::CopiedElements(name, element.kind(span), element.size(), count)
                }
                _ if variable.is_reference => typed::Param::Reference(name),
                _ if ty.number_type().is_some() => number(variable),
                _ => typed::Param::Copied(name, ty.kind(span)),
            });
            let ends_section = signature.parameters.get(position + 1).is_none_or(|next| next.section != *section);
            let mut level = ty;
            while let (Form::Conformant { low, high, element, .. }, true) = (&level.form, ends_section) {
                list.extend([number(low), number(high)]);
                level = element;
            }
            if let Form::Open(Extent::Parameter(extent), _) | Form::OpenString(Extent::Parameter(extent)) = &ty.form {
                list.push(number(extent));
            }
        }
        list.into_iter().map(|parameter| parameter.at(span)).collect()
    }
}
