//! Follows types through a method, as the verifier will, for its exact limits and its stack-map frames.

use super::class::{Item, Method, Operand, descriptor};
use super::instructions::{Opcode, Takes};
use crate::ir::prelude::*;

/// A descriptor, with `I` for all the narrow integers.
pub type Descriptor = &'static str;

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
}

pub fn slots(descriptor: &str) -> usize {
    if matches!(descriptor, "J" | "D") { 2 } else { 1 }
}

fn interned(descriptor: &str) -> Descriptor {
    if matches!(descriptor, "B" | "C" | "S" | "Z") { "I" } else { Name::new(descriptor).stem() }
}

/// The parameters and the result in a method descriptor.
fn signature(descriptor: &str) -> Option<(Vec<Descriptor>, Descriptor)> {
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

impl Frames {
    pub fn of(method: &Method) -> Result<Frames, String> {
        let receiver = (!method.is_static).then(|| interned(&format!("L{};", method.member.class)));
        let (parameters, _) = signature(&method.member.descriptor).ok_or("has a malformed descriptor")?;
        let mut entry = Frame::default();
        receiver.into_iter().chain(parameters).for_each(|parameter| entry.store(entry.locals.len(), parameter));
        let label = |(position, item): (usize, &Item)| {
            if let Item::Label(label) = item { Some((*label, position)) } else { None }
        };
        let positions: Map<Name, usize> = method.code.iter().enumerate().filter_map(label).collect();
        let target =
            |item: &Item| if let Item::Instruction(_, Operand::Label(label), _) = item { Some(*label) } else { None };
        let targets: Set<Name> = method.code.iter().filter_map(target).collect();

        let mut frames = Frames { max_locals: entry.locals.len(), ..Frames::default() };
        // Earliest first, so that most labels are settled before they are left.
        let mut waiting = std::collections::BTreeMap::from([(0, entry.clone())]);
        let arrive = |frames: &mut Frames,
                      waiting: &mut std::collections::BTreeMap<usize, Frame>,
                      label: Name,
                      frame: &Frame| {
            let position = positions.get(&label).ok_or("jumps to a label that it lacks")?;
            waiting.extend(frames.merge(label, frame)?.map(|merged| (position + 1, merged)));
            Ok::<(), &str>(())
        };
        for handler in &method.handlers {
            let caught = Frame { stack: vec![interned(&format!("L{};", handler.class))], ..entry.clone() };
            arrive(&mut frames, &mut waiting, handler.labels[2], &caught)?;
        }
        while let Some((mut position, mut frame)) = waiting.pop_first() {
            loop {
                frames.max_stack = frames.max_stack.max(frame.stack.iter().copied().map(slots).sum());
                frames.max_locals = frames.max_locals.max(frame.locals.len());
                let (label, goes_on) = match method.code.get(position).ok_or("runs past its end")? {
                    Item::Label(label) => {
                        (Some(*label).filter(|label| targets.contains(label)), !targets.contains(label))
                    }
                    item @ Item::Instruction(opcode, operand, _) => {
                        if opcode.mnemonic == "dup" && frame.stack.last().is_some_and(|top| slots(top) == 2) {
                            frames.wide_copies.push(position);
                        }
                        frame.step(opcode, operand).ok_or(format!("has no value for `{}` to use", opcode.mnemonic))?;
                        (target(item), opcode.falls_through())
                    }
                };
                label.map_or(Ok(()), |label| arrive(&mut frames, &mut waiting, label, &frame))?;
                position += 1;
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
            Some(old) if old.stack != frame.stack => return Err("reaches a label with two different stacks"),
            Some(old) => Frame {
                locals: old.locals.iter().zip(&frame.locals).map(|(a, b)| a.filter(|_| a == b)).collect(),
                stack: old.stack.clone(),
            },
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

    fn step(&mut self, opcode: &Opcode, operand: &Operand) -> Option<()> {
        let called = match operand {
            Operand::Member(method) if opcode.takes == Takes::Method => Some(signature(&method.descriptor)?),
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
            ("aaload", _) => self.stack.push(popped[0].strip_prefix('[')?),
            (_, Operand::Slot(slot)) if opcode.pops == 0 => self.stack.push((*self.locals.get(usize::from(*slot))?)?),
            (_, Operand::Slot(slot)) => self.store(usize::from(*slot), popped[0]),
            ("ldc", Operand::Text(_)) => self.stack.push("Ljava/lang/String;"),
            ("ldc", Operand::Value(value)) => self.stack.push(descriptor(value.ty)),
            ("ldc", _) => self.stack.push("I"),
            ("getstatic" | "new", Operand::Member(member)) => self.stack.push(interned(&member.descriptor)),
            ("anewarray", Operand::Member(class)) => self.stack.push(interned(&format!("[{}", class.descriptor))),
            (_, Operand::Array(element)) => self.stack.push(element.array),
            _ => self.stack.extend(
                Some(called.map_or(opcode.pushes, |(_, result)| result)).filter(|pushed| !matches!(*pushed, "" | "V")),
            ),
        }
        Some(())
    }
}
