//! One turn of a loop as straight code: both arms of each `if` are worked out, and selects choose between them.

use crate::analysis::{SimpleLoop, Types};
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Exit, Expr, Func, Stmt, To};
use crate::passes::flow::building::{apply, apply_with, named};

pub struct Step {
    /// A `Let`, a `Poke` or a `Check`.
    pub stmt: Node<Stmt>,
    /// Whether every whole turn of the loop itself would run it.
    pub is_certain: bool,
}

#[derive(Default)]
pub struct Turn {
    pub steps: Vec<Step>,
    /// The loop goes round again if each of these tests comes out as stated, and no check fails.
    pub tests: Vec<(Node<Expr>, bool)>,
    /// What the header's parameters then become.
    pub next: Vec<Node<Expr>>,
    pub definitions: Map<Name, Node<Expr>>,
}

/// An edge, and when it is taken; `None` is always.
type Way<'a> = (Option<Node<Expr>>, &'a To);

impl Turn {
    /// `None` if the loop does anything but work out values, load, store and check.
    pub fn of<'a>(found: &SimpleLoop, routine: &'a Func, types: &mut Types, fresh: &mut Fresh) -> Option<Turn> {
        let (mut turn, mut arrivals) = (Turn::default(), Map::<Name, Vec<Way>>::default());
        let is_inside = |to: &To| found.members.iter().any(|&member| routine.blocks[member].label == to.label);
        for position in &found.members {
            let (block, is_certain) = (&routine.blocks[*position], found.certain.contains(position));
            let ways = arrivals.remove(&block.label).unwrap_or_default();
            let mut condition = |turn: &mut Turn, value: Node<Expr>| {
                let name = fresh.name(name!("$when"));
                types.names.insert(name, Type::I32);
                turn.define(name, value, is_certain)
            };
            let any_way = ways.iter().filter_map(|(when, _)| when.clone()).reduce(|a, b| apply(Operator::Or, a, b));
            let reached = if is_certain { None } else { Some(condition(&mut turn, any_way?)) };
            turn.join(block, &ways)?;
            block.body.iter().try_for_each(|stmt| turn.add(stmt, reached.as_ref()))?;
            let mut arrive = |when, to: &'a To| arrivals.entry(to.label).or_default().push((when, to));
            match &*block.exit {
                Exit::Jump(to) => arrive(reached, to),
                Exit::Branch(test, yes, no) if is_inside(yes) != is_inside(no) => {
                    turn.tests.push((test.clone(), is_inside(yes)));
                    arrive(reached, if is_inside(yes) { yes } else { no });
                }
                Exit::Branch(test, yes, no) => {
                    let truth =
                        if turn.is_truth(test) { test.clone() } else { apply_with(Operator::Ne, test.clone(), 0) };
                    let holds = condition(&mut turn, truth);
                    let fails = Expr::Op(Op::i32(Operator::Not), vec![holds.clone()]).at(test.span());
                    for (outcome, to) in [(holds, yes), (fails, no)] {
                        arrive(reached.iter().cloned().chain([outcome]).reduce(|a, b| apply(Operator::And, a, b)), to);
                    }
                }
                Exit::Table(..) | Exit::Return(_) => return None,
            }
        }
        let back = arrivals.remove(&routine.blocks[found.members[0]].label)?;
        let [(_, back)] = back[..] else { return None };
        turn.next.clone_from(&back.arguments);
        let mut has_calls = false;
        for &member in &found.members {
            routine.blocks[member].each(|expr: &Node<Expr>| has_calls |= matches!(**expr, Expr::Call(..)));
        }
        (arrivals.is_empty() && !has_calls).then_some(turn)
    }

    fn define(&mut self, name: Name, value: Node<Expr>, is_certain: bool) -> Node<Expr> {
        let span = value.span();
        self.definitions.insert(name, value.clone());
        self.steps.push(Step { stmt: Stmt::Let(name, value).at(span), is_certain });
        named(name, span)
    }

    fn join(&mut self, block: &Block, ways: &[Way]) -> Option<()> {
        let Some(((_, last), others)) = ways.split_last() else { return Some(()) };
        for (index, parameter) in block.parameters.iter().enumerate() {
            let chosen = others.iter().try_rfold(last.arguments[index].clone(), |rest, (when, to)| {
                Some(Expr::Select(parameter.ty, when.clone()?, to.arguments[index].clone(), rest).at(parameter.span()))
            })?;
            self.define(parameter.name, chosen, false);
        }
        Some(())
    }

    fn add(&mut self, stmt: &Node<Stmt>, reached: Option<&Node<Expr>>) -> Option<()> {
        match (&**stmt, reached) {
            (Stmt::Let(name, value), _) => _ = self.define(*name, value.clone(), reached.is_none()),
            (Stmt::Check(..), _) => self.steps.push(Step { stmt: stmt.clone(), is_certain: reached.is_none() }),
            (Stmt::Poke(..), None) => self.steps.push(Step { stmt: stmt.clone(), is_certain: true }),
            (Stmt::Poke(region, ty, address, value), Some(reached)) => {
                let old = Expr::Peek(*region, *ty, address.clone()).at(stmt.span());
                let new = Expr::Select(ty.loaded(), reached.clone(), value.clone(), old).at(stmt.span());
                let stmt = Stmt::Poke(*region, *ty, address.clone(), new).at(stmt.span());
                self.steps.push(Step { stmt, is_certain: false });
            }
            _ => return None,
        }
        Some(())
    }

    /// What the turn defines a name as; anything else is itself.
    pub fn resolved<'a>(&'a self, expr: &'a Node<Expr>) -> &'a Node<Expr> {
        expr.as_name().and_then(|name| self.definitions.get(&name)).map_or(expr, |value| self.resolved(value))
    }

    /// A test without the negations round it, and whether it then means the same.
    pub fn plain_test<'a>(&'a self, test: &'a Node<Expr>) -> (&'a Node<Expr>, bool) {
        match &**self.resolved(test) {
            Expr::Op(Op { operator: Operator::Not, ty: Type::I32 }, operands) => {
                let (inner, is_same) = self.plain_test(&operands[0]);
                (inner, !is_same)
            }
            _ => (self.resolved(test), true),
        }
    }

    /// Whether the value can only be 0 or 1.
    pub fn is_truth(&self, expr: &Node<Expr>) -> bool {
        match &**self.resolved(expr) {
            Expr::Op(Op { operator: Operator::And | Operator::Or, .. }, both) => {
                both.iter().all(|it| self.is_truth(it))
            }
            Expr::Op(op, _) => op.operator.is_test(),
            _ => false,
        }
    }

    /// The names that these expressions depend on, in the turn and outside it.
    pub fn sources<'a>(&self, exprs: impl IntoIterator<Item = &'a Node<Expr>>) -> Set<Name> {
        let (mut found, mut waiting) = (Set::default(), exprs.into_iter().cloned().collect::<Vec<_>>());
        while let Some(expr) = waiting.pop() {
            expr.each(|part: &Node<Expr>| {
                let new = part.as_name().filter(|&name| found.insert(name));
                waiting.extend(new.and_then(|name| self.definitions.get(&name)).cloned());
            });
        }
        found
    }

    pub fn checks(&self) -> impl Iterator<Item = &Node<Expr>> {
        self.steps.iter().filter_map(|step| if let Stmt::Check(test, _) = &*step.stmt { Some(test) } else { None })
    }

    pub fn stored_values(&self) -> impl Iterator<Item = &Node<Expr>> {
        self.steps.iter().filter_map(|step| if let Stmt::Poke(.., value) = &*step.stmt { Some(value) } else { None })
    }
}
