//! Runs a program in one way and judges it. Every run is a process of its own, so a crash or a hang harms nothing.

use std::io::{ErrorKind, Result};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use super::generate::Language;
use super::way::Way;
use crate::limits::RUN_TIME_ERROR;
use crate::settings::Target;
use crate::testing::process::{Finished, finish_within};

/// For each command. Generated programs take milliseconds.
const TIME_LIMIT: Duration = Duration::from_secs(60);
const JAVA_OPTIONS: [&str; 3] = ["-XX:+UseSerialGC", "-XX:-UsePerfData", "-XX:TieredStopAtLevel=1"];
const UNCAUGHT: &str = "Exception in thread \"main\" ";

const TOO_NARROW: &str = "SIC/XE has words of 24 bits";

/// What fpc 3.2.2 says of a valid program, in its ISO mode, when it drops a branch that holds a `goto` and its label.
const FPC_LOSES_LABEL: &str = "Interprocedural gotos";

#[derive(Clone, PartialEq)]
pub enum Behaviour {
    Ran { output: Vec<u8>, status: i32, error: String },
    Refused(String),
    Crashed(String),
    Hung,
}

#[derive(Clone)]
pub struct Failure {
    pub way: Way,
    pub expected: Behaviour,
    pub found: Behaviour,
}

impl Behaviour {
    fn of(finished: Finished) -> Behaviour {
        let line_with = |text: &str| finished.errors.lines().find_map(|line| Some(line[line.find(text)?..].to_owned()));
        let crash = ["internal error", "Exception in thread", "java.lang.", "overflowed its stack"];
        match (finished.status, crash.into_iter().find_map(line_with), line_with("error: ")) {
            (_, Some(message), _) => Behaviour::Crashed(message),
            (None, ..) => Behaviour::Crashed("a signal ended it".to_owned()),
            (Some(1 | 2), _, Some(message)) => Behaviour::Refused(message),
            (Some(status), ..) => Behaviour::Ran {
                status,
                error: line_with("run-time error").unwrap_or_default(),
                output: finished.output,
            },
        }
    }

    /// For a Java program, to which an uncaught exception is an ending like any other. Only its class is compared.
    fn of_java(finished: Finished) -> Behaviour {
        let report = finished.errors.lines().find_map(|line| line.strip_prefix(UNCAUGHT)?.split(':').next());
        match (report.map(str::to_owned), finished.status) {
            (Some(error), Some(status)) => Behaviour::Ran { output: finished.output, status, error },
            _ => Behaviour::of(finished),
        }
    }

    pub fn has_run(&self) -> bool {
        matches!(self, Behaviour::Ran { .. })
    }

    pub fn ends_well(&self) -> bool {
        matches!(self, Behaviour::Ran { status: 0, .. })
    }
}

impl Failure {
    pub fn summary(&self) -> String {
        let ending = |status: &i32, error: &str| match error {
            "" => format!("status {status}"),
            _ => format!("`{error}`"),
        };
        match (&self.expected, &self.found) {
            (_, Behaviour::Refused(message)) => format!("refused: {message}"),
            (_, Behaviour::Crashed(message)) => format!("a crash: {message}"),
            (Behaviour::Ran { output: wanted, .. }, Behaviour::Ran { output, .. }) if wanted != output => {
                let [wanted, output] = [wanted, output].map(|bytes| String::from_utf8_lossy(bytes));
                let same = wanted.lines().zip(output.lines()).take_while(|(a, b)| a == b).count();
                let line = |text: &str| text.lines().nth(same).map_or("missing".to_owned(), |it| format!("`{it:.60}`"));
                format!(
                    "wrong output: line {} is {}, and the reference's is {}",
                    same + 1,
                    line(&output),
                    line(&wanted)
                )
            }
            (Behaviour::Ran { status: wanted, error: why, .. }, Behaviour::Ran { status, error, .. }) => {
                format!("a wrong ending: {}, and the reference's is {}", ending(status, error), ending(wanted, why))
            }
            _ => "a hang: it does not end".to_owned(),
        }
    }

    /// Whether the program is simply in error, or never ends.
    pub fn is_in_the_program(&self) -> bool {
        matches!(self.expected, Behaviour::Refused(_) | Behaviour::Hung)
    }

    /// Whether a smaller program's failure is still this one.
    pub fn resembles(&self, other: &Failure) -> bool {
        let wording = |text: &str| text.replace(|c: char| c.is_ascii_digit(), "").chars().take(60).collect::<String>();
        match (&self.found, &other.found) {
            _ if self.way != other.way => false,
            (Behaviour::Refused(a), Behaviour::Refused(b)) | (Behaviour::Crashed(a), Behaviour::Crashed(b)) => {
                wording(a) == wording(b)
            }
            (Behaviour::Ran { .. }, Behaviour::Ran { .. }) => !self.expected.ends_well() || other.expected.ends_well(),
            (a, b) => a == b,
        }
    }
}

/// A scratch folder with one program in it.
pub struct Bench<'a> {
    nanoc: &'a Path,
    folder: tempfile::TempDir,
    file: PathBuf,
    references: Vec<(Way, Behaviour)>,
    pub input: Vec<u8>,
    pub time_limit: Duration,
    /// The longest that a command took to end, since the program was loaded.
    pub slowest: Duration,
    /// What ran each time, since then.
    pub runners: Vec<String>,
}

