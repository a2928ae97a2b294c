//! Makes a routine of each method, of each constructor with the fields' initialisers, and of the static initialisers.

use super::exceptions::Thrown;
use super::members::{FieldInfo, MethodInfo};
use super::statements::Target;
use super::variables::Local;
use super::{Checker, Flags, Typed};
use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::languages::java::{self, Member};
use crate::languages::java_typed::{Action, Attribute, Expr, Func, Method, Stmt, Var};
use crate::passes::java::check_reachability::can_complete;
use crate::passes::java::{kinds, library, source};

/// What is known at a point in a method or an initialiser.
#[derive(Clone)]
pub struct Body {
    pub class: Name,
    pub is_static: bool,
    /// In the arguments of `this(...)` or `super(...)`, where there is no object yet.
    pub is_early: bool,
    /// `None` in an initialiser, which cannot return.
    pub result: Option<Name>,
    /// Whether the class's blank final fields may be assigned.
    pub is_initialising: bool,
    pub locals: im::HashMap<Name, Local>,
    pub targets: Vec<Target>,
    pub thrown: Vec<Thrown>,
    versions: Map<Name, u32>,
}

impl Body {
    /// As for an initialiser.
    pub fn of(class: Name, is_static: bool) -> Body {
        Body {
            class,
            is_static,
            is_early: false,
            result: None,
            is_initialising: true,
            locals: im::HashMap::new(),
            targets: Vec::new(),
            thrown: Vec::new(),
            versions: Map::default(),
        }
    }

    /// A name that nothing else in the routine has.
    pub fn unique(&mut self, like: Name) -> Name {
        like.with_version(*self.versions.entry(like).and_modify(|version| *version += 1).or_default())
    }

    pub fn this(&self, span: Span) -> Typed {
        Typed::new(Expr::Local(name!("this"), self.class), self.class, span)
    }
}

/// The arguments, if the statement is `this(...)` or `super(...)`, and whether it is the former.
fn constructor_call(statement: &java::Stmt) -> Option<(bool, &[Node<java::Expr>])> {
    let java::Stmt::Eval(call) = statement else { return None };
    let java::Expr::Call(callee, arguments) = &**call else { return None };
    let java::Expr::Name(name) = **callee else { return None };
    (name == "this" || name == "super").then_some((name == "this", arguments))
}

impl Checker<'_, '_> {
    pub(super) fn routines(&mut self, class: Name) -> Vec<Node<Func>> {
        let members = self.members(class);
        let statics = self.initialisers(class, true);
        let has_blanks = members
            .fields
            .values()
            .any(|field| field.flags.has("static") && field.flags.has("final") && field.syntax.value.is_empty());
        let mut routines = Vec::new();
        if !statics.is_empty() || has_blanks {
            routines.push(self.static_initialiser(name!("<clinit>"), statics));
        }
        let fields = (self.initialisers(class, false), self.body.clone());
        routines.extend(members.methods.iter().map(|method| self.routine(method, &fields)));
        self.check_delegation(&routines);
        routines
    }

    pub fn library_routine(&mut self, class: Name, name: Name, parameters: &[Name]) -> Option<Node<Func>> {
        let members = self.members(class);
        let info = members.named(name).iter().find(|it| it.method.parameters == parameters)?;
        let fields = if info.is_constructor() { self.initialisers(class, false) } else { Vec::new() };
        let file = library::parsed(class.stem(), &self.context.settings)?;
        // A default constructor has no text but its class's name.
        let read = |block: &Node<java::Stmt>| match block.span() == info.syntax.span() {
            true => Ok(block.clone()),
            false => source::body(&file.source, file.parse, block.span()),
        };
        let body = info.syntax.body.iter().map(read).collect::<Result<_, _>>();
        let body = body.map_err(|errors| self.context.diagnostics.extend(errors)).ok()?;
        let whole = MethodInfo { syntax: info.syntax.with(|method| method.body = body), ..MethodInfo::clone(info) };
        Some(self.routine(&whole, &(fields, self.body.clone())))
    }

    /// Each static field of the library has an initialiser of its own, so that an unused one costs nothing.
    pub fn library_initialiser(&mut self, attribute: &Attribute) -> Option<Node<Func>> {
        let field = self.members(attribute.class).fields.get(&attribute.name)?.clone();
        self.body = Body::of(attribute.class, true);
        let assignment = self.field_initialiser(&field)?;
        let initialiser = self.static_initialiser(Name::new(&format!("<{}>", attribute.name)), vec![assignment]);
        Some(initialiser.with(|initialiser| initialiser.flags.push(name!("eager"))))
    }

    fn initialisers(&mut self, class: Name, is_static: bool) -> Vec<Node<Stmt>> {
        let (members, mut steps) = (self.members(class), Vec::new());
        self.body = Body::of(class, is_static);
        for member in &self.declared[&class].clone().syntax.members {
            match &**member {
                Member::Data(variable) => {
                    let field = &members.fields[&variable.name];
                    if field.flags.has("static") == is_static && field.syntax.same(variable) {
                        steps.extend(self.field_initialiser(field));
                    }
                }
                Member::Initialiser(modifiers, block) if modifiers.has("static") == is_static => {
                    let block = steps.push_mut(self.statement(block));
                    if !can_complete(block) {
                        self.flow_errors.push(Diagnostic::error(block.span(), "this initialiser can never finish"));
                    }
                }
                _ => {}
            }
        }
        steps
    }

