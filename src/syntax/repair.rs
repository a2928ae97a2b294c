//! Finds several syntax errors in one run, for any grammar, by trial.
//!
//! At the token where parsing stops, each token of the language is tried in turn. That shows what was expected, and
//! the small edit after which parsing gets furthest is taken as the repair, so that the search can go on.

use std::marker::PhantomData;
use std::ops::Range;

use pest::error::InputLocation;
use pest::{Parser, RuleType};

use super::explain::{Failure, explain};
use super::{Grammar, Source, Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::notation::nearest;

const MOST_ERRORS: usize = 20;
/// The search for further errors ends after parsing this many bytes in trials.
const TRIAL_BUDGET: usize = 30_000_000;
/// A repair counts if parsing then passes this many tokens, or reaches a later line.
const CONVINCING: usize = 3;
const LONGEST_DELETION: usize = 12;

/// Replaces some tokens, perhaps none, by at most one.
#[derive(Clone)]
pub struct Edit {
    pub replaced: Range<usize>,
    pub by: Option<&'static str>,
}

struct Search<'g, 'a, R: 'static, P> {
    grammar: &'g Grammar<R>,
    tokens: Vec<Token<'a>>,
    parsed_bytes: usize,
    parser: PhantomData<P>,
}

pub fn errors<R: RuleType, P: Parser<R>>(grammar: &Grammar<R>, tokens: Vec<Token>, source: &Source) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    let mut search = Search::<R, P> { grammar, tokens, parsed_bytes: 0, parser: PhantomData };
    for round in 0..MOST_ERRORS {
        let Some(at) = search.stops_at(&Edit { replaced: 0..0, by: None }, usize::MAX) else {
            if round == 0 {
                errors.push(Diagnostic::error(source.span_of(0..0), "this program is nested too deeply to parse"));
            }
            break;
        };
        let expected = search.expected(at);
        let repair = search.best_repair(at, &expected);
        let failure = Failure { tokens: &search.tokens, at, expected: &expected, repair: repair.as_ref() };
        errors.push(explain(grammar, &failure, source));
        let Some(Edit { replaced, by }) = repair.filter(|_| search.parsed_bytes < TRIAL_BUDGET) else { break };
        let span = search.tokens.get(at).or(search.tokens.last()).map(|token| token.span).unwrap_or_default();
        search.tokens.splice(replaced, by.map(|text| Token { kind: TokenKind::Symbol, text, span }));
    }
    errors
}

impl<R: RuleType, P: Parser<R>> Search<'_, '_, R, P> {
    /// The index of the token at which parsing stops after `edit`, reading no further than the token `limit`.
    fn stops_at(&mut self, edit: &Edit, limit: usize) -> Option<usize> {
        let numbered = |range: Range<usize>| range.map(|index| (index, self.tokens[index].text));
        let end = limit.min(self.tokens.len());
        let inserted = edit.by.map(|text| (edit.replaced.start, text));
        let (mut text, mut ends) = (String::new(), Vec::new());
        for (index, token) in numbered(0..edit.replaced.start).chain(inserted).chain(numbered(edit.replaced.end..end)) {
            text += token;
            ends.push((text.len(), index));
            // An open string must not be closed by a quote on a later line.
            let is_open = self.tokens.get(index).is_some_and(|it| it.kind == TokenKind::OpenString && it.text == token);
            text.push(if is_open { '\n' } else { ' ' });
        }
        self.parsed_bytes += text.len();
        let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) =
            P::parse(self.grammar.start, &text).err()?.location;
        Some(
            ends.iter()
                .find(|(token_end, _)| offset < *token_end)
                .map_or(limit.max(end).min(self.tokens.len()), |(_, index)| *index),
        )
    }

    fn expected(&mut self, at: usize) -> Vec<&'static str> {
        // With a placeholder for the token on trial, stopping at it differs from stopping after it even at the end.
        self.tokens.insert(at, Token { kind: TokenKind::Symbol, text: "", span: Default::default() });
        let vocabulary = self.grammar.vocabulary;
        let mut fits = |token| self.stops_at(&Edit { replaced: at..at + 1, by: Some(token) }, at + 1) != Some(at);
        let expected = vocabulary.iter().copied().filter(|token| fits(token)).collect();
        self.tokens.remove(at);
        expected
    }

    fn best_repair(&mut self, at: usize, expected: &[&'static str]) -> Option<Edit> {
        let count = self.tokens.len();
        let mut edits = Vec::new();
        // A misspelt keyword reads as a name, and may not be noticed until the token after it.
        for index in
            (at.saturating_sub(1)..count.min(at + 1)).filter(|&index| self.tokens[index].kind == TokenKind::Name)
        {
            let keyword =
                nearest(self.tokens[index].text, self.grammar.vocabulary.iter().filter(|word| word.len() > 1));
            let by = self.grammar.vocabulary.iter().copied().find(|word| Some(*word) == keyword.as_deref());
            edits.extend(by.map(|_| Edit { replaced: index..index + 1, by }));
        }
        if at > 0 && self.tokens[at - 1].text == ";" {
            edits.push(Edit { replaced: at - 1..at, by: None });
        }
        edits.extend(expected.iter().map(|token| Edit { replaced: at..at, by: Some(token) }));
        if at < count {
            edits.push(Edit { replaced: at..at + 1, by: None });
            edits.extend(expected.iter().map(|token| Edit { replaced: at..at + 1, by: Some(token) }));
        }
        let deletions =
            (2..=LONGEST_DELETION).flat_map(|length| [at..at + length, at.saturating_sub(1)..at + length - 1]);
        let deletions = deletions.filter(|range| range.end <= count).map(|replaced| Edit { replaced, by: None });
        self.furthest(edits, at).or_else(|| self.furthest(deletions.collect(), at))
    }

    /// Whether parsing gets far enough from the token `from` for an error at `stop` to be one of its own.
    fn is_independent(&self, from: usize, stop: usize) -> bool {
        let line = |index: usize| self.tokens.get(index).map(|token| token.span.line);
        stop >= from + CONVINCING || (stop > from && line(stop) > line(from.saturating_sub(1)))
    }

    /// The first of the edits that get furthest, if that is far enough.
    fn furthest(&mut self, edits: Vec<Edit>, at: usize) -> Option<Edit> {
        let mut best = None;
        for edit in edits {
            let Some(stop) = self.stops_at(&edit, usize::MAX) else { return Some(edit) };
            if self.is_independent(edit.replaced.end.max(at), stop) && best.as_ref().is_none_or(|(far, _)| stop > *far)
            {
                best = Some((stop, edit));
            }
        }
        best.map(|(_, edit)| edit)
    }
}
