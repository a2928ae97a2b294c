//! An index of Pascal's run-time library, by which only the declarations that a program reaches are read.
//!
//! Each declaration starts in column 0 with its keyword and its one name, and runs up to the next.

use std::sync::{Arc, LazyLock, OnceLock};

use super::parse::key;
use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::languages::pascal::{Decl, Expr};
use crate::notation::unknown;
use crate::runtime::{FIRST_SPAN, File, sources};
use crate::syntax::{Excerpt, Source};

const FILES: &[(&str, &str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/pascal_library.rs"));
/// A folder to read in place of the built-in library, for trying a change to it with no rebuild.
const OVERRIDE: &str = "NANOC_PASCAL_LIBRARY";
const HIDDEN_UNITS: [&str; 3] = ["core", "iso", "narrow"];
const GRAPHICS_UNITS: [&str; 6] = ["graph", "graphabc", "wingraph", "ptcgraph", "graphics", "forms"];
/// Editors put these in a new program's `uses`, and a program that takes nothing from them does not need them.
const EMPTY_UNITS: [&str; 6] = ["classes", "cmem", "cthreads", "lineinfo", "objpas", "heaptrc"];
const CLASSES: [&str; 9] =
    ["exception", "tobject", "tlist", "tfplist", "tstrings", "tstringlist", "tstream", "tfilestream", "tthread"];
const CLASS_UNITS: [&str; 4] = ["contnrs", "fgl", "objects", "collections"];

pub struct Item {
    pub name: &'static str,
    file: &'static str,
    line: usize,
    /// Where its spans start.
    base: usize,
    text: &'static str,
    excerpt: Option<Excerpt>,
    parsed: OnceLock<Box<Parsed>>,
}

pub struct Parsed {
    pub source: Arc<Source>,
    pub declarations: Result<Vec<Node<Decl>>, Vec<Diagnostic>>,
}

impl Item {
    pub fn parsed(&self) -> &Parsed {
        self.parsed.get_or_init(|| {
            let source = Source::decode(format!("{}+{}", self.file, self.line), self.text.as_bytes());
            let source = Arc::new(source.starting_at(self.base as u32));
            Box::new(Parsed { declarations: super::source::library_item(&source, self.excerpt), source })
        })
    }
}

/// Has an idle thread parse what these declarations seem to refer to, which the checker may soon want.
pub fn read_ahead(unit: Name, code: &'static [Node<Decl>]) {
    crate::parallel::aside(move || {
        let read = |expr: &Node<Expr>| {
            if let Expr::Name(name) = **expr {
                let items = [unit, name!("core")].into_iter().flat_map(|unit| declarations(unit, key(name)));
                items.for_each(|item| _ = item.parsed());
            }
        };
        code.iter().for_each(|declaration| declaration.each(read));
    });
}

#[derive(Default)]
struct Unit {
    /// Each with where its spans start.
    files: Vec<(File, usize)>,
    index: OnceLock<Map<String, Vec<Item>>>,
}

impl Unit {
    fn index(&self) -> &Map<String, Vec<Item>> {
        self.index.get_or_init(|| {
            let mut index = Map::<_, Vec<_>>::default();
            for item in self.files.iter().flat_map(|&(file, base)| items(file, base)) {
                index.entry(item.name.to_ascii_lowercase()).or_default().push(item);
            }
            index
        })
    }
}

static UNITS: LazyLock<OrderedMap<&'static str, Unit>> = LazyLock::new(|| {
    let (mut units, mut base) = (OrderedMap::<_, Unit>::default(), FIRST_SPAN as usize);
    for file in sources(FILES, OVERRIDE) {
        let unit = file.path.split('/').next().unwrap_or_default();
        units.entry(unit).or_default().files.push((file, base));
        base += file.text.len();
    }
    units
});

/// Indexes the unit that every program needs.
pub fn prepare() {
    UNITS.get("core").map(Unit::index);
}

