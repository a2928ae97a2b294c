//! Links modules into a static executable: puts like sections together, finds each symbol, and fills in the references.

use object::elf::RelocationType;

use super::{Binding, Definition, Module, Part, ROUTINE_IN_ENTRY, Referent, Relocatable, Relocation, assemble};
use crate::debug::unwind;
use crate::ir::prelude::*;
use crate::languages::machine::Program;
use crate::runtime::built_in;
use crate::target::native::elf::{CONSTANTS, GLOBALS, MARGIN};
use crate::target::native::file::{self, File, Label, Meaning};

/// A module, by the name of its file.
type Input<'a> = (&'a str, &'a Module);

const START: &str = "nanoc's start-up code";

/// Gives every error that it finds.
pub fn link<A: Relocatable>(modules: &[(String, Module)], architecture: &A) -> Result<Vec<u8>, Vec<String>> {
    let start = assemble(&built_in::<Program>(A::START), architecture).expect("the start-up code assembles");
    let inputs: Vec<Input> = modules.iter().map(|(name, it)| (name.as_str(), it)).chain([(START, &start)]).collect();
    let layout = Layout::of(&inputs).ok_or_else(|| vec!["the objects are too large to link".to_owned()])?;
    let symbols = resolve(&inputs, &layout)?;

    let mut image = vec![0; (layout.end - CONSTANTS) as usize];
    for (&(name, module), starts) in inputs.iter().zip(&layout.starts) {
        for part in Part::ALL.into_iter().filter(|part| *part != Part::Zeros) {
            let (section, start) = (module.section(part), starts[part as usize]);
            let bytes = &mut image[(start - CONSTANTS) as usize..][..section.bytes.len()];
            bytes.copy_from_slice(&section.bytes);
            for relocation in &section.relocations {
                let target = match &relocation.referent {
                    Referent::Part(part) => starts[*part as usize],
                    Referent::Symbol(symbol) => symbols[symbol.as_str()],
                };
                let (kind, target) = (RelocationType(relocation.kind), target.wrapping_add_signed(relocation.addend));
                let rest = bytes.get_mut(relocation.offset as usize..);
                rest.and_then(|rest| A::relocate(kind, rest, start + relocation.offset, target))
                    .ok_or_else(|| vec![format!("{name} is damaged")])?;
            }
        }
    }
    let mut section =
        |name, address: u64| file::Section { name, address, bytes: image.split_off((address - CONSTANTS) as usize) };
    let (frames, code) = (section(".eh_frame", layout.frames), section(".text", layout.code));
    let sections = vec![section(".rodata", CONSTANTS), code, frames, unwind_index(&inputs, &layout)];
    let file = File {
        entry: symbols["_start"],
        sections,
        globals: GLOBALS..layout.zeros_end,
        labels: labels(&inputs, &layout),
    };
    file.bytes::<A>().map_err(|error| vec![format!("cannot make an executable: {error}")])
}

struct Layout {
    /// The address of each part of each module.
    starts: Vec<[u64; Part::ALL.len()]>,
    /// Where the lists of starts and of finishes are.
    lists: [u64; 2],
    code: u64,
    frames: u64,
    end: u64,
    zeros_end: u64,
}

