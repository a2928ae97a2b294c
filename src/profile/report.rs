//! The report: the routines by their calls, then each file with its counts in gcov's layout.

use std::cmp::Reverse;

use super::counters::Counter;
use crate::ir::prelude::*;
use crate::syntax::Source;

const NARROWEST_COUNTS: usize = 9;

/// The fewest and the most times that one of a line's statements ran.
#[derive(Clone, Copy)]
struct Line {
    least: u64,
    most: u64,
}

/// `counts` has an entry for each of the counters.
pub fn report(counters: &[Counter], counts: &[u64], sources: &[&Source]) -> String {
    let mut files: Vec<Map<usize, Line>> = vec![Map::default(); sources.len()];
    let mut routines = Vec::new();
    for (counter, &count) in counters.iter().zip(counts) {
        let Some(file) = sources.iter().position(|source| source.holds(counter.span())) else { continue };
        let (number, _) = sources[file].line_of(counter.span());
        let line = files[file].entry(number).or_insert(Line { least: count, most: count });
        *line = Line { least: line.least.min(count), most: line.most.max(count) };
        routines.extend(counter.routine.map(|name| (Reverse(count), file, number, counter.extent, name.stem())));
    }
    let width = (counts.iter().max().unwrap_or(&0).to_string().len() + 1).max(NARROWEST_COUNTS);
    let mut text = String::new();
    if !routines.is_empty() {
        routines.sort();
        let names = routines.iter().map(|(.., name)| name.chars().count()).max().unwrap_or(0);
        text += &format!("\n{:>width$}  routine\n", "calls");
        for (Reverse(calls), file, line, _, name) in routines {
            text += &format!("{calls:width$}  {name:names$}  {}:{line}\n", sources[file].name);
        }
    }
    let listed = sources.iter().zip(&files).enumerate().filter(|(file, (_, lines))| *file == 0 || !lines.is_empty());
    text + &listed.map(|(_, (source, lines))| listing(source, lines, width)).collect::<String>()
}

fn listing(source: &Source, lines: &Map<usize, Line>, width: usize) -> String {
    let ran = lines.values().filter(|line| line.most > 0).count();
    let mut text = format!("\n{:>width$}: line: {} ({ran} of {} lines ran)\n", "count", source.name, lines.len());
    for (written, number) in source.text.lines().zip(1..) {
        let count = match lines.get(&number) {
            None => "-".to_owned(),
            Some(Line { most: 0, .. }) => "#####".to_owned(),
            Some(Line { least: 0, most }) => format!("{most}*"),
            Some(Line { most, .. }) => most.to_string(),
        };
        text += &format!("{count:>width$}:{number:5}:{written}\n");
    }
    text
}
