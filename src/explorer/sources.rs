//! The program's own files, with their lines numbered straight through.

use serde::Serialize;

use crate::context::Context;
use crate::ir::prelude::*;
use crate::runtime::FIRST_SPAN;

/// A line of any of the files. The first file's have their own numbers, and the next file's follow.
pub type Line = usize;

#[derive(Default, Serialize)]
pub struct Sources {
    files: Vec<File>,
    #[serde(skip)]
    line_starts: Vec<u32>,
    #[serde(skip)]
    end: u32,
}

#[derive(Serialize)]
struct File {
    name: String,
    lines: Vec<String>,
}

impl Sources {
    pub fn of(context: &Context) -> Sources {
        let mut own: Vec<_> = context.further_sources.iter().map(|more| &**more).chain([context.source]).collect();
        own.retain(|source| source.base() < FIRST_SPAN);
        own.sort_by_key(|source| source.base());
        let mut sources = Sources::default();
        for source in own {
            sources.end = source.base();
            for line in source.text.split_inclusive('\n') {
                sources.line_starts.push(sources.end);
                sources.end += line.len() as u32;
            }
            // A page is passed round, and the folders of its maker are nobody's business.
            let name = source.name.rsplit(std::path::is_separator).next().unwrap_or_default().to_owned();
            sources.files.push(File { name, lines: source.text.lines().map(str::to_owned).collect() });
        }
        sources
    }

    /// `None` for what the compiler or the library supplied.
    pub fn line(&self, span: Span) -> Option<Line> {
        let is_own = span != Span::default() && span.start < self.end;
        is_own.then(|| self.line_starts.partition_point(|&start| start <= span.start))
    }

    /// Such as "line 7", with the file's name if it is not the first.
    pub fn describe(&self, line: Line) -> String {
        let mut within = line;
        for file in &self.files {
            if within <= file.lines.len() {
                return if within == line { format!("line {line}") } else { format!("{} line {within}", file.name) };
            }
            within -= file.lines.len();
        }
        unreachable!("every line is in a file")
    }
}
