//! `nanoc generate` and `nanoc hunt`.

use std::collections::BTreeMap;
use std::io::{IsTerminal, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use rayon::prelude::*;

use super::arguments::RuleOptions;
use super::{FAILED, Outcome, Stop, files, own_executable, rules};
use crate::diagnostic::MessageFormat;
use crate::hunt::{Campaign, Finding, Generator, Language, Menu, Tally};
use crate::settings::{Target, spelling};
use crate::testing::process::is_installed;

#[derive(Args)]
pub struct Generate {
    /// The program's language
    #[arg(long, ignore_case = true)]
    lang: Language,
    /// Each seed gives a program of its own
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The target that it is for; only sicxe gets programs of its own
    #[arg(long)]
    target: Option<Target>,
    #[command(flatten)]
    rules: RuleOptions,
}

#[derive(Args)]
pub struct Hunt {
    /// Only programs in this language [default: a mix of all]
    #[arg(long, ignore_case = true)]
    lang: Option<Language>,
    /// From seed A to just below B; each makes one program
    #[arg(long, value_name = "A..B", value_parser = seeds, conflicts_with = "count")]
    seeds: Option<Range<u64>>,
    /// The same as --seeds 0..N
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
    /// The targets to run on [default: all that can run here]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    targets: Vec<Target>,
    /// How many ways each program is run in, besides the reference, the JVM and the peers; or `all`
    #[arg(long, value_name = "N", default_value = "2", value_parser = ways)]
    ways: usize,
    /// Use the JVM for every Nth seed; 0 is never [default: 20, or 1 if it is the only target]
    #[arg(long, value_name = "N")]
    jvm_every: Option<u64>,
    /// Use fpc for every Nth seed, if its program is Pascal; 0 is never [default: 2]
    #[arg(long, value_name = "N")]
    fpc_every: Option<u64>,
    /// Use the JDK's compiler for every Nth seed, if its program is Java; 0 is never [default: 2]
    #[arg(long, value_name = "N")]
    javac_every: Option<u64>,
    /// Where failures are saved, as test cases
    #[arg(long, value_name = "DIR", default_value = "hunt-failures")]
    keep: PathBuf,
    /// Stop after so many failures
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    failures: u32,
    /// Save failures as they are
    #[arg(long)]
    no_reduce: bool,
    /// Hunt in another build of nanoc
    #[arg(long, value_name = "FILE")]
    nanoc: Option<PathBuf>,
    #[command(flatten)]
    rules: RuleOptions,
}

fn seeds(text: &str) -> Result<Range<u64>, &'static str> {
    let range = || text.split_once("..").and_then(|(low, high)| Some(low.parse().ok()?..high.parse().ok()?));
    range().filter(|range| !range.is_empty()).ok_or("write it as 100..200, with the smaller number first")
}

fn ways(text: &str) -> Result<usize, &'static str> {
    let count = if text == "all" { Some(usize::MAX) } else { text.parse().ok() };
    count.filter(|&count| count > 0).ok_or("give a number from 1 up, or `all`")
}

pub fn generate(arguments: &Generate) -> Outcome {
    let rules = rules::in_force(&arguments.rules, MessageFormat::Human)?;
    let is_narrow = arguments.target.is_some_and(Target::has_narrow_words);
    files::print(Generator::new(arguments.lang, &rules, is_narrow).program(arguments.seed)).map(|()| 0)
}

pub fn hunt(arguments: &Hunt) -> Outcome {
    let rules = rules::in_force(&arguments.rules, MessageFormat::Human)?;
    let both = |&language| [false, true].map(|is_narrow| Generator::new(language, &rules, is_narrow));
    let turns = if arguments.lang.is_some() { arguments.lang.as_slice() } else { &Language::MIX };
    let campaign = Campaign {
        nanoc: &match &arguments.nanoc {
            Some(other) => other.canonicalize().map_err(files::failed("find", other))?,
            None => own_executable()?,
        },
        turns,
        generators: Language::value_variants().iter().flat_map(both).collect(),
        menu: menu(arguments)?,
        most_failures: arguments.failures as usize,
    };
    let shows_progress = std::io::stderr().is_terminal();
    let on_progress = |tally: &Tally| {
        if shows_progress {
            let (programs, failed) = (tally.programs.values().sum::<usize>(), tally.findings.len());
            _ = write!(std::io::stderr(), "{programs} programs, {failed} failed\r");
        }
    };
    let tally = campaign.run(arguments.seeds.clone().unwrap_or(0..arguments.count), on_progress).map_err(cannot_run)?;
    let save = |finding: &Finding| match arguments.no_reduce {
        true => save(finding, &arguments.keep),
        false => save(&campaign.reduced(finding).map_err(cannot_run)?, &arguments.keep),
    };
    files::print(tally.findings.par_iter().map(save).collect::<Outcome<String>>()? + &counts(&tally))?;
    if !tally.findings.is_empty() {
        return Ok(FAILED);
    }
    for target in arguments.targets.iter().map(|&target| spelling(target)).filter(|it| !tally.runs.contains_key(it)) {
        files::complain(&format!("warning: nothing ran on {target}: it refused every program, or was given none"));
    }
    Ok(0)
}

