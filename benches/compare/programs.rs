//! The programs in `benches/programs`.

use std::path::{Path, PathBuf};

use crate::Result;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/programs");

/// These spend their time in strings, sets, files, calls and objects. The others are kernels, which have a mean of their own.
const OTHER_KINDS: [&str; 8] =
    ["recursion", "sets", "strings", "textio", "evaluator", "searchtree", "sorting", "words"];

pub struct Program {
    pub name: String,
}

impl Program {
    pub fn file(&self, extension: &str) -> PathBuf {
        Path::new(FOLDER).join(&self.name).with_extension(extension)
    }

    pub fn is_kernel(&self) -> bool {
        !OTHER_KINDS.contains(&self.name.as_str())
    }
}

/// The programs in one language whose names contain one of `parts`, or all if there are none; kernels first.
pub fn matching(parts: &[String], extension: &str) -> Result<Vec<Program>> {
    let mut programs: Vec<Program> = stems(Path::new(FOLDER), extension)?
        .into_iter()
        .filter(|name| parts.is_empty() || parts.iter().any(|part| name.contains(part)))
        .map(|name| Program { name })
        .collect();
    if programs.is_empty() {
        return Err(format!("no program in {FOLDER} has such a name").into());
    }
    programs.sort_by_key(|program| !program.is_kernel());
    Ok(programs)
}

/// The names of a folder's files of one kind, in order and without the extension.
pub fn stems(folder: &Path, extension: &str) -> Result<Vec<String>> {
    let mut stems = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.extension().is_some_and(|found| found == extension) {
            stems.extend(path.file_stem().map(|stem| stem.to_string_lossy().into_owned()));
        }
    }
    stems.sort();
    Ok(stems)
}
