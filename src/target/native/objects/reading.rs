//! Reads one of nanoc's own objects back.

use object::read::elf::{ElfFile64, ElfSection64};
use object::{
    Architecture, Endianness, Object, ObjectKind, ObjectSection, ObjectSymbol, RelocationFlags, RelocationTarget,
    SymbolKind, elf,
};

use super::writing::note_heading;
use super::{Binding, Definition, Module, NOTE_SECTION, Part, Referent, Relocation, Section, VERSION};

type File<'a> = ElfFile64<'a, Endianness>;

const DAMAGED: &str = "is damaged";

/// The error goes after the file's name.
pub fn read(bytes: &[u8]) -> Result<(Architecture, Module), String> {
    match bytes.strip_prefix(&elf::ELFMAG) {
        None => return Err("is not an ELF object".into()),
        Some([1, ..]) => return Err("is for a machine of 32 bits".into()),
        Some(_) => {}
    }
    let file = File::parse(bytes).map_err(|_| DAMAGED)?;
    if file.kind() != ObjectKind::Relocatable {
        return Err("is an executable or a shared library, not an object".into());
    }
    let note = file.section_by_name(NOTE_SECTION).ok_or("was not written by nanoc; link it with gcc")?;
    let note = note.data().map_err(|_| DAMAGED)?;
    let heading = note_heading(VERSION);
    let (version, checksum) =
        note.strip_prefix(&heading[..heading.len() - 4]).and_then(<[u8]>::split_first_chunk).ok_or(DAMAGED)?;
    match u32::from_le_bytes(*version) {
        VERSION => {}
        other => return Err(format!("has another format: this nanoc reads objects of version {VERSION}, not {other}")),
    }
    // No fuzzer can find a checksum, and the linker is to be tried too.
    let module = module(&file).filter(|module| module.checksum() == checksum || cfg!(fuzzing)).ok_or(DAMAGED)?;
    Ok((file.architecture(), module))
}

fn module(file: &File) -> Option<Module> {
    let mut sections: [Section; Part::ALL.len()] = Default::default();
    for (part, section) in Part::ALL.into_iter().zip(&mut sections) {
        if let Some(stored) = file.section_by_name(part.name()) {
            let (size, bytes) = (stored.size(), stored.data().ok()?.to_vec());
            *section = Section { size, bytes, relocations: relocations(file, &stored)? };
        }
    }
    let routines = file.symbols().filter(|symbol| symbol.kind() == SymbolKind::Text && symbol.is_definition());
    let definitions = routines.map(|symbol| {
        let binding = match (symbol.is_local(), symbol.is_weak()) {
            (true, _) => Binding::Local,
            (_, true) => Binding::Weak,
            _ => Binding::Global,
        };
        let end =
            symbol.address().checked_add(symbol.size()).filter(|end| *end <= sections[Part::Code as usize].size)?;
        Some(Definition { name: symbol.name().ok()?.to_owned(), binding, extent: symbol.address()..end })
    });
    Some(Module { definitions: definitions.collect::<Option<_>>()?, sections })
}

fn relocations(file: &File, section: &ElfSection64<Endianness>) -> Option<Vec<Relocation>> {
    let relocations = section.relocations().map(|(offset, relocation)| {
        let (RelocationTarget::Symbol(index), RelocationFlags::Elf { r_type }) =
            (relocation.target(), relocation.flags())
        else {
            return None;
        };
        let symbol = file.symbol_by_index(index).ok()?;
        let referent = match symbol.kind() {
            SymbolKind::Section => {
                let name = file.section_by_index(symbol.section_index()?).ok()?.name().ok()?;
                Referent::Part(Part::ALL.into_iter().find(|part| part.name() == name)?)
            }
            _ => Referent::Symbol(symbol.name().ok()?.to_owned()),
        };
        Some(Relocation { offset, kind: r_type.0, referent, addend: relocation.addend() })
    });
    relocations.collect()
}
