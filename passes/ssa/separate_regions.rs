//! Gives each variable in memory a region of its own, but for those that one address can stand for and those that escape.
//!
//! It follows addresses through additions, parameters and calls, in the whole program at once. An address that is used
//! in any other way, such as being stored, may come back as anything, so its variable stays in `memory`.

use petgraph::unionfind::UnionFind;

use super::promote_frames::frame_place;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Exit, Expr, Func, Global, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("regions") || !program.globals.iter().any(|it| matches!(**it, Global::Data(..))) {
        return program.clone();
    }
    let mut graph = Graph::default();
    graph.objects.insert(name!("memory"));
    let routines: Map<Name, &Node<Func>> = program.routines.iter().map(|routine| (routine.name, routine)).collect();
    graph.values.extend(program.routines.iter().map(|routine| (Some(routine.name), routine.value_table())));
    program.routines.iter().for_each(|routine| graph.add_routine(routine, &routines));
    let (origins, regions) = graph.solve();
    program.map_routines(|routine| {
        let region = |old: Name, address: &Atom| {
            let value = (old == name!("memory")).then(|| graph.known(routine.name, address))??;
            Some(regions[origins[value].object?]).filter(|new| *new != old)
        };
        routine.rewrite(&mut |stmt: Node<Stmt>| match &*stmt {
            Stmt::Poke(old, ty, address, value) if let Some(new) = region(*old, address) => {
                Stmt::Poke(new, *ty, address.clone(), value.clone()).at(stmt.span())
            }
            Stmt::Let(name, value)
                if let Expr::Peek(old, ty, address) = &**value
                    && let Some(new) = region(*old, address) =>
            {
                Stmt::Let(*name, Expr::Peek(new, *ty, address.clone()).at(value.span())).at(stmt.span())
            }
            _ => stmt,
        })
    })
}

/// Where a value may have come from.
#[derive(Clone, Copy, Default, PartialEq)]
struct Origin {
    /// It may be an address in this object, or in one that shares its region.
    object: Option<usize>,
    /// It may be a plain number, or an address that has escaped.
    is_open: bool,
}

const MEMORY: usize = 0;

#[derive(Default)]
struct Graph {
    objects: OrderedSet<Name>,
    /// The number of each value, by its routine and its name. A table for each routine stays in the cache.
    values: Map<Option<Name>, Map<Name, usize>>,
    value_count: usize,
    sources: Vec<(usize, Origin)>,
    /// A value, and two whose sum it may be. A copy has the same one twice.
    flows: Vec<[usize; 3]>,
    escapes: Vec<usize>,
    accesses: Vec<usize>,
}

impl Graph {
    /// Addresses and constants belong to no routine, and all constants are alike.
    fn holder(routine: Name, atom: &Atom) -> (Option<Name>, Name) {
        match *atom {
            Atom::Name(name) => (Some(routine), name),
            Atom::Address(data) => (None, data),
            _ => (None, name!("(constant)")),
        }
    }

    fn known(&self, routine: Name, atom: &Atom) -> Option<usize> {
        let (owner, name) = Graph::holder(routine, atom);
        self.values.get(&owner)?.get(&name).copied()
    }

    fn value(&mut self, routine: Name, atom: &Atom) -> usize {
        let (owner, name) = Graph::holder(routine, atom);
        let value = *self.values.entry(owner).or_default().entry(name).or_insert(self.value_count);
        let is_new = value == self.value_count;
        self.value_count += usize::from(is_new);
        match *atom {
            Atom::Address(data) if is_new => self.add_object(value, data),
            Atom::Value(_) | Atom::Text(_) | Atom::Line if is_new => self.open(value),
            _ => {}
        }
        value
    }

    fn add_object(&mut self, value: usize, name: Name) {
        self.sources.push((value, Origin { object: Some(self.objects.insert_full(name).0), is_open: false }));
    }

    fn open(&mut self, value: usize) {
        self.sources.push((value, Origin { object: None, is_open: true }));
    }

    fn pass(&mut self, (from, argument): (Name, &Atom), (into, parameter): (Name, Name)) {
        let (argument, parameter) = (self.value(from, argument), self.value(into, &Atom::Name(parameter)));
        self.flows.push([parameter, argument, argument]);
    }

    fn escape(&mut self, routine: Name, code: &impl Field) {
        code.each(|atom: &Node<Atom>| {
            let value = self.value(routine, atom);
            self.escapes.push(value);
        });
    }

