//! The bytes of a method's instructions.

use super::class::{Cases, Item, Operand};
use super::frames::{signature, slots};
use super::instructions::{Opcode, Takes};
use crate::ir::prelude::*;

const WIDE: u8 = 196;
const LDC_W: u8 = 19;
const LDC2_W: u8 = 20;
const TABLESWITCH: u8 = 170;
const LONGEST_METHOD: usize = 65_535;

/// `index` is the operand's place in the constant pool, or a jump's distance.
pub fn encode(opcode: &Opcode, operand: &Operand, index: i32, bytes: &mut Vec<u8>) {
    let code = opcode.code;
    let with_short = |code: u8, short: i32| [[code].as_slice(), &(short as u16).to_be_bytes()].concat();
    bytes.extend(match (opcode.takes, operand) {
        (Takes::Tiny, Operand::Number(number)) => vec![(i32::from(code) + number) as u8],
        (Takes::Byte, Operand::Number(number)) => vec![code, *number as u8],
        (Takes::Short, Operand::Number(number)) => with_short(code, *number),
        (_, Operand::Value(value)) if value.ty.bits() == 64 => with_short(LDC2_W, index),
        (Takes::Constant, _) => {
            u8::try_from(index).map_or_else(|_| with_short(LDC_W, index), |index| vec![code, index])
        }
        (Takes::Slot(short_form), Operand::Slot(slot @ 0..4)) => vec![short_form + *slot as u8],
        (_, Operand::Slot(slot @ 0..256)) => vec![code, *slot as u8],
        (_, Operand::Slot(slot)) => [vec![WIDE], with_short(code, (*slot).into())].concat(),
        (_, Operand::SlotAndStep(slot @ 0..256, step @ -128..128)) => vec![code, *slot as u8, *step as u8],
        (_, Operand::SlotAndStep(slot, step)) => {
            [vec![WIDE], with_short(code, (*slot).into()), step.to_be_bytes().into()].concat()
        }
        (_, Operand::Array(element)) => vec![code, element.code],
        (Takes::Label, _) if opcode.mnemonic == "goto_w" => [[code].as_slice(), &index.to_be_bytes()].concat(),
        (Takes::InterfaceMethod, Operand::Member(method)) => {
            [with_short(code, index), vec![interface_slots(&method.descriptor) as u8, 0]].concat()
        }
        (Takes::Nothing, _) => vec![code],
        _ => with_short(code, index),
    });
}

/// What `invokeinterface` takes from the stack, which it has to state.
pub fn interface_slots(descriptor: &str) -> usize {
    1 + signature(descriptor).unwrap_or_default().0.into_iter().map(slots).sum::<usize>()
}

/// `bytes` is the method so far, since the numbers of a switch start at a multiple of four.
pub fn encode_switch(opcode: &Opcode, cases: &Cases, distance: impl Fn(&Name) -> i32, bytes: &mut Vec<u8>) {
    let mut numbers = vec![distance(&cases.default)];
    if let Some((low, labels)) = cases.table() {
        bytes.push(TABLESWITCH);
        numbers.extend([low, low + (labels.len() as i32 - 1)].into_iter().chain(labels.iter().map(distance)));
    } else {
        bytes.push(opcode.code);
        numbers.push(cases.labels.len() as i32);
        numbers.extend(cases.labels.iter().flat_map(|(key, label)| [*key, distance(label)]));
    }
    bytes.resize(bytes.len().next_multiple_of(4), 0);
    bytes.extend(numbers.into_iter().flat_map(i32::to_be_bytes));
}

/// Where each item starts and where each label is, given each operand's place in the constant pool.
pub fn lay_out(code: &[Item], mut pool_index: impl FnMut(&Operand) -> i32) -> (Vec<usize>, Map<Name, usize>) {
    let (mut bytes, mut starts, mut labels) = (Vec::new(), Vec::new(), Map::default());
    for item in code {
        starts.push(bytes.len());
        match item {
            Item::Label(label) => _ = labels.insert(*label, bytes.len()),
            Item::As(_) | Item::Stored(..) => {}
            Item::Instruction(opcode, Operand::Cases(cases), _) => encode_switch(opcode, cases, |_| 0, &mut bytes),
            Item::Instruction(opcode, operand, _) => encode(
                opcode,
                operand,
                if opcode.takes == Takes::Constant { pool_index(operand) } else { 0 },
                &mut bytes,
            ),
        }
    }
    starts.push(bytes.len());
    (starts, labels)
}

/// A jump past 32 KB becomes `goto_w`, behind the opposite test if it has one. Every `ldc` is taken to be long.
pub fn widen_far_jumps(code: &[Item]) -> Result<Vec<Item>, String> {
    let goto_w = Opcode::named("goto_w").expect("the table has it");
    let (mut code, mut skips) = (code.to_vec(), Fresh::default());
    // A shorter `ldc` before a switch can give that more padding.
    let slack = if code.iter().any(|item| matches!(item, Item::Instruction(_, Operand::Cases(_), _))) { 3 } else { 0 };
    let near = i64::from(i16::MIN) + slack..=i64::from(i16::MAX) - slack;
    loop {
        let (starts, labels) = lay_out(&code, |_| i32::MAX);
        if starts[code.len()] > LONGEST_METHOD {
            return Err(format!("is longer than the {LONGEST_METHOD} bytes that a method can have"));
        }
        let (mut widened, mut is_settled) = (Vec::with_capacity(code.len()), true);
        for (item, start) in code.into_iter().zip(starts) {
            let is_far = |label| labels.get(label).is_some_and(|&to| !near.contains(&(to as i64 - start as i64)));
            match &item {
                Item::Instruction(opcode, far @ Operand::Label(label), line)
                    if opcode.code != goto_w.code && is_far(label) =>
                {
                    let skip = opcode.opposite().map(|opposite| (opposite, skips.name(name!("$near"))));
                    widened.extend(
                        skip.map(|(opposite, label)| Item::Instruction(opposite, Operand::Label(label), *line)),
                    );
                    widened.push(Item::Instruction(goto_w, far.clone(), *line));
                    widened.extend(skip.map(|(_, label)| Item::Label(label)));
                    is_settled = false;
                }
                _ => widened.push(item),
            }
        }
        if is_settled {
            return Ok(widened);
        }
        code = widened;
    }
}
