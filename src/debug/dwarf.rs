//! Writes a program's description and its code's lines as DWARF, with a unit for each source file.

use gimli::write::{
    Address, AttributeValue as Attribute, Dwarf, EndianVec, FileId, LineProgram, LineString, Range, RangeList,
    Sections, Unit, UnitEntryId as Entry,
};
use gimli::{DwAt, DwLang, DwTag, Encoding, Format, LineEncoding, LittleEndian, constants as dw};

use super::describer::sources;
use super::unwind::Conventions;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::description::{File, Program};
use crate::languages::machine::Func;
use crate::settings::SourceLanguage;
use crate::target::processor::{self, Registers};

const ENCODING: Encoding = Encoding { format: Format::Dwarf32, version: 4, address_size: 8 };

/// All that is known of a program besides its code.
pub struct Debuggee {
    pub(super) description: Node<Program>,
    /// Each file with its spans.
    sources: Vec<(Text, std::ops::RangeInclusive<u32>)>,
    language: DwLang,
    pub(super) registers: &'static Registers,
    pub(super) is_optimised: bool,
}

/// The code, with the address of each instruction and of each routine's end, and the addresses of the globals.
pub struct Placed<'a> {
    pub routines: Map<Name, (&'a Func, &'a [u64])>,
    pub globals: Map<Name, u64>,
    pub conventions: &'a Conventions,
}

/// Writes one unit. Each file here adds the methods for one subject.
pub(super) struct Writer<'a> {
    pub debuggee: &'a Debuggee,
    pub placed: &'a Placed<'a>,
    pub unit: Unit,
    file: &'a Text,
    pub kinds: Map<Int, Entry>,
    /// Those of the routine in hand, for bounds to refer to.
    pub variables: Map<Name, Entry>,
    pub extents: Vec<Range>,
}

impl Debuggee {
    pub fn of(context: &Context) -> Option<Debuggee> {
        let language = match context.settings.source {
            Some(SourceLanguage::Pascal) => dw::DW_LANG_Pascal83,
            // gdb takes Java for C++, and then expects classes that are C++'s.
            _ => dw::DW_LANG_C99,
        };
        let sources =
            sources(context).map(|it| (it.name.as_bytes().into(), it.base()..=it.base() + it.text.len() as u32));
        let description = context.description.clone().filter(|_| context.settings.has_dwarf())?;
        let (registers, is_optimised) =
            (processor::of(context.settings.target).registers(), context.settings.level > 0);
        Some(Debuggee { description, sources: sources.collect(), language, registers, is_optimised })
    }

    /// Further names for routines. gdb minds capitals, and finds no inner routine until it has read the unit.
    pub fn aliases(&self) -> OrderedSet<(Name, String)> {
        let routines = self.description.files.iter().flat_map(|file| &file.routines);
        let all =
            routines.flat_map(|it| it.aliases.iter().map(|alias| (it.name, String::from_utf8_lossy(alias).into())));
        all.filter(|(name, alias): &(Name, String)| *name != alias.as_str() && !alias.contains('\0')).collect()
    }

    /// Each section, with its name.
    pub fn sections(&self, placed: &Placed) -> gimli::write::Result<Vec<(&'static str, Vec<u8>)>> {
        let (mut dwarf, mut sections) = (Dwarf::new(), Sections::new(EndianVec::new(LittleEndian)));
        self.description.files.iter().for_each(|file| _ = dwarf.units.add(self.unit(file, placed)));
        dwarf.write(&mut sections)?;
        let mut written = Vec::new();
        sections.for_each_mut(|id, section| {
            written.extend((!section.slice().is_empty()).then(|| (id.name(), section.take())));
            gimli::write::Result::Ok(())
        })?;
        Ok(written)
    }

    fn unit(&self, file: &File, placed: &Placed) -> Unit {
        let [folder, name] = [&self.description.folder, &file.name].map(|path| LineString::String(plain(path)));
        let unit = Unit::new(ENCODING, LineProgram::new(ENCODING, LineEncoding::default(), folder, None, name, None));
        let (root, (kinds, variables, extents)) = (unit.root(), Default::default());
        let mut writer = Writer { debuggee: self, placed, unit, file: &file.name, kinds, variables, extents };
        writer.set(root, dw::DW_AT_producer, text(concat!("nanoc ", env!("CARGO_PKG_VERSION")).as_bytes()));
        writer.set(root, dw::DW_AT_language, Attribute::Language(self.language));
        writer.set(root, dw::DW_AT_name, text(&file.name));
        writer.set(root, dw::DW_AT_comp_dir, text(&self.description.folder));
        file.globals.iter().for_each(|global| writer.global(global));
        let all = file.routines.iter().map(|routine| (routine.name, &**routine)).collect();
        file.routines.iter().for_each(|routine| writer.routine(routine, &all));
        if !writer.extents.is_empty() {
            let extents = writer.unit.ranges.add(RangeList(std::mem::take(&mut writer.extents)));
            writer.set(root, dw::DW_AT_low_pc, Attribute::Address(Address::Constant(0)));
            writer.set(root, dw::DW_AT_ranges, Attribute::RangeListRef(extents));
        }
        writer.unit
    }
}

/// DWARF has no room for a 0 in a string, or for a file with no name.
fn plain(text: &[u8]) -> Vec<u8> {
    if text.is_empty() || text.contains(&0) { b"?".into() } else { text.into() }
}

pub(super) fn text(bytes: &[u8]) -> Attribute {
    Attribute::String(plain(bytes))
}

impl Writer<'_> {
    pub fn set(&mut self, entry: Entry, attribute: DwAt, value: Attribute) {
        self.unit.get_mut(entry).set(attribute, value);
    }

    pub fn named(&mut self, parent: Entry, tag: DwTag, name: Name) -> Entry {
        let entry = self.unit.add(parent, tag);
        self.set(entry, dw::DW_AT_name, text(name.to_string().as_bytes()));
        entry
    }

    /// The file that the span is in; failing that, the unit's own.
    pub fn file_of(&mut self, span: Option<Span>) -> FileId {
        let holder = span.and_then(|span| self.debuggee.sources.iter().find(|(_, spans)| spans.contains(&span.start)));
        let (name, lines) = (holder.map_or(self.file, |(name, _)| name), &mut self.unit.line_program);
        lines.add_file(LineString::String(plain(name)), lines.default_directory(), None)
    }

    pub fn declared_at(&mut self, entry: Entry, line: Int) {
        let file = self.file_of(None);
        self.set(entry, dw::DW_AT_decl_file, Attribute::FileIndex(Some(file)));
        self.set(entry, dw::DW_AT_decl_line, Attribute::Udata(line as u64));
    }

    pub fn cover(&mut self, entry: Entry, start: u64, end: u64) {
        self.set(entry, dw::DW_AT_low_pc, Attribute::Address(Address::Constant(start)));
        self.set(entry, dw::DW_AT_high_pc, Attribute::Udata(end - start));
    }
}
