//! Does what differs between dialects below the level of the grammar, leaving a text of the same length.
//!
//! Comments and the parts that `{$ifdef}` leaves out become blank, reserved words capitals, and other words small.

use super::Reading;
use super::directives::Directives;
use super::words::{blank, comment_length, normalise, token_length};
use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::settings::Dialect;
use crate::syntax::Source;

pub struct Prepared {
    pub text: String,
    /// Switches such as `r+`, each with its offset.
    pub switches: Vec<(usize, Name)>,
    /// What `{$mode}` asks for.
    pub mode: Option<Dialect>,
    pub errors: Vec<Diagnostic>,
}

pub fn prepare(source: &Source, reading: Reading) -> Prepared {
    let (mut bytes, mut directives, mut errors) = (source.text.clone().into_bytes(), Directives::default(), Vec::new());
    let (mut at, mut follows_end) = (0, false);
    let comments_nest = matches!(reading.dialect, Dialect::Turbo | Dialect::Objfpc);
    while at < bytes.len() {
        let rest = &source.text.as_bytes()[at..];
        if let blanks @ 1.. = rest.iter().take_while(|byte| matches!(byte, b' ' | b'\n')).count() {
            at += blanks;
            continue;
        }
        let comment = comment_length(rest, reading.is_standard(), comments_nest);
        let length = comment.unwrap_or_else(|| token_length(rest, directives.is_active()));
        let token = &mut bytes[at..at + length];
        if comment.is_some() || !directives.is_active() {
            blank(token);
            if let Some(words) = comment.and_then(|_| directive(&source.text[at..at + length]))
                && !reading.is_standard()
                && let Err(why) = directives.obey(words, at)
            {
                errors.push(Diagnostic::error(source.span_of(at..at + length), why));
            }
        } else if rest[0] == b'.' && follows_end {
            bytes.truncate(at + 1);
        } else if !rest[0].is_ascii_whitespace() {
            normalise(token, reading.is_standard());
            follows_end = token == b"END";
            if reading.is_standard()
                && rest[0].is_ascii_digit()
                && rest.get(length).is_some_and(u8::is_ascii_alphabetic)
            {
                let why = "a space must come between a number and a word";
                errors.push(Diagnostic::error(source.span_of(at..at + length + 1), why));
            }
        }
        at += length;
    }
    let text = String::from_utf8(bytes).expect("characters are blanked whole, and only ASCII letters change case");
    Prepared { text, switches: directives.switches, mode: directives.mode, errors }
}

fn directive(comment: &str) -> Option<&str> {
    let between = |opener: &str, closer: &str| comment.strip_prefix(opener)?.strip_suffix(closer);
    between("{$", "}").or(between("(*$", "*)"))
}
