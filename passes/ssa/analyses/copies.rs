//! The pieces in which each short copy of a routine is made.

use std::collections::BTreeMap;

use crate::analysis::Values;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Expr, Func, Stmt};
use crate::passes::ssa::place::frame_place;

/// A longer copy is better made in the machine's widest pieces, unless its fields are known.
const LONGEST_UNKNOWN: i32 = 16;
const LONGEST: i64 = 64;
const MOST_PIECES: usize = 8;
/// Through how many copies a variable's fields are followed.
const ROUNDS: usize = 3;

/// By the destination, the source and the length. Each piece starts where the one before it ends.
pub struct Analysis(Map<(Node<Atom>, Node<Atom>, Int), Vec<Type>>);

impl Analysis {
    pub fn of(routine: &Func, context: &Context) -> Option<Analysis> {
        let copies = || routine.blocks.iter().flat_map(|block| &block.body).filter_map(|stmt| Copying::of(stmt));
        copies().next()?;
        if !context.rules.has_analysis("short-copies") || context.settings.target.has_narrow_words() {
            return None;
        }
        let layouts = Layouts::of(routine);
        let entry =
            |copy: Copying| Some(((copy.to.clone(), copy.from.clone(), copy.length.into()), layouts.pieces(&copy)?));
        Some(Analysis(copies().filter_map(entry).collect()))
    }

    pub fn is_in_pieces(&self, to: &Node<Atom>, from: &Node<Atom>, length: &Value) -> bool {
        self.0.contains_key(&(to.clone(), from.clone(), length.bits))
    }

    pub fn pieces(&self, to: &Node<Atom>, from: &Node<Atom>, length: &Value) -> Vec<Type> {
        self.0[&(to.clone(), from.clone(), length.bits)].clone()
    }
}

struct Copying<'a> {
    to: &'a Node<Atom>,
    from: &'a Node<Atom>,
    length: i32,
}

impl Copying<'_> {
    fn of(stmt: &Stmt) -> Option<Copying<'_>> {
        let (true, [to, from, count]) = (stmt.callee() == Some(name!("sys-copy")), stmt.arguments()) else {
            return None;
        };
        let length = count.as_value().filter(|count| (1..=LONGEST).contains(&count.bits))?.bits as i32;
        Some(Copying { to, from, length })
    }
}

struct Layouts<'a> {
    values: Values<'a>,
    in_frame: Set<Name>,
    /// The type that is used at each offset from each base.
    fields: Map<Base, BTreeMap<i32, Type>>,
}

/// The terms of an address.
type Base = Vec<(Atom, i32)>;

impl Layouts<'_> {
    fn of(routine: &Func) -> Layouts<'_> {
        let statements = || routine.blocks.iter().flat_map(|block| &block.body);
        let is_variable = |stmt: &&Node<Stmt>| matches!(&***stmt, Stmt::Let(_, value) if frame_place(value).is_some());
        let in_frame = statements().filter(is_variable).filter_map(|stmt| stmt.defined()).collect();
        let mut layouts = Layouts { values: Values::of(routine), in_frame, fields: Map::default() };
        for stmt in statements() {
            match &**stmt {
                Stmt::Poke(_, ty, address, _) => layouts.learn(address, &[(0, *ty)]),
                Stmt::Let(_, value) if let Expr::Peek(_, ty, address) = &**value => layouts.learn(address, &[(0, *ty)]),
                _ => {}
            }
        }
        for copy in (0..ROUNDS).flat_map(|_| statements()).filter_map(|stmt| Copying::of(stmt)) {
            let fields = layouts.known(&copy);
            [copy.to, copy.from].into_iter().for_each(|address| layouts.learn(address, &fields));
        }
        layouts
    }

    fn place(&self, address: &Node<Atom>) -> (Base, i32) {
        let sum = self.values.sum_until(address, &|name| self.in_frame.contains(&name));
        (sum.terms.to_vec(), sum.constant)
    }

    fn learn(&mut self, address: &Node<Atom>, fields: &[(i32, Type)]) {
        let (base, start) = self.place(address);
        let known = self.fields.entry(base).or_default();
        fields.iter().for_each(|&(offset, ty)| _ = known.entry(start.wrapping_add(offset)).or_insert(ty));
    }

    /// The fields that lie within the copy: those of a variable in the frame first.
    fn known(&self, copy: &Copying) -> Vec<(i32, Type)> {
        let mut sides = [copy.to, copy.from].map(|address| self.place(address));
        sides.sort_by_key(|(base, _)| !matches!(base[..], [(Atom::Name(name), 1)] if self.in_frame.contains(&name)));
        let of_side = |(base, start): (Base, i32)| {
            let fields = self.fields.get(&base).into_iter().flat_map(move |fields| fields.range(start..));
            fields.map(move |(offset, ty)| (offset.wrapping_sub(start), *ty)).take(copy.length as usize)
        };
        let is_within = |(offset, ty): &(i32, Type)| (0..=copy.length - ty.bits() as i32 / 8).contains(offset);
        sides.into_iter().flat_map(of_side).filter(is_within).collect()
    }

    fn pieces(&self, copy: &Copying) -> Option<Vec<Type>> {
        let (known, mut pieces, mut offset) = (self.known(copy), Vec::new(), 0);
        if known.is_empty() && (copy.length > LONGEST_UNKNOWN || copy.length % 4 != 0) {
            return None;
        }
        while offset < copy.length {
            let next = known.iter().map(|field| field.0).filter(|&start| start > offset).min().unwrap_or(copy.length);
            let filler = [Type::I32, Type::I16, Type::I8].into_iter().find(|ty| offset + ty.bits() as i32 / 8 <= next);
            let ty = known.iter().find(|field| field.0 == offset).map(|field| field.1).or(filler)?;
            pieces.push(ty);
            offset += ty.bits() as i32 / 8;
        }
        (pieces.len() <= MOST_PIECES).then_some(pieces)
    }
}
