//! Lays a linked program out as an image, with the entry routine at address 0.

use super::image::{Data, Image, Tables};
use super::opcode::{Instruction, Opcode, READ};
use crate::host::Primitive;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Global, Program, Term};
use crate::target::statics::Statics;
use crate::target::unencodable;

struct Assembler {
    /// By routine and label; a routine's own address has no label.
    addresses: Map<(Name, Option<Name>), usize>,
    arrays: OrderedMap<Name, u32>,
    texts: OrderedSet<Text>,
    statics: Statics,
    /// Whether the code is too long for two-byte addresses.
    is_long: bool,
}

pub fn assemble(program: &Program) -> Result<Image, Problem> {
    let mut routines: Vec<&Node<Func>> = program.routines.iter().collect();
    routines.sort_by_key(|routine| routine.name != program.entry);
    let array = |global: &Node<Global>| {
        let Global::Array(name, ty, length) = **global else { return None };
        Some((name, length as u32 * ty.bits().div_ceil(32)))
    };
    let arrays = program.globals.iter().filter_map(array).collect();
    let (texts, statics) = (OrderedSet::default(), Statics::of(&program.globals));
    let mut assembler = Assembler { addresses: Map::default(), arrays, texts, statics, is_long: false };
    // One round finds the addresses and the next uses them.
    if assembler.round(&routines, false)?.code.len() > READ as usize {
        assembler.is_long = true;
        assembler.round(&routines, false)?;
    }
    assembler.round(&routines, true)
}

impl Assembler {
    fn round(&mut self, routines: &[&Node<Func>], is_last: bool) -> Result<Image, Problem> {
        let (mut code, mut lines) = (Vec::new(), Vec::<(u32, u32)>::new());
        for routine in routines {
            self.addresses.insert((routine.name, None), code.len());
            for term in &routine.code {
                if let Some(label) = term.tagged("label") {
                    self.addresses.insert((routine.name, Some(label)), code.len());
                    continue;
                }
                if lines.last().is_none_or(|(_, line)| *line != term.span().line) {
                    lines.push((code.len() as u32, term.span().line));
                }
                self.instruction(term, routine.name, is_last)
                    .ok_or_else(|| unencodable(term, "the SVM"))?
                    .encode(&mut code);
            }
        }
        let texts = self.texts.iter().map(|text| text.to_vec()).collect();
        let tables = Tables { lines, texts, array_lengths: self.arrays.values().copied().collect() };
        Ok(Image { code, tables, data: Data { size: self.statics.size, contents: self.statics.contents.clone() } })
    }

    fn instruction(&mut self, term: &Term, routine: Name, is_last: bool) -> Option<Instruction> {
        let (mnemonic, operands) = term.parts();
        let opcode = Opcode::named(mnemonic)?;
        let operand = match (operands, opcode.operand_bytes()) {
            ([], 0) => return Some(Instruction { opcode, is_wide: false, operand: 0 }),
            ([operand], 1..) => operand,
            _ => return None,
        };
        let place = operand
            .tagged("to")
            .map(|label| (routine, Some(label)))
            .or(operand.tagged("routine").map(|callee| (callee, None)));
        if let Some(place) = place {
            let address = self.addresses.get(&place).copied().or((!is_last).then_some(0))?;
            return Some(Instruction { opcode, is_wide: self.is_long, operand: address as i64 });
        }
        let number = match (&**operand, operand.parts()) {
            (Term::Text(text), _) => self.texts.insert_full(text.clone()).0 as Int,
            (_, ("line", [])) => operand.span().line.into(),
            (_, ("global", [data])) if let Some(address) = self.statics.address(data.as_name()?) => address,
            (_, ("global", [array])) => self.arrays.get_index_of(&array.as_name()?)? as Int,
            (_, ("primitive", [name])) => Primitive::named(name.as_name()?.stem())? as Int,
            (_, ("global" | "slot", [_, cell])) => cell.as_number()?,
            _ => operand.as_number()?,
        };
        let is_wide = !matches!(number >> (8 * opcode.operand_bytes() - 1), 0 | -1);
        (!is_wide || i32::try_from(number).is_ok()).then_some(Instruction { opcode, is_wide, operand: number })
    }
}
