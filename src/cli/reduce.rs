//! `nanoc reduce`: shrinks a program for as long as it fails in the same way.

use std::path::{Path, PathBuf};

use clap::{Args, Parser};

use super::arguments::{Arguments, Command, RuleOptions, Run};
use super::hunt::{cannot_run, if_installed, rule_options, targets_here};
use super::{Outcome, Stop, files, job, own_executable, rules};
use crate::diagnostic::MessageFormat;
use crate::hunt::{self, Bench, Menu, Way};
use crate::settings::{Extraction, spelling};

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

pub fn reduce(arguments: &Reduce) -> Outcome {
    let Reduce { file, output, with, stdin, rules } = arguments;
    let protect = |inputs: &[PathBuf]| output.iter().try_for_each(|output| files::protect(output, inputs));
    [std::slice::from_ref(file), stdin.as_slice(), &rules.rules].into_iter().try_for_each(protect)?;
    job::settings(Some(file), &Default::default())?;
    rules::in_force(rules, MessageFormat::Human)?;
    let (nanoc, program) = (own_executable()?, files::read_source(file)?.text);
    let mut bench = Bench::new(&nanoc, &files::extension(file)).map_err(cannot_run)?;
    bench.input = stdin.as_deref().map(files::read).transpose()?.unwrap_or_default();
    let ways = match with.as_deref() {
        Some("fpc") => if_installed("fpc", 1, true).map(|_| vec![Way::Fpc])?,
        Some("java") => if_installed("javac", 1, true).map(|_| vec![Way::Javac])?,
        Some(line) => {
            let run = parsed_with(line)?;
            protect(&run.options.rules.rules)?;
            vec![way_of(file, &run, rules)?]
        }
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

fn parsed_with(line: &str) -> Outcome<Run> {
    let words = shlex::split(line).ok_or_else(|| Stop::Usage("--with has a quote that is not closed".into()))?;
    let parsed =
        Arguments::try_parse_from(["nanoc", "run", "FILE"].into_iter().chain(words.iter().map(String::as_str)));
    let wrong =
        |error: clap::Error| Stop::Usage(format!("in --with: {}", error.to_string().trim_start_matches("error: ")));
    let Some(Command::Run(run)) = parsed.map_err(wrong)?.command else { unreachable!("the command is `run`") };
    Ok(run)
}

fn way_of(file: &Path, run: &Run, more_rules: &RuleOptions) -> Outcome<Way> {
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
        ("-O", Some(job::settings(Some(file), given)?.level.to_string())),
        ("-g", given.debug.then(String::new)),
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
            ("--heap-limit=", given.heap.limit.map(|bytes| bytes.to_string())),
        ]),
    })
}
