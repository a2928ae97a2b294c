//! What `--emit` shows of a program on its way through, in the forms that the courses use.

mod egraph;
mod quads;
mod tiles;

pub use egraph::egraph;
pub use quads::{cfg, liveness, placed_quads, quads, symbol};
pub use tiles::tiles;

use crate::passes;
use crate::settings::{Settings, SourceLanguage};
use crate::syntax::Source;

/// A string in Graphviz's dot language.
pub fn quoted(text: &str) -> String {
    // Graphviz reads `&lt;` and `&#65;` as HTML does.
    let is_entity =
        |rest: &str| rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '#').starts_with(';');
    let escaped = |(at, letter): (usize, char)| match letter {
        '\n' => "\\l".to_owned(),
        '\\' | '"' => format!("\\{letter}"),
        '&' if is_entity(&text[at + 1..]) => "&amp;".to_owned(),
        _ if letter.is_control() => format!("\\\\x{:02x}", u32::from(letter)),
        _ => letter.to_string(),
    };
    format!("\"{}\"", String::from_iter(text.char_indices().map(escaped)))
}

/// A token a line: its place, its kind and its text.
pub fn tokens(source: &Source, language: SourceLanguage, settings: &Settings) -> String {
    let tokens = passes::tokens(source, language, settings);
    let shown = tokens.iter().map(|token| {
        let (line, column) = source.line_and_column(token.span.start);
        let (place, kind) = (format!("{line}:{column}"), format!("{:?}", token.kind).to_lowercase());
        format!("{place:8}{kind:9}{}\n", token.text.replace('\n', "\\n"))
    });
    shown.collect()
}
