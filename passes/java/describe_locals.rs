//! Opens each method with a note of each of its variables, placed on the last line of the variable's scope.
//!
//! This comes first, since the next pass in the notation splices the blocks into one another.

use super::flags::Flags;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::java_typed::{Action, Arm, Expr, Func, Program, Stmt};

/// The kind of each variable, and the end of its scope.
#[derive(Default)]
struct Scopes(OrderedMap<Name, (Name, Span)>);

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    let described = |old: &Node<Func>| if old.flags.has("abstract") { old.clone() } else { routine(old) };
    program.with(|new| new.routines = program.routines.iter().map(described).collect())
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    let mut scopes = Scopes(routine.parameters.iter().map(|it| (it.name, (it.kind, routine.span()))).collect());
    routine.body.each(|stmt: &Node<Stmt>| scopes.add_those_of(stmt));
    let note =
        |(name, (kind, end))| Stmt::Eval(Expr::Apply(Action::Describe(name, kind).at(end), Vec::new()).at(end)).at(end);
    let steps = scopes.0.into_iter().map(note).chain([routine.body.clone()]).collect();
    routine.with(|new| new.body = Stmt::Seq(steps).at(routine.body.span()))
}

fn steps(stmt: &Stmt) -> &[Node<Stmt>] {
    if let Stmt::Seq(steps) = stmt { steps } else { &[] }
}

impl Scopes {
    /// Statements come from the outside in, so the widest scope that claims a variable has it.
    fn add_those_of(&mut self, stmt: &Node<Stmt>) {
        match &**stmt {
            Stmt::Seq(inside) => {
                if let [start, rest] = &inside[..]
                    && is_for_loop(rest)
                    && rest.span().line == start.span().line
                {
                    self.add_declared(steps(start), stmt);
                }
                self.add_declared(inside, stmt);
            }
            Stmt::Switch(_, arms) => {
                for Arm::On(_, body) | Arm::Otherwise(body) in arms.iter().map(|arm| &**arm) {
                    self.add_declared(steps(body), stmt);
                }
            }
            Stmt::ForEach(variable, ..) => _ = self.0.insert(variable.name, (variable.kind, end_of(stmt))),
            Stmt::Try(_, catches) => {
                self.0.extend(catches.iter().map(|it| (it.variable.name, (it.variable.kind, end_of(it)))));
            }
            _ => {}
        }
    }

    /// A declaration is a sequence of its own, with a statement for each variable.
    fn add_declared(&mut self, statements: &[Node<Stmt>], scope: &Node<Stmt>) {
        let mut end = None;
        for declared in statements.iter().flat_map(|statement| steps(statement)) {
            if let Stmt::Declare(name, kind, _) | Stmt::Let(name, kind, _) = **declared {
                self.0.entry(name).or_insert_with(|| (kind, *end.get_or_insert_with(|| end_of(scope))));
            }
        }
    }
}

fn is_for_loop(stmt: &Stmt) -> bool {
    match stmt {
        Stmt::Labelled(_, inner) => is_for_loop(inner),
        other => matches!(other, Stmt::For(..)),
    }
}

/// A constant, a method or a field may be placed where it is declared, so none of those is asked.
fn end_of(scope: &impl Field) -> Span {
    let mut last = Span::default();
    let mut reach = |span: Span| last = std::cmp::max_by_key(last, span, |span| span.line);
    scope.each(|stmt: &Node<Stmt>| reach(stmt.span()));
    scope.each(|expr: &Node<Expr>| {
        if !matches!(**expr, Expr::Value(_) | Expr::Text(_)) {
            reach(expr.span());
        }
    });
    last
}
