//! `nanoc rules`, and the options that add rules and take them away.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::arguments::{RuleOptions, Rules};
use super::{Outcome, Stop, files};
use crate::diagnostic::{self, Diagnostic, MessageFormat};
use crate::notation::Problem;
use crate::rulebook::{Body, Entry, Rulebook};
use crate::rules::{self, Effort, FILES, InForce, Unfit, Warnings};
use crate::syntax::Source;

pub fn run(command: &Rules) -> Outcome {
    match command {
        Rules::List(options) => {
            let row = |entry: &Entry| {
                let target = entry.target.map_or("-".to_owned(), |target| target.to_string());
                [
                    entry.name.to_string(),
                    entry.keyword().to_owned(),
                    target,
                    format!("{}:{}", entry.file, entry.span.line),
                ]
            };
            files::print(super::passes::table(
                &in_force(options, MessageFormat::Human)?.entries().map(row).collect::<Vec<_>>(),
            ))?;
        }
        Rules::Export { dir } => export(dir)?,
        Rules::Check { path, message_format } => check(path.as_deref(), *message_format)?,
        Rules::Prove(options) => super::prove::prove(options)?,
    }
    Ok(0)
}

fn check(path: Option<&Path>, format: MessageFormat) -> Outcome<()> {
    let loaded = Loaded::at(path)?;
    let warnings = Warnings::new(&loaded.rules);
    let unchecked = |entry: &Entry| match entry.claims(&loaded.rules)? {
        Err(Unfit::NotChecked(why)) => Some(why),
        _ => None,
    };
    let warning = |entry: &Entry| match &entry.body {
        Body::Rewrite(rule) => warnings.about(entry, rule),
        Body::Tile(tile) => rules::never_wanted(entry, tile, &loaded.rules),
        _ if entry.claims(&loaded.rules)?.is_ok_and(|claims| claims.is_empty()) => Some("can never fire".to_owned()),
        _ => unchecked(entry).filter(|_| !entry.is_built_in).map(|why| format!("is not checked: {why}")),
    };
    let findings = loaded.each(|entry| {
        loaded.fault(entry, Some(Effort::Thorough)).or_else(|| {
            let message = format!("the {} `{}` {}", entry.keyword(), entry.name, warning(entry)?);
            Some(Diagnostic { is_error: false, ..Diagnostic::error(entry.span, message) })
        })
    });
    loaded.report(findings, format)?;
    let count = |keyword| loaded.entries().filter(|entry| entry.keyword() == keyword).count();
    let left_out = loaded.entries().filter_map(unchecked).count();
    let peepholes = match count("peephole") {
        0 => String::new(),
        all => format!(" and {} of {all} peepholes", all - left_out),
    };
    let rules = count("rule");
    let plural = if rules == 1 { "" } else { "s" };
    files::print(format!("{rules} optimisation rule{plural}{peepholes} checked, and no counterexample found\n"))
}

fn export(folder: &Path) -> Outcome<()> {
    let planned: Vec<(PathBuf, &str)> =
        FILES.iter().map(|(path, text)| (folder.join(path.trim_start_matches("rules/")), *text)).collect();
    if let Some((path, _)) =
        planned.iter().find(|(path, text)| std::fs::read(path).is_ok_and(|existing| existing != text.as_bytes()))
    {
        return Err(Stop::Failed(format!(
            "{} exists and differs from the built-in file; nothing was written",
            path.display()
        )));
    }
    planned.iter().try_for_each(|(path, text)| files::write_below(path, text.as_bytes()))
}

pub fn in_force(options: &RuleOptions, format: MessageFormat) -> Outcome<InForce> {
    if options.rules.is_empty() && options.without_rules.is_empty() {
        return Ok(InForce::BuiltIn);
    }
    let mut sources = Vec::new();
    options.rules.iter().try_for_each(|path| read_all(path).map(|found| sources.extend(found)))?;
    let effort = |entry: &Entry| (!options.trust_rules && !entry.is_built_in).then_some(Effort::Quick);
    let loaded = Loaded::new(sources, &options.without_rules)?;
    loaded.report(loaded.each(|entry| loaded.fault(entry, effort(entry))), format)?;
    Ok(InForce::Altered(loaded.rules))
}

/// A file, or the `.rules` files below a folder.
fn read_all(path: &Path) -> Outcome<Vec<Source>> {
    if !path.is_dir() {
        return Ok(vec![files::read_source(path)?]);
    }
    let found = crate::testing::files_below(path).map_err(files::failed("read", path))?;
    let sources: Vec<_> = found
        .iter()
        .filter(|file| files::extension(file) == "rules")
        .map(|file| files::read_source(file))
        .collect::<Outcome<_>>()?;
    if sources.is_empty() {
        Err(Stop::Failed(format!("there are no .rules files in {}", path.display())))
    } else {
        Ok(sources)
    }
}

/// Rule files, with what can be read of each and what cannot, and the rules in force with them.
pub struct Loaded {
    files: Vec<(Source, Vec<Entry>, Vec<Problem>)>,
    pub rules: Rulebook,
}

impl Loaded {
    /// The files at the path, or else the built-in ones.
    pub fn at(path: Option<&Path>) -> Outcome<Loaded> {
        let built_in =
            || Ok(FILES.iter().map(|(path, text)| Source::decode((*path).to_owned(), text.as_bytes())).collect());
        Loaded::new(path.map_or_else(built_in, read_all)?, &[])
    }

    fn new(sources: Vec<Source>, removed: &[String]) -> Outcome<Loaded> {
        let read = |source| {
            let (entries, problems) = rules::read(&source);
            (source, entries, problems)
        };
        let mut loaded = Loaded { files: sources.into_iter().map(read).collect(), rules: Rulebook::default() };
        // A rule that is to be taken away may be one that could not be read, which is then the fault to report.
        let removed = if loaded.is_well_formed() { removed } else { &[] };
        loaded.rules = rules::combine(loaded.entries().cloned(), removed).map_err(Stop::Usage)?;
        Ok(loaded)
    }

    pub fn is_well_formed(&self) -> bool {
        self.files.iter().all(|(_, _, problems)| problems.is_empty())
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.files.iter().flat_map(|(_, entries, _)| entries)
    }

    /// What `work` gives for each entry, in order.
    pub fn each<T: Send>(&self, work: impl Fn(&Entry) -> T + Send + Sync) -> Vec<T> {
        self.entries().collect::<Vec<_>>().into_par_iter().with_max_len(1).map(work).collect()
    }

    /// With no `effort`, only the entry's form is checked.
    pub fn fault(&self, entry: &Entry, effort: Option<Effort>) -> Option<Diagnostic> {
        let message = self.rules.check_references(entry).err().or_else(|| entry.refute(&self.rules, effort?))?;
        Some(Diagnostic::error(entry.span, message))
    }

    /// Prints what could not be read, and the finding for each entry. It fails if any is an error.
    pub fn report(&self, findings: Vec<Option<Diagnostic>>, format: MessageFormat) -> Outcome<()> {
        let (mut findings, mut has_error) = (findings.into_iter(), false);
        for (source, entries, problems) in &self.files {
            let found = findings.by_ref().take(entries.len()).flatten();
            let mut all: Vec<Diagnostic> = problems.iter().cloned().map(Diagnostic::from).chain(found).collect();
            has_error |= all.iter().any(|diagnostic| diagnostic.is_error);
            diagnostic::print(&mut all, &[source], format);
        }
        if has_error { Err(Stop::Rejected) } else { Ok(()) }
    }
}
