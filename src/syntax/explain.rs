//! Puts a syntax error into the language's own words.

use super::edits::{Cause, Edit, line_round};
use super::{Grammar, Source, Token, TokenKind, characters};
use crate::diagnostic::Diagnostic;
use crate::notation::Span;

/// The words that end a line rather than start one.
const LAST_WORDS: [&str; 4] = ["then", "do", "of", "else"];

pub struct Failure<'a> {
    pub tokens: &'a [Token<'a>],
    /// The token at which parsing stopped; one past the last at the end of the file.
    pub at: usize,
    pub expected: &'a [&'static str],
    pub repair: Option<&'a Edit>,
    pub source: &'a Source,
}

pub fn explain<R>(grammar: &Grammar<R>, failure: &Failure) -> Diagnostic {
    let expected = describe(grammar, failure.expected);
    let undone = failure.repair.and_then(|repair| failure.undone_by(repair, &expected));
    let wants_advice = undone.is_none() || failure.repair.is_some_and(|repair| failure.is_advice_apt(repair));
    let mut diagnostic = undone.unwrap_or_else(|| failure.unexpected(&expected));
    let text = |index: usize| failure.tokens.get(index).map_or("", |token| token.text);
    let (before, found) = (text(failure.at.wrapping_sub(1)), text(failure.at));
    // What is found may be half of another language's token.
    let wholes = [found.to_owned(), format!("{before}{found}"), format!("{found}{}", text(failure.at + 1))];
    let fits = |first: &str, second: &str| {
        (first == "*" || first == before) && (second == "*" || wholes.iter().any(|whole| whole == second))
    };
    let advice = grammar.advice.iter().find(|(first, second, _)| fits(first, second));
    if let Some((_, _, advice)) = advice.filter(|_| wants_advice && !failure.tokens.is_empty()) {
        diagnostic.help(advice);
    }
    let stop = failure.tokens.get(failure.at).or(failure.tokens.last()).map_or(0, |token| token.span.line);
    if stop > diagnostic.span.line {
        diagnostic.notes.push(stopped_on(stop));
    }
    diagnostic
}

/// The note on an error that came to light only on a later line.
pub fn stopped_on(line: impl std::fmt::Display) -> String {
    format!("note: parsing stopped on line {line}")
}

