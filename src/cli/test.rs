//! `nanoc test` and `nanoc coverage`.

use std::io::{IsTerminal, Write};
use std::path::Path;
use std::sync::Mutex;

use super::arguments::{RuleOptions, Test};
use super::{FAILED, Outcome, Stop, files};
use crate::diagnostic::MessageFormat;
use crate::testing::{Harness, Verdict};

pub fn test(arguments: &Test) -> Outcome {
    let log = arguments.coverage.then(tempfile::NamedTempFile::new).transpose();
    let log = log.map_err(files::failed("write in", &std::env::temp_dir()))?;
    let log = log.as_ref().map(|log| log.path());
    let Test { paths, bless, time_limit, progress, junit, .. } = arguments;
    let sources = crate::testing::cases_in(paths).map_err(Stop::Failed)?;
    let inputs = || sources.iter().flat_map(|source| crate::testing::files_of(source)).chain(arguments.rules.clone());
    junit.iter().try_for_each(|junit| files::protect(junit, inputs()))?;
    let nanoc = super::own_executable()?;
    let harness = Harness { nanoc: &nanoc, is_blessing: *bless, coverage_log: log, time_limit: *time_limit };
    let (total, ended) = (sources.len(), Mutex::new(0));
    let report = harness.run_all(sources, |verdict| {
        let mut ended = ended.lock().expect("showing progress does not panic");
        *ended += 1;
        show_progress(verdict, *ended, total, *progress);
    });
    files::print(report.text())?;
    if let Some(junit) = junit {
        files::write(junit, &report.junit().map_err(files::failed("write", junit))?, false)?;
    }
    log.map(|log| coverage(log, &RuleOptions { rules: arguments.rules.clone(), ..RuleOptions::default() }))
        .transpose()?;
    Ok(if report.failures() == 0 { 0 } else { FAILED })
}

fn show_progress(verdict: &Verdict, ended: usize, total: usize, names_each: bool) {
    let mut errors = std::io::stderr();
    if names_each {
        let result = if verdict.outcome.is_ok() { "passed" } else { "FAILED" };
        files::complain(&format!("[{ended}/{total}] {result} {}", verdict.source.display()));
    } else if errors.is_terminal() {
        let count = format!("{ended} of {total} cases");
        _ = write!(errors, "{}\r", if ended < total { count } else { " ".repeat(count.len()) });
    }
}

pub fn coverage(log: &Path, options: &RuleOptions) -> Outcome {
    let rules = super::rules::in_force(options, MessageFormat::Human)?;
    let (report, is_complete) = crate::coverage::report(&rules, &files::read_source(log)?.text);
    files::print(report).map(|()| if is_complete { 0 } else { FAILED })
}
