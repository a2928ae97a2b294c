//! Stores a module as a relocatable ELF file.

use object::write::{self, Object, Symbol, SymbolSection};
use object::{
    BinaryFormat, Endianness, RelocationFlags, SectionFlags, SectionKind, SymbolFlags, SymbolKind, SymbolScope, elf,
};

use super::{Binding, Module, NOTE_SECTION, Part, Referent, Relocatable, VERSION};
use crate::ir::prelude::Map;

impl Module {
    pub fn to_bytes<A: Relocatable>(&self, _: &A) -> write::Result<Vec<u8>> {
        let mut file = Object::new(BinaryFormat::Elf, A::ARCHITECTURE, Endianness::Little);
        let sections = Part::ALL.map(|part| self.add_section(&mut file, part));
        for definition in &self.definitions {
            let is_local = definition.binding == Binding::Local;
            file.add_symbol(Symbol {
                value: definition.extent.start,
                size: definition.extent.end - definition.extent.start,
                kind: SymbolKind::Text,
                scope: if is_local { SymbolScope::Compilation } else { SymbolScope::Dynamic },
                weak: definition.binding == Binding::Weak,
                section: SymbolSection::Section(sections[Part::Code as usize]),
                ..undefined(&definition.name)
            });
        }
        let mut globals: Map<&str, _> =
            self.exports().filter_map(|it| Some((&*it.name, file.symbol_id(it.name.as_bytes())?))).collect();
        for (section, id) in self.sections.iter().zip(sections) {
            for relocation in &section.relocations {
                let symbol = match &relocation.referent {
                    Referent::Part(part) => file.section_symbol(sections[*part as usize]),
                    Referent::Symbol(name) => *globals.entry(name).or_insert_with(|| file.add_symbol(undefined(name))),
                };
                let flags = RelocationFlags::Elf { r_type: elf::RelocationType(relocation.kind) };
                let (offset, addend) = (relocation.offset, relocation.addend);
                file.add_relocation(id, write::Relocation { offset, symbol, addend, flags })?;
            }
        }
        let note = file.add_section(Vec::new(), NOTE_SECTION.into(), SectionKind::Note);
        file.set_section_data(note, [&note_heading(VERSION), &self.checksum()[..]].concat(), 4);
        // Without this, the linker makes the stack executable.
        file.add_section(Vec::new(), ".note.GNU-stack".into(), SectionKind::Other);
        file.write()
    }

    fn add_section<'a>(&'a self, file: &mut Object<'a>, part: Part) -> write::SectionId {
        let (sh_type, access) = match part {
            Part::Code => (elf::SHT_PROGBITS, elf::SHF_EXECINSTR),
            Part::Constants | Part::Frames => (elf::SHT_PROGBITS, elf::SHF_ALLOC),
            Part::Zeros => (elf::SHT_NOBITS, elf::SHF_WRITE),
            Part::Starts => (elf::SHT_INIT_ARRAY, elf::SHF_WRITE),
            Part::Finishes => (elf::SHT_FINI_ARRAY, elf::SHF_WRITE),
        };
        let kind = if part == Part::Zeros { SectionKind::UninitializedData } else { SectionKind::Data };
        let (id, section) = (file.add_section(Vec::new(), part.name().into(), kind), self.section(part));
        *file.section_flags_mut(id) = SectionFlags::Elf { sh_type, sh_flags: elf::SHF_ALLOC | access };
        match part {
            Part::Zeros => _ = file.append_section_bss(id, section.size, part.alignment()),
            _ => file.set_section_data(id, &section.bytes[..], part.alignment()),
        }
        id
    }
}

fn undefined(name: &str) -> Symbol {
    Symbol {
        name: name.into(),
        value: 0,
        size: 0,
        kind: SymbolKind::Unknown,
        scope: SymbolScope::Dynamic,
        weak: false,
        section: SymbolSection::Undefined,
        flags: SymbolFlags::None,
    }
}

/// An ELF note up to the checksum: the sizes of its owner's name and of its contents, its type, the name, the version.
pub fn note_heading(version: u32) -> Vec<u8> {
    let numbers = [6, 12, 3].map(u32::to_le_bytes).concat();
    [&numbers[..], b"nanoc\0\0\0", &version.to_le_bytes()].concat()
}
