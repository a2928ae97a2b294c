//! The checks on what only some programs may have: vectors, whole objects, and calls out of an object.

use crate::ir::prelude::*;
use crate::languages::runnable::{Expr, Global, Program, Stmt, Var};
use crate::languages::ssa;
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

/// The e-graph keeps effects in order by their names, and knows a variable only through `Local`.
pub fn named_effects(program: &Node<ssa::Program>) -> Result<(), Problem> {
    use ssa::{Atom, Exit, Expr, Stmt};
    let (mut unnamed, mut variables) = (Stray::default(), Stray::default());
    let mut note_test = |test: &Node<Expr>| {
        let is_pure = match **test {
            Expr::Op(op, _) => !op.operator.may_trap(),
            _ => matches!(**test, Expr::Atom(_) | Expr::Select(..)),
        };
        unnamed.note(!is_pure, test.span());
    };
    for routine in &program.routines {
        for block in &routine.blocks {
            block.body.iter().for_each(|it| {
                if let Stmt::Check(test, _) = &**it {
                    note_test(test)
                }
            });
            if let Exit::Branch(test, ..) = &*block.exit {
                note_test(test);
            }
        }
        routine.each(|it: &Node<Expr>| {
            if let Expr::Select(_, test, ..) = &**it {
                note_test(test)
            }
        });
        let locals: Set<Name> = routine.locals.iter().map(|local| local.name).collect();
        routine.each(|it: &Node<Atom>| {
            variables.note(matches!(**it, Atom::Name(name) if locals.contains(&name)), it.span())
        });
    }
    unnamed.refuse("a test cannot read, call or fail; give this a name with `Let` first")?;
    variables.refuse("this is a variable, which is read with `Local`")
}
