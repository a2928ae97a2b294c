//! Runs test cases, which are files of data. `nanoc test` and the project's own suite both come here.

mod case;
pub mod process;
mod runner;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use case::Case;
use runner::Runner;

const CASE_EXTENSIONS: [&str; 9] = ["while", "calc", "fun", "pas", "java", "ir", "svm", "jouette", "obj"];

/// Runs the case whose program is `source` with the executable `nanoc`.
///
/// Gives the reasons for any parts that were skipped, or else a description of the failure.
pub fn run_case(nanoc: &Path, source: &Path) -> Result<Vec<String>, String> {
    Runner::new(nanoc, &Case::read(source)?, false, None)?.run()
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

/// The report, and whether every case passed.
pub fn run_all(
    nanoc: &Path,
    paths: &[PathBuf],
    is_blessing: bool,
    coverage_log: Option<&Path>,
) -> Result<(String, bool), String> {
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
    let run = |source: &PathBuf| Runner::new(nanoc, &Case::read(source)?, is_blessing, coverage_log)?.run();
    let outcomes: Vec<_> = sources.par_iter().with_max_len(1).map(run).collect();
    let (mut report, mut failed, mut skipped) = (String::new(), 0, 0);
    for (source, outcome) in sources.iter().zip(&outcomes) {
        match outcome {
            Ok(reasons) => {
                skipped += reasons.len();
                report.extend(reasons.iter().map(|reason| format!("skipped {}: {reason}\n", source.display())));
            }
            Err(failure) => {
                failed += 1;
                report += &format!("FAILED {}: {}\n", source.display(), failure.trim_end());
            }
        }
    }
    let skips = if skipped > 0 { format!(", {skipped} skipped") } else { String::new() };
    Ok((report + &format!("{} passed, {failed} failed{skips}\n", sources.len() - failed), failed == 0))
}
