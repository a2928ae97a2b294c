//! From text to S-expressions.

use pest::Parser;

use super::{Datum, Name, Problem, Sexp, Span, Text};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/notation.pest"]
struct Notation;

/// Room for the dump of the deepest source.
const DEEPEST_LIST: usize = 600_000;

pub fn read(text: &str) -> Result<Vec<Sexp>, Problem> {
    read_to_depth(text, DEEPEST_LIST)
}

pub fn read_to_depth(text: &str, limit: usize) -> Result<Vec<Sexp>, Problem> {
    let tokens = Notation::parse(Rule::file, text).map_err(|error| Problem::new(Span::default(), error.to_string()))?;
    let mut enclosing: Vec<(Span, Vec<Sexp>)> = Vec::new();
    let mut items = Vec::new();
    let (mut line, mut counted) = (1, 0);
    for token in tokens {
        let (start, end) = (token.as_span().start(), token.as_span().end());
        line += text[counted..start].bytes().filter(|&byte| byte == b'\n').count() as u32;
        counted = start;
        let span = Span { start: start as u32, end: end as u32, line };
        match token.as_rule() {
            Rule::open if enclosing.len() == limit => {
                return Err(Problem::new(span, format!("this is nested too deeply: the limit is {limit} lists")));
            }
            Rule::open => enclosing.push((span, std::mem::take(&mut items))),
            Rule::close => {
                let (open, outer) = enclosing.pop().ok_or_else(|| Problem::new(span, "this `)` closes nothing"))?;
                let list = Datum::List(std::mem::replace(&mut items, outer));
                items.push(list.at(Span { end: span.end, ..open }));
            }
            Rule::word => items.push(word(token.as_str(), span)?.at(span)),
            Rule::text => items.push(Datum::Text(unquote(token.as_str(), span)?).at(span)),
            Rule::open_text => return Err(Problem::new(span, "this string is not closed on its line")),
            _ => {}
        }
    }
    match enclosing.pop() {
        Some((open, _)) => Err(Problem::new(open, "this `(` is never closed")),
        None => Ok(items),
    }
}

fn word(word: &str, span: Span) -> Result<Datum, Problem> {
    let digits = word.strip_prefix('-').unwrap_or(word);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(Datum::Word(Name::new(word)));
    }
    word.parse().map(Datum::Number).map_err(|_| Problem::new(span, "this number does not fit 64 bits"))
}

fn unquote(quoted: &str, span: Span) -> Result<Text, Problem> {
    let bad_escape = || Problem::new(span, r#"the escapes in a string are \n \r \t \\ \' \" and \xNN"#);
    let mut bytes = quoted[1..quoted.len() - 1].bytes();
    let mut text = Vec::new();
    while let Some(byte) = bytes.next() {
        if byte != b'\\' {
            text.push(byte);
            continue;
        }
        text.push(match bytes.next() {
            Some(b'n') => b'\n',
            Some(b'r') => b'\r',
            Some(b't') => b'\t',
            Some(itself @ (b'\\' | b'"' | b'\'')) => itself,
            Some(b'x') => {
                let mut digit = || bytes.next().and_then(|digit| char::from(digit).to_digit(16)).ok_or_else(bad_escape);
                (digit()? * 16 + digit()?) as u8
            }
            _ => return Err(bad_escape()),
        });
    }
    Ok(text.into())
}
