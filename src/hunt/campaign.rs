//! Tries a range of seeds on every core.

use std::collections::BTreeMap;
use std::io::Result;
use std::ops::Range;
use std::path::Path;
use std::sync::Mutex;

use super::bench::{Behaviour, Bench, Failure};
use super::generate::{Generator, Language};
use super::way::{Menu, Way, quoted};
use crate::settings::spelling;

pub struct Campaign<'a> {
    pub nanoc: &'a Path,
    /// Seeds take these in turn.
    pub turns: &'a [Language],
    /// Two for each language: for narrow words, and for the other targets.
    pub generators: Vec<Generator>,
    pub menu: Menu,
    pub most_failures: usize,
}

pub struct Finding {
    pub language: Language,
    pub seed: u64,
    pub program: String,
    pub failure: Failure,
}

#[derive(Default)]
pub struct Tally {
    pub programs: BTreeMap<String, usize>,
    pub runs: BTreeMap<String, usize>,
    pub programs_on_jvm: usize,
    pub findings: Vec<Finding>,
}

impl Campaign<'_> {
    /// Seeds are taken in order, so the first finding does not depend on the number of cores.
    pub fn run(&self, seeds: Range<u64>, on_progress: impl Fn(&Tally) + Sync) -> Result<Tally> {
        let state = Mutex::new((seeds, Tally::default()));
        let locked = || state.lock().expect("no worker panics while it holds the tally");
        let next_seed = || {
            let (seeds, tally) = &mut *locked();
            seeds.next().filter(|_| tally.findings.len() < self.most_failures)
        };
        let work = || {
            while let Some(seed) = next_seed() {
                let (runners, finding) = self.attempt(seed).inspect_err(|_| locked().0 = 0..0)?;
                let tally = &mut locked().1;
                *tally.programs.entry(spelling(self.language(seed))).or_default() += 1;
                tally.programs_on_jvm += usize::from(runners.iter().any(|runner| runner == "jvm"));
                runners.into_iter().for_each(|runner| *tally.runs.entry(runner).or_default() += 1);
                tally.findings.extend(finding);
                on_progress(tally);
            }
            Ok(())
        };
        rayon::broadcast(|_| work()).into_iter().collect::<Result<()>>()?;
        let mut tally = std::mem::take(&mut locked().1);
        tally.findings.sort_by_key(|finding| finding.seed);
        Ok(tally)
    }

    fn language(&self, seed: u64) -> Language {
        self.turns[(seed % self.turns.len() as u64) as usize]
    }

    fn generator(&self, language: Language, way: &Way) -> &Generator {
        let fits = |it: &&Generator| it.language == language && it.is_narrow == way.has_narrow_words();
        self.generators.iter().find(fits).expect("there is a generator of each kind")
    }

    fn attempt(&self, seed: u64) -> Result<(Vec<String>, Option<Finding>)> {
        let (language, mut runners) = (self.language(seed), Vec::new());
        let mut bench = Bench::new(self.nanoc, language.extension())?;
        for ways in self.menu.ways(language, seed).chunk_by(|a, b| a.has_narrow_words() == b.has_narrow_words()) {
            let program = self.generator(language, &ways[0]).program(seed);
            bench.load(&program)?;
            let failure = bench.first_failure(ways)?;
            runners.append(&mut bench.runners);
            if let Some(failure) = failure {
                return Ok((runners, Some(Finding { language, seed, program, failure })));
            }
        }
        Ok((runners, None))
    }

    pub fn reduced(&self, finding: &Finding) -> Result<Finding> {
        let mut bench = Bench::new(self.nanoc, finding.language.extension())?;
        let generator = self.generator(finding.language, &finding.failure.way);
        let (program, failure) = super::reduce::generated(&mut bench, generator, finding.seed, &finding.failure)?;
        Ok(Finding { program, failure, ..*finding })
    }
}

impl Finding {
    pub fn name(&self) -> String {
        format!("{}-{}", spelling(self.language), self.seed)
    }

    /// The files of a test case that fails until the fault is mended, each with its extension.
    pub fn as_case(&self) -> Vec<(&'static str, Vec<u8>)> {
        let Failure { way, expected, found } = &self.failure;
        let file = format!("{}.{}", self.name(), self.language.extension());
        let mut case = format!("about: `{}` gave {}\n", way.command(&file), self.failure.summary());
        if !way.is_peer() {
            let (levels, mut flags): (Vec<_>, Vec<_>) = way.flags().into_iter().partition(|it| it.starts_with("-O"));
            // The runner of cases gives this one itself.
            flags.retain(|flag| flag != "--verify-each");
            case += &format!("targets: {}\nlevels: {}\n", way.runner(), levels.concat().replace("-O", ""));
            case.extend((!flags.is_empty()).then(|| format!("flags: {}\n", quoted(&flags))));
        }
        let mut files = vec![(self.language.extension(), self.program.clone().into_bytes())];
        if let Behaviour::Ran { output, status, error } = if way.is_peer() { found } else { expected } {
            case.extend((*status != 0).then_some("ends: runtime-error\n"));
            case.extend((!error.is_empty()).then(|| format!("says: {error}\n")));
            files.push(("out", output.clone()));
        }
        files.push(("case", case.into_bytes()));
        files
    }
}