fn menu(arguments: &Hunt) -> Outcome<Menu> {
    let only_jvm = arguments.targets == [Target::Jvm];
    let has_jvm = arguments.targets.is_empty() || arguments.targets.contains(&Target::Jvm);
    let asks_for_jvm = arguments.jvm_every.is_some() || !arguments.targets.is_empty();
    let jvm_every = if has_jvm { arguments.jvm_every.unwrap_or(if only_jvm { 1 } else { 20 }) } else { 0 };
    let peer = |tool: &str, language: Language, every: Option<u64>| {
        let is_hunted = arguments.lang.is_none_or(|only| only == language);
        if_installed(tool, if is_hunted { every.unwrap_or(2) } else { 0 }, every.is_some())
    };
    Ok(Menu {
        targets: if arguments.targets.is_empty() { targets_here() } else { arguments.targets.clone() },
        rule_options: rule_options(&arguments.rules)?,
        quick_ways: arguments.ways,
        jvm_every: if_installed("java", jvm_every, asks_for_jvm)?,
        fpc_every: peer("fpc", Language::Pascal, arguments.fpc_every)?,
        javac_every: peer("javac", Language::Java, arguments.javac_every)?,
    })
}

pub fn targets_here() -> Vec<Target> {
    crate::target::native::launch::runnable_targets()
        .chain([Target::Jouette, Target::Svm, Target::Sicxe, Target::Interp, Target::Jvm])
        .collect()
}

/// How often a tool is used. One that is missing is left out, unless it was asked for.
pub fn if_installed(tool: &str, every: u64, is_asked_for: bool) -> Outcome<u64> {
    if every == 0 || is_installed(tool) {
        return Ok(every);
    }
    if is_asked_for {
        return Err(Stop::Failed(format!("{tool} is not on the PATH")));
    }
    files::complain(&format!("warning: {tool} is not on the PATH, so it is left out"));
    Ok(0)
}

/// The options for each run, which is in another folder. The rules have been checked once, and that is enough.
pub fn rule_options(options: &RuleOptions) -> Outcome<Vec<String>> {
    let absolute = |path: &PathBuf| std::path::absolute(path).map_err(files::failed("find", path));
    let added = options.rules.iter().map(|path| Ok(format!("--rules={}", absolute(path)?.display())));
    let trusted = (!options.rules.is_empty()).then(|| "--trust-rules".to_owned());
    let removed = options.without_rules.iter().map(|name| format!("--without-rules={name}"));
    added.chain(trusted.into_iter().chain(removed).map(Ok)).collect()
}

pub fn cannot_run(error: std::io::Error) -> Stop {
    Stop::Failed(format!("cannot run a program in {}: {error}", std::env::temp_dir().display()))
}

/// Writes the test case, and gives what to say about it.
fn save(finding: &Finding, folder: &Path) -> Outcome<String> {
    let stem = folder.join(finding.name());
    for (extension, bytes) in finding.as_case() {
        files::write_below(&stem.with_extension(extension), &bytes)?;
    }
    let command = finding.failure.way.command(&stem.with_extension(finding.language.extension()).to_string_lossy());
    Ok(format!(
        "seed {} ({}) gave {}\n  {command}\n",
        finding.seed,
        spelling(finding.language),
        finding.failure.summary()
    ))
}

fn counts(tally: &Tally) -> String {
    let line = |what: &str, counts: &BTreeMap<String, usize>| {
        let parts: Vec<_> = counts.iter().map(|(name, count)| format!("{count} {name}")).collect();
        format!("{what}: {} ({})\n", counts.values().sum::<usize>(), parts.join(", "))
    };
    format!(
        "{}{}on the JVM: {}\nagainst fpc: {}\nagainst java: {}\nfailures: {}\n",
        line("programs", &tally.programs),
        line("runs", &tally.runs),
        tally.programs_on_jvm,
        tally.runs.get("fpc").unwrap_or(&0),
        tally.runs.get("java").unwrap_or(&0),
        tally.findings.len()
    )
}
