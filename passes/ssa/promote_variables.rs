//! Turns variables into values: each assignment defines a new name, and a join takes a parameter where two meet.

use crate::analysis::{Cfg, Dominators};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Expr, Func, Program, Stmt, To, Var};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(routine)
}

struct Renamer<'a> {
    cfg: &'a Cfg,
    dominators: &'a Dominators,
    /// For each block, the variables that it takes as new parameters.
    merged: Vec<Vec<&'a Node<Var>>>,
    blocks: Vec<Node<Block>>,
    /// The values that each variable has had on the way down the dominator tree.
    history: Map<Name, Vec<Node<Atom>>>,
    /// What each `(Local x)` read.
    reads: Map<Name, Node<Atom>>,
    fresh: Fresh,
}

pub fn routine(routine: &Node<Func>) -> Node<Func> {
    let cfg = Cfg::of(&routine.blocks);
    let dominators = Dominators::of(&cfg);
    let arguments = routine.parameters.iter().map(|parameter| (parameter, Atom::Name(parameter.name)));
    let zero = |ty| if ty == Type::Text { Atom::Text(Text::default()) } else { Atom::Value(Value { ty, bits: 0 }) };
    let zeros = routine.locals.iter().map(|local| (local, zero(local.ty)));
    let mut renamer = Renamer {
        merged: merged_variables(routine, &cfg, &dominators),
        cfg: &cfg,
        dominators: &dominators,
        blocks: routine.blocks.clone(),
        history: arguments
            .chain(zeros)
            .map(|(variable, first)| (variable.name, vec![first.at(variable.span())]))
            .collect(),
        reads: Map::default(),
        fresh: Fresh::avoiding(routine),
    };
    renamer.rename(0);
    let renamed =
        routine.with(|routine| (routine.locals, routine.blocks) = (Vec::new(), cfg.reachable(&renamer.blocks)));
    Func::substitute(&renamed, &renamer.reads)
}

/// A variable needs a parameter on the iterated dominance frontier of its assignments, wherever it is live.
fn merged_variables<'a>(routine: &'a Func, cfg: &Cfg, dominators: &Dominators) -> Vec<Vec<&'a Node<Var>>> {
    let (mut writers, mut readers): (Map<Name, Vec<usize>>, Map<Name, Vec<usize>>) = Default::default();
    for &block in &cfg.order {
        for stmt in &routine.blocks[block].body {
            if let Stmt::Let(_, value) | Stmt::Set(_, value) = &**stmt
                && let Expr::Local(name) = **value
                && writers.get(&name).and_then(|blocks| blocks.last()) != Some(&block)
            {
                readers.entry(name).or_default().push(block);
            }
            if let Stmt::Set(name, _) = **stmt {
                writers.entry(name).or_default().push(block);
            }
        }
    }
    let frontiers = dominators.frontiers(cfg);
    let count = routine.blocks.len();
    let mut merged = vec![Vec::new(); count];
    // Marks hold the variable that they are about, so they need no clearing.
    let (mut writes, mut is_live) = (vec![None; count], vec![None; count]);
    for variable in routine.parameters.iter().chain(&routine.locals) {
        let (Some(writers), Some(mut waiting)) = (writers.get(&variable.name), readers.remove(&variable.name)) else {
            continue;
        };
        let (joins, mark) = (Dominators::joins(&frontiers, writers), Some(variable.name));
        if joins.is_empty() {
            continue;
        }
        writers.iter().for_each(|&block| writes[block] = mark);
        while let Some(block) = waiting.pop() {
            if std::mem::replace(&mut is_live[block], mark) != mark {
                waiting.extend(cfg.predecessors[block].iter().filter(|&&before| writes[before] != mark));
            }
        }
        joins.into_iter().filter(|&join| is_live[join] == mark).for_each(|join| merged[join].push(variable));
    }
    merged
}

impl Renamer<'_> {
    fn current(&self, variable: Name, span: Span) -> Node<Atom> {
        // A name with no history is a value already.
        let latest = self.history.get(&variable).and_then(|values| values.last());
        latest.cloned().unwrap_or_else(|| Atom::Name(variable).at(span))
    }

    fn define(&mut self, variable: Name, span: Span, defined: &mut Vec<Name>) -> Name {
        let name = self.fresh.name(variable);
        self.history.entry(variable).or_default().push(Atom::Name(name).at(span));
        defined.push(variable);
        name
    }

    fn rename(&mut self, position: usize) {
        let block = self.blocks[position].clone();
        let mut defined = Vec::new();
        let mut parameters = block.parameters.clone();
        for variable in self.merged[position].clone() {
            parameters.push(
                Var { name: self.define(variable.name, block.span(), &mut defined), ty: variable.ty }.at(block.span()),
            );
        }
        let mut body = Vec::with_capacity(block.body.len());
        for stmt in &block.body {
            let span = stmt.span();
            match &**stmt {
                Stmt::Let(name, value) if let Expr::Local(variable) = **value => {
                    _ = self.reads.insert(*name, self.current(variable, span))
                }
                Stmt::Set(variable, value) => {
                    let value = if let Expr::Local(source) = **value {
                        Expr::of(self.current(source, span))
                    } else {
                        value.clone()
                    };
                    body.push(Stmt::Let(self.define(*variable, span, &mut defined), value).at(span));
                }
                _ => body.push(stmt.clone()),
            }
        }
        let exit: Node<Exit> = block.exit.rewrite(&mut |to: Node<To>| {
            let values =
                self.merged[self.cfg.position[&to.label]].iter().map(|variable| self.current(variable.name, to.span()));
            if values.len() == 0 { to.clone() } else { to.with(|to| to.arguments.extend(values)) }
        });
        if !(parameters.same(&block.parameters) && body.same(&block.body) && exit.same(&block.exit)) {
            self.blocks[position] = Block { label: block.label, parameters, body, exit }.at(block.span());
        }
        self.dominators.children[position].iter().for_each(|&child| self.rename(child));
        for variable in defined {
            self.history.entry(variable).or_default().pop();
        }
    }
}
