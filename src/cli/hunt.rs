//! `nanoc generate`, `nanoc hunt` and `nanoc reduce`.

use std::collections::BTreeMap;
use std::io::IsTerminal;
use std::ops::Range;
use std::path::{Path, PathBuf};

use clap::{Args, Parser, ValueEnum};
use rayon::prelude::*;

use super::arguments::{Arguments, Command, RuleOptions};
use super::{FAILED, Outcome, Stop, files, own_executable, rules};
use crate::diagnostic::MessageFormat;
use crate::hunt::{self, Bench, Campaign, Finding, Generator, Language, Menu, Tally, Way};
use crate::settings::{Extraction, Target, spelling};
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

#[derive(Args)]
pub struct Reduce {
    /// The program that fails
    file: PathBuf,
    /// Where to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The options of `nanoc run` with which it fails, or `fpc` or `java` [default: the first of hunt's ways that fails]
    #[arg(long, value_name = "OPTIONS", allow_hyphen_values = true)]
    with: Option<String>,
    /// The program's input
    #[arg(long, value_name = "FILE")]
    stdin: Option<PathBuf>,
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
            eprint!("{} programs, {} failed\r", tally.programs.values().sum::<usize>(), tally.findings.len());
        }
    };
    let tally = campaign.run(arguments.seeds.clone().unwrap_or(0..arguments.count), on_progress).map_err(cannot_run)?;
    let save = |finding: &Finding| match arguments.no_reduce {
        true => save(finding, &arguments.keep),
        false => save(&campaign.reduced(finding).map_err(cannot_run)?, &arguments.keep),
    };
    files::print(tally.findings.par_iter().map(save).collect::<Outcome<String>>()? + &counts(&tally))?;
    Ok(if tally.findings.is_empty() { 0 } else { FAILED })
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

fn targets_here() -> Vec<Target> {
    crate::target::native::launch::runnable_targets()
        .chain([Target::Jouette, Target::Svm, Target::Sicxe, Target::Interp, Target::Jvm])
        .collect()
}

/// How often a tool is used. One that is missing is left out, unless it was asked for.
fn if_installed(tool: &str, every: u64, is_asked_for: bool) -> Outcome<u64> {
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
fn rule_options(options: &RuleOptions) -> Outcome<Vec<String>> {
    let absolute = |path: &PathBuf| std::path::absolute(path).map_err(files::failed("find", path));
    let added = options.rules.iter().map(|path| Ok(format!("--rules={}", absolute(path)?.display())));
    let trusted = (!options.rules.is_empty()).then(|| "--trust-rules".to_owned());
    let removed = options.without_rules.iter().map(|name| format!("--without-rules={name}"));
    added.chain(trusted.into_iter().chain(removed).map(Ok)).collect()
}

fn cannot_run(error: std::io::Error) -> Stop {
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

pub fn reduce(arguments: &Reduce) -> Outcome {
    let Reduce { file, output, with, stdin, rules } = arguments;
    output.iter().filter(|output| output.exists()).try_for_each(|output| files::protect(output, file))?;
    super::job::settings(Some(file), &Default::default())?;
    rules::in_force(rules, MessageFormat::Human)?;
    let (nanoc, program) = (own_executable()?, files::read_source(file)?.text);
    let mut bench = Bench::new(&nanoc, &files::extension(file)).map_err(cannot_run)?;
    bench.input = stdin.as_deref().map(files::read).transpose()?.unwrap_or_default();
    let ways = match with.as_deref() {
        Some("fpc") => if_installed("fpc", 1, true).map(|_| vec![Way::Fpc])?,
        Some("java") => if_installed("javac", 1, true).map(|_| vec![Way::Javac])?,
        Some(options) => vec![way_of(options, rules)?],
        None => Menu {
            targets: targets_here(),
            rule_options: rule_options(rules)?,
            quick_ways: usize::MAX,
            jvm_every: if_installed("java", 1, false)?,
            fpc_every: 0,
            javac_every: 0,
        }
        .ways(bench.language(), 0),
    };
    let failure = bench.load(&program).and_then(|()| bench.first_failure(&ways)).map_err(cannot_run)?;
    let failure = failure.ok_or_else(|| {
        Stop::Failed(format!("{} does the same as on the interpreter at -O0: nothing fails", file.display()))
    })?;
    if failure.is_in_the_program() {
        return Err(Stop::Failed(format!("the interpreter cannot run {}: {}", file.display(), failure.summary())));
    }
    let (program, failure) = hunt::reduce(&mut bench, program, &failure).map_err(cannot_run)?;
    files::write(output.as_deref().unwrap_or(Path::new("-")), (program.trim().to_owned() + "\n").as_bytes(), false)?;
    let name = output.as_ref().map_or("FILE".into(), |output| output.to_string_lossy());
    files::complain(&format!("`{}` gives {}", failure.way.command(&name), failure.summary()));
    Ok(0)
}

fn way_of(line: &str, more_rules: &RuleOptions) -> Outcome<Way> {
    let words = shlex::split(line).ok_or_else(|| Stop::Usage("--with has a quote that is not closed".into()))?;
    let parsed =
        Arguments::try_parse_from(["nanoc", "run", "FILE"].into_iter().chain(words.iter().map(String::as_str)));
    let wrong =
        |error: clap::Error| Stop::Usage(format!("in --with: {}", error.to_string().trim_start_matches("error: ")));
    let Some(Command::Run(run)) = parsed.map_err(wrong)?.command else { unreachable!("the command is `run`") };
    let given = &run.options;
    rules::in_force(&given.rules, MessageFormat::Human)?;
    let flags = |settings: Vec<(&str, Option<String>)>| -> Vec<String> {
        settings.into_iter().filter_map(|(start, value)| Some(format!("{start}{}", value?))).collect()
    };
    let extraction = |which| match which {
        Extraction::Cheapest => "cheapest".to_owned(),
        Extraction::Worst => "worst".to_owned(),
        Extraction::Random(seed) => format!("random:{seed}"),
    };
    let options = flags(vec![
        ("-O", Some(given.level.unwrap_or(2).to_string())),
        ("--cpu=", given.cpu.map(spelling)),
        ("--method-limit=", given.method_limit.map(|bytes| bytes.to_string())),
        ("--extract=", given.extract.map(extraction)),
        ("--tiling=", given.tiling.map(spelling)),
        ("--registers=", given.registers.map(|count| count.to_string())),
        ("--gc=", (given.heap.collector != Default::default()).then(|| spelling(given.heap.collector))),
        ("--gc-stress", given.heap.is_stressed.then(String::new)),
        ("--verify-each", run.inspect.verify_each.then(String::new)),
    ]);
    Ok(Way::Nanoc {
        target: given.target.unwrap_or(targets_here()[0]),
        options: [options, rule_options(&given.rules)?, rule_options(more_rules)?].concat(),
        meaning: flags(vec![
            ("--dialect=", given.dialect.map(spelling)),
            ("--grouping=", given.grouping.map(spelling)),
            ("--write=", given.write.map(spelling)),
            ("--checks=", given.checks.map(spelling)),
        ]),
    })
}
