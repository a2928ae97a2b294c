//! One file to compile, with its settings and rules.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::ValueEnum;

use super::arguments::Options;
use super::{Outcome, Stop, files};
use crate::context::Context;
use crate::diagnostic::MessageFormat;
use crate::driver::{Compilation, Overrides, Rejected};
use crate::notation::Span;
use crate::rules::InForce;
use crate::settings::{Settings, SourceLanguage, Target, spelling};
use crate::syntax::Source;
use crate::target::processor::check_limit;

pub struct Job {
    pub source: Source,
    further_sources: Vec<Arc<Source>>,
    pub settings: Settings,
    pub class_name: String,
    pub rules: InForce,
    overrides: Overrides,
    format: MessageFormat,
    shows_warnings: bool,
}

impl From<Rejected> for Stop {
    fn from(_: Rejected) -> Stop {
        Stop::Rejected
    }
}

/// With a file that is a dump, the settings name no source language.
pub fn settings(file: Option<&Path>, options: &Options) -> Outcome<Settings> {
    let source = match (options.lang, file) {
        (Some(language), _) => Some(language),
        (None, Some(file)) if files::extension(file) != "ir" => {
            let unknown = |_| {
                Stop::Usage(format!(
                    "cannot tell the language of {}: use .while, .calc, .fun, .pas or .java, or give --lang",
                    file.display()
                ))
            };
            Some(ValueEnum::from_str(&files::extension(file), true).map_err(unknown)?)
        }
        (None, _) => None,
    };
    if let (Some(dialect), Some(language @ (SourceLanguage::While | SourceLanguage::Pascal))) =
        (options.dialect, source)
        && dialect.language() != language
    {
        return Err(Stop::Usage(format!("{} has no dialect `{}`", spelling(language), spelling(dialect))));
    }
    let is_one_class = options.target == Some(Target::Jvm) && source.is_some_and(|it| it != SourceLanguage::Java);
    let file_name = || file.filter(|file| *file != "-").and_then(Path::file_name).unwrap_or_default();
    Ok(Settings {
        source,
        target: options.target.unwrap_or_default(),
        // Only code that is not optimised has a local for each variable.
        level: options.level.unwrap_or(if is_one_class && options.debug { 0 } else { 2 }),
        output: Default::default(),
        cpu: options.cpu.unwrap_or_default(),
        has_debug_info: options.debug,
        source_file: is_one_class.then(|| file_name().to_string_lossy().into_owned()),
        is_profiled: false,
        dialect: options.dialect,
        grouping: options.grouping,
        write: options.write,
        method_limit: options.method_limit.map(|bytes| bytes as usize),
        checks: options.checks,
        heap: options.heap,
        extraction: options.extract.unwrap_or_default(),
        tiling: options.tiling.unwrap_or_default(),
        registers: options.registers,
        shown_routine: None,
        is_library: false,
    })
}

impl Job {
    pub fn new(file: &Path, options: &Options) -> Outcome<Job> {
        let format = options.message_format.unwrap_or_default();
        let settings = settings(Some(file), options)?;
        crate::driver::look_ahead(&settings);
        let read = if settings.source.is_some() { files::read_program } else { files::read_source };
        Ok(Job {
            settings,
            rules: super::rules::in_force(&options.rules, format)?,
            source: read(file)?,
            further_sources: Vec::new(),
            class_name: options.class_name.clone().unwrap_or_else(|| "Program".to_owned()),
            overrides: Overrides { target: options.target, level: options.level },
            format,
            shows_warnings: !options.no_warnings,
        })
    }

    /// Adds the other files of a Java program.
    pub fn with_files(mut self, files: &[PathBuf]) -> Outcome<Job> {
        for file in files {
            if self.settings.source != Some(SourceLanguage::Java) {
                return Err(Stop::Usage(format!("unexpected {}: only Java takes several files", file.display())));
            }
            let source =
                files::read_program(file)?.after(self.further_sources.last().map_or(&self.source, |last| last));
            self.further_sources.push(Arc::new(source));
        }
        Ok(self)
    }

    /// Which of the files on the command line holds the place.
    pub fn source_of(&self, span: Span) -> Option<&Source> {
        self.further_sources.iter().map(|more| &**more).chain([&self.source]).find(|source| source.holds(span))
    }

    /// Hands a fresh compilation to `work`, and prints its diagnostics afterwards.
    pub fn compile<T>(&self, work: impl FnOnce(&mut Compilation) -> Outcome<T>) -> Outcome<T> {
        self.compile_by(&self.rules, work)
    }

    pub fn compile_by<T>(&self, rules: &InForce, work: impl FnOnce(&mut Compilation) -> Outcome<T>) -> Outcome<T> {
        let mut compilation = Compilation::of_source(Context::new(self.settings.clone(), &self.source, rules));
        compilation.context.further_sources = self.further_sources.clone();
        let work = |compilation: &mut Compilation| {
            let Settings { target, registers, .. } = compilation.context.settings;
            registers.map_or(Ok(()), |limit| check_limit(target, limit)).map_err(Stop::Usage)?;
            work(compilation)
        };
        let outcome = match self.settings.source {
            Some(_) => work(&mut compilation),
            None => compilation.resume(self.overrides, work).unwrap_or(Err(Stop::Rejected)),
        };
        compilation.context.diagnostics.retain(|diagnostic| diagnostic.is_error || self.shows_warnings);
        compilation.context.print_diagnostics(self.format);
        compilation.discard();
        outcome
    }
}
