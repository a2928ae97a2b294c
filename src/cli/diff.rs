//! `nanoc diff`: the first pass whose result differs between two ways of compiling, or from what was recorded.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::Parser;
use similar::{Algorithm, ChangeTag, TextDiff};

use super::arguments::{Arguments, Command, Diff, Options, QuotedOptions};
use super::job::Job;
use super::{FAILED, Outcome, Stop, files};
use crate::ir::dump;

/// Each pass's name and dump.
type Trace = Vec<(String, String)>;

pub fn diff(arguments: &Diff) -> Outcome {
    let (before, after) = (options_with(&arguments.before)?, options_with(&arguments.after)?);
    let names: std::collections::HashSet<_> = arguments.files.iter().map(|file| file.file_name()).collect();
    if names.len() < arguments.files.len() && (arguments.record.is_some() || arguments.against.is_some()) {
        return Err(Stop::Usage("dumps are saved under the file's name, so two files cannot have the same one".into()));
    }
    let mut status = 0;
    for file in &arguments.files {
        let trace = |options| trace(&Job::new(file, options)?.with_files(&arguments.with_file)?);
        let saved_in = |folder: &PathBuf| folder.join(file.file_name().unwrap_or_default());
        if let Some(folder) = &arguments.record {
            let inputs = || arguments.files.iter().chain(&arguments.with_file).chain(&after.rules.rules);
            let replaced = saved_dumps(&saved_in(folder)).unwrap_or_default();
            replaced.iter().try_for_each(|(_, path)| files::protect(path, inputs()))?;
            record(&saved_in(folder), &trace(&after)?.0)?;
            continue;
        }
        let (old, old_whole) = match &arguments.against {
            Some(folder) => (recorded(&saved_in(folder))?, None),
            None => trace(&before).map(|(trace, whole)| (trace, Some(whole)))?,
        };
        let (new, new_whole) = trace(&after)?;
        files::print(match first_difference(&old, &new) {
            None if old_whole.is_some_and(|whole| whole != new_whole) => {
                format!("{}: no pass differs in the program's own code, but the library differs\n", file.display())
            }
            None => format!("{}: no pass differs\n", file.display()),
            Some((pass, old, new)) => {
                status = FAILED;
                let changes = TextDiff::from_lines(old, new).unified_diff().header("before", "after").to_string();
                format!("{}: the first pass that differs is {pass}\n{changes}", file.display())
            }
        })?;
    }
    Ok(status)
}

/// The options that the command would have had with `more` written after its own.
fn options_with(more: &Option<String>) -> Outcome<Options> {
    let more = more.as_deref().unwrap_or_default();
    let wrong = |why: &str| {
        Stop::Usage(format!("in \"{more}\": {}", why.lines().next().unwrap_or_default().trim_start_matches("error: ")))
    };
    let words = shlex::split(more).ok_or_else(|| wrong("a quote is not closed"))?;
    let mut line: Vec<OsString> = std::env::args_os().collect();
    let end = line.iter().position(|word| word == "--").unwrap_or(line.len());
    line.splice(end..end, words.iter().map(OsString::from));
    let parsed = QuotedOptions::try_parse_from(words).and_then(|_| Arguments::try_parse_from(line));
    match parsed.map_err(|error| wrong(&error.to_string()))?.command {
        Some(Command::Diff(diff)) => Ok(diff.options),
        _ => unreachable!("the command is `diff`"),
    }
}

/// Also gives the last pass's program with its language's library, which the trace leaves out.
fn trace(job: &Job) -> Outcome<(Trace, String)> {
    job.compile(|compilation| {
        let mut trace = Trace::new();
        while let Some(step) = compilation.advance()? {
            trace.push((
                step.name.to_owned(),
                dump::write(
                    step.name,
                    &compilation.context.settings.recorded(),
                    compilation.program(),
                    dump::Extent::WithoutLibrary,
                ),
            ));
        }
        // The warnings are not what this command is about, and would come twice.
        compilation.context.diagnostics.clear();
        Ok((trace, dump::bare(compilation.program())))
    })
}

/// The files `NNN-PASS.ir` in a folder, with each one's pass.
fn saved_dumps(folder: &Path) -> Outcome<Vec<(String, PathBuf)>> {
    let pass_of = |path: PathBuf| {
        let (number, pass) = path.file_name()?.to_str()?.strip_suffix(".ir")?.split_once('-')?;
        (number.len() == 3 && number.parse::<u32>().is_ok()).then(|| (pass.to_owned(), path.clone()))
    };
    Ok(files::entries(folder)?.into_iter().filter_map(pass_of).collect())
}

fn record(folder: &Path, trace: &Trace) -> Outcome<()> {
    let path = |position: usize| folder.join(format!("{position:03}-{}.ir", trace[position].0));
    trace
        .iter()
        .enumerate()
        .try_for_each(|(position, (_, dump))| files::write_below(&path(position), dump.as_bytes()))?;
    let mut stale =
        saved_dumps(folder)?.into_iter().filter(|(_, saved)| (0..trace.len()).all(|position| path(position) != *saved));
    stale.try_for_each(|(_, path)| std::fs::remove_file(&path).map_err(files::failed("remove", &path)))
}

fn recorded(folder: &Path) -> Outcome<Trace> {
    let trace: Trace = saved_dumps(folder)?
        .into_iter()
        .map(|(pass, path)| Ok((pass, files::read_source(&path)?.text)))
        .collect::<Outcome<_>>()?;
    if trace.is_empty() {
        Err(Stop::Failed(format!("there are no recorded dumps in {}", folder.display())))
    } else {
        Ok(trace)
    }
}

/// A pass that only one side runs counts if it changes the program.
fn first_difference<'a>(old: &'a Trace, new: &'a Trace) -> Option<(&'a str, &'a str, &'a str)> {
    let names = |trace: &'a Trace| trace.iter().map(|(pass, _)| pass.as_str()).collect::<Vec<_>>();
    let (old_names, new_names) = (names(old), names(new));
    let (mut old_body, mut new_body) = ("", "");
    let operations = similar::capture_diff_slices(Algorithm::Myers, &old_names, &new_names);
    operations.iter().flat_map(|operation| operation.iter_changes(&old_names, &new_names)).find_map(|change| {
        old_body = change.old_index().map_or(old_body, |index| dump::body(&old[index].1));
        new_body = change.new_index().map_or(new_body, |index| dump::body(&new[index].1));
        let is_first_on_one_side = change.tag() != ChangeTag::Equal && (old_body.is_empty() || new_body.is_empty());
        (old_body != new_body && !is_first_on_one_side).then(|| (change.value(), old_body, new_body))
    })
}
