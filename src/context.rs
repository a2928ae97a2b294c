//! What a pass may consult and report to.

use std::sync::Arc;

use crate::analysis::Signatures;
use crate::diagnostic::{self, Diagnostic, MessageFormat};
use crate::ir::prelude::Node;
use crate::languages::description;
use crate::notation::Span;
use crate::passes::pascal::check_types::Trial;
use crate::probe::Probe;
use crate::profile::Counters;
use crate::rules::InForce;
use crate::settings::Settings;
use crate::syntax::Source;

pub struct Context<'a> {
    pub settings: Settings,
    pub source: &'a Source,
    /// The other files that the program is made of.
    pub further_sources: Vec<Arc<Source>>,
    pub rules: &'a InForce,
    pub diagnostics: Vec<Diagnostic>,
    /// How the dialect was chosen, which the first error mentions.
    pub dialect_note: Option<String>,
    /// What checking the program gave, if that was done to choose the dialect.
    pub trial: Option<Trial>,
    pub probe: Option<Probe>,
    pub counters: Counters,
    /// For a debugger, if one is to be told.
    pub description: Option<Node<description::Program>>,
    /// Those of the whole program, while a pass has only a part of it.
    pub signatures: Option<Signatures>,
}

impl<'a> Context<'a> {
    pub fn new(settings: Settings, source: &'a Source, rules: &'a InForce) -> Context<'a> {
        Context {
            settings,
            source,
            further_sources: Vec::new(),
            rules,
            diagnostics: Vec::new(),
            dialect_note: None,
            trial: None,
            probe: None,
            counters: Counters::default(),
            description: None,
            signatures: None,
        }
    }

    pub fn add_source(&mut self, source: Source) -> Arc<Source> {
        let source = source.after(self.further_sources.last().map_or(self.source, |last| last));
        self.further_sources.push_mut(Arc::new(source)).clone()
    }

    pub fn print_diagnostics(&mut self, format: MessageFormat) {
        let mut sources: Vec<_> =
            [self.source].into_iter().chain(self.further_sources.iter().map(|more| &**more)).collect();
        sources.sort_by_key(|source| source.base());
        if let Some(first) = self.diagnostics.iter_mut().filter(|it| it.is_error).min_by_key(|error| error.span.start) {
            first.notes.extend(self.dialect_note.take());
        }
        diagnostic::thin_out(&mut self.diagnostics);
        diagnostic::print(&mut self.diagnostics, &sources, format);
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        let is_terse = self.has_errors_enough();
        self.diagnostics.push_mut(Diagnostic { is_terse, ..Diagnostic::error(span, message) })
    }

    pub fn warning(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.diagnostics.push_mut(Diagnostic::warning(span, message))
    }

    /// Further errors will not be shown, so nothing need be looked up for them.
    pub fn has_errors_enough(&self) -> bool {
        self.diagnostics.len() > diagnostic::MOST_SHOWN && self.has_errors()
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.is_error)
    }
}
