//! Puts a syntax error into the language's own words.

use super::repair::Edit;
use super::{Grammar, Source, Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::notation::Span;

pub struct Failure<'a> {
    pub tokens: &'a [Token<'a>],
    /// The token at which parsing stopped; one past the last at the end of the file.
    pub at: usize,
    pub expected: &'a [&'static str],
    pub repair: Option<&'a Edit>,
}

pub fn explain<R>(grammar: &Grammar<R>, failure: &Failure, source: &Source) -> Diagnostic {
    let found = failure.tokens.get(failure.at);
    let before = failure.at.checked_sub(1).map(|index| failure.tokens[index]);
    let after_before = before.map_or(Span::default(), |token| Span { start: token.span.end, ..token.span });
    let written = |token: &Token| &source.text[source.range(token.span)];

    if let Some(Edit { replaced, by: Some(keyword) }) = failure.repair
        && let [misspelt] = &failure.tokens[replaced.clone()]
        && misspelt.kind == TokenKind::Name
        && crate::notation::nearest(misspelt.text, [keyword]).is_some()
    {
        return Diagnostic::error(
            misspelt.span,
            format!("`{}` does not belong here; did you mean {}?", written(misspelt), quoted(keyword)),
        );
    }
    let expected = describe(grammar, failure.expected);
    let message = match found.map(|token| (token.kind, written(token))) {
        Some((TokenKind::OpenString, _)) => "this string is not closed on its line".to_owned(),
        Some((TokenKind::OpenComment, _)) => "this comment is never closed".to_owned(),
        Some((TokenKind::Stray, text)) if text.starts_with(|c: char| c.is_control() || c.is_whitespace()) => {
            format!("the character {} is not allowed here", text.escape_unicode())
        }
        Some((TokenKind::Stray, text)) => format!("the character `{text}` is not allowed here"),
        Some((TokenKind::Newline, _)) => format!("expected {expected}, found the end of the line"),
        Some((_, text)) => format!("expected {expected}, found `{text}`"),
        None => format!("expected {expected}, found the end of the file"),
    };
    let span = match found {
        Some(token) if token.kind == TokenKind::Newline => token.span.prefix(0),
        Some(token) if token.kind == TokenKind::OpenComment => token.span.prefix(2),
        Some(token) => token.span,
        None => after_before,
    };
    let mut diagnostic = Diagnostic::error(span, message);
    let is = |pattern: &str, token: Option<&Token>| pattern == "*" || pattern == token.map_or("", |token| token.text);
    let advice = grammar.advice.iter().find(|(first, second, _)| is(first, before.as_ref()) && is(second, found));
    match (advice.filter(|_| before.is_some()), failure.repair) {
        (Some((_, _, advice)), _) => _ = diagnostic.help(advice),
        (None, Some(Edit { replaced, by: Some(missing) }))
            if replaced.is_empty() && after_before.line < span.line && before.is_some() =>
        {
            diagnostic.related(after_before, format!("{} may be missing here", quoted(missing)));
        }
        _ => {}
    }
    diagnostic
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
