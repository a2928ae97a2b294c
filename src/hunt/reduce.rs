//! Shrinks a program for as long as it fails.

use std::collections::HashSet;
use std::io::Result;
use std::time::Duration;

use super::bench::{Behaviour, Bench, Failure};
use super::expand::{Edit, Edits};
use super::generate::Generator;
use super::way::Way;
use crate::settings::Target;

/// How many choices of its own kind are tried in a choice's place.
const STAND_INS: usize = 4;
/// Runs of up to so many pieces are tried at every place, and longer ones only end to end.
const SHORT_RUN: usize = 4;
/// Each costs a whole time limit, so reducing stops after so many.
const MOST_HANGS: usize = 100;

pub fn generated(bench: &mut Bench, generator: &Generator, seed: u64, failure: &Failure) -> Result<(String, Failure)> {
    let mut judge = Judge::new(bench, &generator.program(seed), failure)?;
    let program = by_choices(generator, seed, |text| judge.still_fails(text));
    // Without some line, a program that is sound for nanoc may read what fpc leaves undefined.
    if failure.way.is_peer() {
        return Ok((program, judge.failure));
    }
    judge.call_witnesses(&program)?;
    let program = without_runs(program.split_inclusive('\n').collect(), &mut |text| judge.still_fails(text));
    Ok((program, judge.failure))
}

pub fn any_program(bench: &mut Bench, program: String, failure: &Failure) -> Result<(String, Failure)> {
    let mut judge = Judge::new(bench, &program, failure)?;
    judge.call_witnesses(&program)?;
    Ok((by_text(program, |text| judge.still_fails(text)), judge.failure))
}

struct Judge<'a, 'b> {
    bench: &'a mut Bench<'b>,
    /// That of the smallest program so far.
    failure: Failure,
    /// Ways that must go on agreeing with the reference, as a sign that the program is still well-defined.
    witnesses: Vec<Way>,
    tried: HashSet<String>,
    hangs: usize,
}

impl<'a, 'b> Judge<'a, 'b> {
    fn new(bench: &'a mut Bench<'b>, program: &str, failure: &Failure) -> Result<Judge<'a, 'b>> {
        bench.load(program)?;
        if failure.found == Behaviour::Hung {
            bench.reference(&failure.way)?;
        } else {
            bench.failure(&failure.way)?;
        }
        bench.time_limit = bench.slowest * 10 + Duration::from_millis(500);
        Ok(Judge { bench, failure: failure.clone(), witnesses: Vec::new(), tried: HashSet::new(), hangs: 0 })
    }

    fn call_witnesses(&mut self, program: &str) -> Result<()> {
        let meaning = self.failure.way.meaning();
        let checked = [meaning.clone(), vec!["--checks=range".to_owned()]].concat();
        let checked =
            (self.bench.language() == super::Language::Pascal).then(|| Way::at_level_0(Target::Interp, checked));
        self.bench.load(program)?;
        for way in [Way::at_level_0(Target::Svm, meaning)].into_iter().chain(checked) {
            if self.failure.expected.has_run() && self.bench.run(&way)? == self.failure.expected {
                self.witnesses.push(way);
            }
        }
        Ok(())
    }

    fn still_fails(&mut self, program: &str) -> bool {
        if self.hangs >= MOST_HANGS || !self.tried.insert(program.to_owned()) {
            return false;
        }
        let outcome = self.bench.load(program).and_then(|()| self.bench.failure(&self.failure.way));
        let Ok(Some(failure)) = outcome else { return false };
        self.hangs += usize::from(failure.found == Behaviour::Hung);
        let agrees = |way| self.bench.run(way).is_ok_and(|found| found == failure.expected);
        let is_kept = self.failure.resembles(&failure) && self.witnesses.iter().all(agrees);
        if is_kept {
            self.failure = failure;
        }
        is_kept
    }
}

/// Edits the generator's choices, so the program stays well-defined.
fn by_choices(generator: &Generator, seed: u64, mut fails: impl FnMut(&str) -> bool) -> String {
    let mut edits = Edits::new();
    let mut best = generator.edited(seed, &edits);
    loop {
        let before = best.text.len();
        // The largest choices go first, since most of the others are inside them.
        let mut keys: Vec<_> = best.choices.iter().map(|choice| (choice.inner, choice.key)).collect();
        keys.sort_by(|a, b| b.cmp(a));
        for (_, key) in keys {
            let Some(position) = best.choices.iter().position(|choice| choice.key == key) else { continue };
            let choice = &best.choices[position];
            let inside = best.choices[position + 1..][..choice.inner].iter().filter(|it| it.name == choice.name);
            let stand_ins = inside.take(STAND_INS).map(|inner| Edit::Become(inner.seed));
            for edit in [Edit::Simplest].into_iter().chain(stand_ins).collect::<Vec<_>>() {
                let mut more = edits.clone();
                more.insert(key, edit);
                let smaller = generator.edited(seed, &more);
                if smaller.text.len() < best.text.len() && fails(&smaller.text) {
                    (edits, best) = (more, smaller);
                    break;
                }
            }
        }
        if best.text.len() == before {
            return best.text;
        }
    }
}

/// Takes away lines, and then tokens.
fn by_text(mut text: String, mut fails: impl FnMut(&str) -> bool) -> String {
    loop {
        let before = text.len();
        text = without_runs(text.split_inclusive('\n').collect(), &mut fails);
        text = without_runs(tokens(&text), &mut fails);
        if text.len() == before {
            return text;
        }
    }
}

fn without_runs(mut pieces: Vec<&str>, fails: &mut impl FnMut(&str) -> bool) -> String {
    let mut length = pieces.len().div_ceil(2).max(SHORT_RUN);
    while length > 0 {
        let mut start = 0;
        while start + length <= pieces.len() {
            if fails(&(pieces[..start].concat() + &pieces[start + length..].concat())) {
                pieces.drain(start..start + length);
            } else {
                start += if length > SHORT_RUN { length } else { 1 };
            }
        }
        length = if length > SHORT_RUN { (length / 2).max(SHORT_RUN) } else { length - 1 };
    }
    pieces.concat()
}

/// Words and single symbols, each with the white space before it.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while !text.is_empty() {
        let rest = text.trim_start();
        let after_word = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let length = (rest.len() - after_word.len()).max(rest.chars().next().map_or(0, char::len_utf8));
        let (token, rest) = text.split_at(text.len() - rest.len() + length);
        tokens.push(token);
        text = rest;
    }
    tokens
}
