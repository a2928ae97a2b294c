//! Spells out in several instructions each number, offset or jump that is too large for its field.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};
use crate::select::{form, number, word};
use crate::target::aarch64::operands::{CONDITIONS, Register, condition};
use crate::target::aarch64::processor::{SCRATCH, whole};
use crate::target::aarch64::{fields, instructions};

/// A conditional jump reaches 1 MB, and no term takes more than eight bytes.
const LONGEST_REACHED: usize = (1 << 20) / 8;

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        let mut code = Vec::with_capacity(routine.code.len());
        for instruction in &routine.code {
            match fitted(instruction) {
                Some(several) => code.extend(several),
                None => code.push(instruction.clone()),
            }
        }
        if code.len() < LONGEST_REACHED {
            return code;
        }
        let mut fresh = Fresh::default();
        code.into_iter().flat_map(|old| far_jump(&old, &mut fresh).unwrap_or(vec![old])).collect()
    })
}

fn fitted(instruction: &Node<Term>) -> Option<Vec<Node<Term>>> {
    let ((mnemonic, operands), span) = (instruction.parts(), instruction.span());
    let (last, others) = operands.split_last()?;
    let register = Register::read(others.first()?)?;
    let scratch = || whole(SCRATCH, span);
    let (mut code, last) = match (mnemonic, last.as_number(), last.parts()) {
        ("mov", Some(value), _) => return constant(&others[0], value, register.width),
        ("mov", _, ("line", [])) => return constant(&others[0], last.span().line.into(), register.width),
        ("add" | "sub", Some(value), _) if fields::addend(value).is_none() => (in_scratch(value, span), scratch()),
        (_, _, ("at", [base, offset])) => match (instructions::scale(mnemonic, register)?, offset.parts()) {
            (scale, ("low", [_, beyond])) if fields::in_units(beyond.as_number()?, scale).is_none() => {
                (vec![form("add", [scratch(), base.clone(), offset.clone()], span)], form("at", [scratch()], span))
            }
            (scale, _) => {
                let offset = offset.as_number().filter(|offset| !fields::is_offset(*offset, scale))?;
                (in_scratch(offset, span), form("at", [base.clone(), scratch()], span))
            }
        },
        _ => return None,
    };
    code.push(form(mnemonic, others.iter().cloned().chain([last]), span));
    Some(code)
}

/// 16 bits at a time; `None` if one `mov` will do.
fn constant(register: &Node<Term>, value: Int, width: u32) -> Option<Vec<Node<Term>>> {
    let span = register.span();
    let set = |(index, (piece, position)): (usize, (Int, u32))| {
        let position = form("lsl", [number(position, span)], span);
        form(if index == 0 { "movz" } else { "movk" }, [register.clone(), number(piece, span), position], span)
    };
    (!fields::is_movable(value, width)).then(|| fields::pieces(value, width).enumerate().map(set).collect())
}

fn in_scratch(value: Int, span: Span) -> Vec<Node<Term>> {
    let scratch = whole(SCRATCH, span);
    constant(&scratch, value, 64).unwrap_or_else(|| vec![form("mov", [scratch, number(value, span)], span)])
}

/// The opposite jump, round a plain one.
fn far_jump(jump: &Node<Term>, fresh: &mut Fresh) -> Option<Vec<Node<Term>>> {
    let ((mnemonic, [tested @ .., target]), span) = (jump.parts(), jump.span()) else { return None };
    let opposite = match mnemonic {
        "cbz" => "cbnz".to_owned(),
        "cbnz" => "cbz".to_owned(),
        _ => format!("b.{}", CONDITIONS[condition(mnemonic.strip_prefix("b.")?)? as usize ^ 1]),
    };
    let past = word(fresh.name(name!("$past")), span);
    let round = form(&opposite, tested.iter().cloned().chain([form("to", [past.clone()], span)]), span);
    Some(vec![round, form("b", [target.clone()], span), form("label", [past], span)])
}
