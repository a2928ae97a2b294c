//! The edits that may undo a mistake, the likeliest first. Trial parsing chooses among them.

use std::ops::Range;

use super::{Grammar, Token, TokenKind};
use crate::notation::nearest;

const LONGEST_DELETION: usize = 12;

/// What is written by habit from another language, and what may be meant. Pascal's words are in capitals.
#[rustfmt::skip]
const CONFUSIONS: &[(&str, &[&str])] = &[
    ("=", &[":=", "=="]), (":=", &["=", "=="]), ("==", &["=", ":="]), ("<>", &["!="]), ("!=", &["<>"]), ("=<", &["<="]),
    ("=>", &[">="]), ("=!", &["!="]), ("&&", &["AND", "and"]), ("||", &["OR", "or"]), ("and", &["&&"]), ("or", &["||"]),
    ("%", &["MOD"]), ("mod", &["%"]), (",", &[";"]), (";", &[","]), (":", &[";", ":="]), ("to", &["upto"]),
    ("elif", &["else if", "ELSE IF"]), ("elseif", &["else if", "ELSE IF"]), ("print", &["write", "put"]),
    ("else", &["else if"]), ("then", &[":"]), ("do", &["then", ":"]), ("DO", &["THEN", "OF"]), ("THEN", &["DO"]),
];

/// What a line may lack at its end, where one token is not enough or the lack shows only on the next line.
const ENDINGS: &[&str] =
    &[")", "0", ";", "0 ;", ") ;", "= 0", ") :", "( )", ") THEN", ") {", "else skip", "else skip ;"];
const BEGINNINGS: &[&str] = &["BEGIN", "VAR"];

/// Replaces some tokens, perhaps none, by others.
#[derive(Clone)]
pub struct Edit {
    pub replaced: Range<usize>,
    pub by: Vec<&'static str>,
    pub cause: Cause,
}

/// The mistake that an edit undoes.
#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    Miswritten,
    Missing,
    Surplus,
    /// The block that opens at this token is not closed.
    Unclosed(usize),
    /// The block that closes at this token is not opened.
    Unopened(usize),
    Unknown,
}

impl Edit {
    /// `by` has a space between tokens.
    pub fn new(replaced: Range<usize>, by: &'static str, cause: Cause) -> Edit {
        Edit { replaced, by: by.split(' ').filter(|token| !token.is_empty()).collect(), cause }
    }
}

/// The tokens on the same line as the one at `at`, or as the last, without the line's end.
pub fn line_round(tokens: &[Token], at: usize) -> Range<usize> {
    let Some(line) = tokens.get(at).or(tokens.last()).map(|token| token.span.line) else { return 0..0 };
    let is_on_line = |token: &&Token| token.span.line == line && token.kind != TokenKind::Newline;
    at - tokens[..at].iter().rev().take_while(is_on_line).count()
        ..at + tokens[at..].iter().take_while(is_on_line).count()
}

/// Edits of a token or two, at or just before the token `at` where parsing stops.
pub fn small<R>(grammar: &Grammar<R>, tokens: &[Token], at: usize, expected: &[&'static str]) -> Vec<Edit> {
    let (mut edits, before, start) = (Vec::new(), at.saturating_sub(1), line_round(tokens, at).start);
    let first_word = (start..at).find(|&index| tokens[index].kind != TokenKind::Symbol).unwrap_or(at);
    // A misspelt keyword reads as a name, and may not be noticed until later.
    for index in [before, at, first_word] {
        let Some(name) = tokens.get(index).filter(|token| token.kind == TokenKind::Name) else { continue };
        let keyword = nearest(name.text, grammar.vocabulary.iter().filter(|word| word.len() > 1));
        let keyword = grammar.vocabulary.iter().find(|word| Some(**word) == keyword.as_deref());
        edits.extend(keyword.map(|keyword| Edit::new(index..index + 1, keyword, Cause::Miswritten)));
    }
    for range in [before..at + 1, at..at + 2, at..at + 1, first_word..first_word + 1] {
        let Some(run) = tokens.get(range.clone()) else { continue };
        let written: String = run.iter().map(|token| token.text).collect();
        let meant = CONFUSIONS.iter().filter(|(habit, _)| *habit == written).flat_map(|(_, meant)| *meant);
        let whole = grammar.vocabulary.iter().filter(|token| run.len() > 1 && token.eq_ignore_ascii_case(&written));
        edits.extend(meant.chain(whole).map(|meant| Edit::new(range.clone(), meant, Cause::Miswritten)));
    }
    if at > 0 && tokens[before].text == ";" {
        edits.push(Edit::new(before..at, "", Cause::Surplus));
    }
    edits.extend(expected.iter().map(|token| Edit::new(at..at, token, Cause::Missing)));
    let endings = ENDINGS.iter().map(|ending| Edit::new(at..at, ending, Cause::Missing));
    edits.extend(endings.filter(|edit| edit.by.len() > 1 && expected.contains(&edit.by[0])));
    if (1..at).contains(&start) {
        edits.extend(ENDINGS.iter().chain(BEGINNINGS).map(|lack| Edit::new(start..start, lack, Cause::Missing)));
    }
    if at < tokens.len() {
        edits.extend([""].iter().chain(expected).map(|token| Edit::new(at..at + 1, token, Cause::Unknown)));
    }
    edits
}

/// Edits that give up on the line.
pub fn of_line<R>(grammar: &Grammar<R>, at: usize, line: Range<usize>) -> Vec<Edit> {
    let whole = [""].iter().chain(grammar.plain_lines).map(|plain| Edit::new(line.clone(), plain, Cause::Unknown));
    [Edit::new(at..line.end, "", Cause::Unknown)].into_iter().chain(whole).collect()
}

/// The last resort. There are `count` tokens.
pub fn deletions(at: usize, count: usize) -> Vec<Edit> {
    let runs = (2..=LONGEST_DELETION).flat_map(|length| [at..at + length, at.saturating_sub(1)..at + length - 1]);
    runs.filter(|run| run.end <= count).map(|run| Edit::new(run, "", Cause::Unknown)).collect()
}
