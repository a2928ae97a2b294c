//! A file's text, however it was saved.

use std::ops::Range;

use encoding_rs::WINDOWS_1252;
use pest::RuleType;
use pest::iterators::Pair;

use crate::notation::Span;

#[derive(Default)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// The file is not Unicode. Each byte became one character of Windows-1252, and strings turn back into the same bytes.
    is_bytewise: bool,
    later_line_starts: Vec<u32>,
    /// Where this file's spans start. The files of one program have spans that do not overlap.
    base: u32,
}

impl Source {
    pub fn decode(name: String, bytes: &[u8]) -> Source {
        let (encoding, mark) = encoding_rs::Encoding::for_bom(bytes).unwrap_or(match bytes {
            [1..=127, 0, 1..=127, 0, ..] => (encoding_rs::UTF_16LE, 0),
            [0, 1..=127, 0, 1..=127, ..] => (encoding_rs::UTF_16BE, 0),
            _ => (encoding_rs::UTF_8, 0),
        });
        let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
        let is_bytewise = is_damaged && encoding == encoding_rs::UTF_8;
        let text = if is_bytewise { WINDOWS_1252.decode_without_bom_handling(&bytes[mark..]).0 } else { text };
        // DOS editors end a file with Ctrl-Z.
        let text = text.trim_end().strip_suffix('\u{1A}').unwrap_or(&text).replace("\r\n", "\n").replace('\r', "\n");
        let later_line_starts = text.match_indices('\n').map(|(offset, _)| offset as u32 + 1).collect();
        Source { name, text, is_bytewise, later_line_starts, base: 0 }
    }

    /// This file, with spans that come after those of `earlier`.
    pub fn after(self, earlier: &Source) -> Source {
        Source { base: earlier.base + earlier.text.len() as u32 + 1, ..self }
    }

    pub fn starting_at(self, base: u32) -> Source {
        Source { base, ..self }
    }

    pub fn base(&self) -> u32 {
        self.base
    }

    pub fn is_before(&self, span: Span) -> bool {
        self.base <= span.start
    }

    /// Whether the span is a place in this file.
    pub fn holds(&self, span: Span) -> bool {
        span != Span::default() && self.is_before(span) && span.start - self.base <= self.text.len() as u32
    }

    /// The number and the text of the line on which the span starts.
    pub fn line_of(&self, span: Span) -> (usize, &str) {
        let line = self.line(span.start.saturating_sub(self.base));
        let start = line.checked_sub(2).map_or(0, |index| self.later_line_starts[index] as usize);
        (line, self.text[start..].lines().next().unwrap_or_default())
    }

    /// The bytes that a program prints for this piece of its text.
    pub fn encode(&self, piece: &str) -> Vec<u8> {
        if self.is_bytewise { WINDOWS_1252.encode(piece).0.into_owned() } else { piece.into() }
    }

    pub fn span<R: RuleType>(&self, pair: &Pair<R>) -> Span {
        self.span_of(pair.as_span().start()..pair.as_span().end())
    }

    pub fn span_of(&self, bytes: Range<usize>) -> Span {
        let start = bytes.start as u32;
        Span { start: self.base + start, end: self.base + bytes.end as u32, line: self.line(start) as u32 }
    }

    fn line(&self, offset: u32) -> usize {
        self.later_line_starts.partition_point(|&start| start <= offset) + 1
    }

    pub fn range(&self, span: Span) -> Range<usize> {
        let offset = |place: u32| self.text.floor_char_boundary(place.saturating_sub(self.base) as usize);
        offset(span.start)..offset(span.end.max(span.start))
    }

    pub fn line_and_column(&self, offset: u32) -> (usize, usize) {
        let line = self.line(offset.saturating_sub(self.base));
        let start = self.base + line.checked_sub(2).map_or(0, |index| self.later_line_starts[index]);
        (line, self.text[self.range(Span { start, end: offset, line: 0 })].chars().count() + 1)
    }
}
