//! Runs commands in turns, checks what they print, and keeps the least that each used.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::Result;

/// What a command and its children used. Times are in seconds.
#[derive(Clone, Copy)]
pub struct Usage {
    pub cpu: f64,
    pub wall: f64,
    pub megabytes: f64,
}

impl Usage {
    /// A busy machine only ever adds, so the least is the steadiest figure.
    fn least(self, other: Usage) -> Usage {
        Usage {
            cpu: self.cpu.min(other.cpu),
            wall: self.wall.min(other.wall),
            megabytes: self.megabytes.min(other.megabytes),
        }
    }
}

pub struct Job {
    command: Command,
    input: Option<PathBuf>,
    expected: Option<Vec<u8>>,
}

impl Job {
    pub fn new(command: Command) -> Job {
        Job { command, input: None, expected: None }
    }

    /// Reads the `.in` file beside `source`, and must print the `.out` file.
    pub fn checked(command: Command, source: &Path) -> Result<Job> {
        let expected = fs::read(source.with_extension("out"))?;
        Ok(Job { command, input: Some(source.with_extension("in")), expected: Some(expected) })
    }

    pub fn run(&mut self) -> Result<Usage> {
        let command = &mut self.command;
        let (output, errors) = (tempfile::NamedTempFile::new()?, tempfile::NamedTempFile::new()?);
        command.stdin(self.input.as_ref().map(File::open).transpose()?.map_or_else(Stdio::null, Stdio::from));
        command.stdout(output.reopen()?).stderr(errors.reopen()?);

        let start = Instant::now();
        let ended = command.spawn().map_err(|error| format!("{command:?}: {error}"))?.wait4()?;
        let wall = start.elapsed().as_secs_f64();

        let printed = fs::read(output)?;
        if !ended.status.success() || self.expected.as_ref().is_some_and(|expected| *expected != printed) {
            let fault = if ended.status.success() { "wrong output".to_owned() } else { ended.status.to_string() };
            let said = [printed, fs::read(errors)?].concat();
            return Err(format!("{command:?}: {fault}\n{}", String::from_utf8_lossy(&said)).into());
        }
        let cpu = (ended.rusage.utime + ended.rusage.stime).as_secs_f64();
        Ok(Usage { cpu, wall, megabytes: ended.rusage.maxrss as f64 / 1e6 })
    }
}

/// Each round runs every job once, so that a change in the machine's load falls on all alike.
/// A job that is `None` lacks its tool, and has no result.
pub fn in_turns(jobs: &mut [Option<Job>], rounds: usize) -> Result<Vec<Option<Usage>>> {
    let mut best: Vec<Option<Usage>> = vec![None; jobs.len()];
    for _ in 0..rounds {
        for (job, best) in jobs.iter_mut().zip(&mut best) {
            if let Some(job) = job {
                let usage = job.run()?;
                *best = Some(best.map_or(usage, |best| best.least(usage)));
            }
        }
    }
    Ok(best)
}

pub fn ratio(over: Option<Usage>, under: Option<Usage>, quantity: fn(Usage) -> f64) -> Option<f64> {
    Some(quantity(over?) / quantity(under?))
}
