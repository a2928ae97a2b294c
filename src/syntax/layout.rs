//! Reads the indentation, which shows where a block was meant to start and end long before the grammar does.

use super::edits::{Cause, Edit};
use super::{Grammar, Source, Token};

/// A program that disagrees with its own indentation more often than this is laid out in some other way.
const MOST_DISAGREEMENTS: usize = 3;
/// The openers that are no statement by themselves, so that one may be left out.
const BRACKETS: [&str; 2] = ["{", "BEGIN"];
/// These may line up with the statement that they are a part of.
const PARTS: [&str; 4] = ["else", "case", "default", "otherwise"];

struct Block {
    opener: usize,
    closer: &'static str,
    indent: usize,
    /// Whether its first line is indented, once that has come.
    is_indented: Option<bool>,
}

/// The edits, up to the token `at`, that would make the blocks agree with the indentation; the nearest first.
pub fn edits<R>(grammar: &Grammar<R>, tokens: &[Token], at: usize, source: &Source) -> Vec<Edit> {
    let (mut open, mut disagreements) = (Vec::<Block>::new(), Vec::new());
    let mut doubled = None;
    // The first token and the indentation of each line so far.
    let mut lines = Vec::<(usize, usize)>::new();
    for (index, token) in tokens.iter().enumerate().take(at + 1) {
        let mut closes = grammar.blocks.iter().any(|(_, closer)| *closer == token.text);
        if index == 0 || tokens[index - 1].span.line < token.span.line {
            let indent = indentation(source.line_of(token.span).1);
            if let Some(block) = open.last_mut() {
                block.is_indented.get_or_insert(indent > block.indent);
            }
            while let Some(block) = open.pop_if(|block| block.is_left_by(token, indent, tokens)) {
                disagreements.push(closings(&block, index));
            }
            if closes && open.last().is_none_or(|block| block.is_indented == Some(true) && block.indent < indent) {
                disagreements.push(openings(grammar, tokens, index, indent, &lines));
                closes = false;
            }
            lines.push((index, indent));
        }
        if disagreements.len() > MOST_DISAGREEMENTS {
            disagreements.clear();
            break;
        }
        if closes {
            let (first, indent) = lines[lines.len() - 1];
            let is_doubled = first < index && tokens[first].text == token.text;
            if open.pop().is_some_and(|block| is_doubled && block.indent < indent) {
                doubled = Some(Edit::new(index..index + 1, "", Cause::Surplus));
            }
        } else if let Some(&(_, closer)) = grammar.blocks.iter().find(|(opener, _)| *opener == token.text) {
            let indent = lines.last().map_or(0, |(_, indent)| *indent);
            open.push(Block { opener: index, closer, indent, is_indented: None });
        }
    }
    doubled
        .into_iter()
        .chain(disagreements.into_iter().rev().flatten())
        .chain(early_semicolon(tokens, at, &lines))
        .collect()
}

fn indentation(line: &str) -> usize {
    line.chars().take_while(|c| c.is_whitespace()).map(|c| if c == '\t' { 4 } else { 1 }).sum()
}

impl Block {
    /// Whether a line that starts with this token is outside the block, to judge by its indentation.
    fn is_left_by(&self, first: &Token, indent: usize, tokens: &[Token]) -> bool {
        let is_part = PARTS.iter().any(|part| part.eq_ignore_ascii_case(first.text));
        let may_line_up = first.text == self.closer || (is_part && !BRACKETS.contains(&tokens[self.opener].text));
        self.is_indented == Some(true) && (indent < self.indent || (indent == self.indent && !may_line_up))
    }
}

fn closings(block: &Block, before: usize) -> Vec<Edit> {
    let closing = |rest| {
        let mut edit = Edit::new(before..before, rest, Cause::Unclosed(block.opener));
        edit.by.insert(0, block.closer);
        edit
    };
    ["", ";", "0", "0 ;"].map(closing).into()
}

/// For a closer that is indented further than the block that it would close.
fn openings<R>(
    grammar: &Grammar<R>,
    tokens: &[Token],
    closer: usize,
    indent: usize,
    lines: &[(usize, usize)],
) -> Vec<Edit> {
    let first_inside = lines.iter().rev().take_while(|(_, inner)| *inner > indent).last();
    let bracket = grammar.blocks.iter().find(|block| BRACKETS.contains(&block.0) && block.1 == tokens[closer].text);
    let opening =
        first_inside.zip(bracket).map(|(&(first, _), block)| Edit::new(first..first, block.0, Cause::Unopened(closer)));
    let has_semicolon = tokens.get(closer + 1).is_some_and(|next| next.text == ";");
    let removals =
        (1..=1 + usize::from(has_semicolon)).map(|count| Edit::new(closer..closer + count, "", Cause::Surplus));
    opening.into_iter().chain(removals).collect()
}

/// The last `;` that cuts a heading such as `if (a)` off from its body.
fn early_semicolon(tokens: &[Token], at: usize, lines: &[(usize, usize)]) -> Option<Edit> {
    let is_indented = |index: usize| {
        let line = lines.binary_search_by_key(&index, |(first, _)| *first);
        line.is_ok_and(|line| line > 0 && lines[line].1 > lines[line - 1].1)
    };
    let is_early = |&index: &usize| {
        tokens[index].text == ";"
            && [")", "THEN", "then"].contains(&tokens[index - 1].text)
            && (is_indented(index + 1) || BRACKETS.contains(&tokens[index + 1].text))
    };
    (1..at.saturating_sub(1)).rev().find(is_early).map(|index| Edit::new(index..index + 1, "", Cause::Surplus))
}
