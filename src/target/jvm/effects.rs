//! What passes may ask about an instruction before it is assembled.

use super::assembler::text;
use super::frames::signature;
use super::instructions::{Opcode, Takes};
use crate::languages::machine::Term;

pub fn falls_through(instruction: &Term) -> bool {
    Opcode::named(instruction.parts().0).is_none_or(|opcode| opcode.takes == Takes::Cases || opcode.falls_through())
}

/// How many values it pops and then pushes, where that is plain. `dup2` is taken to be for two values.
pub fn stack_effect(instruction: &Term) -> Option<(usize, usize)> {
    let (opcode, operands) = match instruction.parts() {
        ("label", _) => return Some((0, 0)),
        ("as", _) => return Some((1, 1)),
        ("dup", _) => return Some((1, 2)),
        ("dup2", _) => return Some((2, 4)),
        ("dup_x1" | "pop2" | "swap" | "switch", _) => return None,
        (mnemonic, operands) => (Opcode::named(mnemonic)?, operands),
    };
    let (arguments, has_result) = match opcode.takes {
        Takes::Method | Takes::InterfaceMethod => {
            let method = text(operands.first()?)?;
            signature(&method[method.find('(')?..]).map(|(parameters, result)| (parameters.len(), result != "V"))?
        }
        Takes::Constant | Takes::Class | Takes::ElementType => (0, true),
        _ => (0, !opcode.pushes.is_empty() || opcode.mnemonic.starts_with("get") || opcode.mnemonic.ends_with("load")),
    };
    Some((opcode.pops + arguments, has_result.into()))
}
