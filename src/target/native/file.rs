//! Writes sections and symbols, which have their addresses already, as a static ELF executable.

use std::error::Error;

use object::write::elf::{FileHeader, ProgramHeader, SectionHeader, Sym, Writer};
use object::{Endianness, elf};

use super::Architecture;

/// The file is loaded whole from here.
pub const BASE: u64 = 0x40_0000;
/// What the headers may take of it.
pub const HEADERS: u64 = 0x140;
/// valgrind reads the symbols only of a file that has a writable part, so the last bytes before the constants are that.
const DATA_SIZE: u64 = 8;
const DATA_OFFSET: u64 = HEADERS - DATA_SIZE;

pub struct Section {
    pub name: &'static str,
    /// 0 for one that is not loaded.
    pub address: u64,
    pub bytes: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    /// Another name for a routine, which a debugger accepts and nothing shows.
    Alias,
    Variable,
    Routine,
}

pub struct Label {
    pub name: String,
    pub meaning: Meaning,
    pub address: u64,
    pub size: u64,
}

pub struct File {
    pub entry: u64,
    /// By address, and then those that are not loaded. The code is in `.text`.
    pub sections: Vec<Section>,
    /// The zeros that the globals start as. They begin at a page, and the first are spare.
    pub globals: std::ops::Range<u64>,
    pub labels: Vec<Label>,
}

