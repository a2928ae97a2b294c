//! The ways to run a program, and which of them a seed gets.

use super::expand::mix;
use super::generate::Language;
use crate::settings::{Target, spelling};

const INTERPRETED_IN_WORDS: &str = "--stop-after=wrap-words";

#[derive(Clone, PartialEq)]
pub enum Way {
    Nanoc {
        target: Target,
        /// The options that must not change what the program does.
        options: Vec<String>,
        /// Those that may, so that the reference gets them too.
        meaning: Vec<String>,
    },
    Fpc,
    /// The JDK's own compiler and machine.
    Javac,
}

impl Way {
    pub fn at_level_0(target: Target, meaning: Vec<String>) -> Way {
        Way::Nanoc { target, options: vec!["-O0".to_owned()], meaning }
    }

    pub fn is_peer(&self) -> bool {
        !matches!(self, Way::Nanoc { .. })
    }

    pub fn meaning(&self) -> Vec<String> {
        if let Way::Nanoc { meaning, .. } = self { meaning.clone() } else { Vec::new() }
    }

    pub fn has_narrow_words(&self) -> bool {
        matches!(self, Way::Nanoc { target, .. } if target.has_narrow_words())
    }

    /// What this way has to agree with. With narrow words, the interpreter gets the program once they are spelt out.
    pub fn reference(&self) -> Way {
        match self {
            Way::Nanoc { target, meaning, .. } if self.has_narrow_words() => {
                let options = ["-O0", INTERPRETED_IN_WORDS].map(str::to_owned).into();
                Way::Nanoc { target: *target, options, meaning: meaning.clone() }
            }
            _ => Way::at_level_0(Target::Interp, self.meaning()),
        }
    }

    /// What really runs the program, for the tally.
    pub fn counted_as(&self) -> String {
        if self.flags().iter().any(|flag| flag == INTERPRETED_IN_WORDS) {
            spelling(Target::Interp)
        } else {
            self.runner()
        }
    }

    pub fn runner(&self) -> String {
        match self {
            Way::Nanoc { target, .. } => spelling(*target),
            Way::Fpc => "fpc".to_owned(),
            Way::Javac => "java".to_owned(),
        }
    }

    pub fn flags(&self) -> Vec<String> {
        if let Way::Nanoc { options, meaning, .. } = self { [&options[..], meaning].concat() } else { Vec::new() }
    }

    /// The command that runs `file` in this way.
    pub fn command(&self, file: &str) -> String {
        let file = quoted(&[file.to_owned()]);
        match self {
            Way::Fpc | Way::Javac => format!("{} {file}", self.runner()),
            _ => format!("nanoc run {file} --target={} {}", self.runner(), quoted(&self.flags())),
        }
    }
}

pub fn quoted(words: &[String]) -> String {
    let is_plain = |word: &str| word.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-=:,./_".contains(&byte));
    let quote = |word: &String| match shlex::try_quote(word) {
        Ok(quoted) if !is_plain(word) => quoted.into_owned(),
        _ => word.clone(),
    };
    words.iter().map(quote).collect::<Vec<_>>().join(" ")
}

/// The ways that a hunt chooses from.
pub struct Menu {
    pub targets: Vec<Target>,
    /// `--rules` and its like.
    pub rule_options: Vec<String>,
    /// How many of the quick ways each program gets.
    pub quick_ways: usize,
    /// 0 is never.
    pub jvm_every: u64,
    pub fpc_every: u64,
    pub javac_every: u64,
}

impl Menu {
    /// Each target's ways, the most telling first.
    fn on(&self, target: Target, language: Language, seed: u64) -> Vec<Way> {
        let random = format!("-O2 --extract=random:{seed}");
        let [first, second, third] =
            ["generational", "copying", "mark-sweep"].map(|gc| format!("-O2 --gc-stress --gc={gc}"));
        let lines: &[&str] = match target {
            Target::X86 if language == Language::Java => &["-O2", &first, &random, &second, "-O0", &third, "-O1"],
            Target::AArch64 if language == Language::Java => &["-O2", &first, "-O0"],
            Target::AArch64 => &["-O2", &random, "-O0", "-O1 --extract=worst"],
            Target::Jvm if language == Language::Java => &["-O2", "-O0"],
            Target::X86 => &[
                "-O2",
                &random,
                "-O0",
                "-O2 --extract=worst",
                "-O1",
                "-O2 --cpu=native",
                "-O2 --tiling=munch --registers=3",
            ],
            Target::Jvm => &["-O2", &random, "-O0", "-O2 --method-limit=300", "-O1"],
            Target::Jouette if language == Language::Java => &[],
            Target::Jouette => &["-O2", "-O0 --tiling=munch", "-O2 --extract=worst --registers=2"],
            Target::Svm => &["-O2", "-O0", "-O1 --extract=worst"],
            Target::Sicxe if language == Language::Java => &[],
            Target::Sicxe => &["-O2", "-O0", &random, "-O1 --extract=worst"],
            Target::Interp => &["-O2 --verify-each"],
        };
        let way = |line: &str, meaning: &[&str]| Way::Nanoc {
            target,
            options: line.split(' ').map(str::to_owned).chain(self.rule_options.iter().cloned()).collect(),
            meaning: meaning.iter().map(|&word| word.to_owned()).collect(),
        };
        let has_checks =
            language == Language::Pascal && (target.is_native() || matches!(target, Target::Jvm | Target::Sicxe));
        lines.iter().map(|line| way(line, &[])).chain(has_checks.then(|| way("-O2", &["--checks=range"]))).collect()
    }

    /// Every program gets the first quick way, and the others are drawn by its seed.
    pub fn ways(&self, language: Language, seed: u64) -> Vec<Way> {
        let drawn = |mut ways: Vec<Way>, kept: usize, count: usize| {
            let rest = ways.get_mut(kept..).unwrap_or_default();
            rest.rotate_left(mix(seed, 0).checked_rem(rest.len() as u64).unwrap_or(0) as usize);
            ways.into_iter().take(count)
        };
        let is_due = |every: u64| every > 0 && seed.is_multiple_of(every);
        let quick = self.targets.iter().filter(|&&target| target != Target::Jvm);
        let quick = quick.flat_map(|&target| self.on(target, language, seed)).collect();
        let mut ways: Vec<Way> = drawn(quick, 1, self.quick_ways).collect();
        if self.targets.contains(&Target::Jvm) && is_due(self.jvm_every) {
            let count = if self.quick_ways == usize::MAX { usize::MAX } else { 1 };
            ways.extend(drawn(self.on(Target::Jvm, language, seed), 0, count));
        }
        ways.extend((language == Language::Pascal && is_due(self.fpc_every)).then_some(Way::Fpc));
        ways.extend((language == Language::Java && is_due(self.javac_every)).then_some(Way::Javac));
        ways
    }
}
