//! Runs test cases, which are files of data. `nanoc test` and the project's own suite both come here.

mod case;
pub mod process;
mod report;
mod runner;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use case::Case;
pub use case::files_of;
pub use report::{Report, Verdict};
use runner::Runner;

const CASE_EXTENSIONS: [&str; 9] = ["while", "calc", "fun", "pas", "java", "ir", "svm", "jouette", "obj"];

/// Runs the case whose program is `source` with the executable `nanoc`.
///
/// Gives the reasons for any parts that were skipped, or else a description of the failure.
pub fn run_case(nanoc: &Path, source: &Path) -> Result<Vec<String>, String> {
    Harness { nanoc, is_blessing: false, coverage_log: None, time_limit: Duration::from_secs(120) }.run(source)
}

/// How cases are run.
#[derive(Clone, Copy)]
pub struct Harness<'a> {
    pub nanoc: &'a Path,
    pub is_blessing: bool,
    pub coverage_log: Option<&'a Path>,
    /// For each command of a case.
    pub time_limit: Duration,
}

impl Harness<'_> {
    fn run(self, source: &Path) -> Result<Vec<String>, String> {
        Runner::new(self, &Case::read(source)?)?.run()
    }

    pub fn run_all(self, sources: Vec<PathBuf>, ended: impl Fn(&Verdict) + Sync) -> Report {
        let run = |source: PathBuf| {
            let (start, outcome) = (Instant::now(), self.run(&source));
            let verdict = Verdict { source, outcome, time: start.elapsed() };
            ended(&verdict);
            verdict
        };
        Report(sources.into_par_iter().with_max_len(1).map(run).collect())
    }
}

/// Every file below a folder, in order. Links to folders are not followed.
pub fn files_below(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        let entry = entry?;
        files.extend(if entry.file_type()?.is_dir() { files_below(&entry.path())? } else { vec![entry.path()] });
    }
    files.sort();
    Ok(files)
}

pub fn cases_in(paths: &[PathBuf]) -> Result<Vec<PathBuf>, String> {
    let is_case = |file: &PathBuf| {
        file.extension().is_some_and(|found| CASE_EXTENSIONS.iter().any(|known| found.eq_ignore_ascii_case(known)))
    };
    let mut sources = Vec::new();
    for path in paths {
        let found = if path.is_file() {
            vec![path.clone()]
        } else {
            files_below(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?
        };
        sources.extend(found.into_iter().filter(is_case));
    }
    if sources.is_empty() {
        return Err("no test cases found".to_owned());
    }
    Ok(sources)
}
