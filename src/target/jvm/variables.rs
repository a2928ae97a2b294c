//! Works out which of the source's variables each slot holds, and where, for debuggers.
//!
//! `(local "x.1" "x" "I")` names a variable. It shows wherever it is what its slot was last given on every way there.
//! If the note has a line, that is the end of the variable's scope, and it shows only on the lines of that.

use std::ops::{Range, RangeInclusive};

use super::assembler::text;
use super::class::{Item, Method};
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Term};

#[derive(Clone)]
pub struct Variable {
    pub name: Name,
    pub descriptor: Name,
    pub slot: usize,
    /// Positions in the method's code.
    pub items: Range<usize>,
}

struct Note {
    name: Name,
    descriptor: Name,
    lines: RangeInclusive<u32>,
}

/// For each slot, the position of its variable's note.
type Holdings = Vec<Option<usize>>;

pub struct Notes(OrderedMap<Name, Note>);

impl Notes {
    pub fn of(routine: &Func) -> Notes {
        let first_lines: Map<Name, u32> = routine.locals.iter().map(|local| (local.name, local.span().line)).collect();
        let note = |term: &Node<Term>| {
            let ("local", [variable, name, descriptor]) = term.parts() else { return None };
            let [variable, name, descriptor] = [variable, name, descriptor].map(|it| Some(Name::new(&text(it)?)));
            let lines = match (first_lines.get(&variable?), term.span().line) {
                (Some(&first), last @ 1..) => first..=last,
                _ => 0..=u32::MAX,
            };
            Some((variable?, Note { name: name?, descriptor: descriptor?, lines }))
        };
        Notes(routine.code.iter().filter_map(note).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn variables(&self, method: &Method, routine: &Func) -> Vec<Variable> {
        if self.is_empty() {
            return Vec::new();
        }
        let mut entry = Holdings::new();
        for parameter in &routine.parameters {
            entry.push(self.0.get_index_of(&parameter.name));
            entry.extend(matches!(parameter.ty, Type::I64 | Type::F64).then_some(None));
        }
        entry.resize(method.frames.max_locals, None);
        let mut joins = Joins::default();
        loop {
            joins.is_settled = true;
            let mut variables = self.follow(method, entry.clone(), &mut joins);
            if joins.is_settled {
                variables.sort_by_key(|variable| (variable.items.start, variable.slot));
                return variables;
            }
        }
    }

    /// One way through the code, whose result holds if it taught the joins nothing.
    fn follow(&self, method: &Method, entry: Holdings, joins: &mut Joins) -> Vec<Variable> {
        let mut shown = Shown { notes: self, open: vec![None; entry.len()], closed: Vec::new() };
        let (mut held, mut handlers, mut shown_line) = (Some(entry), Vec::new(), None);
        for (position, item) in method.code.iter().enumerate() {
            match (item, &mut held) {
                (Item::Label(label), _) => {
                    handlers.extend(method.handlers.iter().map(|it| it.labels).filter(|[from, ..]| from == label));
                    handlers.retain(|[_, to, _]| to != label);
                    if method.frames.at.contains_key(label) {
                        held.iter().for_each(|held| joins.arrive(*label, held));
                        held = joins.at.get(label).cloned();
                    }
                    shown_line = None;
                }
                (Item::Stored(slot, variable), Some(held)) => {
                    self.store(held, usize::from(*slot), *variable);
                    shown_line = None;
                }
                (Item::Instruction(opcode, operand, line), Some(now)) => {
                    if shown_line.replace(*line) != Some(*line) {
                        shown.change(position, now, *line);
                        handlers.iter().for_each(|[.., handler]| joins.arrive(*handler, now));
                    }
                    operand.targets().into_iter().for_each(|label| joins.arrive(label, now));
                    held.take_if(|_| !opcode.falls_through());
                }
                _ => {}
            }
        }
        shown.change(method.code.len(), &[], 0);
        shown.closed
    }

    /// An older variable of the same name is out of scope by now, even on the same line.
    fn store(&self, held: &mut Holdings, slot: usize, variable: Name) {
        let found = self.0.get_full(&variable);
        if let Some((_, _, note)) = found {
            held.iter_mut().for_each(|other| _ = other.take_if(|other| self.0[*other].name == note.name));
        }
        held[slot] = found.map(|(index, ..)| index);
    }
}

#[derive(Default)]
struct Joins {
    at: Map<Name, Holdings>,
    is_settled: bool,
}

impl Joins {
    fn arrive(&mut self, label: Name, held: &Holdings) {
        self.is_settled &= self.at.contains_key(&label);
        for (known, arriving) in self.at.entry(label).or_insert_with(|| held.clone()).iter_mut().zip(held) {
            self.is_settled &= known.take_if(|known| Some(*known) != *arriving).is_none();
        }
    }
}

struct Shown<'a> {
    notes: &'a Notes,
    /// For each slot, the note that shows and the position since which it has.
    open: Vec<Option<(usize, usize)>>,
    closed: Vec<Variable>,
}

impl Shown<'_> {
    fn change(&mut self, position: usize, held: &[Option<usize>], line: u32) {
        let notes = &self.notes.0;
        for (slot, open) in self.open.iter_mut().enumerate() {
            let note = held.get(slot).copied().flatten().filter(|&note| line == 0 || notes[note].lines.contains(&line));
            if let Some((old, start)) = open.take_if(|(old, _)| Some(*old) != note) {
                let Note { name, descriptor, .. } = notes[old];
                self.closed.push(Variable { name, descriptor, slot, items: start..position });
            }
            *open = open.or(note.map(|note| (note, position)));
        }
    }
}
