//! Java's class library, of which only the files that a program reaches are read.

use std::sync::{Arc, LazyLock, OnceLock};

use super::source::{self, Read};
use crate::ir::prelude::*;
use crate::languages::java::Unit;
use crate::runtime::{self, FIRST_SPAN, sources};
use crate::settings::{Settings, spelling};
use crate::syntax::{Parse, Source};

const FILES: &[(&str, &str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/java_library.rs"));
/// A folder to read in place of the built-in library, for trying a change to it with no rebuild.
const OVERRIDE: &str = "NANOC_JAVA_LIBRARY";
const OPTIONS: &str = "nanoc.Options";
/// The classes that nearly every program needs, roughly in the order in which it does. Only speed depends on this.
const READ_AHEAD: &str = "java.lang.String java.io.PrintStream java.lang.Throwable nanoc.Program nanoc.Collector
    nanoc.Heap nanoc.Machine java.lang.StringBuilder java.lang.AbstractStringBuilder nanoc.Output nanoc.Arena
    nanoc.Copier nanoc.Layout java.lang.Character java.lang.Integer java.lang.Math nanoc.WholeNumbers nanoc.Units";

struct File {
    written: runtime::File,
    base: u32,
    parsed: OnceLock<Parsed>,
}

#[derive(Clone)]
pub struct Parsed {
    pub source: Arc<Source>,
    /// Without the bodies of its methods.
    pub unit: Read<Unit>,
    pub parse: Option<Parse>,
}

/// By path, with dots for slashes and no extension.
static INDEX: LazyLock<Map<String, File>> = LazyLock::new(|| {
    let mut end = FIRST_SPAN + (1 << 10);
    let entry = |written: runtime::File| {
        let base = end;
        end += written.text.len() as u32 + 1;
        (written.path.trim_end_matches(".java").replace('/', "."), File { written, base, parsed: OnceLock::new() })
    };
    sources(FILES, OVERRIDE).into_iter().map(entry).collect()
});

fn file(class: &str, settings: &Settings) -> Option<&'static File> {
    let of_collector = |name| format!("collectors.{}.{name}", spelling(settings.heap.collector));
    INDEX.get(class).or_else(|| INDEX.get(&of_collector(class.strip_prefix("nanoc.")?)))
}

pub fn has(class: &str, settings: &Settings) -> bool {
    class == OPTIONS || file(class, settings).is_some()
}

pub fn parsed(class: &str, settings: &Settings) -> Option<Parsed> {
    if class == OPTIONS {
        return Some(read(OPTIONS, &options(settings), None, FIRST_SPAN));
    }
    let File { written, base, parsed } = file(class, settings)?;
    Some(parsed.get_or_init(|| read(written.path, written.text, written.parse, *base)).clone())
}

fn read(path: &str, text: &str, parse: Option<Parse>, base: u32) -> Parsed {
    let source = Source::decode(path.to_owned(), text.as_bytes()).starting_at(base);
    Parsed { unit: source::outline(&source, parse), source: Arc::new(source), parse }
}

/// For an idle thread to do, while the program is being parsed.
pub fn prepare(settings: &Settings) {
    for class in READ_AHEAD.split_whitespace() {
        parsed(class, settings);
    }
}

/// The command line's choices about the heap, as constants.
fn options(Settings { heap, .. }: &Settings) -> String {
    let (limit, statistics, stress) = (heap.limit.unwrap_or(0), heap.has_statistics, heap.is_stressed);
    format!(
        "package nanoc; interface Options {{ int HEAP_LIMIT = {limit}; boolean STATISTICS = {statistics}, STRESS = {stress}; }}"
    )
}

pub fn simple_names() -> impl Iterator<Item = &'static str> {
    INDEX.keys().filter(|class| class.starts_with("java.")).filter_map(|class| class.rsplit('.').next())
}

/// The package to import this class from.
pub fn home(simple: &str) -> Option<&'static str> {
    ["java.util", "java.io"].into_iter().find(|package| INDEX.contains_key(&format!("{package}.{simple}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_class_that_is_read_ahead_is_in_the_library() {
        for class in READ_AHEAD.split_whitespace() {
            let of_collector = class.replacen("nanoc.", "collectors.generational.", 1);
            assert!(INDEX.contains_key(class) || INDEX.contains_key(&of_collector), "{class}");
        }
    }
}
