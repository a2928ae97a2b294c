//! The rules in force: the built-in ones, less those taken away, plus the user's.

mod check;
mod claim;
mod proof;
mod search;
#[cfg(test)]
mod tests;
mod warnings;

use std::sync::LazyLock;

pub use claim::Unfit;
pub use proof::{Prover, Verdict};
pub use search::Effort;
pub use warnings::{Warnings, never_wanted};

use crate::notation::{Problem, unknown};
use crate::rulebook::{Body, Entry, Rulebook};
use crate::syntax::Source;

pub static BUILT_IN: LazyLock<Rulebook> =
    LazyLock::new(|| Rulebook::unpacked(include_bytes!(concat!(env!("OUT_DIR"), "/rules.bin"))));

/// The built-in rules are unpacked when they are first read, by when an idle thread may have done so.
pub enum InForce {
    BuiltIn,
    Altered(Rulebook),
}

impl std::ops::Deref for InForce {
    type Target = Rulebook;

    fn deref(&self) -> &Rulebook {
        match self {
            InForce::BuiltIn => &BUILT_IN,
            InForce::Altered(rules) => rules,
        }
    }
}

/// The path and the text of each built-in file.
pub const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/rule_files.rs"));

impl Entry {
    pub fn keyword(&self) -> &'static str {
        match self.body {
            Body::Rewrite(_) => "rule",
            Body::Share(_) => "share",
            Body::Hoist(_) => "hoist",
            Body::Analysis => "analysis",
            Body::Machine(_) => "machine",
            Body::Costs(_) => "costs",
            Body::Mapping(_) => "mapping",
            Body::Tile(_) => "tile",
            Body::Peephole(_) => "peephole",
        }
    }

    fn file_stem(&self) -> &'static str {
        std::path::Path::new(self.file.stem()).file_stem().and_then(|stem| stem.to_str()).unwrap_or_default()
    }

    /// An exported rule that has not been edited is still the built-in one.
    fn is_unedited(&self) -> bool {
        let packed = |entry: &Entry| postcard::to_allocvec(&entry.body).ok();
        BUILT_IN.of_target(self.target).any(|built_in| built_in.name == self.name && packed(built_in) == packed(self))
    }
}

/// The entries that can be read, and what is wrong with the others.
pub fn read(file: &Source) -> (Vec<Entry>, Vec<Problem>) {
    let parsed = crate::rulebook::parse_each(&file.name, &file.text).unwrap_or_else(|problem| vec![Err(problem)]);
    let targets = Vec::from_iter(BUILT_IN.targets());
    let mut seen = std::collections::HashSet::new();
    let (mut entries, mut problems) = (Vec::new(), Vec::new());
    for entry in parsed {
        match entry {
            Err(problem) => problems.push(problem),
            Ok(Entry { target: Some(target), span, .. }) if !targets.contains(&target) => {
                problems.push(Problem::new(
                    span,
                    unknown("target", target.stem(), targets.iter().map(|known| known.stem())),
                ));
            }
            Ok(entry) if !seen.insert((entry.name, entry.target)) => {
                problems.push(Problem::new(entry.span, format!("`{}` is declared twice in this file", entry.name)));
            }
            Ok(entry) => entries.push(Entry { is_built_in: entry.is_unedited(), ..entry }),
        }
    }
    // An `each` repeats a fault for each of its rows.
    let mut reported = std::collections::HashSet::new();
    problems.retain(|problem| reported.insert((problem.span, problem.message.clone())));
    (entries, problems)
}

/// `all` and the name of a built-in file take away built-in rules only, so that the user's can stand in for them.
pub fn combine(added: impl IntoIterator<Item = Entry>, removed: &[String]) -> Result<Rulebook, String> {
    let mut rules = BUILT_IN.clone();
    let is_in_group =
        |entry: &Entry, group: &str| entry.file_stem() == group || (group == "all" && entry.target.is_none());
    let (groups, names): (Vec<&String>, Vec<&String>) =
        removed.iter().partition(|word| BUILT_IN.entries().any(|entry| is_in_group(entry, word)));
    rules.retain(|entry| !groups.iter().any(|group| is_in_group(entry, group)));
    added.into_iter().for_each(|entry| _ = rules.add(entry));
    let is_named = |entry: &Entry, word: &str| entry.name == word || entry.file_stem() == word;
    let known = || BUILT_IN.entries().chain(rules.entries());
    if let Some(missing) = names.iter().find(|word| !known().any(|entry| is_named(entry, word))) {
        return Err(unknown(
            "rule or rule file",
            missing,
            known().flat_map(|entry| [entry.name.stem(), entry.file_stem()]),
        ));
    }
    rules.retain(|entry| !names.iter().any(|word| is_named(entry, word)));
    Ok(rules)
}
