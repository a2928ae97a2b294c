//! Places in a text, and what is wrong at them.

use serde::{Deserialize, Serialize};

/// Bytes `start..end` of the file being read, and the source line that a run-time error there would name.
///
/// In a program read from a dump the bytes are the dump's and the line is the original source's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Span {
    pub start: u32,
    pub end: u32,
    pub line: u32,
}

impl Span {
    /// The first `length` bytes of this span.
    pub fn prefix(self, length: usize) -> Span {
        Span { end: self.end.min(self.start + length as u32), ..self }
    }
}

#[derive(Clone, Debug)]
pub struct Problem {
    pub span: Span,
    pub message: String,
}

impl Problem {
    pub fn new(span: Span, message: impl Into<String>) -> Problem {
        Problem { span, message: message.into() }
    }
}

/// Comparing two words takes the product of their lengths.
const LONGEST_COMPARED: usize = 200;

/// The candidate that `word` is most likely a misspelling of.
pub fn nearest<S: AsRef<str>>(word: &str, candidates: impl IntoIterator<Item = S>) -> Option<String> {
    let allowed = word.chars().count().div_ceil(3).min(word.chars().count().saturating_sub(1));
    let lower = word.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| candidate.as_ref() != word && word.len().max(candidate.as_ref().len()) <= LONGEST_COMPARED)
        .map(|candidate| {
            let candidate = candidate.as_ref();
            (strsim::damerau_levenshtein(&lower, &candidate.to_lowercase()), candidate.to_owned())
        })
        .filter(|(distance, _)| *distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// "unknown `what` `word`", with a suggestion if one is near.
pub fn unknown<S: AsRef<str>>(what: &str, word: &str, candidates: impl IntoIterator<Item = S>) -> String {
    match nearest(word, candidates) {
        Some(candidate) => format!("unknown {what} `{word}`; did you mean `{candidate}`?"),
        None => format!("unknown {what} `{word}`"),
    }
}
