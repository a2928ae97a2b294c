//! Finds the values that are constant on every path that can run, and puts the constants where they are used.
//!
//! This is Wegman and Zadeck's conditional constant propagation. It assumes the best of a loop or a branch until it sees
//! otherwise, which no rewrite rule can do. It works out only those operators that the rules in force would fold.

use smallvec::SmallVec;

use crate::analysis::Cfg;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Exit, Expr, Func, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("conditional-constants") {
        return program.clone();
    }
    let foldable: Set<Operator> = context.rules.rewrites().filter_map(|(_, rule)| rule.folds()).collect();
    program.map_routines(program.span(), |routine| propagate(routine, &foldable))
}

#[derive(Clone, Copy, PartialEq)]
enum Knowledge {
    /// No path that defines it has been found to run.
    Unseen,
    Constant(Value),
    Varies,
}

/// A block, and a statement in it or one past the last for its exit.
type Point = (usize, usize);

struct Solver<'a> {
    routine: &'a Func,
    cfg: Cfg,
    foldable: &'a Set<Operator>,
    known: Map<Name, Knowledge>,
    users: Map<Name, SmallVec<[Point; 2]>>,
    /// For each point of each block that is known to run, whether it is in `waiting`.
    is_waiting: Vec<Vec<bool>>,
    waiting: std::collections::VecDeque<Point>,
}

fn propagate(routine: &Node<Func>, foldable: &Set<Operator>) -> Node<Func> {
    let mut users: Map<Name, SmallVec<[Point; 2]>> = Map::default();
    for (position, block) in routine.blocks.iter().enumerate() {
        let mut note = |atom: &Node<Atom>, index| {
            atom.as_name().into_iter().for_each(|name| users.entry(name).or_default().push((position, index)))
        };
        block.body.iter().enumerate().for_each(|(index, stmt)| stmt.each(|atom| note(atom, index)));
        block.exit.each(|atom| note(atom, block.body.len()));
    }
    let known = routine.parameters.iter().map(|parameter| (parameter.name, Knowledge::Varies)).collect();
    let is_waiting = vec![Vec::new(); routine.blocks.len()];
    let mut solver = Solver {
        routine,
        cfg: Cfg::of(&routine.blocks),
        foldable,
        known,
        users,
        is_waiting,
        waiting: Default::default(),
    };
    solver.reach(0);
    while let Some(point) = solver.waiting.pop_front() {
        solver.visit(point);
    }
    let replaced = routine.rewrite(&mut |atom: Node<Atom>| match solver.atom(&atom) {
        Knowledge::Constant(value) if atom.as_name().is_some() => Atom::Value(value).at(atom.span()),
        _ => atom,
    });
    replaced.rewrite(&mut |exit: Node<Exit>| match &*exit {
        Exit::Branch(test, yes, no) if let Knowledge::Constant(outcome) = solver.expr(test) => {
            Exit::Branch(Expr::of(Atom::Value(outcome).at(test.span())), yes.clone(), no.clone()).at(exit.span())
        }
        _ => exit,
    })
}

impl Solver<'_> {
    fn reach(&mut self, block: usize) {
        if self.is_waiting[block].is_empty() {
            self.is_waiting[block] = vec![true; self.routine.blocks[block].body.len() + 1];
            self.waiting.extend((0..=self.routine.blocks[block].body.len()).map(|index| (block, index)));
        }
    }

    fn learn(&mut self, name: Name, found: Knowledge) {
        let old = self.known.get(&name).copied().unwrap_or(Knowledge::Unseen);
        let new = match (old, found) {
            (Knowledge::Unseen, either) | (either, Knowledge::Unseen) => either,
            _ if old == found => old,
            _ => Knowledge::Varies,
        };
        if new != old {
            self.known.insert(name, new);
            for &(block, index) in self.users.get(&name).into_iter().flatten() {
                if self.is_waiting[block].get(index) == Some(&false) {
                    self.is_waiting[block][index] = true;
                    self.waiting.push_back((block, index));
                }
            }
        }
    }

    fn visit(&mut self, (position, index): Point) {
        self.is_waiting[position][index] = false;
        let block = &self.routine.blocks[position];
        if let Some(stmt) = block.body.get(index) {
            if let Stmt::Let(name, value) = &**stmt {
                self.learn(*name, self.expr(value));
            }
            return;
        }
        let taken = match &*block.exit {
            Exit::Branch(test, yes, no) => match self.expr(test) {
                Knowledge::Unseen => Vec::new(),
                Knowledge::Constant(outcome) => vec![if outcome.bits != 0 { yes } else { no }],
                Knowledge::Varies => vec![yes, no],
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

    fn atom(&self, atom: &Atom) -> Knowledge {
        match atom {
            Atom::Value(value) => Knowledge::Constant(*value),
            Atom::Name(name) => self.known.get(name).copied().unwrap_or(Knowledge::Unseen),
            Atom::Text(_) | Atom::Line => Knowledge::Varies,
        }
    }

    fn expr(&self, expr: &Expr) -> Knowledge {
        match expr {
            Expr::Atom(atom) => self.atom(atom),
            Expr::Op(op, operands) if self.foldable.contains(&op.operator) => {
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
