//! Lays out a static executable: one segment of constants, code and unwind tables, and one of zeros for the globals.

use std::fmt::Display;

use super::file::{BASE, File, HEADERS, Label, Meaning, Section};
use super::{Architecture, Assembly, Encoded, Symbol};
use crate::debug::{Debuggee, Placed, unwind};
use crate::ir::prelude::*;
use crate::languages::machine::Program;

pub const CONSTANTS: u64 = BASE + HEADERS;
pub const GLOBALS: u64 = 0x0800_0000;
/// Unchecked Pascal often strays just before an array, as `a[0]` of one from 1, and gets away with it elsewhere.
pub const MARGIN: u64 = HEADERS + 4096;
pub const GLOBAL_ALIGNMENT: u64 = 16;

pub fn executable<A: Architecture>(
    assembly: &Assembly<A>,
    debugging: Option<(&Debuggee, &Program)>,
) -> Result<Vec<u8>, Problem> {
    let (mut addresses, mut constants, mut globals_size) = (Map::default(), Vec::new(), MARGIN);
    for (index, bits) in assembly.constants.iter().enumerate() {
        addresses.insert(Symbol::Constant(index), CONSTANTS + constants.len() as u64);
        constants.extend([*bits, 0].into_iter().flat_map(Int::to_le_bytes));
    }
    for (index, text) in assembly.texts.iter().enumerate() {
        addresses.insert(Symbol::Text(index), CONSTANTS + constants.len() as u64);
        constants.extend((text.len() as u32).to_le_bytes().iter().chain(text.iter()));
    }
    for (name, size) in &assembly.globals {
        let start = u64::next_multiple_of(globals_size, GLOBAL_ALIGNMENT);
        addresses.insert(Symbol::Global(*name), GLOBALS + start);
        globals_size = start + size.max(&1);
    }
    addresses.insert(Symbol::End, GLOBALS + globals_size);

    let instructions = || assembly.routines.iter().flat_map(|(_, code)| code);
    let mut end = CONSTANTS + constants.len() as u64;
    for (table, rows) in [
        (Symbol::Images, assembly.images.len()),
        (Symbol::Calls, instructions().filter_map(|instruction| instruction.call_line).count()),
        (Symbol::Accesses, instructions().filter_map(|instruction| instruction.access_line).count()),
    ] {
        addresses.insert(table, end);
        end += 8 * rows as u64 + 4;
    }
    let origin = end.next_multiple_of(64);

    let code = A::encode(assembly, &addresses, origin)?;
    let image =
        |&(data, text): &(Name, usize)| (addresses[&Symbol::Global(data)], addresses[&Symbol::Text(text)] as u32);
    let [calls, accesses] = line_tables(assembly, &code);
    for rows in [assembly.images.iter().map(image).collect(), calls, accesses] {
        let words = rows.iter().flat_map(|&(address, second)| [address as u32, second]);
        constants.extend(words.chain([0]).flat_map(u32::to_le_bytes));
    }
    constants.resize((origin - CONSTANTS) as usize, 0);
    let mut sections = vec![Section { name: ".rodata", address: CONSTANTS, bytes: constants }];
    let aliases = debugging.map(|(debuggee, _)| debuggee.aliases()).unwrap_or_default();
    let (entry, labels) = (code.routines[&name!("sys-start")][0], labels(assembly, &code, &addresses, aliases));
    let described =
        debugging.map(|(debuggee, program)| debuggee.sections(&placed(assembly, program, &code, &addresses)));
    let described = described.transpose().map_err(failed)?.unwrap_or_default();
    let tables = unwind_tables(assembly, &code, origin + code.bytes.len() as u64).map_err(failed)?;
    let end = tables[1].address + tables[1].bytes.len() as u64;
    if end > GLOBALS || GLOBALS + globals_size > i32::MAX as u64 {
        return Err(Problem::new(Span::default(), "the program and its data do not fit in 2 GB"));
    }
    sections.push(Section { name: ".text", address: origin, bytes: code.bytes });
    sections.extend(tables);
    sections.extend(described.into_iter().map(|(name, bytes)| Section { name, address: 0, bytes }));
    File { entry, sections, globals: GLOBALS..GLOBALS + globals_size, labels }.bytes::<A>().map_err(failed)
}

/// The rows of `Symbol::Calls` and of `Symbol::Accesses`.
pub fn line_tables<A: Architecture>(assembly: &Assembly<A>, code: &Encoded) -> [Vec<(u64, u32)>; 2] {
    let (mut calls, mut accesses) = (Vec::new(), Vec::new());
    for ((_, instructions), addresses) in assembly.routines.iter().zip(code.routines.values()) {
        for (instruction, extent) in instructions.iter().zip(addresses.windows(2)) {
            accesses.extend(instruction.access_line.map(|line| (extent[0], line)));
            calls.extend(instruction.call_line.map(|line| (extent[1], line)));
        }
    }
    [calls, accesses]
}

fn failed(error: impl Display) -> Problem {
    Problem::new(Span::default(), format!("cannot make an executable: {error}"))
}

fn unwind_tables<A: Architecture>(
    assembly: &Assembly<A>,
    code: &Encoded,
    after: u64,
) -> gimli::write::Result<[Section; 2]> {
    let address = after.next_multiple_of(8);
    let mut frames = unwind::frames(assembly, code, address)?;
    frames.bytes.extend([0; 4]);
    let index_address = (address + frames.bytes.len() as u64).next_multiple_of(8);
    let rows = code.routines.values().zip(&frames.entries).map(|(at, entry)| [at[0], address + *entry as u64]);
    let index = unwind::index(&Vec::from_iter(rows), address, index_address);
    Ok([
        Section { name: ".eh_frame", address, bytes: frames.bytes },
        Section { name: ".eh_frame_hdr", address: index_address, bytes: index },
    ])
}

fn placed<'a, A: Architecture>(
    assembly: &Assembly<A>,
    program: &'a Program,
    code: &'a Encoded,
    addresses: &Map<Symbol, u64>,
) -> Placed<'a> {
    let routines = program.routines.iter().filter_map(|it| Some((it.name, (&**it, &code.routines.get(&it.name)?[..]))));
    let globals = assembly.globals.iter().map(|(name, _)| (*name, addresses[&Symbol::Global(*name)]));
    Placed { routines: routines.collect(), globals: globals.collect(), conventions: A::CONVENTIONS }
}

fn labels<A: Architecture>(
    assembly: &Assembly<A>,
    code: &Encoded,
    addresses: &Map<Symbol, u64>,
    aliases: OrderedSet<(Name, String)>,
) -> Vec<Label> {
    let label = |name: &Name, meaning, address, size| Label { name: name.to_string(), meaning, address, size };
    let routine = |(name, at): (&Name, &Vec<u64>)| label(name, Meaning::Routine, at[0], at[at.len() - 1] - at[0]);
    let variable =
        |(name, size): &(Name, u64)| label(name, Meaning::Variable, addresses[&Symbol::Global(*name)], *size);
    let variables = assembly.globals.iter().filter(|(name, _)| !name.is_invented());
    let mut labels: Vec<_> = code.routines.iter().map(routine).chain(variables.map(variable)).collect();
    let alias = |(routine, name)| {
        Some(Label { name, meaning: Meaning::Alias, address: code.routines.get::<Name>(&routine)?[0], size: 0 })
    };
    labels.extend(aliases.into_iter().filter_map(alias));
    // A debugger starts at `main`.
    if labels.iter().all(|label| label.name != "main") {
        labels.extend(alias((assembly.entry, "main".to_owned())));
    }
    labels
}
