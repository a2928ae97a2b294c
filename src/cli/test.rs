//! `nanoc test` and `nanoc coverage`.

use std::path::Path;

use super::arguments::{RuleOptions, Test};
use super::{FAILED, Outcome, Stop, files};
use crate::diagnostic::MessageFormat;

pub fn test(arguments: &Test) -> Outcome {
    let log = arguments.coverage.then(tempfile::NamedTempFile::new).transpose();
    let log = log.map_err(files::failed("write in", &std::env::temp_dir()))?;
    let log = log.as_ref().map(|log| log.path());
    let (report, has_passed) =
        crate::testing::run_all(&super::own_executable()?, &arguments.paths, arguments.bless, log)
            .map_err(Stop::Failed)?;
    files::print(&report)?;
    log.map(|log| coverage(log, &RuleOptions { rules: arguments.rules.clone(), ..RuleOptions::default() }))
        .transpose()?;
    Ok(if has_passed { 0 } else { FAILED })
}

pub fn coverage(log: &Path, options: &RuleOptions) -> Outcome {
    let rules = super::rules::in_force(options, MessageFormat::Human)?;
    let (report, is_complete) = crate::coverage::report(&rules, &files::read_source(log)?.text);
    files::print(report).map(|()| if is_complete { 0 } else { FAILED })
}
