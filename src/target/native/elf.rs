//! Writes a static ELF executable: one segment of constants and code, and one of zeros for the globals.

use std::error::Error;

use object::write::elf::{FileHeader, ProgramHeader, SectionHeader, Sym, Writer};
use object::{Endianness, elf};

use super::{Architecture, Assembly, Encoded, Symbol};
use crate::ir::prelude::*;

/// The file is loaded whole from here, and its constants start after room for the headers.
const BASE: u64 = 0x40_0000;
const CONSTANTS: u64 = BASE + 0x100;
const GLOBALS: u64 = 0x0800_0000;
/// Unchecked Pascal often strays just before an array, as `a[0]` of one from 1, and gets away with it elsewhere.
const MARGIN: u64 = 4096;
const GLOBAL_ALIGNMENT: u64 = 16;

pub fn executable<A: Architecture>(assembly: &Assembly<A>) -> Result<Vec<u8>, Problem> {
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
        globals_size = start + size;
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
    if origin + code.bytes.len() as u64 > GLOBALS || GLOBALS + globals_size > i32::MAX as u64 {
        return Err(Problem::new(Span::default(), "the program and its data do not fit in 2 GB"));
    }
    let image =
        |&(data, text): &(Name, usize)| (addresses[&Symbol::Global(data)], addresses[&Symbol::Text(text)] as u32);
    let (mut calls, mut accesses) = (Vec::new(), Vec::new());
    for ((_, instructions), addresses) in assembly.routines.iter().zip(code.routines.values()) {
        for (instruction, extent) in instructions.iter().zip(addresses.windows(2)) {
            accesses.extend(instruction.access_line.map(|line| (extent[0], line)));
            calls.extend(instruction.call_line.map(|line| (extent[1], line)));
        }
    }
    for rows in [assembly.images.iter().map(image).collect(), calls, accesses] {
        let words = rows.iter().flat_map(|&(address, second)| [address as u32, second]);
        constants.extend(words.chain([0]).flat_map(u32::to_le_bytes));
    }
    constants.resize((origin - CONSTANTS) as usize, 0);
    write::<A>(&constants, &code, globals_size)
        .map_err(|error| Problem::new(Span::default(), format!("cannot make an executable: {error}")))
}

fn write<A: Architecture>(constants: &[u8], code: &Encoded, globals_size: u64) -> Result<Vec<u8>, Box<dyn Error>> {
    let names: Vec<String> = code.routines.keys().map(Name::to_string).collect();
    let (code_start, code_size) = (CONSTANTS + constants.len() as u64, code.bytes.len() as u64);
    let segments = [
        (elf::PT_LOAD, elf::PF_R | elf::PF_X, BASE, code_start + code_size - BASE, code_start + code_size - BASE),
        (elf::PT_LOAD, elf::PF_R | elf::PF_W, GLOBALS, 0, globals_size),
        (elf::PT_GNU_STACK, elf::PF_R | elf::PF_W, 0, 0, 0),
    ];

    let mut file = Vec::new();
    let mut writer = Writer::new(Endianness::Little, true, &mut file);
    writer.reserve_file_header();
    writer.reserve_program_headers(segments.len() as u32);
    writer.reserve_until(code_start + code_size - BASE);
    let (text_name, text_index) = (writer.add_section_name(b".text"), writer.reserve_section_index());
    let name_ids: Vec<_> = names
        .iter()
        .map(|name| (writer.reserve_symbol_index(Some(text_index)), writer.add_string(name.as_bytes())).1)
        .collect();
    writer.reserve_symtab_section_index();
    writer.reserve_strtab_section_index();
    writer.reserve_shstrtab_section_index();
    writer.reserve_symtab();
    writer.reserve_strtab()?;
    writer.reserve_shstrtab()?;
    writer.reserve_section_headers();

    let e_entry = code.routines[&name!("sys-start")][0];
    let (os_abi, e_type, e_machine) = (elf::ELFOSABI_NONE, elf::ET_EXEC, A::ELF_MACHINE);
    writer.write_file_header(&FileHeader {
        os_abi,
        abi_version: 0,
        e_type,
        e_machine,
        e_entry,
        e_flags: Default::default(),
    })?;
    writer.write_align_program_headers();
    for (p_type, p_flags, p_vaddr, p_filesz, p_memsz) in segments {
        writer.write_program_header(&ProgramHeader {
            p_type,
            p_flags,
            p_offset: 0,
            p_vaddr,
            p_paddr: p_vaddr,
            p_filesz,
            p_memsz,
            p_align: A::PAGE,
        });
    }
    writer.pad_until(CONSTANTS - BASE);
    writer.write(constants);
    writer.write(&code.bytes);
    writer.write_null_symbol();
    for (name, addresses) in name_ids.into_iter().zip(code.routines.values()) {
        writer.write_symbol(&Sym {
            section: Some(text_index.0),
            st_name: writer.string_offset(Some(name)),
            st_info: elf::SymbolInfo::new(elf::STB_GLOBAL, elf::STT_FUNC),
            st_other: Default::default(),
            st_shndx: Default::default(),
            st_value: addresses[0],
            st_size: addresses[addresses.len() - 1] - addresses[0],
        });
    }
    writer.write_strtab();
    writer.write_shstrtab();
    writer.write_null_section_header();
    writer.write_section_header(&SectionHeader {
        sh_name: writer.section_name_offset(Some(text_name)),
        sh_type: elf::SHT_PROGBITS,
        sh_flags: elf::SHF_ALLOC | elf::SHF_EXECINSTR,
        sh_addr: code_start,
        sh_offset: code_start - BASE,
        sh_size: code_size,
        sh_addralign: 16,
        ..Default::default()
    });
    writer.write_symtab_section_header(1);
    writer.write_strtab_section_header();
    writer.write_shstrtab_section_header();
    Ok(file)
}
