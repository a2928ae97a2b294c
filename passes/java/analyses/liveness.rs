//! The references that are still needed after each call in a routine.

use std::collections::BTreeSet;

use crate::ir::prelude::*;
use crate::languages::java_unwound::{Action, Cond, Expr, Func, Method, Stmt};
use crate::passes::java::kinds::Kind;

#[derive(Clone, Default, PartialEq)]
pub struct Live {
    /// By position among the routine's references.
    pub references: BTreeSet<usize>,
    /// Whether the routine can still return, so that its callers' references are needed too.
    pub returns: bool,
}

impl Live {
    fn and(mut self, other: &Live) -> Live {
        self.references.extend(&other.references);
        Live { returns: self.returns || other.returns, ..self }
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Point {
    Label(Name),
    Loop(usize),
}

pub struct Liveness {
    pub references: OrderedMap<Name, Name>,
    pub at_entry: Live,
    /// A statement is known by its address, since two that are alike may differ in what follows them.
    pub after_calls: OrderedMap<usize, (Node<Method>, Live)>,
    points: Map<Point, Live>,
    is_settled: bool,
}

impl Liveness {
    /// Goes backwards through the routine until no label or loop learns anything new.
    pub fn of(routine: &Func) -> Liveness {
        let variables = routine.parameters.iter().chain(&routine.locals);
        let references = variables.filter(|it| it.kind.is_reference()).map(|it| (it.name, it.kind)).collect();
        let (at_entry, after_calls, points) = Default::default();
        let mut liveness = Liveness { references, at_entry, after_calls, points, is_settled: false };
        while !std::mem::replace(&mut liveness.is_settled, true) {
            liveness.at_entry = liveness.before(&routine.body, Live { returns: true, ..Live::default() });
        }
        liveness
    }

    fn at(&self, point: Point) -> Live {
        self.points.get(&point).cloned().unwrap_or_default()
    }

    fn note(&mut self, point: Point, live: Live) -> Live {
        self.is_settled &= self.points.insert(point, live.clone()).as_ref() == Some(&live);
        live
    }

    fn reading(&self, code: &impl Field, mut live: Live) -> Live {
        code.each(|expr: &Node<Expr>| {
            if let Expr::Local(name, _) = **expr {
                live.references.extend(self.references.get_index_of(&name));
            }
        });
        live
    }

    fn note_call(&mut self, statement: &Node<Stmt>, action: &Action, after: &Live) {
        if let Action::Invoke(_, method) = action {
            self.after_calls.insert(statement.address(), (method.clone(), after.clone()));
        }
    }

    fn before(&mut self, statement: &Node<Stmt>, mut after: Live) -> Live {
        let head = || Point::Loop(statement.address());
        match &**statement {
            Stmt::Seq(steps) => steps.iter().rfold(after, |live, step| self.before(step, live)),
            Stmt::Set(name, value) => {
                self.references.get_index_of(name).map(|position| after.references.remove(&position));
                if let Expr::Apply(action, _) = &**value {
                    self.note_call(statement, action, &after);
                }
                self.reading(value, after)
            }
            Stmt::Do(action, operands) => {
                self.note_call(statement, action, &after);
                self.reading(operands, after)
            }
            Stmt::Check(test, _) => self.reading(test, after),
            Stmt::If(test, yes, no) => {
                let (yes, no) = (self.before(yes, after.clone()), self.before(no, after));
                self.before_test(test, yes, no)
            }
            Stmt::When(test, yes) => {
                let yes = self.before(yes, after.clone());
                self.before_test(test, yes, after)
            }
            Stmt::For(test, step, body) => {
                // What a plain test can leave to is live at the head. Saying so now saves a round for each outer loop.
                let known = if let Cond::Expr(_) = **test { self.at(head()).and(&after) } else { self.at(head()) };
                let turn = [step, body].into_iter().fold(known, |live, part| self.before(part, live));
                let live = self.before_test(test, turn, after);
                self.note(head(), live)
            }
            Stmt::Repeat(body, done) => {
                let live = self.before_test(done, after, self.at(head()));
                let live = self.before(body, live);
                self.note(head(), live)
            }
            Stmt::Switch(subject, cases, default) => {
                let arms = cases.iter().map(|case| &case.body).chain([default]);
                let live = arms.fold(Live::default(), |live, arm| live.and(&self.before(arm, after.clone())));
                self.reading(subject, live)
            }
            Stmt::Label(label) => self.note(Point::Label(*label), after),
            Stmt::Jump(label) => self.at(Point::Label(*label)),
            Stmt::Return(results) => self.reading(results, Live { returns: true, ..Live::default() }),
            Stmt::Stop => Live::default(),
        }
    }

    fn before_test(&mut self, test: &Cond, yes: Live, no: Live) -> Live {
        match test {
            Cond::Always => yes,
            Cond::Never => no,
            Cond::Expr(value) => self.reading(value, yes.and(&no)),
            Cond::Not(test) => self.before_test(test, no, yes),
            Cond::And(left, right) => {
                let right = self.before_test(right, yes, no.clone());
                self.before_test(left, right, no)
            }
            Cond::Or(left, right) => {
                let right = self.before_test(right, yes.clone(), no);
                self.before_test(left, yes, right)
            }
            Cond::After(first, test) => {
                let live = self.before_test(test, yes, no);
                self.before(first, live)
            }
        }
    }
}