    /// A static constant needs none, as no code reads the field.
    fn field_initialiser(&mut self, field: &FieldInfo) -> Option<Node<Stmt>> {
        let (span, value) = (field.syntax.span(), self.converted(field.syntax.value.first()?, field.attribute.kind));
        let is_constant = self.constant_of(field).is_some();
        let place = match self.body.is_static {
            true if is_constant => return None,
            true => Expr::Apply(Action::GetStatic(field.attribute.clone()).at(span), Vec::new()),
            false => Expr::Apply(Action::GetField(field.attribute.clone()).at(span), vec![self.body.this(span).expr]),
        };
        Some(Stmt::Eval(Expr::Assign(place.at(span), value).at(span)).at(span))
    }

    fn static_initialiser(&mut self, name: Name, steps: Vec<Node<Stmt>>) -> Node<Func> {
        self.check_declared(&[]);
        let (class, span) = (self.body.class, self.declared[&self.body.class].syntax.span());
        let method = Method { class, name, parameters: Vec::new(), result: name!("void") }.at(span);
        let (flags, body) = (vec![name!("static")], Stmt::Seq(steps).at(span));
        Func { method, flags, throws: Vec::new(), parameters: Vec::new(), body }.at(span)
    }

    /// `fields` is the instance initialisers, and the state in which they end.
    fn routine(&mut self, info: &MethodInfo, fields: &(Vec<Node<Stmt>>, Body)) -> Node<Func> {
        let (MethodInfo { method, flags, throws, syntax }, span) = (info, info.syntax.span());
        self.body = Body::of(method.class, flags.has("static"));
        (self.body.result, self.body.is_initialising) = (Some(method.result), info.is_constructor());
        if info.is_constructor() {
            self.body.versions = fields.1.versions.clone();
        }
        let this = (!self.body.is_static).then(|| Var { name: name!("this"), kind: method.class }.at(span));
        let declared = syntax.parameters.iter().zip(&method.parameters);
        let parameters = this.into_iter().chain(declared.map(|(it, &kind)| self.parameter(it, kind))).collect();
        let body = match syntax.body.first().map(|block| (&**block, block.span())) {
            Some((java::Stmt::Block(steps), block)) if info.is_constructor() => {
                Stmt::Seq(self.constructor(steps, fields, block)).at(block)
            }
            Some(_) => self.statement(&syntax.body[0]),
            None => Stmt::Seq(Vec::new()).at(span),
        };
        self.check_declared(throws);
        Func { method: method.clone(), flags: flags.clone(), throws: throws.clone(), parameters, body }.at(span)
    }

    fn constructor(
        &mut self,
        steps: &[Node<java::Stmt>],
        (initialisers, after_them): &(Vec<Node<Stmt>>, Body),
        block: Span,
    ) -> Vec<Node<Stmt>> {
        let (class, written) = (self.body.class, steps.first().and_then(|first| constructor_call(first)));
        let (is_delegating, arguments) = written.unwrap_or((false, &[]));
        let (span, mut built) = (written.map_or(block.prefix(1), |_| steps[0].span()), Vec::new());
        if class != kinds::object() {
            self.body.is_early = true;
            let callee = if is_delegating { class } else { self.parents(class)[0] };
            let found = self.constructor_for(callee, arguments, span);
            self.body.is_early = false;
            built.extend(found.map(|(info, arguments)| {
                let method = info.method.clone();
                let operands = [vec![self.body.this(span).expr], arguments].concat();
                Stmt::Eval(Expr::Apply(Action::Invoke(name!("special"), method).at(span), operands).at(span)).at(span)
            }));
        }
        if !is_delegating {
            built.extend_from_slice(initialisers);
            self.body.thrown.extend_from_slice(&after_them.thrown);
        }
        built.extend(steps[usize::from(written.is_some())..].iter().map(|step| self.statement(step)));
        built
    }

    fn check_delegation(&mut self, routines: &[Node<Func>]) {
        let next = |routine: &Node<Func>| {
            let callee = delegate(routine)?;
            routines.iter().find(|other| other.method == *callee).cloned()
        };
        let is_circular = |start: &&Node<Func>| {
            std::iter::successors(next(start), next).take(routines.len()).any(|reached| reached.same(start))
        };
        if let Some(circular) = routines.iter().find(is_circular) {
            self.error(circular.span(), "this constructor calls itself");
        }
    }
}

/// The constructor of the same class that this one starts by calling.
pub fn delegate(routine: &Func) -> Option<&Node<Method>> {
    let Stmt::Seq(steps) = &*routine.body else { return None };
    let Stmt::Eval(call) = &**steps.first()? else { return None };
    let Expr::Apply(action, _) = &**call else { return None };
    let Action::Invoke(_, callee) = &**action else { return None };
    (callee.name == "<init>" && callee.class == routine.method.class).then_some(callee)
}
