//! Runs one case and judges what comes out.

use std::path::Path;
use std::process::Command;

use clap::ValueEnum;
use sha2::{Digest, Sha256};
use similar::TextDiff;

use super::Harness;
use super::case::Case;
use super::process::{Finished, finish_within, is_installed, running};
use crate::diagnostic::is_about_variables;
use crate::ir::dump;
use crate::settings::{Target, spelling};
use crate::target::native::launch;

type Judged<T = ()> = Result<T, String>;

/// The reference interpreter at `-O0` comes first, so that it is the one that `--bless` believes.
fn usual_targets() -> String {
    let native: Vec<_> = launch::runnable_targets().map(spelling).collect();
    format!("interp {} svm jvm", native.join(" "))
}

/// The program without which this machine cannot run the target's code, if that is not on the PATH.
fn missing_tool(target: &str) -> Option<&'static str> {
    match Target::from_str(target, false).ok()? {
        Target::Jvm => (!is_installed("java")).then_some("java"),
        target => launch::missing_emulator(target),
    }
}

const LEVELS: &str = "0 1 2";

/// A fault in nanoc, a panic, or a signal passed on.
const CRASHES: [i32; 7] = [70, 101, 132, 134, 135, 136, 139];

pub struct Runner<'a> {
    harness: Harness<'a>,
    case: &'a Case,
    /// The kinds of expected file that are still to be written, when blessing.
    unblessed: Vec<&'static str>,
    flags: Vec<String>,
    scratch: tempfile::TempDir,
}

