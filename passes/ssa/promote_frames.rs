//! Takes a variable out of the frame in memory, if inlining has left only loads and stores at fixed places in it.
//!
//! A frame that this leaves empty is not made.

use super::editing::{Code, repeated};
use super::place::frame_place;
use super::promote_variables;
use crate::analysis::Values;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Expr, Func, Program, Stmt, Var};

/// A variable may hold the address of another, which comes to light once the first is promoted.
const ROUNDS: usize = 3;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("frames") {
        return program.clone();
    }
    program.map_routines(|routine| repeated(routine.clone(), ROUNDS, promote))
}

/// A variable in the frame, by the name of its address, and an offset into it.
type Pointer = (Name, i32);

struct Frames {
    pointers: Map<Name, Pointer>,
    /// The type at each offset of each variable that can be promoted.
    fields: Map<Name, std::collections::BTreeMap<i32, Type>>,
}

impl Frames {
    fn of(routine: &Func, values: &Values) -> Frames {
        let mut frames = Frames { pointers: Map::default(), fields: Map::default() };
        let blocks: Vec<_> =
            crate::analysis::Cfg::of(&routine.blocks).order.into_iter().map(|it| &routine.blocks[it]).collect();
        for block in blocks {
            block.body.iter().for_each(|stmt| frames.add(stmt, values));
            block.exit.each(|atom| frames.escape(atom));
        }
        frames.fields.retain(|_, fields| {
            let ends = fields.iter().map(|(offset, ty)| i64::from(*offset) + i64::from(ty.bits() / 8));
            ends.zip(fields.keys().skip(1)).all(|(end, next)| end <= i64::from(*next))
        });
        frames
    }

    fn pointer(&self, atom: &Atom) -> Option<Pointer> {
        self.pointers.get(&atom.as_name()?).copied()
    }

    fn escape(&mut self, atom: &Node<Atom>) {
        self.pointer(atom).map(|(variable, _)| self.fields.remove(&variable));
    }

    fn add(&mut self, stmt: &Node<Stmt>, values: &Values) {
        let moved = |frames: &Frames, base: &Atom, by: &Node<Atom>| {
            let (by, (variable, offset)) = (by.as_value().or(values.original(by).as_value())?, frames.pointer(base)?);
            Some((variable, offset.wrapping_add(by.bits as i32)))
        };
        match &**stmt {
            Stmt::Let(name, value) => match &**value {
                _ if frame_place(value).is_some() => {
                    self.pointers.insert(*name, (*name, 0));
                    self.fields.insert(*name, Default::default());
                }
                Expr::Atom(copied) => self.pointers.extend(self.pointer(copied).map(|pointer| (*name, pointer))),
                Expr::Op(Op { operator: Operator::Add, .. }, terms)
                    if let Some(sum) = moved(self, &terms[0], &terms[1]) =>
                {
                    self.pointers.insert(*name, sum);
                }
                Expr::Peek(_, ty, address) => self.access(address, *ty),
                _ => value.each(|atom| self.escape(atom)),
            },
            Stmt::Poke(_, ty, address, value) => {
                self.access(address, *ty);
                self.escape(value);
            }
            _ => stmt.each(|atom| self.escape(atom)),
        }
    }

    fn access(&mut self, address: &Node<Atom>, ty: Type) {
        if let Some((variable, offset)) = self.pointer(address)
            && self.fields.get_mut(&variable).is_some_and(|fields| *fields.entry(offset).or_insert(ty) != ty)
        {
            self.fields.remove(&variable);
        }
    }

    fn promoted(&self, atom: &Atom) -> Option<Pointer> {
        self.pointer(atom).filter(|(variable, _)| self.fields.contains_key(variable))
    }
}

/// `None` if there is nothing to promote.
fn promote(routine: &Node<Func>) -> Option<Node<Func>> {
    let statements = || routine.blocks.iter().flat_map(|block| &block.body);
    statements().find(|stmt| stmt.region() == Some(name!("rt-stack-used")))?;
    let values = Values::of(routine);
    let frames = Some(Frames::of(routine, &values)).filter(|frames| !frames.fields.is_empty())?;
    // A frame is known by the height of the stack before it.
    let mark = |height: &Node<Atom>| values.sum(height).terms.first().and_then(|(term, _)| term.as_name());
    let is_needed = |stmt: &Node<Stmt>| match &**stmt {
        Stmt::Let(name, value) if !frames.fields.contains_key(name) => mark(frame_place(value)?),
        _ => None,
    };
    let needed: Set<Name> = statements().filter_map(is_needed).collect();
    let is_idle = |height: &Node<Atom>| mark(height).is_some_and(|mark| !needed.contains(&mark));

    let (mut fresh, mut locals) = (Fresh::avoiding(routine), Vec::new());
    let mut variables: Map<Pointer, Name> = Map::default();
    for home in statements().filter_map(|stmt| stmt.defined()) {
        for (&offset, ty) in frames.fields.get(&home).into_iter().flatten() {
            let name = fresh.name(Name::new(home.stem().trim_start_matches("$at-")));
            variables.insert((home, offset), name);
            locals.push(Var { name, ty: ty.loaded() }.at(routine.span()));
        }
    }
    let promoted = routine.rewrite(&mut |block: Node<Block>| {
        let (mut code, mut is_push_dropped) = (Code::new(&mut fresh, block.span()), false);
        for stmt in &block.body {
            code.span = stmt.span();
            match &**stmt {
                Stmt::Let(name, value)
                    if let Expr::Peek(_, _, address) = &**value
                        && let Some(field) = frames.promoted(address) =>
                {
                    code.push(Stmt::Let(*name, Expr::Local(variables[&field]).at(value.span())))
                }
                Stmt::Poke(_, ty, address, value) if let Some(field) = frames.promoted(address) => {
                    let value = code.as_stored(value.clone(), *ty);
                    code.push(Stmt::Set(variables[&field], Expr::of(value)));
                }
                Stmt::Let(name, _) if frames.promoted(&Atom::Name(*name)).is_some() => {
                    for (&offset, ty) in frames.fields.get(name).into_iter().flatten() {
                        let zero = Atom::Value(Value { ty: ty.loaded(), bits: 0 }).at(code.span);
                        code.push(Stmt::Set(variables[&(*name, offset)], Expr::of(zero)));
                    }
                }
                Stmt::SetGlobal(global, height) if *global == "rt-stack-used" && is_idle(height) => {
                    is_push_dropped = values.sum(height).constant != 0
                }
                Stmt::Check(_, handler) if *handler == "rt-stack-overflow" && std::mem::take(&mut is_push_dropped) => {}
                _ => code.body.push(stmt.clone()),
            }
        }
        block.with_body(code.body)
    });
    Some(promote_variables::routine(&promoted.with(|routine| routine.locals = locals)))
}
