//! Checks that no path reaches the use of a variable before it has a value, or of an array before it is made.
//!
//! As for the JVM's verifier, every comparison can go either way; only `true` and `false` are known.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::r#while::{Cond, Expr, Joint, Program, Stmt};
use crate::settings::Grouping;

/// The names that have a value on every path to a point; `None` if no path reaches it.
type Assigned = Option<im::OrdSet<Name>>;

struct Checker<'c, 'a> {
    context: &'c mut Context<'a>,
    /// Where each name is first given a value, and whether it is an array.
    definitions: Map<Name, (Span, bool)>,
    at_breaks: Assigned,
    reported: Set<Name>,
}

pub fn run(program: &Node<Program>, context: &mut Context) {
    let mut definitions = Map::default();
    program.each(|stmt: &Node<Stmt>| match **stmt {
        Stmt::New(name, _) => _ = definitions.insert(name, (stmt.span(), true)),
        Stmt::Set(name, _) | Stmt::Read(name) | Stmt::Count(name, ..) => {
            definitions.entry(name).or_insert((stmt.span(), false));
        }
        _ => {}
    });
    Checker { context, definitions, at_breaks: None, reported: Set::default() }
        .stmt(&program.body, Some(im::OrdSet::new()));
}

/// Where two paths join. The sets share most of their structure, which `diff` skips.
fn meet(first: Assigned, second: Assigned) -> Assigned {
    let (Some(first), Some(second)) = (&first, &second) else { return first.or(second) };
    let mut both = first.clone();
    for difference in first.diff(second) {
        if let im::ordset::DiffItem::Remove(name) = difference {
            both.remove(name);
        }
    }
    Some(both)
}

fn with(name: Name, mut assigned: Assigned) -> Assigned {
    if let Some(names) = assigned.as_mut().filter(|names| !names.contains(&name)) {
        names.insert(name);
    }
    assigned
}

impl Checker<'_, '_> {
    fn require(&mut self, name: Name, as_array: bool, span: Span, assigned: &Assigned) {
        if assigned.as_ref().is_none_or(|names| names.contains(&name)) {
            return;
        }
        match self.definitions.get(&name) {
            Some(&(place, is_array)) if is_array == as_array && self.reported.insert(name) => {
                let what = if is_array { "may not have been made yet" } else { "may not have a value yet" };
                self.context
                    .error(span, format!("`{name}` {what}"))
                    .related(place, "some path does not pass here first");
            }
            None if !as_array && self.reported.insert(name) => {
                let known = self.definitions.keys().map(|name| name.stem());
                self.context.error(span, format!("`{name}` is never given a value")).suggest(name.stem(), known);
            }
            // Mixing up arrays and numbers is for check-arrays to report.
            _ => {}
        }
    }

    fn expr(&mut self, expr: &Node<Expr>, assigned: &Assigned) {
        expr.each(|part: &Node<Expr>| match **part {
            Expr::Name(name) => self.require(name, false, part.span(), assigned),
            Expr::Load(name, _) => self.require(name, true, part.span(), assigned),
            _ => {}
        });
    }

    /// What is assigned where the condition holds, and where it fails.
    fn condition(&mut self, condition: &Cond, before: Assigned) -> (Assigned, Assigned) {
        match condition {
            Cond::Expr(test) => {
                self.expr(test, &before);
                (before.clone(), before)
            }
            Cond::Always => (before, None),
            Cond::Never => (None, before),
            Cond::Not(test) => {
                let (holds, fails) = self.condition(test, before);
                (fails, holds)
            }
            Cond::Tests(first, joints) => {
                // Outcomes that skip all the remaining tests.
                let (mut has_held, mut has_failed) = (None, None);
                let (mut holds, mut fails) = self.condition(first, before);
                for joint in joints {
                    (holds, fails) = match &**joint {
                        Joint::OrElse(test) => {
                            has_held = meet(has_held, holds);
                            self.condition(test, fails)
                        }
                        Joint::AndAlso(test) if self.context.settings.grouping == Some(Grouping::Course) => {
                            has_failed = meet(has_failed, fails);
                            self.condition(test, holds)
                        }
                        Joint::AndAlso(test) => {
                            let (holds, fails_later) = self.condition(test, holds);
                            (holds, meet(fails, fails_later))
                        }
                    };
                }
                (meet(has_held, holds), meet(has_failed, fails))
            }
        }
    }

    /// What is assigned after a loop. One pass over the body is enough, since a turn can only add to the set.
    fn repeat(&mut self, body: &Node<Stmt>, entering: Assigned, leaving: Assigned) -> Assigned {
        let outer = std::mem::replace(&mut self.at_breaks, leaving);
        self.stmt(body, entering);
        std::mem::replace(&mut self.at_breaks, outer)
    }

    fn stmt(&mut self, stmt: &Node<Stmt>, before: Assigned) -> Assigned {
        match &**stmt {
            Stmt::Seq(steps) => steps.iter().fold(before, |assigned, step| self.stmt(step, assigned)),
            Stmt::Set(name, value) => {
                self.expr(value, &before);
                with(*name, before)
            }
            Stmt::Update(name, _, amount) => {
                self.require(*name, false, stmt.span(), &before);
                self.expr(amount, &before);
                before
            }
            Stmt::New(name, _) | Stmt::Read(name) => with(*name, before),
            Stmt::Store(array, index, value) => {
                self.require(*array, true, stmt.span(), &before);
                [index, value].iter().for_each(|operand| self.expr(operand, &before));
                before
            }
            Stmt::Write(value) => {
                self.expr(value, &before);
                before
            }
            Stmt::WriteText(_) => before,
            Stmt::If(test, then, otherwise) => {
                let (holds, fails) = self.condition(test, before);
                meet(self.stmt(then, holds), self.stmt(otherwise, fails))
            }
            Stmt::When(test, then) => {
                let (holds, fails) = self.condition(test, before);
                meet(self.stmt(then, holds), fails)
            }
            Stmt::While(test, body) => {
                let (holds, fails) = self.condition(test, before);
                self.repeat(body, holds, fails)
            }
            Stmt::Count(counter, first, last, body) => {
                self.expr(first, &before);
                let counting = with(*counter, before);
                self.expr(last, &counting);
                self.repeat(body, counting.clone(), counting)
            }
            Stmt::Break => {
                self.at_breaks = meet(self.at_breaks.take(), before);
                None
            }
        }
    }
}