impl<'a> Runner<'a> {
    pub fn new(harness: Harness<'a>, case: &'a Case) -> Judged<Runner<'a>> {
        let scratch = tempfile::tempdir().map_err(|error| format!("cannot make a scratch folder: {error}"))?;
        let unblessed = if harness.is_blessing { vec!["out", "err", "listing"] } else { Vec::new() };
        Ok(Runner { harness, case, unblessed, flags: case.words("flags")?, scratch })
    }

    /// Gives the reasons for what was skipped.
    pub fn run(mut self) -> Judged<Vec<String>> {
        if self.case.get("command").is_some() {
            return self.command().map(|()| Vec::new());
        }
        if let Some(pass) = self.case.pass() {
            let finished = self.succeed(&["--verify-each", "--stop-after", pass])?;
            return self
                .judge_output(dump::body(&String::from_utf8_lossy(&finished.output)).as_bytes())
                .map(|()| Vec::new());
        }
        if self.case.source.extension().and_then(|found| Target::simulated_for(found.to_str()?)).is_some() {
            return self.judge_run(self.nanoc(&["run"])?, "").map(|()| Vec::new());
        }
        self.program()
    }

    /// Runs nanoc on the case's file, in its folder, so that messages do not depend on where that is.
    fn nanoc(&self, arguments: &[&str]) -> Judged<Finished> {
        let mut command = Command::new(self.harness.nanoc);
        let file = self.case.source.file_name().unwrap_or_default();
        command
            .args(arguments)
            .arg(Path::new(if file.as_encoded_bytes().starts_with(b"-") { "." } else { "" }).join(file))
            .args(&self.flags)
            .envs(self.harness.coverage_log.map(|log| (crate::coverage::VARIABLE, log)));
        self.finish(command.current_dir(self.case.source.parent().unwrap_or(Path::new("."))))
    }

    fn finish(&self, command: &mut Command) -> Judged<Finished> {
        let (input, limit) = (self.case.file("in").unwrap_or_default(), self.harness.time_limit);
        let finished = finish_within(command, &input, limit).map_err(|error| error.to_string())?;
        let finished = finished.ok_or_else(|| format!("no answer in {} s", limit.as_secs_f64()))?;
        match finished.status.filter(|status| !CRASHES.contains(status) && !finished.errors.contains("VerifyError")) {
            Some(_) => Ok(finished),
            None => Err(format!("it crashed\n{}", finished.errors)),
        }
    }

    fn succeed(&self, arguments: &[&str]) -> Judged<Finished> {
        self.nanoc(arguments).and_then(|finished| require_status(finished, 0))
    }

    fn command(&mut self) -> Judged {
        let words = self.case.words("command")?;
        let wanted = self.case.get("status").map_or(Ok(0), str::parse).map_err(|_| "`status` must be a number")?;
        let finished = require_status(self.nanoc(&words.iter().map(String::as_str).collect::<Vec<_>>())?, wanted)?;
        self.judge_errors(&finished.errors).and_then(|()| self.judge_output(&finished.output))
    }

    fn program(&mut self) -> Judged<Vec<String>> {
        let checked = self.nanoc(&["check"])?;
        match (self.case.get("ends").unwrap_or("ok"), checked.status) {
            ("rejected" | "either", Some(1)) => return self.judge_rejection(&checked.errors).map(|()| Vec::new()),
            ("rejected", Some(0)) => return Err("it was accepted".to_owned()),
            _ => {}
        }
        let warnings = require_status(checked, 0)?.errors;
        let mut skipped = Vec::new();
        for target in self.case.list("targets", &usual_targets()) {
            if let Some(tool) = missing_tool(target) {
                skipped.push(format!("{target}, since {tool} is not on the PATH"));
                continue;
            }
            for level in self.case.list("levels", LEVELS) {
                let judged = self.execute(target, level).and_then(|finished| self.judge_run(finished, &warnings));
                judged.map_err(|why| format!("on {target} at -O{level}, {why}"))?;
            }
        }
        if self.case.file("listing").is_some() {
            self.compare("listing", &self.succeed(&["-O0", "--target=svm", "--emit=asm"])?.output)?;
        }
        match skipped.first() {
            Some(reason) if std::env::var("CI").is_ok_and(|value| value == "true") => {
                Err(format!("CI may not skip {reason}"))
            }
            _ => Ok(skipped),
        }
    }

    /// Compiles and runs. What the compiler said is left out of the result.
    fn execute(&self, target: &str, level: &str) -> Judged<Finished> {
        let (target_flag, level) = (format!("--target={target}"), format!("-O{level}"));
        if target == "interp" {
            let mut finished = self.nanoc(&["run", &target_flag, &level, "--verify-each"])?;
            finished.errors.drain(..finished.errors.rfind("run-time error").unwrap_or(finished.errors.len()));
            return Ok(finished);
        }
        let target = Target::from_str(target, false)?;
        let product = self.scratch.path().join("program").with_extension(target.extension());
        self.succeed(&[&target_flag, &level, "--verify-each", "-o", &product.to_string_lossy()])?;
        self.finish(&mut running(&product, target, self.harness.nanoc))
    }

    fn judge_rejection(&mut self, errors: &str) -> Judged {
        if let Some(wanted) = self.case.get("line") {
            let short = self.nanoc(&["check", "--message-format=short"])?.errors;
            let found = short.lines().find_map(|line| line.split_once(": error: ")?.0.rsplit(':').nth(1));
            let first = errors.split("\n\n").find(|report| report.starts_with("error")).unwrap_or_default();
            let stops_there = first.lines().any(|line| line.ends_with(&crate::syntax::stopped_on(wanted)));
            if found != Some(wanted) && !stops_there {
                return Err(format!("the first error is not on line {wanted}\n{short}"));
            }
        }
        self.judge_errors(errors)
    }

    fn judge_run(&mut self, finished: Finished, warnings: &str) -> Judged {
        let finished = match self.case.get("ends").unwrap_or("ok") {
            "ok" => require_status(finished, 0)?,
            _ if finished.status == Some(0) => return Err("it ended without an error".to_owned()),
            _ if finished.errors.trim().is_empty() => return Err("it stopped without a message".to_owned()),
            _ => finished,
        };
        self.judge_errors(&format!("{warnings}{}", finished.errors)).and_then(|()| self.judge_output(&finished.output))
    }

    fn judge_errors(&mut self, errors: &str) -> Judged {
        if let Some(missing) = self.case.all("says").find(|text| !errors.contains(text)) {
            return Err(format!("standard error lacks `{missing}`\n{errors}"));
        }
        let is_new_expectation =
            !errors.is_empty() && self.unblessed.contains(&"err") && self.case.get("says").is_none();
        match self.case.file("err") {
            Some(wanted)
                if !self.unblessed.contains(&"err") && !is_about_variables(&String::from_utf8_lossy(&wanted)) =>
            {
                self.compare("err", without_variable_warnings(errors).as_bytes())
            }
            None if !is_new_expectation => Ok(()),
            _ => self.compare("err", errors.as_bytes()),
        }
    }

    fn judge_output(&mut self, output: &[u8]) -> Judged {
        let text = String::from_utf8_lossy(output);
        if let Some(missing) = self.case.all("has").find(|wanted| !text.contains(wanted)) {
            return Err(format!("the output lacks `{missing}`\n{text}"));
        }
        if let Some(present) = self.case.all("lacks").find(|unwanted| text.contains(unwanted)) {
            return Err(format!("the output has `{present}`\n{text}"));
        }
        let hash: String = Sha256::digest(output).iter().map(|byte| format!("{byte:02x}")).collect();
        if self.case.get("sha256").is_some_and(|wanted| wanted != hash) {
            return Err(format!("the output's hash is {hash}"));
        }
        let fails = self.case.get("ends").is_some_and(|ends| ends != "ok")
            || self.case.get("status").is_some_and(|status| status != "0");
        let is_judged = fails || self.case.get("has").or(self.case.get("sha256")).is_some();
        if is_judged && self.case.file("out").is_none() { Ok(()) } else { self.compare("out", output) }
    }

    fn compare(&mut self, extension: &'static str, found: &[u8]) -> Judged {
        if self.unblessed.extract_if(.., |kind| *kind == extension).count() > 0 {
            let path = self.case.source.with_extension(extension);
            return crate::atomic::write(&path, found, false)
                .map_err(|error| format!("cannot write {}: {error}", path.display()));
        }
        let wanted =
            self.case.file(extension).ok_or(format!("the case expects nothing: it has no .{extension} file"))?;
        let [wanted_text, found_text] = [&wanted[..], found].map(String::from_utf8_lossy);
        let has_same_words = self.case.get("compare") == Some("words")
            && wanted_text.split_whitespace().eq(found_text.split_whitespace());
        if wanted == found || has_same_words {
            return Ok(());
        }
        let changes =
            TextDiff::from_lines(&*wanted_text, &*found_text).unified_diff().header("expected", "actual").to_string();
        Err(format!("the .{extension} file differs\n{changes}"))
    }
}

/// In the human format a warning goes on to an empty line; in the others it is one line.
fn without_variable_warnings(errors: &str) -> String {
    let mut is_inside = false;
    let is_kept = |line: &&str| {
        let is_dropped = is_inside || is_about_variables(line);
        is_inside = is_dropped && *line != "\n" && (is_inside || line.starts_with("warning: "));
        !is_dropped
    };
    errors.split_inclusive('\n').filter(is_kept).collect()
}

fn require_status(finished: Finished, wanted: i32) -> Judged<Finished> {
    match finished.status {
        Some(status) if status != wanted => {
            Err(format!("it ended with status {status}, not {wanted}\n{}", finished.errors))
        }
        _ => Ok(finished),
    }
}
