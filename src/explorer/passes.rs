//! Each pass's result, as rows that know their source lines. Most rows outlive a pass, so each is stored once.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};
use similar::{Algorithm, DiffOp, capture_diff_slices};

use super::sources::{Line, Sources};
use crate::ir::prelude::*;
use crate::pipeline::Step;

pub const LONGEST_LISTING: usize = 50_000;

pub struct TooLong;

/// A line of a dump, and the source lines of the nodes that start on it.
type Row = (String, Vec<Line>);

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Passes {
    passes: Vec<Pass>,
    #[serde(serialize_with = "in_order")]
    rows: OrderedSet<Row>,
    /// Each is the numbers of its rows.
    #[serde(serialize_with = "in_order")]
    listings: OrderedSet<Vec<usize>>,
    pass_files: BTreeMap<&'static str, &'static str>,
}

#[derive(Serialize)]
struct Pass {
    name: &'static str,
    stage: &'static str,
    input: &'static str,
    output: &'static str,
    summary: &'static str,
    file: &'static str,
    listing: usize,
    /// Positions in the listing before, and in this one.
    removed: Vec<usize>,
    added: Vec<usize>,
}

fn in_order<S: Serializer>(set: &OrderedSet<impl Serialize>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(set)
}

impl Passes {
    pub fn is_empty(&self) -> bool {
        self.passes.is_empty()
    }

    pub fn show_nothing(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn add(&mut self, step: &Step, result: Option<&Sexp>, sources: &Sources) -> Result<(), TooLong> {
        let rows = result.map_or(Vec::new(), |result| rows(result, sources));
        if rows.len() > LONGEST_LISTING {
            return Err(TooLong);
        }
        let listing: Vec<usize> = rows.into_iter().map(|row| self.rows.insert_full(row).0).collect();
        let texts = |listing: &[usize]| listing.iter().map(|&row| self.rows[row].0.trim_start()).collect::<Vec<_>>();
        let before = self.passes.last().map_or(Vec::new(), |last| texts(&self.listings[last.listing]));
        let (removed, added) = differences(&before, &texts(&listing));
        let Step { name, stage, input, output, summary, file, text, .. } = *step;
        let listing = self.listings.insert_full(listing).0;
        self.passes.push(Pass { name, stage, input, output, summary, file, listing, removed, added });
        self.pass_files.insert(file, text);
        Ok(())
    }
}

fn rows(program: &Sexp, sources: &Sources) -> Vec<Row> {
    let text = program.indented();
    let mut rows: Vec<Row> = text.lines().map(|line| (line.to_owned(), Vec::new())).collect();
    // The text has the expressions in the order in which `each` visits them, with only spaces and `)` in between.
    let (mut rest, mut row) = (text.as_str(), 0);
    program.each(&mut |sexp| {
        let start = rest.trim_start_matches([' ', '\n', ')']);
        row += rest[..rest.len() - start.len()].matches('\n').count();
        rest = &start[if sexp.as_list().is_some() { 1 } else { sexp.to_string().len() }..];
        let lines = &mut rows[row].1;
        lines.extend(sources.line(sexp.span).filter(|line| !lines.contains(line)));
    });
    rows
}

/// The positions of the rows that only the old has, and of those that only the new has.
fn differences(old: &[&str], new: &[&str]) -> (Vec<usize>, Vec<usize>) {
    // A pass may rewrite nearly every row. Leaving out those with no equal keeps the search short.
    let shared = |own: &[&str], other: &[&str]| -> Vec<usize> {
        let other: Set<&str> = other.iter().copied().collect();
        (0..own.len()).filter(|&position| other.contains(own[position])).collect()
    };
    let (old_shared, new_shared) = (shared(old, new), shared(new, old));
    let old_texts: Vec<&str> = old_shared.iter().map(|&position| old[position]).collect();
    let new_texts: Vec<&str> = new_shared.iter().map(|&position| new[position]).collect();
    let (mut old_stays, mut new_stays) = (vec![false; old.len()], vec![false; new.len()]);
    for operation in capture_diff_slices(Algorithm::Myers, &old_texts, &new_texts) {
        if let DiffOp::Equal { old_index, new_index, len } = operation {
            old_shared[old_index..][..len].iter().for_each(|&position| old_stays[position] = true);
            new_shared[new_index..][..len].iter().for_each(|&position| new_stays[position] = true);
        }
    }
    let others = |stays: Vec<bool>| (0..stays.len()).filter(|&position| !stays[position]).collect();
    (others(old_stays), others(new_stays))
}