    fn add_routine(&mut self, routine: &Func, routines: &Map<Name, &Node<Func>>) {
        let here = routine.name;
        let parameters: Map<Name, _> = routine.blocks.iter().map(|block| (block.label, &block.parameters)).collect();
        for block in &routine.blocks {
            block.body.iter().for_each(|stmt| self.add_stmt(here, stmt, routines));
            for to in block.exit.edges() {
                let pairs = to.arguments.iter().zip(parameters[&to.label]);
                pairs.for_each(|(argument, parameter)| self.pass((here, argument), (here, parameter.name)));
            }
            if let Exit::Return(values) = &*block.exit {
                self.escape(here, values);
            }
        }
    }

    fn add_stmt(&mut self, here: Name, stmt: &Node<Stmt>, routines: &Map<Name, &Node<Func>>) {
        let defined = stmt.defined().map(|name| self.value(here, &Atom::Name(name)));
        match (&**stmt, defined) {
            _ if let Some(callee) = stmt.callee().or(stmt.handler()).and_then(|name| routines.get(&name)) => {
                let line = [Atom::Line.at(stmt.span())];
                let arguments = if stmt.handler().is_some() { &line } else { stmt.arguments() };
                let pairs = arguments.iter().zip(&callee.parameters);
                pairs.for_each(|(argument, parameter)| self.pass((here, argument), (callee.name, parameter.name)));
            }
            (Stmt::Check(..), _) => {}
            (Stmt::Poke(_, _, address, value), _) => {
                self.access(here, address);
                self.escape(here, value);
            }
            (Stmt::Let(name, value), Some(defined)) => match &**value {
                _ if frame_place(value).is_some() => {
                    let stem = name.stem().trim_start_matches("$at-");
                    return self.add_object(defined, Name::new(&format!("{here}${stem}")).with_version(name.version()));
                }
                Expr::Atom(atom) => return self.pass((here, atom), (here, *name)),
                Expr::Op(Op { operator: operator @ (Operator::Add | Operator::Sub), ty: Type::I32 }, terms) => {
                    let [a, b] = [0, 1].map(|position| self.value(here, &terms[position]));
                    if *operator == Operator::Sub {
                        self.escapes.push(b);
                    }
                    return self.flows.push([defined, a, b]);
                }
                Expr::Op(op, _) if op.operator.is_test() => {}
                Expr::Peek(_, _, address) => self.access(here, address),
                _ => self.escape(here, value),
            },
            _ => self.escape(here, stmt),
        }
        defined.into_iter().for_each(|defined| self.open(defined));
    }

    fn access(&mut self, here: Name, address: &Atom) {
        let value = self.value(here, address);
        self.accesses.push(value);
    }

    /// The origin of each value, and the region of each object.
    fn solve(&self) -> (Vec<Origin>, Vec<Name>) {
        let (mut origins, mut sharing) =
            (vec![Origin::default(); self.value_count], UnionFind::new(self.objects.len()));
        self.sources.iter().for_each(|&(value, origin)| origins[value] = origin);
        let mut users = vec![smallvec::SmallVec::<[u32; 2]>::new(); origins.len()];
        self.flows
            .iter()
            .zip(0..)
            .for_each(|(&[_, a, b], flow)| [a, b].into_iter().for_each(|it| users[it].push(flow)));
        let mut waiting: Vec<u32> = (0..self.flows.len() as u32).rev().collect();
        while let Some(flow) = waiting.pop() {
            let [value, a, b] = self.flows[flow as usize];
            let mut objects = [value, a, b].into_iter().filter_map(|it| origins[it].object);
            let object = objects.next().inspect(|&first| objects.for_each(|other| _ = sharing.union(first, other)));
            // An address plus a number is an address in the same object.
            let origin =
                Origin { object, is_open: origins[value].is_open || (origins[a].is_open && origins[b].is_open) };
            if std::mem::replace(&mut origins[value], origin) != origin {
                waiting.extend(&users[value]);
            }
        }
        let unsure = self.accesses.iter().filter(|&&value| origins[value].is_open);
        let escaped = self.escapes.iter().chain(unsure).filter_map(|&value| origins[value].object);
        escaped.for_each(|object| _ = sharing.union(MEMORY, object));
        // A region has the name of its first object.
        let mut names: Map<usize, Name> = Map::default();
        let regions =
            self.objects.iter().enumerate().map(|(object, &name)| *names.entry(sharing.find(object)).or_insert(name));
        (origins, regions.collect())
    }
}
