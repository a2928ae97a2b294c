//! Follows types through a method, as the verifier will, for its exact limits and its stack-map frames.

use std::collections::BTreeMap;

use super::class::{Handler, Item, Member, Method, Operand, descriptor};
use super::instructions::{Opcode, Takes};
use crate::ir::prelude::*;

/// A descriptor, with `I` for all the narrow integers; or `NULL`, or what `unborn` gives.
pub type Descriptor = &'static str;

pub const NULL: Descriptor = "null";

#[derive(Clone, Default, PartialEq)]
pub struct Frame {
    /// `None` where a slot has no value, or none of one type, or the second half of one.
    pub locals: Vec<Option<Descriptor>>,
    pub stack: Vec<Descriptor>,
}

#[derive(Default)]
pub struct Frames {
    pub max_stack: usize,
    pub max_locals: usize,
    /// At each label that a jump or an exception reaches.
    pub at: Map<Name, Frame>,
    /// The positions in the code at which `dup` meets a long or a double.
    pub wide_copies: Vec<usize>,
    /// The positions that nothing reaches.
    pub dead_code: Set<usize>,
}

pub fn slots(descriptor: &str) -> usize {
    if matches!(descriptor, "J" | "D") { 2 } else { 1 }
}

pub fn interned(descriptor: &str) -> Descriptor {
    if matches!(descriptor, "B" | "C" | "S" | "Z") { "I" } else { Name::new(descriptor).stem() }
}

pub fn of_class(class: &str) -> Descriptor {
    if class.starts_with('[') { interned(class) } else { interned(&format!("L{class};")) }
}

/// The parameters and the result in a method descriptor.
pub fn signature(descriptor: &str) -> Option<(Vec<Descriptor>, Descriptor)> {
    let (mut rest, result) = descriptor.strip_prefix('(')?.split_once(')')?;
    let mut parameters = Vec::new();
    while !rest.is_empty() {
        let element = rest.trim_start_matches('[');
        let length = rest.len() - element.len() + if element.starts_with('L') { element.find(';')? + 1 } else { 1 };
        parameters.push(interned(rest.get(..length)?));
        rest = &rest[length..];
    }
    Some((parameters, interned(result)))
}

/// The type of an object whose constructor has not run: the position of its `new` in the code, or none for `this`.
fn unborn(position: Option<usize>, class: &str) -> Descriptor {
    interned(&format!("?{}?{}", position.map(|position| position.to_string()).unwrap_or_default(), of_class(class)))
}

/// What `unborn` was given, with the class as a descriptor.
pub fn as_unborn(ty: Descriptor) -> Option<(Option<usize>, Descriptor)> {
    ty.strip_prefix('?')?.split_once('?').map(|(position, born)| (position.parse().ok(), born))
}

/// No classes are compared, since every object that is stored is said to be of its variable's type.
fn common(a: Descriptor, b: Descriptor) -> Option<Descriptor> {
    match (a, b) {
        (NULL, object) | (object, NULL) if object.starts_with(['L', '[']) => Some(object),
        _ => (a == b).then_some(a),
    }
}

impl Frames {
    pub fn of(method: &Method) -> Result<Frames, String> {
        let Member { class, name, descriptor, .. } = &method.member;
        let this = if name == "<init>" { unborn(None, class) } else { of_class(class) };
        let (parameters, _) = signature(descriptor).ok_or("has a malformed descriptor")?;
        let mut entry = Frame::default();
        let receiver = (!method.access.has("static")).then_some(this);
        receiver.into_iter().chain(parameters).for_each(|parameter| entry.store(entry.locals.len(), parameter));
        let (mut positions, mut targets, mut frames) = (Map::default(), Set::default(), Frames::default());
        for (position, item) in method.code.iter().enumerate() {
            if let Item::Label(label) = item {
                positions.insert(*label, position);
            } else {
                frames.dead_code.insert(position);
            }
            if let Item::Instruction(_, operand, _) = item {
                targets.extend(operand.targets());
            }
        }
        let place = |label: Name| positions.get(&label).copied().ok_or("jumps to a label that it lacks");
        let range = |handler: &Handler| Ok::<_, &str>(place(handler.labels[0])?..place(handler.labels[1])?);
        let ranges: Vec<_> = method.handlers.iter().map(range).collect::<Result<_, _>>()?;

        // Earliest first, so that most labels are settled before they are left.
        let mut waiting = BTreeMap::from([(0, entry)]);
        let arrive = |frames: &mut Frames, waiting: &mut BTreeMap<usize, Frame>, label: Name, frame: &Frame| {
            let position = place(label)?;
            waiting.extend(frames.merge(label, frame)?.map(|merged| (position + 1, merged)));
            Ok::<(), &str>(())
        };
        while let Some((start, mut frame)) = waiting.pop_first() {
            for position in start.. {
                frames.dead_code.remove(&position);
                frames.max_stack = frames.max_stack.max(frame.stack.iter().copied().map(slots).sum());
                frames.max_locals = frames.max_locals.max(frame.locals.len());
                let (labels, goes_on) = match method.code.get(position).ok_or("runs past its end")? {
                    Item::Label(label) if targets.contains(label) => (vec![*label], false),
                    Item::Label(_) | Item::Stored(..) => continue,
                    Item::As(ty) => {
                        *frame.stack.last_mut().ok_or("has no value for `as` to use")? = ty;
                        continue;
                    }
                    Item::Instruction(opcode, operand, _) => {
                        for (handler, _) in method.handlers.iter().zip(&ranges).filter(|it| it.1.contains(&position)) {
                            let caught = Frame { locals: frame.locals.clone(), stack: vec![handler.caught] };
                            arrive(&mut frames, &mut waiting, handler.labels[2], &caught)?;
                        }
                        if opcode.mnemonic == "dup" && frame.stack.last().is_some_and(|top| slots(top) == 2) {
                            frames.wide_copies.push(position);
                        }
                        let stepped = frame.step(opcode, operand, position);
                        stepped.ok_or_else(|| format!("has no value for `{}` to use", opcode.mnemonic))?;
                        (operand.targets(), opcode.falls_through())
                    }
                };
                labels.into_iter().try_for_each(|label| arrive(&mut frames, &mut waiting, label, &frame))?;
                if !goes_on {
                    break;
                }
            }
        }
        Ok(frames)
    }

