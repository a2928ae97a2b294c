//! Reads the outermost `begin ... end`s of a file ahead of the rest, several at once.
//!
//! They are most of a program, and counting words is enough to find them.

use std::ops::Range;

use pest::Parser as _;

use super::builder::Builder;
use super::{GRAMMAR, Parser, Prepared, Reading, Rule};
use crate::ir::prelude::*;
use crate::languages::pascal::Stmt;
use crate::syntax::Source;

/// The statements of each, by the offset of its `begin`. They are blanked in the text.
///
/// One that has a fault or a switch stays, to be read in its turn, and so does the last, which may be a unit's.
pub fn take_out(prepared: &mut Prepared, source: &Source, reading: Reading) -> Map<usize, Node<Stmt>> {
    let Prepared { text, switches, .. } = prepared;
    let read = |body: Range<usize>| {
        let has_switch = switches.iter().any(|(offset, _)| body.contains(offset));
        (!has_switch && !text[body.end..].trim_start().starts_with('.')).then_some(())?;
        let compound = Parser::parse(Rule::compound, &text[body.clone()]).ok()?.next()?;
        GRAMMAR.too_deep(&compound).is_none().then_some(())?;
        let mut builder = Builder { offset: body.start, ..Builder::new(source, reading) };
        let statements = builder.compound(&compound);
        (builder.errors.is_empty() && compound.as_str().len() == body.len()).then_some((body, statements))
    };
    let (bodies, mut taken) = (crate::parallel::map(outermost(text), read), Map::default());
    for (body, statements) in bodies.into_iter().flatten() {
        let inside = body.start + "BEGIN".len()..body.end - "END".len();
        text.replace_range(inside.clone(), &" ".repeat(inside.len()));
        taken.insert(body.start, statements);
    }
    taken
}

/// In prepared text, capitals outside strings are reserved words.
fn outermost(text: &str) -> Vec<Range<usize>> {
    let (mut bodies, mut start, mut depth) = (Vec::new(), 0, 0);
    let (bytes, mut at) = (text.as_bytes(), 0);
    let run = |from: usize, goes_on: fn(&u8) -> bool| from + bytes[from..].iter().take_while(|it| goes_on(it)).count();
    while let Some(skipped) = bytes[at..].iter().position(|byte| byte.is_ascii_uppercase() || *byte == b'\'') {
        let first = at + skipped;
        at = match bytes[first] {
            b'\'' => bytes.len().min(run(first + 1, |byte| *byte != b'\'') + 1),
            _ => run(first, u8::is_ascii_uppercase),
        };
        match (&bytes[first..at], depth) {
            (b"BEGIN", 0) => (start, depth) = (first, 1),
            (b"BEGIN" | b"CASE", 1..) => depth += 1,
            (b"END", 1..) => {
                depth -= 1;
                bodies.extend((depth == 0).then_some(start..at));
            }
            _ => {}
        }
    }
    bodies
}
