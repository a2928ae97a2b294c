//! The checks on what only some programs may have: vectors, whole objects, and calls out of an object.

use crate::ir::prelude::*;
use crate::languages::runnable::{Expr, Global, Program, Stmt, Var};
use crate::runtime::{Lanewise, border, objects};

/// The first place found that has what it may not.
#[derive(Default)]
struct Stray(Option<Span>);

impl Stray {
    fn note(&mut self, is_forbidden: bool, span: Span) {
        self.0 = self.0.or(is_forbidden.then_some(span));
    }

    fn note_calls(&mut self, program: &Node<Program>, is_forbidden: impl Fn(Name) -> bool) {
        program.each(|it: &Node<Expr>| self.note(matches!(**it, Expr::Call(to, _) if is_forbidden(to)), it.span()));
        program.each(|it: &Node<Stmt>| self.note(matches!(**it, Stmt::Do(to, _) if is_forbidden(to)), it.span()));
    }

    fn refuse(self, why: &str) -> Result<(), Problem> {
        self.0.map_or(Ok(()), |span| Err(Problem::new(span, why)))
    }
}

/// Vectors are passed only between blocks, and only once the optimiser has finished with a program for x86-64.
pub fn vectors(program: &Node<Program>, are_allowed: bool) -> Result<(), Problem> {
    let mut stray = Stray::default();
    for global in &program.globals {
        stray.note(matches!(**global, Global::Scalar(_, ty) if ty.is_vector()), global.span());
    }
    for routine in &program.routines {
        stray.note(routine.result.is_vector(), routine.span());
        routine.parameters.iter().chain(&routine.locals).for_each(|it| stray.note(it.ty.is_vector(), it.span()));
    }
    if !are_allowed {
        program.each(|it: &Node<Var>| stray.note(it.ty.is_vector(), it.span()));
        stray.note_calls(program, |callee| Lanewise::called(callee).is_some());
    }
    stray.refuse("a vector cannot be used here")
}

/// Only the JVM keeps objects whole, and there a program is classes and nothing else.
pub fn objects(program: &Node<Program>, are_whole: bool) -> Result<(), Problem> {
    let mut stray = Stray::default();
    if are_whole {
        program.globals.iter().for_each(|it| stray.note(!it.is_class(), it.span()));
        return stray.refuse("a program of classes has no other globals");
    }
    for global in &program.globals {
        stray.note(matches!(**global, Global::Class(..) | Global::Scalar(_, Type::Ref)), global.span());
    }
    program.routines.iter().for_each(|it| stray.note(it.result == Type::Ref, it.span()));
    program.each(|it: &Node<Var>| stray.note(it.ty == Type::Ref, it.span()));
    stray.note_calls(program, |callee| objects::called(callee).is_some());
    stray.refuse("whole objects are only for Java that runs on the JVM")
}

/// Only an object can call what lies outside it.
pub fn outside_calls(program: &Node<Program>, are_allowed: bool) -> Result<(), Problem> {
    let mut stray = Stray::default();
    if !are_allowed {
        stray.note_calls(program, |callee| border::called(callee).is_some());
    }
    stray.refuse("this call needs --emit=obj")
}
