//! Lays a program out as a module. Its arrays and `Data` take no room there: they get theirs when it starts.

use object::elf::RelocationType;

use super::{Binding, Definition, Module, Part, ROUTINE_IN_ENTRY, Referent, Relocatable, Relocation, Section};
use crate::debug::unwind;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Global, Program, Term};
use crate::runtime::border::{self, Outside};
use crate::target::native::elf::{GLOBAL_ALIGNMENT, MARGIN, line_tables};
use crate::target::native::{Assembly, Encoded, Symbol};

#[derive(Default)]
struct Layout {
    /// What is a plain number in the code: offsets in the data, and those of the texts.
    numbers: Map<Symbol, u64>,
    /// What the linker has to place.
    places: Map<Symbol, (Part, u64)>,
    constants: Vec<u8>,
    zeros: u64,
}

pub fn assemble<A: Relocatable>(program: &Program, architecture: &A) -> Result<Module, Problem> {
    let mut program =
        Program { routines: program.routines.iter().map(with_outside_calls::<A>).collect(), ..program.clone() };
    program.routines.sort_by_key(|routine| routine.name != program.entry);
    let mut assembly = Assembly::of(&program, architecture)?;
    let mut layout = Layout::of(&program, &assembly);
    if layout.numbers[&Symbol::End] > i32::MAX as u64 {
        return Err(Problem::new(Span::default(), "the program's data does not fit in 2 GB"));
    }
    let code = A::encode_relocatable(&mut assembly, &layout.numbers)?;
    for (table, rows) in [Symbol::Calls, Symbol::Accesses].into_iter().zip(line_tables(&assembly, &code)) {
        // Only `main` catches faults.
        let is_needed = code.routines.contains_key(&name!("sys-main"));
        layout.add_table(table, rows.into_iter().filter(|_| is_needed));
    }
    let relocations = layout.relocations(&code)?;
    let list = |routine: Name| {
        let entry = |addresses: &Vec<u64>| Section::of(vec![0; 8], vec![to_code(0, A::ADDRESS, addresses)]);
        code.routines.get(&routine).map(entry).unwrap_or_default()
    };
    let (starts, finishes) = (list(name!("sys-on-load")), list(name!("public-finish-object")));
    let definitions = code.routines.iter().map(|(name, addresses)| definition(*name, addresses, &code)).collect();
    let frames = frames(&assembly, &code)?;
    let (code, constants) = (Section::of(code.bytes, relocations), Section::of(layout.constants, Vec::new()));
    let zeros = Section { size: layout.zeros, ..Section::default() };
    Ok(Module { sections: [code, constants, zeros, starts, finishes, frames], definitions })
}

fn to_code(offset: u64, kind: RelocationType, addresses: &[u64]) -> Relocation {
    Relocation { offset, kind: kind.0, referent: Referent::Part(Part::Code), addend: addresses[0] as i64 }
}

fn frames<A: Relocatable>(assembly: &Assembly<A>, code: &Encoded) -> Result<Section, Problem> {
    let unwind::Frames { mut bytes, entries } = unwind::frames(assembly, code, 0)
        .map_err(|error| Problem::new(Span::default(), format!("cannot make an object: {error}")))?;
    let relocation = |(entry, addresses): (usize, &Vec<u64>)| {
        let offset = entry as u64 + ROUTINE_IN_ENTRY;
        bytes[offset as usize..][..4].fill(0);
        to_code(offset, A::DISTANCE, addresses)
    };
    let relocations = entries.into_iter().zip(code.routines.values()).map(relocation).collect();
    Ok(Section::of(bytes, relocations))
}

fn with_outside_calls<A: Relocatable>(routine: &Node<Func>) -> Node<Func> {
    let spelt = |instruction: &Node<Term>| {
        let callee = if let [callee] = instruction.parts().1 { callee.tagged("routine") } else { None };
        match callee.and_then(border::called) {
            Some((outside, _)) => A::outside_call(outside, instruction),
            None => vec![instruction.clone()],
        }
    };
    routine.with(|new| new.code = routine.code.iter().flat_map(spelt).collect())
}

