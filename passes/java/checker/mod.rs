//! The type checker. It works out a class's supertypes and members when first asked, so the library costs only what is used.

mod access;
mod bodies;
mod calls;
mod class_names;
mod classes;
mod constants;
mod conversions;
mod declarations;
mod exceptions;
mod expressions;
mod lacking;
mod members;
mod operators;
mod overloads;
mod overriding;
mod statements;
mod variables;

use std::rc::Rc;

use super::flags::Flags;
use super::kinds;
use crate::context::Context;
use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::languages::java;
use crate::languages::java_typed::{Action, Expr, Program};
use bodies::Body;
pub use bodies::delegate;
use classes::Declared;
use members::Members;
pub use overriding::FlaggedMethod;

pub struct Checker<'c, 'a> {
    pub context: &'c mut Context<'a>,
    declared: OrderedMap<Name, Rc<Declared>>,
    /// The superclass first, and then the interfaces.
    parents: Map<Name, Rc<[Name]>>,
    members: Map<Name, Rc<Members>>,
    /// For each final field that has been asked about, by its class and name.
    constants: Map<(Name, Name), Option<Node<Expr>>>,
    body: Body,
    /// A wrong type can cause these, so they are reported only if there is none.
    flow_errors: Vec<Diagnostic>,
    /// The locals that nothing has read yet, by where they are declared.
    unread: Map<Span, Name>,
}

#[derive(Clone)]
struct Typed {
    expr: Node<Expr>,
    kind: Name,
}

impl Typed {
    fn new(expr: Expr, kind: Name, span: Span) -> Typed {
        Typed { expr: expr.at(span), kind }
    }

    fn applied(action: Action, operands: Vec<Node<Expr>>, kind: Name, span: Span) -> Typed {
        Typed::new(Expr::Apply(action.at(span), operands), kind, span)
    }

    fn wrong(span: Span) -> Typed {
        Typed::new(Expr::Null, kinds::unknown(), span)
    }

    fn is_wrong(&self) -> bool {
        self.kind == kinds::unknown()
    }

    /// Whether it is written `this` or `super`.
    fn is_this(&self) -> bool {
        matches!(*self.expr, Expr::Local(name, _) if name == "this")
    }

    fn span(&self) -> Span {
        self.expr.span()
    }
}

impl<'c, 'a> Checker<'c, 'a> {
    pub fn new(context: &'c mut Context<'a>) -> Checker<'c, 'a> {
        Checker {
            context,
            declared: OrderedMap::default(),
            parents: Map::default(),
            members: Map::default(),
            constants: Map::default(),
            body: Body::of(kinds::object(), true),
            flow_errors: Vec::new(),
            unread: Map::default(),
        }
    }

    pub fn program(&mut self, program: &Node<java::Program>) -> Node<Program> {
        program.units.iter().for_each(|unit| self.declare_unit(unit));
        let names: Vec<Name> = self.declared.keys().copied().collect();
        program.units.iter().for_each(|unit| self.check_imports(unit));
        names.iter().for_each(|&class| _ = self.parents(class));
        names.iter().for_each(|&class| self.check_declaration(class));
        // As with javac, the errors in the headings come first, and may be the cause of those in the bodies.
        let sound = if self.context.has_errors() { &[] } else { &names[..] };
        sound.iter().for_each(|&class| self.check_inheritance(class));
        let routines = sound.iter().flat_map(|&class| self.routines(class)).collect();
        let classes = sound.iter().map(|&class| self.class(class)).collect();
        if !self.context.has_errors() {
            self.context.diagnostics.append(&mut self.flow_errors);
        }
        self.unread.drain().for_each(|(span, name)| self.context.diagnostics.push(Diagnostic::unused(span, name)));
        if self.context.has_errors() {
            self.drop_repeated_errors();
            self.context.diagnostics.extend(super::source::runaway_comment(self.context.source));
        }
        Program { main: self.main_class(&names), classes, routines }.at(program.span())
    }

    /// One declaration or import mends every use of an unknown name, so only the first is reported.
    fn drop_repeated_errors(&mut self) {
        let mut seen = Set::default();
        self.context.diagnostics.sort_by_key(|error| error.span.start);
        self.context.diagnostics.retain(|Diagnostic { message, .. }| {
            let is_of_a_name = message.starts_with("unknown class") || message.contains("` is not declared");
            !is_of_a_name || seen.insert(message.clone())
        });
    }

    /// Of several classes with `main`, one in the first file that has any, and a public one if there is a choice.
    fn main_class(&mut self, classes: &[Name]) -> Name {
        let mut starters = classes.to_vec();
        starters.retain(|&class| self.members(class).methods.iter().any(|method| method.is_main()));
        let rank = |class: &Name| {
            let Declared { unit, syntax, .. } = &*self.declared[class];
            (unit.span().start, !syntax.modifiers.has("public"))
        };
        starters.into_iter().min_by_key(rank).unwrap_or(name!("no-main"))
    }

    fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.context.error(span, message)
    }

    fn refuse(&mut self, span: Span, message: impl Into<String>) -> Typed {
        self.error(span, message);
        Typed::wrong(span)
    }
}