impl Failure<'_> {
    fn written(&self, span: Span) -> &str {
        &self.source.text[self.source.range(span)]
    }

    /// The place just after the token that comes before this one.
    fn gap_before(&self, index: usize) -> Span {
        index.checked_sub(1).map_or(Span::default(), |last| {
            let span = self.tokens[last].span;
            Span { start: span.end, ..span }
        })
    }

    /// Advice is about the place where parsing stopped, and the mistake may be elsewhere.
    fn is_advice_apt(&self, repair: &Edit) -> bool {
        match repair.cause {
            Cause::Surplus => repair.replaced.end == self.at,
            Cause::Missing => repair.by.contains(&"."),
            _ => false,
        }
    }

    /// The mistake that the repair undoes, if that says more than the place where parsing stopped.
    fn undone_by(&self, Edit { replaced, by, cause }: &Edit, expected: &str) -> Option<Diagnostic> {
        let (first, gap) = (self.tokens.get(replaced.start), self.gap_before(replaced.start));
        let other_end = |message: String, index: usize, label: &str| {
            let span = self.tokens[index].span;
            let mut error = Diagnostic::error(gap, format!("{message} `{}` on line {}", self.written(span), span.line));
            error.related(span, label);
            error
        };
        Some(match *cause {
            Cause::Unclosed(opener) if first?.text == "else" && by[0] == "}" => Diagnostic {
                span: first?.span,
                ..other_end("expected `}` before this, to close the".to_owned(), opener, "this is not closed")
            },
            Cause::Unclosed(opener) => {
                let message = format!("expected {} after this line, to close the", quoted(by[0]));
                other_end(message, opener, "by the indentation, this is not closed")
            }
            Cause::Unopened(closer) => {
                let message = format!("expected {} here, to match the", quoted(by[0]));
                other_end(message, closer, "by the indentation, nothing opens this")
            }
            Cause::Miswritten if expected == quoted(by[0]) && *replaced == (self.at..self.at + 1) => return None,
            Cause::Miswritten => {
                let span = Span { end: self.tokens[replaced.end - 1].span.end, ..first?.span };
                let (written, meant) = (self.written(span), quoted(&by.join(" ")));
                Diagnostic::error(span, format!("`{written}` does not belong here; did you mean {meant}?"))
            }
            Cause::Surplus => {
                let problem = match self.tokens.get(replaced.end) {
                    _ if first?.text != ";" => "has nothing to close".to_owned(),
                    _ if replaced.end < self.at => "ends the statement before its body".to_owned(),
                    Some(next) => format!("cannot come before `{}`", self.written(next.span)),
                    None => "cannot end the program".to_owned(),
                };
                Diagnostic::error(first?.span, format!("this `{}` {problem}", self.written(first?.span)))
            }
            Cause::Missing if replaced.start > 0 && gap.line < first?.span.line => {
                let is_word = by[0].len() > 1 && by[0].starts_with(char::is_alphabetic);
                let starts_line = (is_word && !LAST_WORDS.contains(&by[0].to_lowercase().as_str()))
                    || [";", "{", "\n"].contains(&self.tokens[replaced.start - 1].text);
                let lack = match by[0] {
                    "0" | "x" if replaced.start == self.at => expected.to_owned(),
                    "0" => "an expression".to_owned(),
                    token => quoted(token),
                };
                match starts_line {
                    true if replaced.start == self.at => return None,
                    true => Diagnostic::error(first?.span, format!("expected {lack} before this")),
                    false => Diagnostic::error(gap, format!("expected {lack} at the end of this line")),
                }
            }
            Cause::Missing | Cause::Unknown => return None,
        })
    }

    fn unexpected(&self, expected: &str) -> Diagnostic {
        let Some(found) = self.tokens.get(self.at) else {
            return Diagnostic::error(
                self.gap_before(self.at),
                format!("expected {expected}, found the end of the file"),
            );
        };
        let rest_of_line = &self.tokens[self.at..line_round(self.tokens, self.at).end];
        let (span, message) = match found.kind {
            TokenKind::OpenString => (found.span, "this string is not closed on its line".to_owned()),
            TokenKind::OpenComment => (found.span.prefix(2), "this comment is never closed".to_owned()),
            TokenKind::Stray => (found.span, characters::complaint(self.written(found.span))),
            TokenKind::Newline => (found.span.prefix(0), format!("expected {expected}, found the end of the line")),
            _ if self.at > 0
                && self.tokens[self.at - 1].kind == TokenKind::String
                && rest_of_line.iter().any(|token| token.kind == TokenKind::OpenString) =>
            {
                (found.span, "the quotes on this line do not pair up, so a string is not closed".to_owned())
            }
            _ => (found.span, format!("expected {expected}, found `{}`", self.written(found.span))),
        };
        Diagnostic::error(span, message)
    }
}

fn quoted(token: &str) -> String {
    match token {
        "x" => "a name".to_owned(),
        "0" => "a number".to_owned(),
        "\"\"" | "''" => "a string".to_owned(),
        "\n" => "the end of the line".to_owned(),
        _ => format!("`{}`", token.to_lowercase()),
    }
}

fn describe<R>(grammar: &Grammar<R>, expected: &[&str]) -> String {
    let (mut parts, mut covered) = (Vec::new(), Vec::<&str>::new());
    for (phrase, tokens) in grammar.phrases {
        if tokens[..2].iter().all(|token| expected.contains(token)) && !covered.contains(&tokens[0]) {
            parts.push((*phrase).to_owned());
            covered.extend(*tokens);
        }
    }
    let others = expected.iter().filter(|token| !covered.contains(token));
    parts.splice(0..0, others.map(|token| quoted(token)));
    match parts.split_last() {
        None => "the end of the program".to_owned(),
        Some((only, [])) => only.clone(),
        Some((last, firsts)) => format!("{} or {last}", firsts.join(", ")),
    }
}
