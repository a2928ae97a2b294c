//! Which exceptions may be caught, and which routines they may pass through on the way.

use petgraph::Direction::{Incoming, Outgoing};

use super::calls::{Calls, Methods, callees};
use crate::ir::prelude::*;
use crate::languages::java_allocating::{Catch, Expr, Func, Method, Program, Stmt};
use crate::passes::java::hierarchy::Hierarchy;
use crate::passes::java::kinds::Kind;

pub struct Analysis {
    hierarchy: Hierarchy,
    caught: OrderedSet<Name>,
    faults: OrderedSet<Name>,
    guarded: Methods,
    throwing: Methods,
    failing: Methods,
    recursive: Methods,
}

pub fn caught_in(routines: &[Node<Func>]) -> OrderedSet<Name> {
    let mut caught = OrderedSet::default();
    routines.iter().for_each(|routine| routine.each(|catch: &Node<Catch>| caught.extend(&catch.kinds)));
    caught
}

impl Analysis {
    pub fn of(program: &Node<Program>) -> Analysis {
        let mut analysis = Analysis {
            hierarchy: Hierarchy::of(&program.classes),
            caught: caught_in(&program.routines),
            faults: OrderedSet::from_iter([name!("java.lang.StackOverflowError")]),
            guarded: Methods::default(),
            throwing: Methods::default(),
            failing: Methods::default(),
            recursive: Methods::default(),
        };
        let (mut calls, mut tried, mut throwing, mut failing) = (Calls::default(), Vec::new(), Vec::new(), Vec::new());
        for Func { method, body, .. } in program.routines.iter().map(|routine| &**routine) {
            calls.add(method, callees(body));
            body.each(|statement: &Node<Stmt>| {
                let is_catchable = match &**statement {
                    Stmt::Try(body, _) => return tried.extend(callees(body)),
                    Stmt::Throw(exception) => {
                        matches!(**exception, Expr::Local(_, kind) if analysis.may_catch_some(&kind))
                    }
                    Stmt::Require(_, class, ..) => {
                        analysis.faults.insert(*class);
                        analysis.may_catch(class)
                    }
                    _ => return,
                };
                failing.push(method.clone());
                throwing.extend(is_catchable.then(|| method.clone()));
            });
        }
        analysis.guarded = calls.closure(tried, Outgoing, |_| true);
        analysis.throwing = calls.closure(throwing, Incoming, |method| analysis.guarded.contains(method));
        analysis.failing = calls.closure(failing, Incoming, |_| true);
        analysis.recursive = calls.recursive();
        analysis
    }

    /// Whether some handler takes an exception of exactly this class.
    pub fn may_catch(&self, class: &Name) -> bool {
        self.caught.iter().any(|&caught| self.hierarchy.is_subtype(*class, caught))
    }

    /// The same, for this class or any of its subclasses.
    pub fn may_catch_some(&self, class: &Name) -> bool {
        self.may_catch(class) || self.caught.iter().any(|&caught| self.hierarchy.is_subtype(caught, *class))
    }

    pub fn is_guarded(&self, method: &Node<Method>) -> bool {
        self.guarded.contains(method)
    }

    /// Whether it can return with an exception pending.
    pub fn may_throw(&self, method: &Node<Method>) -> bool {
        self.throwing.contains(method)
    }

    pub fn can_fail(&self, method: &Node<Method>) -> bool {
        self.failing.contains(method)
    }

    /// The library goes deep only through the program's own methods.
    pub fn is_recursive(&self, method: &Node<Method>) -> bool {
        !method.class.is_in_library() && self.recursive.contains(method)
    }

    pub fn faults(&self) -> Vec<Name> {
        self.faults.iter().copied().collect()
    }
}
