//! Finds several syntax errors in one run, for any grammar, by trial.
//!
//! At the token where parsing stops, each token of the language is tried in turn. That shows what was expected, and
//! the edit after which parsing gets furthest is taken as the repair, so that the search can go on.

use std::marker::PhantomData;
use std::ops::Range;

use pest::error::{ErrorVariant, InputLocation};
use pest::{Parser, RuleType};

use super::edits::{self, Cause, Edit};
use super::explain::{Failure, explain};
use super::{Grammar, Source, Token, TokenKind, TooDeep, layout};
use crate::diagnostic::Diagnostic;
use crate::notation::Span;

const MOST_ERRORS: usize = 20;
/// The search for further errors ends after parsing this many bytes in trials.
const TRIAL_BUDGET: usize = 30_000_000;
/// A repair counts if parsing then passes this many tokens, or reaches a later line.
const CONVINCING: usize = 3;
/// Where parsing stops when it does not.
const NOWHERE: usize = usize::MAX;

struct Search<'g, 'a, R: 'static, P> {
    grammar: &'g Grammar<R>,
    tokens: Vec<Token<'a>>,
    parsed_bytes: usize,
    parser: PhantomData<P>,
}

pub fn errors<R: RuleType, P: Parser<R>>(grammar: &Grammar<R>, tokens: Vec<Token>, source: &Source) -> Vec<Diagnostic> {
    let (mut errors, mut has_guessed) = (Vec::<Diagnostic>::new(), false);
    let mut search = Search::<R, P> { grammar, tokens, parsed_bytes: 0, parser: PhantomData };
    for round in 0..MOST_ERRORS {
        let Some(at) = search.stops_at(&Edit::new(0..0, "", Cause::Unknown), NOWHERE) else {
            if round == 0 {
                errors.push(TooDeep::SOMEWHERE.error(source));
            }
            break;
        };
        // A guess may have taken away a part of a block.
        if has_guessed && at == search.tokens.len() {
            break;
        }
        let Some(expected) = search.expected(at) else {
            let span = search.tokens.get(at).or(search.tokens.last()).map_or(Span::default(), |token| token.span);
            errors.push(Diagnostic::error(span, "there is a syntax error here, or just before"));
            break;
        };
        let repair = search.best_repair(at, &expected, source);
        let failure = Failure { tokens: &search.tokens, at, expected: &expected, repair: repair.as_ref(), source };
        let error = explain(grammar, &failure);
        if errors.iter().all(|earlier| earlier.span.line != error.span.line) {
            errors.push(error);
        }
        let Some(repair) = repair.filter(|_| search.parsed_bytes < TRIAL_BUDGET) else { break };
        has_guessed |= repair.cause == Cause::Unknown;
        search.apply(repair);
    }
    errors
}

impl<R: RuleType, P: Parser<R>> Search<'_, '_, R, P> {
    /// The index of the token at which parsing stops after `edit`, reading no further than the token `limit`.
    fn stops_at(&mut self, edit: &Edit, limit: usize) -> Option<usize> {
        let numbered = |range: Range<usize>| range.map(|index| (index, self.tokens[index].text));
        let end = limit.min(self.tokens.len());
        let inserted = edit.by.iter().map(|&text| (edit.replaced.start, text));
        let (mut text, mut ends) = (String::new(), Vec::new());
        for (index, token) in numbered(0..edit.replaced.start).chain(inserted).chain(numbered(edit.replaced.end..end)) {
            text += token;
            ends.push((text.len(), index));
            // An open string must not be closed by a quote on a later line.
            let is_open = self.tokens.get(index).is_some_and(|it| it.kind == TokenKind::OpenString && it.text == token);
            text.push(if is_open { '\n' } else { ' ' });
        }
        self.parsed_bytes += text.len();
        // Any other kind of error says that the parser has used up its stack.
        let error = P::parse(self.grammar.start, &text).err();
        let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) =
            error.filter(|error| matches!(error.variant, ErrorVariant::ParsingError { .. }))?.location;
        Some(
            ends.iter()
                .find(|(token_end, _)| offset < *token_end)
                .map_or(limit.max(end).min(self.tokens.len()), |(_, index)| *index),
        )
    }

    /// `None` so far into a huge file that trying every token would take long.
    fn expected(&mut self, at: usize) -> Option<Vec<&'static str>> {
        if at * self.grammar.vocabulary.len() > TRIAL_BUDGET {
            return None;
        }
        // With a placeholder for the token on trial, stopping at it differs from stopping after it even at the end.
        self.tokens.insert(at, Token { kind: TokenKind::Symbol, text: "", span: Default::default() });
        let vocabulary = self.grammar.vocabulary;
        let mut fits = |token| self.stops_at(&Edit::new(at..at + 1, token, Cause::Unknown), at + 1) != Some(at);
        let expected = vocabulary.iter().copied().filter(|token| fits(token)).collect();
        self.tokens.remove(at);
        Some(expected)
    }

    fn best_repair(&mut self, at: usize, expected: &[&'static str], source: &Source) -> Option<Edit> {
        let mut edits = layout::edits(self.grammar, &self.tokens, at, source);
        edits.extend(edits::small(self.grammar, &self.tokens, at, expected));
        let small = self.furthest(edits, at);
        let line = edits::line_round(&self.tokens, at);
        // Giving up on this line would hide what was meant, or a mistake on an earlier one.
        let is_telling = |stop: usize, edit: &Edit| {
            edit.cause == Cause::Miswritten || (edit.replaced.end <= line.start && stop >= at + CONVINCING)
        };
        if small.as_ref().is_some_and(|(stop, edit)| *stop == NOWHERE || is_telling(*stop, edit)) {
            return small.map(|(_, edit)| edit);
        }
        let to_beat = small.as_ref().map_or(0, |(stop, _)| *stop);
        let large = self.furthest(edits::of_line(self.grammar, at, line), at);
        let best = large.filter(|(stop, _)| *stop > to_beat).or(small);
        best.or_else(|| self.furthest(edits::deletions(at, self.tokens.len()), at)).map(|(_, edit)| edit)
    }

    fn apply(&mut self, Edit { replaced, by, .. }: Edit) {
        let neighbour = if replaced.is_empty() { replaced.start.saturating_sub(1) } else { replaced.start };
        let span = self.tokens.get(neighbour).map_or(Span::default(), |token| token.span);
        self.tokens.splice(replaced, by.into_iter().map(|text| Token { kind: TokenKind::Symbol, text, span }));
    }

    /// Whether parsing gets far enough from the token `from` for an error at `stop` to be one of its own.
    fn is_independent(&self, from: usize, stop: usize) -> bool {
        let line = |index: usize| self.tokens.get(index).map(|token| token.span.line);
        stop >= from + CONVINCING || (stop > from && line(stop) > line(from.saturating_sub(1)))
    }

    /// The first of the edits that get furthest, if that is far enough, and where parsing stops after it.
    fn furthest(&mut self, edits: Vec<Edit>, at: usize) -> Option<(usize, Edit)> {
        let mut best = None;
        for edit in edits {
            if self.parsed_bytes > 2 * TRIAL_BUDGET {
                break;
            }
            let Some(stop) = self.stops_at(&edit, NOWHERE) else { return Some((NOWHERE, edit)) };
            if self.is_independent(edit.replaced.end.max(at), stop) && best.as_ref().is_none_or(|(far, _)| stop > *far)
            {
                best = Some((stop, edit));
            }
        }
        best
    }
}
