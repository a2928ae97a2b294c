//! Gives each variable in memory a region of its own, but for those that one address can stand for and those that escape.
//!
//! It follows addresses through additions, parameters and calls, in the whole program at once. An address that is used
//! in any other way, such as being stored, may come back as anything, so its variable stays in `memory`.

use petgraph::unionfind::UnionFind;

use super::place::frame_place;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Exit, Expr, Func, Global, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("regions") || !program.globals.iter().any(|it| matches!(**it, Global::Data(..))) {
        return program.clone();
    }
    let position: Map<Name, usize> = program.routines.iter().map(|routine| routine.name).zip(0..).collect();
    let pieces = crate::parallel::map(&program.routines, |routine| Piece::of(routine, &position));
    let graph = Graph::of(&pieces);
    let (origins, regions) = graph.solve();
    program.map_routines(|routine| {
        let (piece, first) = (&pieces[position[&routine.name]], graph.firsts[position[&routine.name]]);
        let region = |old: Name, address: &Atom| {
            let value = (old == name!("memory")).then(|| piece.values.get_index_of(&key(address)))??;
            Some(regions[origins[first + value].object?]).filter(|new| *new != old)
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

/// What one routine does with its values. They are known by their numbers in it, and its parameters come first.
#[derive(Default)]
struct Piece {
    values: OrderedSet<(bool, Name)>,
    /// Values that are the address of an object, or else open.
    sources: Vec<(usize, Option<Name>)>,
    /// A value, and two whose sum it may be. A copy has the same one twice.
    flows: Vec<[usize; 3]>,
    /// A routine's position, one of its parameters, and a value that is passed as that.
    arguments: Vec<[usize; 3]>,
    escapes: Vec<usize>,
    accesses: Vec<usize>,
}

/// Whether the atom is a value's name, and a name for it. All constants are alike.
fn key(atom: &Atom) -> (bool, Name) {
    match *atom {
        Atom::Name(name) => (true, name),
        Atom::Address(data) => (false, data),
        _ => (false, name!("(constant)")),
    }
}

impl Piece {
    fn of(routine: &Func, position: &Map<Name, usize>) -> Piece {
        let mut piece = Piece::default();
        routine.parameters.iter().for_each(|parameter| _ = piece.value(&Atom::Name(parameter.name)));
        let parameters: Map<Name, _> = routine.blocks.iter().map(|block| (block.label, &block.parameters)).collect();
        for block in &routine.blocks {
            block.body.iter().for_each(|stmt| piece.add_stmt(routine.name, stmt, position));
            for to in block.exit.edges() {
                let pairs = to.arguments.iter().zip(parameters[&to.label]);
                pairs.for_each(|(argument, parameter)| piece.copy(argument, parameter.name));
            }
            if let Exit::Return(values) = &*block.exit {
                piece.escape(values);
            }
        }
        piece
    }

    fn value(&mut self, atom: &Atom) -> usize {
        let (value, is_new) = self.values.insert_full(key(atom));
        match *atom {
            Atom::Address(data) if is_new => self.sources.push((value, Some(data))),
            Atom::Value(_) | Atom::Text(_) | Atom::Line if is_new => self.sources.push((value, None)),
            _ => {}
        }
        value
    }

    fn copy(&mut self, from: &Atom, into: Name) {
        let (from, into) = (self.value(from), self.value(&Atom::Name(into)));
        self.flows.push([into, from, from]);
    }

    fn escape(&mut self, code: &impl Field) {
        code.each(|atom: &Node<Atom>| {
            let value = self.value(atom);
            self.escapes.push(value);
        });
    }

    fn access(&mut self, address: &Atom) {
        let value = self.value(address);
        self.accesses.push(value);
    }

    fn add_stmt(&mut self, here: Name, stmt: &Node<Stmt>, position: &Map<Name, usize>) {
        let defined = stmt.defined().map(|name| self.value(&Atom::Name(name)));
        match (&**stmt, defined) {
            _ if let Some(&callee) = stmt.callee().or(stmt.handler()).and_then(|name| position.get(&name)) => {
                let line = stmt.handler().map(|_| &Atom::Line);
                for (parameter, argument) in stmt.arguments().iter().map(|it| &**it).chain(line).enumerate() {
                    let value = self.value(argument);
                    self.arguments.push([callee, parameter, value]);
                }
            }
            (Stmt::Check(..), _) => {}
            (Stmt::Poke(_, _, address, value), _) => {
                self.access(address);
                self.escape(value);
            }
            (Stmt::Let(name, value), Some(defined)) => match &**value {
                _ if frame_place(value).is_some() => {
                    let stem = name.stem().trim_start_matches("$at-");
                    let object = Name::new(&format!("{here}${stem}")).with_version(name.version());
                    return self.sources.push((defined, Some(object)));
                }
                Expr::Atom(atom) => return self.copy(atom, *name),
                Expr::Op(Op { operator: operator @ (Operator::Add | Operator::Sub), ty: Type::I32 }, terms) => {
                    let [a, b] = [0, 1].map(|position| self.value(&terms[position]));
                    if *operator == Operator::Sub {
                        self.escapes.push(b);
                    }
                    return self.flows.push([defined, a, b]);
                }
                Expr::Op(op, _) if op.operator.is_test() => {}
                Expr::Peek(_, _, address) => self.access(address),
                _ => self.escape(value),
            },
            _ => self.escape(stmt),
        }
        self.sources.extend(defined.map(|defined| (defined, None)));
    }
}

/// The pieces together, with their values numbered straight through.
#[derive(Default)]
struct Graph {
    /// The number of each piece's first value.
    firsts: Vec<usize>,
    value_count: usize,
    objects: OrderedSet<Name>,
    sources: Vec<(usize, Origin)>,
    flows: Vec<[usize; 3]>,
    escapes: Vec<usize>,
    accesses: Vec<usize>,
}

impl Graph {
    fn of(pieces: &[Piece]) -> Graph {
        let mut graph = Graph { objects: OrderedSet::from_iter([name!("memory")]), ..Graph::default() };
        for piece in pieces {
            graph.firsts.push(graph.value_count);
            graph.value_count += piece.values.len();
        }
        for (piece, &first) in pieces.iter().zip(&graph.firsts) {
            for &(value, object) in &piece.sources {
                let object = object.map(|name| graph.objects.insert_full(name).0);
                graph.sources.push((first + value, Origin { object, is_open: object.is_none() }));
            }
            graph.flows.extend(piece.flows.iter().map(|flow| flow.map(|value| first + value)));
            for &[callee, parameter, value] in &piece.arguments {
                graph.flows.push([graph.firsts[callee] + parameter, first + value, first + value]);
            }
            graph.escapes.extend(piece.escapes.iter().map(|value| first + value));
            graph.accesses.extend(piece.accesses.iter().map(|value| first + value));
        }
        graph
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
