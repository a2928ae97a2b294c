//! Does what differs between dialects below the level of the grammar, leaving a text of the same length.
//!
//! Comments and the parts that `{$ifdef}` leaves out become blank, reserved words capitals, and other words small.

use std::sync::LazyLock;

use super::Reading;
use super::directives::Directives;
use super::vocabulary::{FURTHER_WORDS, STANDARD_WORDS, SYNONYMS};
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
    while at < bytes.len() {
        let rest = &source.text.as_bytes()[at..];
        if let blanks @ 1.. = rest.iter().take_while(|byte| matches!(byte, b' ' | b'\n')).count() {
            at += blanks;
            continue;
        }
        let comment = comment_length(rest, reading);
        let length = comment.unwrap_or_else(|| token_length(rest, directives.is_active()));
        let token = &mut bytes[at..at + length];
        if comment.is_some() || !directives.is_active() {
            token.iter_mut().for_each(|byte| *byte = if *byte == b'\n' { b'\n' } else { b' ' });
            if let Some(words) = comment.and_then(|_| directive(&source.text[at..at + length]))
                && !reading.is_standard()
                && let Err(why) = directives.obey(words, at)
            {
                errors.push(Diagnostic::error(source.span_of(at..at + length), why));
            }
        } else if rest[0] == b'.' && follows_end {
            bytes.truncate(at + 1);
        } else if !rest[0].is_ascii_whitespace() {
            normalise(token, reading);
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

/// Each reserved word, with what it becomes and whether the standard has it.
static RESERVED: LazyLock<Map<&[u8], (String, bool)>> = LazyLock::new(|| {
    let standard = STANDARD_WORDS.map(|word| (word, word, true));
    let further = FURTHER_WORDS.map(|word| (word, word, false));
    let all = standard.into_iter().chain(further).chain(SYNONYMS.map(|(word, plain)| (word, plain, false)));
    all.map(|(word, plain, is_standard)| (word.as_bytes(), (plain.to_ascii_uppercase(), is_standard))).collect()
});

fn normalise(token: &mut [u8], reading: Reading) {
    if !matches!(token[0], b'\'' | b'{' | b'(') {
        token.make_ascii_lowercase();
    }
    // No reserved word is so short, and most tokens are.
    if token.len() == 1 {
        return;
    }
    if let Some((plain, _)) = RESERVED.get(&*token).filter(|(_, is_standard)| *is_standard || !reading.is_standard()) {
        token.fill(b' ');
        token[..plain.len()].copy_from_slice(plain.as_bytes());
    } else if let [escape @ b'&', b'a'..=b'z', ..] = token {
        *escape = b' ';
    }
}

/// A string or a comment that is never closed is one token, for the parser to complain of.
fn token_length(text: &[u8], is_active: bool) -> usize {
    let run =
        |from: usize, goes_on: fn(&u8) -> bool| from + text[from..].iter().take_while(|byte| goes_on(byte)).count();
    let in_word: fn(&u8) -> bool = |byte| byte.is_ascii_alphanumeric() || *byte == b'_';
    match text {
        [b'\'', ..] => text.len().min(run(1, |byte| !matches!(byte, b'\'' | b'\n')) + 1),
        [b'{', ..] | [b'(', b'*', ..] if is_active => text.len(),
        [b'$', ..] => run(1, u8::is_ascii_hexdigit),
        [b'0'..=b'9', ..] => match text[run(0, u8::is_ascii_digit)..] {
            [b'e' | b'E', b'0'..=b'9' | b'+' | b'-', ..] => run(run(0, u8::is_ascii_digit) + 2, u8::is_ascii_digit),
            _ => run(0, u8::is_ascii_digit),
        },
        [first, ..] if in_word(first) || *first == b'&' => run(1, in_word),
        _ => 1,
    }
}

fn comment_length(text: &[u8], reading: Reading) -> Option<usize> {
    let (opener, closer): (&[u8], &[u8]) = match text {
        [b'{', ..] => (b"{", b"}"),
        [b'(', b'*', ..] => (b"(*", b"*)"),
        [b'/', b'/', ..] if !reading.is_standard() => {
            return Some(text.iter().take_while(|byte| **byte != b'\n').count());
        }
        _ => return None,
    };
    let nests = matches!(reading.dialect, Dialect::Turbo | Dialect::Objfpc);
    let closers: &[&[u8]] = if reading.is_standard() { &[b"}", b"*)"] } else { &[closer] };
    let (mut at, mut depth) = (opener.len(), 1);
    while depth > 0 {
        at += text[at..].iter().position(|byte| matches!(byte, b'{' | b'}' | b'(' | b'*'))?;
        let rest = &text[at..];
        if let Some(closer) = closers.iter().find(|closer| rest.starts_with(closer)) {
            (at, depth) = (at + closer.len(), depth - 1);
        } else if nests && rest.starts_with(opener) && !rest.starts_with(b"(*)") {
            (at, depth) = (at + opener.len(), depth + 1);
        } else {
            at += 1;
        }
    }
    Some(at)
}

fn directive(comment: &str) -> Option<&str> {
    let between = |opener: &str, closer: &str| comment.strip_prefix(opener)?.strip_suffix(closer);
    between("{$", "}").or(between("(*$", "*)"))
}
