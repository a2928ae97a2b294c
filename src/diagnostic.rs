//! Errors and warnings, and the three ways to print them.

use std::collections::HashMap;
use std::io::{IsTerminal, Write};

use codespan_reporting::diagnostic::{Diagnostic as Report, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::{self, termcolor};

use crate::notation::{Name, Problem, Span, nearest};
use crate::syntax::Source;

#[derive(Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum)]
pub enum MessageFormat {
    /// With the source line quoted
    #[default]
    Human,
    /// file:line:column: error: text
    Short,
    /// One object a line
    Json,
}

/// A generated file can have an error on every line; nobody reads past this many.
pub const MOST_SHOWN: usize = 100;
const MOST_ABOUT_VARIABLES: usize = 20;
/// A longer line would fill the screen, so its column says more.
const LONGEST_QUOTED_LINE: usize = 2000;

/// What the warnings about variables end with.
const UNUSED: &str = "[unused]";
const UNINITIALISED: &str = "[uninitialised]";

/// Whether the text holds a warning about a variable.
pub fn is_about_variables(text: &str) -> bool {
    text.contains(UNUSED) || text.contains(UNINITIALISED)
}

/// Drops the warnings about variables if there is an error, which may be their cause, and else all but the first few.
pub fn thin_out(diagnostics: &mut Vec<Diagnostic>) {
    let most = if diagnostics.iter().any(|diagnostic| diagnostic.is_error) { 0 } else { MOST_ABOUT_VARIABLES };
    let mut room = 0..most;
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    diagnostics.retain(|it| it.is_error || !is_about_variables(&it.message) || room.next().is_some());
}

#[derive(Clone)]
pub struct Diagnostic {
    pub is_error: bool,
    pub span: Span,
    pub message: String,
    pub related: Vec<(Span, String)>,
    pub notes: Vec<String>,
    /// It is one of very many, so no time is spent on a suggestion.
    pub is_terse: bool,
}

impl From<Problem> for Diagnostic {
    fn from(problem: Problem) -> Diagnostic {
        Diagnostic::error(problem.span, problem.message)
    }
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            is_error: true,
            span,
            message: message.into(),
            related: Vec::new(),
            notes: Vec::new(),
            is_terse: false,
        }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { is_error: false, ..Diagnostic::error(span, message) }
    }

    pub fn unused(span: Span, variable: Name) -> Diagnostic {
        Diagnostic::warning(span, format!("the variable `{}` is never used {UNUSED}", variable.stem()))
    }

    pub fn uninitialised(span: Span, variable: Name) -> Diagnostic {
        Diagnostic::warning(span, format!("`{}` is used before it is given a value {UNINITIALISED}", variable.stem()))
    }

    pub fn related(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.related.push((span, message.into()));
        self
    }

    pub fn help(&mut self, help: impl AsRef<str>) -> &mut Diagnostic {
        self.notes.push(format!("help: {}", help.as_ref()));
        self
    }

    /// Adds the candidate that `word` may be a misspelling of. It is part of the message, so every format has it.
    pub fn suggest<S: AsRef<str>>(&mut self, word: &str, candidates: impl IntoIterator<Item = S>) -> &mut Diagnostic {
        if !self.is_terse
            && let Some(candidate) = nearest(word, candidates)
        {
            self.message += &format!("; did you mean `{candidate}`?");
        }
        self
    }

    fn can_be_quoted(&self, source: &Source) -> bool {
        let mut spans = self.related.iter().map(|(span, _)| *span).chain([self.span]);
        spans.all(|span| !source.holds(span) || source.line_of(span).1.len() <= LONGEST_QUOTED_LINE)
    }

    fn report(&self, source: &Source) -> Report<()> {
        let is_in_this_file = |(span, _): &&(Span, String)| source.is_before(*span) && !source.range(*span).is_empty();
        let related = self
            .related
            .iter()
            .filter(|related| related.0.start == related.0.end || is_in_this_file(related))
            .map(|(span, text)| Label::secondary((), source.range(*span)).with_message(text));
        let labels = [Label::primary((), source.range(self.span))].into_iter().chain(related);
        let report = if self.is_error { Report::error() } else { Report::warning() };
        report.with_message(&self.message).with_labels_iter(labels).with_notes(self.notes.clone())
    }
}

/// Prints the diagnostics on standard error, in the order of their places.
pub fn print(diagnostics: &mut [Diagnostic], sources: &[&Source], format: MessageFormat) {
    let is_coloured = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|set| set.is_empty());
    _ = std::io::stderr().write_all(&shown(diagnostics, sources, format, is_coloured));
}

pub fn shown(diagnostics: &mut [Diagnostic], sources: &[&Source], format: MessageFormat, is_coloured: bool) -> Vec<u8> {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    let mut out = if is_coloured { termcolor::Buffer::ansi() } else { termcolor::Buffer::no_color() };
    let (mut counts, mut files) = ([0, 0], HashMap::new());
    for diagnostic in diagnostics.iter() {
        let count = &mut counts[usize::from(diagnostic.is_error)];
        *count += 1;
        if *count > MOST_SHOWN {
            continue;
        }
        let source = sources.iter().rfind(|source| source.is_before(diagnostic.span)).unwrap_or(&sources[0]);
        let file = &*files.entry(source.base()).or_insert_with(|| SimpleFile::new(&source.name, &source.text));
        let severity = if diagnostic.is_error { "error" } else { "warning" };
        let (line, column) = source.line_and_column(diagnostic.span.start);
        // Writing to memory cannot fail, and every span is clamped to the source.
        match format {
            MessageFormat::Human if diagnostic.can_be_quoted(source) => {
                _ = term::emit_to_write_style(&mut out, &Default::default(), file, &diagnostic.report(source))
            }
            MessageFormat::Human | MessageFormat::Short => {
                _ = writeln!(out, "{}:{line}:{column}: {severity}: {}", source.name, diagnostic.message)
            }
            MessageFormat::Json => {
                let (end_line, end_column) = source.line_and_column(diagnostic.span.end);
                let object = serde_json::json!({
                    "file": source.name, "line": line, "column": column, "end_line": end_line, "end_column": end_column,
                    "severity": severity, "message": diagnostic.message, "notes": diagnostic.notes,
                });
                _ = writeln!(out, "{object}");
            }
        }
    }
    let hidden: usize = counts.iter().map(|count| count.saturating_sub(MOST_SHOWN)).sum();
    if hidden > 0 && format != MessageFormat::Json {
        _ = writeln!(out, "{}: {hidden} more not shown", sources[0].name);
    }
    out.into_inner()
}