impl Layout {
    fn of(inputs: &[Input]) -> Option<Layout> {
        let mut starts = vec![[0; Part::ALL.len()]; inputs.len()];
        let mut place = |part: Part, mut next: u64| {
            let mut order: Vec<usize> = (0..inputs.len()).collect();
            // What started first finishes last.
            if part == Part::Finishes {
                order.reverse();
            }
            for position in order {
                starts[position][part as usize] = next.checked_next_multiple_of(part.alignment())?;
                next = starts[position][part as usize].checked_add(inputs[position].1.section(part).size)?;
            }
            Some(next).filter(|end| *end <= i32::MAX as u64)
        };
        // Each list ends in a 0.
        let finishes = place(Part::Starts, CONSTANTS)? + 8;
        let constants = place(Part::Finishes, finishes)? + 8;
        let code = place(Part::Constants, constants)?.next_multiple_of(Part::Code.alignment());
        let frames = place(Part::Code, code)?.next_multiple_of(Part::Frames.alignment());
        // Four zeros end the tables, and their index is less than half their size.
        let end = place(Part::Frames, frames).filter(|end| end + (end - frames) < GLOBALS)? + 4;
        let zeros_end = place(Part::Zeros, GLOBALS + MARGIN)?;
        Some(Layout { starts, lists: [CONSTANTS, finishes], code, frames, end, zeros_end })
    }
}

/// The address of each global symbol.
fn resolve<'a>(inputs: &[Input<'a>], layout: &Layout) -> Result<Map<&'a str, u64>, Vec<String>> {
    let (mut found, mut errors) = (OrderedMap::<&str, (u64, &str, Binding)>::default(), Vec::new());
    for (&(file, module), starts) in inputs.iter().zip(&layout.starts) {
        for export in module.exports() {
            let address = starts[Part::Code as usize] + export.extent.start;
            match found.get(export.name.as_str()) {
                Some((_, first, binding)) if *binding == export.binding => {
                    let note = if export.name == "main" { "; only one can have a main program" } else { "" };
                    errors.push(format!("duplicate symbol `{}`: both {first} and {file} define it{note}", export.name));
                }
                Some((.., Binding::Global)) => {}
                _ => _ = found.insert(&export.name, (address, file, export.binding)),
            }
        }
    }
    let mut symbols: Map<&str, u64> = found.iter().map(|(name, (address, ..))| (*name, *address)).collect();
    symbols.extend(["__nanoc_starts", "__nanoc_finishes"].into_iter().zip(layout.lists));
    for &(file, module) in inputs {
        for name in needs(module).into_iter().filter(|name| !symbols.contains_key(name)) {
            errors.push(match found.keys().find(|known| known.eq_ignore_ascii_case(name)) {
                _ if file == START => format!("undefined symbol `{name}`: none of the objects has a main program"),
                Some(near) => format!("undefined symbol `{name}`, which {file} needs; {} has `{near}`", found[near].1),
                None => format!("undefined symbol `{name}`, which {file} needs; if it is C's, link with gcc"),
            });
        }
    }
    if errors.is_empty() { Ok(symbols) } else { Err(errors) }
}

fn needs(module: &Module) -> OrderedSet<&str> {
    let referents = module.sections.iter().flat_map(|section| &section.relocations).map(|it| &it.referent);
    referents.filter_map(|it| if let Referent::Symbol(name) = it { Some(name.as_str()) } else { None }).collect()
}

fn labels(inputs: &[Input], layout: &Layout) -> Vec<Label> {
    let mut labels = Vec::new();
    for ((_, module), starts) in inputs.iter().zip(&layout.starts) {
        labels.extend(module.definitions.iter().map(|Definition { name, extent, .. }| Label {
            name: name.clone(),
            meaning: Meaning::Routine,
            address: starts[Part::Code as usize] + extent.start,
            size: extent.end - extent.start,
        }));
    }
    labels
}

fn unwind_index(inputs: &[Input], layout: &Layout) -> file::Section {
    let mut rows = Vec::new();
    for ((_, module), starts) in inputs.iter().zip(&layout.starts) {
        rows.extend(module.section(Part::Frames).relocations.iter().map(|Relocation { offset, addend, .. }| {
            let entry = starts[Part::Frames as usize] + offset - ROUTINE_IN_ENTRY;
            [starts[Part::Code as usize].wrapping_add_signed(*addend), entry]
        }));
    }
    let address = layout.end.next_multiple_of(8);
    file::Section { name: ".eh_frame_hdr", address, bytes: unwind::index(&rows, layout.frames, address) }
}