fn items(File { path: file, text, parse }: File, base: usize) -> Vec<Item> {
    let (mut items, mut offset) = (Vec::<Item>::new(), 0);
    for (line, written) in text.split_inclusive('\n').enumerate() {
        if !written.starts_with(' ')
            && let Some(rest) = ["const ", "type ", "var ", "procedure ", "function ", "operator "]
                .iter()
                .find_map(|word| written.strip_prefix(word))
        {
            let ends_name = |c: char| {
                if written.starts_with("operator") { c == ' ' } else { !c.is_ascii_alphanumeric() && c != '_' }
            };
            if let Some(previous) = items.last_mut() {
                previous.text = &previous.text[..previous.text.len() - (text.len() - offset)];
            }
            items.push(Item {
                name: rest.split(ends_name).next().unwrap_or_default(),
                file,
                line,
                base: base + offset,
                text: &text[offset..],
                excerpt: parse.map(|parse| Excerpt { parse, start: offset }),
                parsed: OnceLock::new(),
            });
        }
        offset += written.len();
    }
    items
}

/// Whether a program can say that it uses this unit.
pub fn has_unit(unit: Name) -> bool {
    (UNITS.contains_key(unit.stem()) && !HIDDEN_UNITS.contains(&unit.stem())) || EMPTY_UNITS.contains(&unit.stem())
}

pub fn is_class(name: Name) -> bool {
    CLASSES.contains(&name.stem())
}

pub fn units() -> impl Iterator<Item = Name> {
    UNITS.keys().map(|unit| Name::new(unit))
}

/// The declarations of a name, which is in small letters; there are several if it is overloaded.
pub fn declarations(unit: Name, name: Name) -> &'static [Item] {
    UNITS.get(unit.stem()).and_then(|unit| unit.index().get(name.stem())).map_or(&[], Vec::as_slice)
}

pub fn names(unit: Name) -> impl Iterator<Item = &'static str> {
    UNITS.get(unit.stem()).into_iter().flat_map(|unit| unit.index().values()).map(|items| items[0].name)
}

pub fn missing_unit(name: Name) -> String {
    match name.stem() {
        unit if GRAPHICS_UNITS.contains(&unit) => format!("graphics (the unit `{unit}`) are not supported"),
        unit if CLASS_UNITS.contains(&unit) => format!("classes (the unit `{unit}`) are not supported"),
        unit => unknown("unit", unit, units().filter(|unit| has_unit(*unit)).map(Name::stem)),
    }
}

/// The operators that no assembler would take for a name.
#[rustfmt::skip]
const SYMBOLS: [(&str, &str); 13] = [
    ("+", "op-plus"), ("-", "op-minus"), ("*", "op-times"), ("/", "op-over"), ("**", "op-power"), ("><", "op-apart"),
    ("=", "op-eq"), ("<>", "op-ne"), ("<", "op-lt"), ("<=", "op-le"), (">", "op-gt"), (">=", "op-ge"),
    (":=", "op-from"),
];

pub fn in_words(name: Name) -> Name {
    SYMBOLS.iter().find(|(symbol, _)| name == *symbol).map_or(name, |(_, word)| Name::new(word))
}

/// What a routine or a variable of the library is called in the shared languages. Overloads add a version.
pub fn linked_name(unit: Name, name: Name) -> Name {
    Name::new(&if unit == "core" { format!("rt-{name}") } else { format!("rt-{unit}-{name}") })
}

/// The unit and the name that `linked_name` was given.
pub fn origin(linked: Name) -> Option<(Name, Name)> {
    let qualified = linked.stem().strip_prefix("rt-")?;
    let (unit, name) = qualified.split_once('-').unwrap_or(("core", qualified));
    let name = SYMBOLS.iter().find(|(_, word)| *word == name).map_or(name, |(symbol, _)| symbol);
    let (unit, name) = (Name::new(unit), Name::new(&name.to_ascii_lowercase()));
    (!declarations(unit, name).is_empty()).then_some((unit, name))
}

/// Whether this is the linked name of a variable with no initial value.
pub fn is_variable(linked: Name) -> bool {
    let is_plain = |item: &Item| item.text.starts_with("var ") && !item.text.lines().take(1).any(|it| it.contains('='));
    origin(linked).is_some_and(|(unit, name)| declarations(unit, name).iter().all(is_plain))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_the_build_parsed_reads_as_the_text_does() {
        let items: Vec<_> = UNITS.values().flat_map(|unit| unit.index().values().flatten()).collect();
        assert!(items.len() > 1000);
        for item in items {
            let Parsed { source, declarations } = item.parsed();
            let afresh = crate::passes::pascal::source::library_item(source, None).ok();
            assert!(item.excerpt.is_some() && afresh.is_some(), "{}", item.name);
            assert!(declarations.as_ref().ok() == afresh.as_ref(), "{}", item.name);
        }
    }
}
