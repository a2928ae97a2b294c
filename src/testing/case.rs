//! A test case: a program, and the files of the same name that say what to expect of it.

use std::path::{Path, PathBuf};

use crate::notation::unknown;

const KEYS: [&str; 13] = [
    "about", "ends", "flags", "line", "compare", "sha256", "has", "lacks", "says", "targets", "levels", "command",
    "status",
];

pub struct Case {
    pub source: PathBuf,
    settings: Vec<(String, String)>,
}

/// The program, and the other files that its case may have.
pub fn files_of(source: &Path) -> Vec<PathBuf> {
    let others = ["case", "in", "out", "err", "listing"].map(|extension| source.with_extension(extension));
    others.into_iter().chain([source.to_owned()]).collect()
}

impl Case {
    pub fn read(source: &Path) -> Result<Case, String> {
        let mut case =
            Case { source: std::path::absolute(source).map_err(|error| error.to_string())?, settings: Vec::new() };
        let text = crate::syntax::Source::decode(String::new(), &case.file("case").unwrap_or_default()).text;
        for (number, line) in text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
            let (key, value) = line.split_once(':').map_or((line, ""), |(key, value)| (key.trim(), value.trim()));
            let choices: &[&str] = match key {
                "ends" => &["ok", "rejected", "runtime-error", "either"],
                "compare" => &["exact", "words"],
                _ if KEYS.contains(&key) => &[value],
                _ => return Err(format!("line {} of the .case file: {}", number + 1, unknown("key", key, KEYS))),
            };
            if !choices.contains(&value) {
                return Err(format!("line {} of the .case file: `{key}` is one of {}", number + 1, choices.join(", ")));
            }
            case.settings.push((key.to_owned(), value.to_owned()));
        }
        Ok(case)
    }

    pub fn file(&self, extension: &str) -> Option<Vec<u8>> {
        std::fs::read(self.source.with_extension(extension)).ok()
    }

    pub fn all<'a>(&'a self, key: &'a str) -> impl Iterator<Item = &'a str> {
        self.settings.iter().filter(move |(found, _)| found == key).map(|(_, value)| value.as_str())
    }

    pub fn get<'a>(&'a self, key: &'a str) -> Option<&'a str> {
        self.all(key).next()
    }

    /// A value that is a command line.
    pub fn words(&self, key: &str) -> Result<Vec<String>, String> {
        shlex::split(self.get(key).unwrap_or_default()).ok_or_else(|| format!("`{key}` has a quote that is not closed"))
    }

    pub fn list<'a>(&'a self, key: &'a str, default: &'a str) -> impl Iterator<Item = &'a str> {
        self.get(key).unwrap_or(default).split([',', ' ']).filter(|item| !item.is_empty())
    }

    /// The pass that an IR file's heading says it is for.
    pub fn pass(&self) -> Option<&'static str> {
        self.source.extension().filter(|extension| *extension == "ir")?;
        let forms = crate::notation::read(&std::fs::read_to_string(&self.source).ok()?).ok()?;
        forms
            .first()?
            .as_list()?
            .iter()
            .find_map(|entry| if let Some(("before", [pass])) = entry.as_form() { pass.as_word() } else { None })
    }
}
