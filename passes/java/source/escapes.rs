//! Unicode escapes. Java reads `\u0041` as `A` wherever it stands, before it looks for tokens or even comments.

use std::borrow::Cow;

use crate::diagnostic::Diagnostic;
use crate::syntax::Source;

/// The unit that the text after a backslash starts by naming, and how much of the text does so.
pub fn unicode_escape(text: &str) -> Option<(u16, usize)> {
    let start = text.len() - text.trim_start_matches('u').len();
    let digits = text.get(start..start + 4).filter(|digits| !digits.starts_with('+'))?;
    Some((u16::from_str_radix(digits, 16).ok()?, start + 4))
}

/// The text without its escapes. Spaces make up each line's length, so that a place is on the same line in both.
pub fn translated(source: &Source) -> Result<Cow<'_, str>, Diagnostic> {
    let written = source.text.as_str();
    if !written.contains("\\u") {
        return Ok(written.into());
    }
    let mut text = String::new();
    for line in written.split('\n') {
        let end = text.len() + line.len();
        if let Err(left) = translate(line, &mut text) {
            let message = "`\\u` must be followed by four hexadecimal digits, even in a comment";
            return Err(Diagnostic::error(source.span_of(end - left - 1..end - left + 1), message));
        }
        text += &" ".repeat(end - text.len());
        text.push('\n');
    }
    text.pop();
    Ok(text.into())
}

/// Fails with how much of the line is left after a faulty backslash.
fn translate(mut line: &str, text: &mut String) -> Result<(), usize> {
    while let Some((plain, escape)) = line.split_once('\\') {
        let (character, length) = match escape.chars().next() {
            Some('u') => {
                let (unit, length) = unicode_escape(escape).ok_or(escape.len())?;
                (char::from_u32(unit.into()), length)
            }
            next => (None, usize::from(next == Some('\\'))),
        };
        let (read, rest) = line.split_at(plain.len() + 1 + length);
        match character {
            Some(character) => text.extend(plain.chars().chain([if character == '\r' { '\n' } else { character }])),
            // This is another escape, or half of a surrogate pair, and is left for the string that it is in.
            None => *text += read,
        }
        line = rest;
    }
    *text += line;
    Ok(())
}
