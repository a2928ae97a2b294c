//! Finds the values that are constant on every path that can run, and puts the constants where they are used.
//!
//! This is Wegman and Zadeck's conditional constant propagation. It assumes the best of a loop or a branch until it sees
//! otherwise, which no rewrite rule can do. It works out only those operators that the rules in force would fold.

use smallvec::smallvec;

use crate::analysis::Cfg;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Exit, Expr, Func, Program, Stmt};
use crate::probe::{Note, Phrase, Probe};
use crate::rulebook::Head;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("conditional-constants") {
        return program.clone();
    }
    let foldable = context.rules.rewrites().filter_map(|(entry, rule)| Some((rule.folds()?, entry.name))).collect();
    let routines = program.routines.iter().map(|old| propagate(old, &foldable, context.probe.as_mut())).collect();
    program.with(|program| program.routines = routines)
}

#[derive(Clone, Copy, PartialEq)]
enum Knowledge {
    /// No path that defines it has been found to run.
    Unseen,
    Constant(Value),
    Varies,
}

struct Solver<'a> {
    routine: &'a Func,
    cfg: &'a Cfg,
    /// Each operator with the rule that folds it.
    foldable: &'a Map<Operator, Name>,
    known: Map<Name, Knowledge>,
    /// For each block that is known to run, the definitions in it that may yet be constant.
    open: Vec<Option<Vec<(Name, &'a Expr)>>>,
    has_learnt: bool,
}

fn propagate(routine: &Node<Func>, foldable: &Map<Operator, Name>, mut probe: Option<&mut Probe>) -> Node<Func> {
    let cfg = Cfg::of(&routine.blocks);
    let mut known = routine.value_table();
    known.extend(routine.parameters.iter().map(|parameter| (parameter.name, Knowledge::Varies)));
    let open = vec![None; routine.blocks.len()];
    let mut solver = Solver { routine, cfg: &cfg, foldable, known, open, has_learnt: false };
    solver.reach(0);
    while std::mem::take(&mut solver.has_learnt) {
        cfg.order.iter().for_each(|&block| solver.visit(block));
    }
    if probe.is_some() || crate::coverage::is_logged() {
        routine.each(|expr: &Node<Expr>| solver.report(expr, probe.as_deref_mut()));
    }
    let constant = |(name, knowledge): (&Name, &Knowledge)| match knowledge {
        Knowledge::Constant(value) => Some((*name, Atom::Value(*value).at(routine.span()))),
        _ => None,
    };
    let constants = solver.known.iter().filter_map(constant).collect();
    Func::substitute(routine, &constants).rewrite(&mut |exit: Node<Exit>| match &*exit {
        Exit::Branch(test, yes, no) if let Knowledge::Constant(outcome) = solver.expr(test) => {
            Exit::Branch(Expr::of(Atom::Value(outcome).at(test.span())), yes.clone(), no.clone()).at(exit.span())
        }
        _ => exit,
    })
}

impl Solver<'_> {
    fn reach(&mut self, block: usize) {
        if self.open[block].is_none() {
            let body = self.routine.blocks[block].body.iter();
            let definitions = body
                .filter_map(|stmt| if let Stmt::Let(name, value) = &**stmt { Some((*name, &**value)) } else { None });
            (self.open[block], self.has_learnt) = (Some(definitions.collect()), true);
        }
    }

    fn learn(&mut self, name: Name, found: Knowledge) -> Knowledge {
        let known = self.known.entry(name).or_insert(Knowledge::Unseen);
        let met = match (*known, found) {
            (Knowledge::Unseen, either) | (either, Knowledge::Unseen) => either,
            (old, _) if old == found => old,
            _ => Knowledge::Varies,
        };
        self.has_learnt |= std::mem::replace(known, met) != met;
        met
    }

    fn visit(&mut self, position: usize) {
        let Some(mut open) = self.open[position].take() else { return };
        open.retain(|(name, value)| self.learn(*name, self.expr(value)) != Knowledge::Varies);
        self.open[position] = Some(open);
        let taken = match &*self.routine.blocks[position].exit {
            Exit::Branch(test, yes, no) => match self.expr(test) {
                Knowledge::Unseen => smallvec![],
                Knowledge::Constant(outcome) => smallvec![if outcome.bits != 0 { yes } else { no }],
                Knowledge::Varies => smallvec![yes, no],
            },
            exit => exit.edges(),
        };
        for to in taken {
            let target = self.cfg.position[&to.label];
            for (parameter, argument) in self.routine.blocks[target].parameters.iter().zip(&to.arguments) {
                self.learn(parameter.name, self.atom(argument));
            }
            self.reach(target);
        }
    }

    /// Gives the rule that would have folded this the credit for it.
    fn report(&self, expr: &Node<Expr>, probe: Option<&mut Probe>) {
        let (Expr::Op(op, operands), Knowledge::Constant(result)) = (&**expr, self.expr(expr)) else { return };
        let rule = self.foldable[&op.operator];
        crate::coverage::note(None, rule);
        let phrase = |atom: &Node<Atom>| match (atom.as_name().filter(|name| !name.is_invented()), self.atom(atom)) {
            (None, Knowledge::Constant(value)) => Phrase::of_value(value),
            (name, _) => Phrase::simple(name.map_or("_", Name::stem)),
        };
        if let Some(probe) = probe {
            let before = Phrase::applied(Head::Operator(op.operator), &operands.iter().map(phrase).collect::<Vec<_>>());
            probe.notes.push(Note::used(rule, expr.span(), before.text, Phrase::of_value(result).text));
        }
    }

    fn atom(&self, atom: &Atom) -> Knowledge {
        match atom {
            Atom::Value(value) => Knowledge::Constant(*value),
            Atom::Name(name) => self.known.get(name).copied().unwrap_or(Knowledge::Unseen),
            Atom::Text(_) | Atom::Line | Atom::Address(_) => Knowledge::Varies,
        }
    }

    fn expr(&self, expr: &Expr) -> Knowledge {
        match expr {
            Expr::Atom(atom) => self.atom(atom),
            Expr::Op(op, operands) if self.foldable.contains_key(&op.operator) => {
                match (self.atom(&operands[0]), self.atom(&operands[operands.len() - 1])) {
                    (Knowledge::Constant(a), Knowledge::Constant(b)) => op
                        .apply(a.bits, b.bits)
                        .map_or(Knowledge::Varies, |bits| Knowledge::Constant(Value { ty: op.result(), bits })),
                    (Knowledge::Varies, _) | (_, Knowledge::Varies) => Knowledge::Varies,
                    _ => Knowledge::Unseen,
                }
            }
            _ => Knowledge::Varies,
        }
    }
}