    /// The frame at the label, if arriving with `frame` changes it.
    fn merge(&mut self, label: Name, frame: &Frame) -> Result<Option<Frame>, &'static str> {
        let merged = match self.at.get(&label) {
            Some(old) => {
                let stack: Option<_> = old.stack.iter().zip(&frame.stack).map(|(a, b)| common(a, b)).collect();
                let stack = stack.filter(|_| old.stack.len() == frame.stack.len());
                Frame {
                    locals: old.locals.iter().zip(&frame.locals).map(|(a, b)| common((*a)?, (*b)?)).collect(),
                    stack: stack.ok_or("reaches a label with two different stacks")?,
                }
            }
            None => frame.clone(),
        };
        Ok((self.at.insert(label, merged.clone()).as_ref() != Some(&merged)).then_some(merged))
    }
}

impl Frame {
    /// The locals as a stack map lists them, with one entry for both halves of a value.
    pub fn variables(&self) -> impl Iterator<Item = Option<Descriptor>> {
        let is_second_half = |slot: usize| slot > 0 && self.locals[slot - 1].is_some_and(|local| slots(local) == 2);
        (0..self.locals.len()).filter(move |&slot| !is_second_half(slot)).map(|slot| self.locals[slot])
    }

    fn store(&mut self, slot: usize, value: Descriptor) {
        self.locals.resize(self.locals.len().max(slot + slots(value)), None);
        if let Some(before) = self.locals[..slot].last_mut() {
            before.take_if(|overlapped| slots(overlapped) == 2);
        }
        self.locals[slot + slots(value) - 1] = None;
        self.locals[slot] = Some(value);
    }

    fn step(&mut self, opcode: &Opcode, operand: &Operand, position: usize) -> Option<()> {
        let called = match operand {
            Operand::Member(method) if matches!(opcode.takes, Takes::Method | Takes::InterfaceMethod) => {
                Some(signature(&method.descriptor)?)
            }
            _ => None,
        };
        let height = self
            .stack
            .len()
            .checked_sub(opcode.pops + called.as_ref().map_or(0, |(parameters, _)| parameters.len()))?;
        let popped = self.stack.split_off(height);
        let below = |depth: usize| height.checked_sub(depth);
        match (opcode.mnemonic, operand) {
            ("dup", _) => self.stack.extend_from_within(below(1)?..),
            ("dup2", _) => self.stack.extend_from_within(below(2 / slots(self.stack.last()?))?..),
            ("pop2", _) => self.stack.truncate(below(2 / slots(self.stack.last()?))?),
            ("dup_x1", _) => self.stack.insert(below(2)?, *self.stack.last()?),
            ("swap", _) => self.stack.swap(below(2)?, height - 1),
            ("aaload", _) if popped[0] == NULL => self.stack.push(NULL),
            ("aaload", _) => self.stack.push(popped[0].strip_prefix('[')?),
            (_, Operand::Slot(slot)) if opcode.pops == 0 => self.stack.push((*self.locals.get(usize::from(*slot))?)?),
            (_, Operand::Slot(slot)) => self.store(usize::from(*slot), popped[0]),
            ("ldc", Operand::Text(_)) => self.stack.push("Ljava/lang/String;"),
            ("ldc", Operand::Value(value)) => self.stack.push(descriptor(value.ty)),
            ("ldc", _) => self.stack.push("I"),
            ("getstatic" | "getfield" | "checkcast", Operand::Member(it)) => self.stack.push(interned(&it.descriptor)),
            ("new", Operand::Member(member)) => self.stack.push(unborn(Some(position), &member.class)),
            ("invokespecial", Operand::Member(method)) if method.name == "<init>" => {
                let (_, born) = as_unborn(popped[0])?;
                let values = self.stack.iter_mut().chain(self.locals.iter_mut().flatten());
                values.filter(|value| **value == popped[0]).for_each(|value| *value = born);
            }
            ("anewarray", Operand::Member(class)) => self.stack.push(interned(&format!("[{}", class.descriptor))),
            (_, Operand::Array(element)) => self.stack.push(element.array),
            _ => self.stack.extend(
                Some(called.map_or(opcode.pushes, |(_, result)| result)).filter(|pushed| !matches!(*pushed, "" | "V")),
            ),
        }
        Some(())
    }
}