impl<'a> Bench<'a> {
    pub fn new(nanoc: &'a Path, extension: &str) -> Result<Bench<'a>> {
        let folder = tempfile::tempdir()?;
        Ok(Bench {
            nanoc,
            file: folder.path().join("program").with_extension(extension),
            folder,
            references: Vec::new(),
            input: Vec::new(),
            time_limit: TIME_LIMIT,
            slowest: Duration::ZERO,
            runners: Vec::new(),
        })
    }

    /// As far as the choice of ways goes.
    pub fn language(&self) -> Language {
        match self.file.extension().and_then(|found| found.to_str()) {
            Some("pas" | "pp" | "p") => Language::Pascal,
            Some("java") => Language::Java,
            _ => Language::Ir,
        }
    }

    pub fn load(&mut self, program: &str) -> Result<()> {
        (self.references, self.runners, self.slowest) = Default::default();
        std::fs::write(&self.file, program)
    }

    pub fn first_failure(&mut self, ways: &[Way]) -> Result<Option<Failure>> {
        ways.iter().find_map(|way| self.failure(way).transpose()).transpose()
    }

    /// If the reference itself does not run, that is the failure.
    pub fn failure(&mut self, way: &Way) -> Result<Option<Failure>> {
        let expected = self.reference(way)?;
        // Pascal works out constants as it compiles, and one may be too large for a narrow word.
        if way.has_narrow_words() && matches!(&expected, Behaviour::Refused(why) if why.contains(TOO_NARROW)) {
            return Ok(None);
        }
        if !expected.has_run() {
            return Ok(Some(Failure { way: way.reference(), found: expected.clone(), expected }));
        }
        let found = self.run(way)?;
        let is_passed_over = match (way, &found) {
            (Way::Fpc, Behaviour::Refused(why)) => why.starts_with(FPC_LOSES_LABEL),
            // A small machine's own refusals start with its name, as in "Jouette has no classes".
            (Way::Nanoc { target, .. }, Behaviour::Refused(why)) => {
                target.is_small() && why.starts_with(&format!("error: {} ", target.title()))
            }
            _ => false,
        };
        if is_passed_over {
            self.runners.pop();
            return Ok(None);
        }
        let agrees = match (way, &expected, &found) {
            // fpc has its own statuses and messages for run-time errors.
            (
                Way::Fpc,
                Behaviour::Ran { output: wanted, status: ending, .. },
                Behaviour::Ran { output, status, .. },
            ) => wanted == output && (status == ending || (*ending == i32::from(RUN_TIME_ERROR) && *status != 0)),
            _ => expected == found,
        };
        Ok((!agrees).then(|| Failure { way: way.clone(), expected, found }))
    }

    pub fn reference(&mut self, way: &Way) -> Result<Behaviour> {
        let reference = way.reference();
        if let Some((_, known)) = self.references.iter().find(|(way, _)| *way == reference) {
            return Ok(known.clone());
        }
        let behaviour = self.run(&reference)?;
        self.references.push((reference, behaviour.clone()));
        Ok(behaviour)
    }

    pub fn run(&mut self, way: &Way) -> Result<Behaviour> {
        self.runners.push(way.counted_as());
        match self.compile_and_run(way) {
            Err(error) if error.kind() == ErrorKind::TimedOut => Ok(Behaviour::Hung),
            other => other,
        }
    }

    fn compile_and_run(&mut self, way: &Way) -> Result<Behaviour> {
        let product = self.file.with_extension("");
        let judge = if self.language() == Language::Java { Behaviour::of_java } else { Behaviour::of };
        if *way == Way::Javac {
            return self.finish(Command::new("java").args(JAVA_OPTIONS).arg(&self.file)).map(judge);
        }
        let Way::Nanoc { target, .. } = way else {
            let compiled = self.finish(Command::new("fpc").args(["-l-", "-v0", "-O-"]).arg(&self.file))?;
            let messages = String::from_utf8_lossy(&compiled.output);
            let first = messages.lines().find_map(|line| line.split_once("Error: ").or(line.split_once("Fatal: ")));
            return Ok(match compiled.status {
                Some(0) => Behaviour::of(self.finish(&mut Command::new(product))?),
                _ => Behaviour::Refused(first.unwrap_or_default().1.to_owned()),
            });
        };
        let runs_inside = *target == Target::Interp || target.is_simulated();
        let mut nanoc = Command::new(self.nanoc);
        nanoc.args(runs_inside.then_some("run")).arg(&self.file).args(way.flags());
        nanoc.args(["--message-format=short", "--target", &way.runner()]);
        if runs_inside {
            return self.finish(&mut nanoc).map(judge);
        }
        // `nanoc run` would leave a program that hangs behind.
        let compiled = Behaviour::of(self.finish(nanoc.arg("-o").arg(&product))?);
        match target {
            _ if !compiled.ends_well() => Ok(compiled),
            Target::Jvm => self.finish(Command::new("java").args(JAVA_OPTIONS).arg("-jar").arg(product)).map(judge),
            _ => self.finish(&mut crate::target::native::launch::command(*target, &product)).map(judge),
        }
    }

    fn finish(&mut self, command: &mut Command) -> Result<Finished> {
        let start = Instant::now();
        let finished = finish_within(command.current_dir(&self.folder), &self.input, self.time_limit)?;
        let finished = finished.ok_or(ErrorKind::TimedOut)?;
        self.slowest = self.slowest.max(start.elapsed());
        Ok(finished)
    }
}