impl File {
    pub fn bytes<A: Architecture>(mut self) -> Result<Vec<u8>, Box<dyn Error>> {
        let is_local = |label: &Label| label.meaning != Meaning::Routine;
        self.labels.sort_by_key(|label| !is_local(label));
        let (mut file, segments) = (Vec::new(), self.segments(A::PAGE));
        let mut writer = Writer::new(Endianness::Little, true, &mut file);
        writer.reserve_file_header();
        writer.reserve_program_headers(segments.len() as u32);
        let headers = self.headers();
        let last = headers.iter().map(|(_, header)| header).filter(|header| header.sh_type != elf::SHT_NOBITS);
        writer.reserve_until(last.map(|header| header.sh_offset + header.sh_size).max().unwrap_or(HEADERS));
        let reserve =
            |(name, _): &(&'static str, _)| (writer.add_section_name(name.as_bytes()), writer.reserve_section_index());
        let reserved: Vec<_> = headers.iter().map(reserve).collect();
        let index = |wanted: &str| headers.iter().position(|(name, _)| *name == wanted).map(|at| reserved[at].1);
        let (text, bss) = (index(".text"), index(".bss"));
        let home = |label: &Label| if label.meaning == Meaning::Variable { bss } else { text };
        let mut names = Vec::with_capacity(self.labels.len());
        for label in &self.labels {
            writer.reserve_symbol_index(home(label));
            names.push(writer.add_string(label.name.as_bytes()));
        }
        writer.reserve_symtab_section_index();
        writer.reserve_strtab_section_index();
        writer.reserve_shstrtab_section_index();
        writer.reserve_symtab();
        writer.reserve_strtab()?;
        writer.reserve_shstrtab()?;
        writer.reserve_section_headers();

        writer.write_file_header(&FileHeader {
            os_abi: elf::ELFOSABI_NONE,
            abi_version: 0,
            e_type: elf::ET_EXEC,
            e_machine: A::ELF_MACHINE,
            e_entry: self.entry,
            e_flags: Default::default(),
        })?;
        writer.write_align_program_headers();
        segments.iter().for_each(|segment| writer.write_program_header(segment));
        for (section, (_, header)) in self.sections.iter().zip(&headers) {
            writer.pad_until(header.sh_offset);
            writer.write(&section.bytes);
        }
        writer.write_null_symbol();
        for (label, name) in self.labels.iter().zip(names) {
            let (binding, kind) = match label.meaning {
                Meaning::Alias => (elf::STB_LOCAL, elf::STT_NOTYPE),
                Meaning::Variable => (elf::STB_LOCAL, elf::STT_OBJECT),
                Meaning::Routine => (elf::STB_GLOBAL, elf::STT_FUNC),
            };
            writer.write_symbol(&Sym {
                section: home(label).map(|index| index.0),
                st_name: writer.string_offset(Some(name)),
                st_info: elf::SymbolInfo::new(binding, kind),
                st_other: Default::default(),
                st_shndx: Default::default(),
                st_value: label.address,
                st_size: label.size,
            });
        }
        writer.write_strtab();
        writer.write_shstrtab();
        writer.write_null_section_header();
        for ((_, header), (name, _)) in headers.into_iter().zip(reserved) {
            writer.write_section_header(&SectionHeader { sh_name: writer.section_name_offset(Some(name)), ..header });
        }
        writer.write_symtab_section_header(1 + self.labels.partition_point(is_local) as u32);
        writer.write_strtab_section_header();
        writer.write_shstrtab_section_header();
        Ok(file)
    }

    fn segments(&self, page: u64) -> Vec<ProgramHeader> {
        let segment = |p_type, p_flags, p_offset, p_vaddr, p_filesz, p_memsz, p_align| ProgramHeader {
            p_type,
            p_flags,
            p_offset,
            p_vaddr,
            p_paddr: p_vaddr,
            p_filesz,
            p_memsz,
            p_align,
        };
        let size = |section: &Section| section.bytes.len() as u64;
        let loaded = self.sections.iter().map(|section| section.address + size(section));
        let (loaded, data) = (loaded.max().unwrap_or(BASE) - BASE, self.globals.start + DATA_OFFSET);
        let mut segments = vec![
            segment(elf::PT_LOAD, elf::PF_R | elf::PF_X, 0, BASE, loaded, loaded, page),
            segment(elf::PT_LOAD, elf::PF_R | elf::PF_W, DATA_OFFSET, data, DATA_SIZE, self.globals.end - data, page),
            segment(elf::PT_GNU_STACK, elf::PF_R | elf::PF_W, 0, 0, 0, 0, 16),
        ];
        segments.extend(self.sections.iter().find(|section| section.name == ".eh_frame_hdr").map(|index| {
            segment(elf::PT_GNU_EH_FRAME, elf::PF_R, index.address - BASE, index.address, size(index), size(index), 4)
        }));
        segments
    }

    /// One for each section, and two for the globals.
    fn headers(&self) -> Vec<(&'static str, SectionHeader)> {
        let (mut headers, mut end) = (Vec::new(), HEADERS);
        for Section { name, address, bytes } in &self.sections {
            let (sh_flags, sh_offset, sh_addralign) = match (*name, *address) {
                (_, 0) => (Default::default(), end, 1),
                (".text", _) => (elf::SHF_ALLOC | elf::SHF_EXECINSTR, address - BASE, 16),
                _ => (elf::SHF_ALLOC, address - BASE, 8),
            };
            let (sh_type, sh_addr, sh_size) = (elf::SHT_PROGBITS, *address, bytes.len() as u64);
            let header =
                SectionHeader { sh_type, sh_flags, sh_addr, sh_offset, sh_size, sh_addralign, ..Default::default() };
            headers.push((*name, header));
            end = sh_offset + sh_size;
        }
        let writable = |sh_type, sh_offset, sh_size| SectionHeader {
            sh_type,
            sh_flags: elf::SHF_ALLOC | elf::SHF_WRITE,
            sh_addr: self.globals.start + sh_offset,
            sh_offset,
            sh_size,
            sh_addralign: 8,
            ..Default::default()
        };
        headers.push((".data", writable(elf::SHT_PROGBITS, DATA_OFFSET, DATA_SIZE)));
        headers.push((".bss", writable(elf::SHT_NOBITS, HEADERS, self.globals.end - self.globals.start - HEADERS)));
        headers
    }
}
