//! `nanoc explain`: the rules that shaped each line's code, or why one did not.

use super::arguments::Explain;
use super::job::Job;
use super::{Outcome, Stop, files};
use crate::ir::prelude::*;
use crate::notation::unknown;
use crate::probe::{Fate, Note, Probe};
use crate::rulebook::{Body, Entry};
use crate::syntax::Source;

const LONGEST_LINE: usize = 200;

pub fn explain(arguments: &Explain) -> Outcome {
    let job = Job::new(&arguments.file, &arguments.options)?.with_files(&arguments.more)?;
    let watched = arguments.why_not.as_deref().map(|name| entry_named(name, &job)).transpose()?;
    let mut notes = job.compile(|compilation| {
        compilation.context.probe = Some(Probe { watched: watched.map(|entry| entry.name), ..Probe::default() });
        compilation.advance_while(|_| true)?;
        Ok(compilation.context.probe.take().unwrap_or_default().notes)
    })?;
    notes.retain(|note| job.source_of(note.span).is_some() && watched.is_none_or(|entry| entry.name == note.rule));
    notes.sort_by_key(|note| place(note, &job));
    let text = match watched {
        Some(entry) => why_not(entry, notes, &job),
        None if notes.is_empty() => format!("no rule shaped the code of {}{}\n", job.source.name, at_level_0(&job)),
        None => {
            let width = notes.iter().map(|note| note.rule.to_string().len()).max().unwrap_or(0);
            by_line(&notes, &job, |note| format!("{:width$}  {}", note.rule, change(note)))
        }
    };
    files::print(text).map(|()| 0)
}

fn entry_named<'a>(name: &str, job: &'a Job) -> Outcome<&'a Entry> {
    let entries = job.rules.of_target(None).chain(job.rules.of_target(Some(job.settings.target.name())));
    let was_taken_away = crate::rules::BUILT_IN.entries().any(|entry| entry.name == name);
    entries.clone().find(|entry| entry.name == name).ok_or_else(|| {
        Stop::Usage(match was_taken_away {
            true => format!("`{name}` is not in force with these options; `nanoc rules list` shows what is"),
            false => unknown("rule", name, entries.map(|entry| entry.name.stem())),
        })
    })
}

fn at_level_0(job: &Job) -> &'static str {
    if job.settings.level == 0 { ": the optimiser does not run at -O0" } else { "" }
}

pub fn change(note: &Note) -> String {
    note.after.as_ref().map_or(note.before.clone(), |after| format!("{}  =>  {after}", note.before))
}

pub fn heading(source: &Source, span: Span) -> String {
    let (line, text) = source.line_of(span);
    let shown = &text.trim()[..text.trim().floor_char_boundary(LONGEST_LINE)];
    format!("{}:{line}: {shown}\n", source.name)
}

/// Where the note's file starts among the spans, and its line there.
fn place(note: &Note, job: &Job) -> Option<(u32, usize)> {
    job.source_of(note.span).map(|source| (source.base(), source.line_of(note.span).0))
}

/// Loops are copied and rounds repeat each other, so a line says each thing once.
fn by_line(notes: &[Note], job: &Job, describe: impl Fn(&Note) -> String) -> String {
    let paragraph = |notes: &[Note]| {
        let said: OrderedSet<String> = notes.iter().map(|note| format!("    {}\n", describe(note))).collect();
        heading(job.source_of(notes[0].span).unwrap_or(&job.source), notes[0].span)
            + &said.into_iter().collect::<String>()
    };
    notes.chunk_by(|a, b| place(a, job) == place(b, job)).map(paragraph).collect()
}

fn why_not(entry: &Entry, mut notes: Vec<Note>, job: &Job) -> String {
    // What the first round used, the second may well find no use for.
    let used: Set<(u32, u32)> =
        notes.iter().filter(|note| note.fate == Fate::Used).map(|note| (note.span.start, note.span.end)).collect();
    notes.retain(|note| note.fate == Fate::Used || !used.contains(&(note.span.start, note.span.end)));
    let has = |fate: fn(&Fate) -> bool| notes.iter().any(|note| fate(&note.fate));
    let verdict = match () {
        _ if has(|fate| *fate == Fate::Used) => "shaped the code".to_owned(),
        _ if has(|fate| matches!(fate, Fate::Costlier(..))) => "fired, but its result cost more".to_owned(),
        _ if has(|fate| *fate == Fate::Unneeded) => {
            "fired, but its result was not needed: the value is dead, or a form without it cost less".to_owned()
        }
        _ if has(|fate| matches!(fate, Fate::Limited(_))) => "matched, but a limit was reached".to_owned(),
        _ if !notes.is_empty() => "matched, but its guard failed".to_owned(),
        _ => match entry.body {
            Body::Rewrite(_) if job.settings.level == 0 => format!("never matched{}", at_level_0(job)),
            Body::Rewrite(_) => "never matched; --emit=egraph shows the forms that it was tried on".to_owned(),
            Body::Tile(_) => "is in no cheapest cover; --emit=tiles shows the trees and their costs".to_owned(),
            _ => "was never used".to_owned(),
        },
    };
    let describe = |note: &Note| {
        let fate = match &note.fate {
            Fate::Used => "used".to_owned(),
            Fate::Costlier(cost, least) if cost == least => {
                format!("it cost {cost:.1}, as did the form that was chosen")
            }
            Fate::Costlier(cost, least) => format!("it cost more: {cost:.1} against {least:.1}"),
            Fate::Unneeded => "not needed".to_owned(),
            Fate::GuardFailed(guard) => format!("the guard failed: {guard}"),
            Fate::Limited(limit) => format!("the limit was reached: {limit}"),
        };
        format!("{}\n        {fate}", change(note))
    };
    format!("the {} `{}` {verdict}\n{}", entry.keyword(), entry.name, by_line(&notes, job, describe))
}
