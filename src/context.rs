//! What a pass may consult and report to.

use crate::diagnostic::Diagnostic;
use crate::notation::Span;
use crate::rulebook::Rulebook;
use crate::settings::Settings;
use crate::syntax::Source;

pub struct Context<'a> {
    pub settings: Settings,
    pub source: &'a Source,
    pub rules: &'a Rulebook,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'a> Context<'a> {
    pub fn new(settings: Settings, source: &'a Source, rules: &'a Rulebook) -> Context<'a> {
        Context { settings, source, rules, diagnostics: Vec::new() }
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.diagnostics.push_mut(Diagnostic::error(span, message))
    }

    pub fn warning(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.diagnostics.push_mut(Diagnostic { is_error: false, ..Diagnostic::error(span, message) })
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.is_error)
    }
}
