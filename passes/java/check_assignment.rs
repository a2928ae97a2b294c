//! Rejects a read of a variable that may have no value yet, and a second assignment to a final one.

use std::collections::BTreeSet;
use std::mem::{replace, take};

use super::check_reachability::{closing_brace, truth};
use super::checker::delegate;
use super::flags::Flags;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::java_typed::{Action, Arm, Expr, Func, Program, Slot, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) {
    if context.has_errors() {
        return;
    }
    let slots: Map<Name, &[Node<Slot>]> = program.classes.iter().map(|class| (class.name, &class.slots[..])).collect();
    let mut errors = OrderedMap::default();
    for routine in &program.routines {
        errors.extend(Walk::errors_in(routine, slots[&routine.method.class]));
    }
    for (span, message) in errors {
        context.error(span, message);
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Variable {
    Local(Name),
    BlankField(Name),
}

/// Where nothing arrives, both sets are empty, and so everything is allowed.
#[derive(Clone, Default, PartialEq)]
struct State {
    maybe_unset: BTreeSet<Variable>,
    /// Only final variables are here.
    maybe_set: BTreeSet<Variable>,
}

impl State {
    fn join(mut self, other: State) -> State {
        self.maybe_unset.extend(other.maybe_unset);
        self.maybe_set.extend(other.maybe_set);
        self
    }

    /// This state, after a `finally` block that ends in `cleaned`.
    fn through(&mut self, cleaned: &State) {
        self.maybe_unset.retain(|variable| cleaned.maybe_unset.contains(variable));
        self.maybe_set.extend(&cleaned.maybe_set);
    }
}

struct Walk {
    class: Name,
    state: State,
    finals: Set<Variable>,
    /// Each assignment to a final variable so far.
    assigned: Vec<Variable>,
    /// Each jump on its way, with its label unless it is a `return`.
    exits: Vec<(Option<Name>, State, Span)>,
    errors: Vec<(Span, String)>,
}

impl Walk {
    fn errors_in(routine: &Func, slots: &[Node<Slot>]) -> Vec<(Span, String)> {
        let (class, name) = (routine.method.class, routine.method.name);
        let is_its_job = |slot: &&Node<Slot>| name == if slot.flags.has("static") { "<clinit>" } else { "<init>" };
        let blanks: Vec<_> = slots.iter().filter(|slot| slot.flags.has("blank")).filter(is_its_job).collect();
        let finals: Set<_> = blanks.iter().map(|slot| Variable::BlankField(slot.attribute.name)).collect();
        let mut state = State::default();
        if delegate(routine).is_some() { &mut state.maybe_set } else { &mut state.maybe_unset }.extend(&finals);
        let mut walk = Walk { class, state, finals, assigned: Vec::new(), exits: Vec::new(), errors: Vec::new() };
        walk.statement(&routine.body);
        walk.exits.push((None, take(&mut walk.state), closing_brace(&routine.body)));
        for slot in blanks {
            let name = slot.attribute.name;
            let lacking =
                walk.exits.iter().find(|(_, state, _)| state.maybe_unset.contains(&Variable::BlankField(name)));
            let is_written_out = routine.body.span() != routine.method.span();
            let place = lacking.map(|(.., end)| if is_written_out { *end } else { slot.span() });
            walk.errors
                .extend(place.map(|span| (span, format!("the final field `{name}` may not have been given a value"))));
        }
        walk.errors
    }

    fn statement(&mut self, statement: &Node<Stmt>) {
        match &**statement {
            Stmt::Seq(steps) => steps.iter().for_each(|step| self.statement(step)),
            Stmt::Declare(name, _, flags) => {
                let variable = Variable::Local(*name);
                self.finals.extend(flags.has("final").then_some(variable));
                self.state.maybe_unset.insert(variable);
                self.state.maybe_set.remove(&variable);
            }
            Stmt::Let(name, _, value) => {
                self.state.maybe_unset.insert(Variable::Local(*name));
                self.expr(value);
                self.state.maybe_unset.remove(&Variable::Local(*name));
            }
            Stmt::Eval(effect) => self.expr(effect),
            Stmt::If(test, yes, no) => {
                let otherwise = self.branch(test);
                self.statement(yes);
                let after_yes = replace(&mut self.state, otherwise);
                self.statement(no);
                self.meet(after_yes);
            }
            Stmt::For(test, step, body) => self.repeat(|walk| {
                let done = walk.branch(test);
                walk.statement(body);
                walk.statement(step);
                done
            }),
            Stmt::DoWhile(body, test) => self.repeat(|walk| {
                walk.statement(body);
                walk.branch(test)
            }),
            Stmt::ForEach(_, array, _, body) => {
                self.expr(array);
                self.repeat(|walk| {
                    let done = walk.state.clone();
                    walk.statement(body);
                    done
                });
            }
            Stmt::Switch(subject, arms) => self.switch(subject, arms),
            Stmt::Labelled(label, body) => {
                let earlier = self.exits.len();
                self.statement(body);
                let arriving: Vec<_> = self.exits.extract_if(earlier.., |exit| exit.0 == Some(*label)).collect();
                arriving.into_iter().for_each(|(_, state, _)| self.meet(state));
            }
            Stmt::Leave(label) => self.exits.push((Some(*label), take(&mut self.state), statement.span())),
            Stmt::Return(result) => {
                result.iter().for_each(|value| self.expr(value));
                self.exits.push((None, take(&mut self.state), statement.span()));
            }
            Stmt::Throw(exception) => {
                self.expr(exception);
                self.state = State::default();
            }
            Stmt::Try(body, catches) => {
                let interrupted = self.attempt(body);
                for catch in catches {
                    let after_earlier = replace(&mut self.state, interrupted.clone());
                    self.statement(&catch.body);
                    self.meet(after_earlier);
                }
            }
            Stmt::Finally(body, cleanup) => {
                let earlier = self.exits.len();
                let (interrupted, pending) = (self.attempt(body), earlier..self.exits.len());
                let mut after_body = replace(&mut self.state, interrupted);
                self.statement(cleanup);
                self.exits[pending].iter_mut().for_each(|(_, state, _)| state.through(&self.state));
                after_body.through(&self.state);
                self.state = after_body;
            }
        }
    }

    fn meet(&mut self, other: State) {
        self.state = take(&mut self.state).join(other);
    }

    /// `turn` goes once round a loop, and gives the state in which the loop ends.
    fn repeat(&mut self, turn: impl Fn(&mut Walk) -> State) {
        let (mut start, mut end) = (self.state.clone(), turn(self));
        if !self.state.maybe_set.is_subset(&start.maybe_set) {
            start.maybe_set.extend(&self.state.maybe_set);
            self.state = start;
            end = turn(self);
        }
        self.state = end;
    }

    /// Gives the state in which an exception may leave the statement.
    fn attempt(&mut self, body: &Node<Stmt>) -> State {
        let (mut interrupted, earlier) = (self.state.clone(), self.assigned.len());
        self.statement(body);
        interrupted.maybe_set.extend(&self.assigned[earlier..]);
        interrupted
    }

    fn switch(&mut self, subject: &Node<Expr>, arms: &[Node<Arm>]) {
        self.expr(subject);
        let mut entry = take(&mut self.state);
        for arm in arms {
            let (Arm::On(_, body) | Arm::Otherwise(body)) = &**arm;
            self.meet(entry.clone());
            self.statement(body);
            body.each(|inner: &Node<Stmt>| {
                if let Stmt::Declare(skipped, ..) | Stmt::Let(skipped, ..) = **inner {
                    entry.maybe_unset.insert(Variable::Local(skipped));
                }
            });
        }
        if !arms.iter().any(|arm| matches!(**arm, Arm::Otherwise(_))) {
            self.meet(entry);
        }
    }

    /// Goes on as if the test holds, and gives the state if it does not.
    fn branch(&mut self, test: &Node<Expr>) -> State {
        match &**test {
            _ if truth(test) == Some(true) => State::default(),
            _ if truth(test) == Some(false) => take(&mut self.state),
            Expr::Op(op, operands) if op.operator == Operator::Not => {
                let fails = self.branch(&operands[0]);
                replace(&mut self.state, fails)
            }
            Expr::And(left, right) => self.branch(left).join(self.branch(right)),
            Expr::Or(left, right) => {
                let left_fails = self.branch(left);
                let (left_holds, fails) = (replace(&mut self.state, left_fails), self.branch(right));
                self.meet(left_holds);
                fails
            }
            Expr::Choose(kind, test, yes, no) if *kind == "boolean" => {
                let (otherwise, yes_fails) = (self.branch(test), self.branch(yes));
                let (yes_holds, no_fails) = (replace(&mut self.state, otherwise), self.branch(no));
                self.meet(yes_holds);
                yes_fails.join(no_fails)
            }
            _ => {
                self.expr(test);
                self.state.clone()
            }
        }
    }

    fn variable(&self, place: &Expr) -> Option<Variable> {
        let is_this = |object: &Node<Expr>| matches!(**object, Expr::Local(name, _) if name == "this");
        match place {
            Expr::Local(name, _) => Some(Variable::Local(*name)),
            Expr::Apply(action, operands) => match &**action {
                Action::GetField(field) | Action::GetStatic(field) if field.class == self.class => {
                    operands.iter().all(is_this).then_some(Variable::BlankField(field.name))
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn complain(&mut self, (Variable::Local(name) | Variable::BlankField(name)): Variable, span: Span, what: &str) {
        self.errors.push((span, format!("`{}` {what}", name.stem())));
    }

    fn expr(&mut self, expr: &Node<Expr>) {
        if let Some(variable) = self.variable(expr).filter(|variable| self.state.maybe_unset.remove(variable)) {
            self.complain(variable, expr.span(), "may not have been given a value");
        }
        match &**expr {
            Expr::Value(_) | Expr::Text(_) | Expr::Null | Expr::Local(..) | Expr::Old => {}
            Expr::Op(_, operands)
            | Expr::Apply(_, operands)
            | Expr::Arrays(_, operands)
            | Expr::ArrayOf(_, operands) => {
                operands.iter().for_each(|operand| self.expr(operand));
            }
            Expr::And(..) | Expr::Or(..) => {
                let fails = self.branch(expr);
                self.meet(fails);
            }
            Expr::Choose(_, test, yes, no) => {
                let otherwise = self.branch(test);
                self.expr(yes);
                let after_yes = replace(&mut self.state, otherwise);
                self.expr(no);
                self.meet(after_yes);
            }
            Expr::Then(first, value) => {
                self.statement(first);
                self.expr(value);
            }
            Expr::Reversed(_, left, right) => [left, right].into_iter().for_each(|operand| self.expr(operand)),
            Expr::Convert(.., operand) => self.expr(operand),
            Expr::Concat(parts) => parts.iter().for_each(|part| self.expr(&part.value)),
            Expr::Assign(place, value) | Expr::Update(place, value) | Expr::PostUpdate(place, value) => {
                let variable = self.variable(place);
                if variable.is_none() || !matches!(**expr, Expr::Assign(..)) {
                    self.expr(place);
                }
                self.expr(value);
                variable.into_iter().for_each(|variable| self.assign(variable, place.span()));
            }
        }
    }

    fn assign(&mut self, variable: Variable, span: Span) {
        self.state.maybe_unset.remove(&variable);
        if self.finals.contains(&variable) {
            self.assigned.push(variable);
            if !self.state.maybe_set.insert(variable) {
                self.complain(variable, span, "is final, and may have been given a value already");
            }
        }
    }
}
