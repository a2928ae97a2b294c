//! Which rules, tiles and peepholes have fired, over any number of runs of nanoc.

use std::fs::File;
use std::io::Write;
use std::sync::{LazyLock, Mutex};

use crate::ir::prelude::*;
use crate::rulebook::{Body, Entry, Rulebook};

/// Names a file to which each run adds a line for each entry that it fires.
pub const VARIABLE: &str = "NANOC_COVERAGE";

struct Log {
    file: File,
    written: Set<(Option<Name>, Name)>,
}

static LOG: LazyLock<Option<Mutex<Log>>> = LazyLock::new(|| {
    let file = File::options().create(true).append(true).open(std::env::var_os(VARIABLE)?).ok()?;
    Some(Mutex::new(Log { file, written: Set::default() }))
});

pub fn is_logged() -> bool {
    LOG.is_some()
}

pub fn note(target: Option<Name>, name: Name) {
    if let Some(Ok(mut log)) = LOG.as_ref().map(Mutex::lock)
        && log.written.insert((target, name))
    {
        // A line that is lost shows up in the report as an entry that never fired.
        _ = log.file.write_all(format!("{}\n", key(target, name)).as_bytes());
    }
}

fn key(target: Option<Name>, name: Name) -> String {
    target.map_or(name.to_string(), |target| format!("{target} {name}"))
}

/// A line for each file of `rules` and for each entry that `log` lacks, and whether it lacks none.
pub fn report(rules: &Rulebook, log: &str) -> (String, bool) {
    let fired: Set<&str> = log.lines().collect();
    let can_fire = |entry: &&Entry| matches!(entry.body, Body::Rewrite(_) | Body::Tile(_) | Body::Peephole(_));
    let mut files: OrderedMap<Name, (usize, Vec<Name>)> = OrderedMap::default();
    for entry in rules.entries().filter(can_fire) {
        let (total, missed) = files.entry(entry.file).or_default();
        *total += 1;
        missed.extend((!fired.contains(key(entry.target, entry.name).as_str())).then_some(entry.name));
    }
    let mut text = String::new();
    for (file, (total, missed)) in &files {
        text += &format!("{file}: {} of {total} fired\n", total - missed.len());
        text.extend(missed.iter().map(|name| format!("  never fired: {name}\n")));
    }
    let (total, missed) = files.values().fold((0, 0), |sums, (total, missed)| (sums.0 + total, sums.1 + missed.len()));
    (text + &format!("{} of {total} rules, tiles and peepholes fired\n", total - missed), missed == 0)
}
