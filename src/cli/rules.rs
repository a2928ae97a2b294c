//! `nanoc rules`, and the options that add rules and take them away.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::arguments::{RuleOptions, Rules};
use super::{Outcome, Stop, files};
use crate::diagnostic::{self, Diagnostic, MessageFormat};
use crate::rulebook::{Body, Entry, Rulebook};
use crate::rules::{self, BUILT_IN, Effort, FILES};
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
                &in_force(options, MessageFormat::Human)?.entries.iter().map(row).collect::<Vec<_>>(),
            ))?;
        }
        Rules::Export { dir } => export(dir)?,
        Rules::Check { path, message_format } => {
            let built_in =
                || Ok(FILES.iter().map(|(path, text)| Source::decode((*path).to_owned(), text.as_bytes())).collect());
            let sources = path.as_deref().map_or_else(built_in, read_all)?;
            let (_, count) = load(&sources, &[], |_| Some(Effort::Thorough), *message_format)?;
            files::print(format!("{count} optimisation rules checked, and no counterexample found\n"))?;
        }
    }
    Ok(0)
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

pub fn in_force(options: &RuleOptions, format: MessageFormat) -> Outcome<Cow<'static, Rulebook>> {
    if options.rules.is_empty() && options.without_rules.is_empty() {
        return Ok(Cow::Borrowed(&BUILT_IN));
    }
    let mut sources = Vec::new();
    options.rules.iter().try_for_each(|path| read_all(path).map(|found| sources.extend(found)))?;
    let effort = |entry: &Entry| (!options.trust_rules && !entry.is_built_in).then_some(Effort::Quick);
    Ok(Cow::Owned(load(&sources, &options.without_rules, effort, format)?.0))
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

/// The rules in force, and how many optimisation rules the sources have. Every fault in them is reported.
fn load(
    sources: &[Source],
    removed: &[String],
    effort: impl Fn(&Entry) -> Option<Effort> + Sync,
    format: MessageFormat,
) -> Outcome<(Rulebook, usize)> {
    let report = |source: &Source, mut errors: Vec<Diagnostic>| {
        diagnostic::print(&mut errors, &[source], format);
        if errors.is_empty() { Ok(()) } else { Err(Stop::Rejected) }
    };
    let read = |source: &Source| {
        rules::read(source).or_else(|problem| report(source, vec![problem.into()]).map(|()| Vec::new()))
    };
    let entries: Vec<Vec<Entry>> = sources.iter().map(read).collect::<Vec<_>>().into_iter().collect::<Outcome<_>>()?;
    let book = rules::combine(entries.iter().flatten().cloned(), removed).map_err(Stop::Usage)?;
    let fault = |entry: &Entry| {
        let message = match &entry.body {
            Body::Rewrite(rule) => {
                format!("the rule `{}` is wrong: {}", entry.name, rules::refute(rule, effort(entry)?)?)
            }
            _ => book.check_references(entry).err()?,
        };
        Some(Diagnostic::error(entry.span, message))
    };
    let checked = sources
        .iter()
        .zip(&entries)
        .map(|(source, entries)| report(source, entries.par_iter().filter_map(fault).collect()));
    checked.collect::<Vec<_>>().into_iter().collect::<Outcome<()>>()?;
    let count = entries.iter().flatten().filter(|entry| matches!(entry.body, Body::Rewrite(_))).count();
    Ok((book, count))
}