/// The symbol is that of the thunk, so the routine behind it needs another name.
fn definition(routine: Name, addresses: &[u64], code: &Encoded) -> Definition {
    let has_thunk = || code.routines.contains_key(&Name::new(&format!("public-{routine}")));
    let (name, binding) = match border::symbol_of(routine) {
        Some(symbol) => (symbol.to_owned(), Binding::Global),
        None if routine == "sys-start" => ("_start".to_owned(), Binding::Global),
        None if routine == "sys-main" => ("main".to_owned(), Binding::Weak),
        None if has_thunk() || routine == "main" => (format!("{routine}.body"), Binding::Local),
        None => (routine.to_string(), Binding::Local),
    };
    Definition { name, binding, extent: addresses[0]..addresses[addresses.len() - 1] }
}

impl Layout {
    fn of<A: Relocatable>(program: &Program, assembly: &Assembly<A>) -> Layout {
        let (mut layout, mut data) = (Layout::default(), MARGIN);
        for (global, &(name, size)) in program.globals.iter().zip(&assembly.globals) {
            if matches!(**global, Global::Scalar(..)) || name.stem().starts_with("sys-") {
                layout.places.insert(Symbol::Global(name), (Part::Zeros, layout.zeros));
                layout.zeros += size.next_multiple_of(8);
            } else {
                layout.numbers.insert(Symbol::Global(name), data);
                data += size.next_multiple_of(GLOBAL_ALIGNMENT);
            }
        }
        layout.numbers.insert(Symbol::End, data + MARGIN);

        // The table of images comes first, so that its address is the one from which texts are counted.
        let mut offset = 8 * assembly.images.len() as u64 + 4;
        let mut texts = Vec::new();
        for (index, text) in assembly.texts.iter().enumerate() {
            let padded = text.len().next_multiple_of(4);
            layout.numbers.insert(Symbol::Text(index), offset);
            texts.extend((text.len() as u32).to_le_bytes().iter().chain(text.iter()).chain([&0; 3]).take(4 + padded));
            offset += 4 + padded as u64;
        }
        let image = |&(data, text): &(Name, usize)| {
            (layout.numbers[&Symbol::Global(data)], layout.numbers[&Symbol::Text(text)] as u32)
        };
        let images: Vec<_> = assembly.images.iter().map(image).collect();
        layout.add_table(Symbol::Images, images);
        layout.constants.append(&mut texts);
        layout.constants.resize(layout.constants.len().next_multiple_of(16), 0);
        for (index, bits) in assembly.constants.iter().enumerate() {
            layout.add_constant(Symbol::Constant(index), [*bits, 0].into_iter().flat_map(Int::to_le_bytes));
        }
        layout
    }

    fn add_constant(&mut self, symbol: Symbol, bytes: impl Iterator<Item = u8>) {
        self.places.insert(symbol, (Part::Constants, self.constants.len() as u64));
        self.constants.extend(bytes);
    }

    fn add_table(&mut self, table: Symbol, rows: impl IntoIterator<Item = (u64, u32)>) {
        let words = rows.into_iter().flat_map(|(offset, second)| [offset as u32, second]);
        self.add_constant(table, words.chain([0]).flat_map(u32::to_le_bytes));
    }

    fn relocations(&self, code: &Encoded) -> Result<Vec<Relocation>, Problem> {
        let referent = |symbol: Symbol| match symbol {
            Symbol::Routine(name) if let Some((Outside::Symbol(word), _)) = border::called(name) => {
                Some((Referent::Symbol(word.to_owned()), 0))
            }
            Symbol::Routine(name) => Some((Referent::Part(Part::Code), code.routines.get(&name)?[0])),
            _ => self.places.get(&symbol).map(|&(part, offset)| (Referent::Part(part), offset)),
        };
        let relocations = code.references.iter().map(|reference| {
            let (referent, start) = referent(reference.symbol).ok_or_else(|| {
                Problem::new(reference.span, "this refers to something that an object cannot reach in that way")
            })?;
            let addend = start as i64 + reference.addend;
            Ok(Relocation { offset: reference.place, kind: reference.kind.0, referent, addend })
        });
        relocations.collect()
    }
}
