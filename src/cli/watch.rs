//! Holds a running program to `--time-limit` and `--memory-limit`.

use std::process::{Child, ExitStatus};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use wait_timeout::ChildExt;

use super::{Outcome, Stop, files};
use crate::settings::byte_count;

/// As `timeout` has it.
const OUT_OF_TIME: u8 = 124;
const OUT_OF_MEMORY: u8 = 125;
const BETWEEN_LOOKS: Duration = Duration::from_millis(5);

#[derive(Clone, Copy, clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// Stop the program after this many seconds, with status 124
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Stop the program if it occupies more memory than this, such as 64m or 1g, with status 125
    #[arg(long, value_name = "SIZE", value_parser = byte_count)]
    memory_limit: Option<u64>,
}

pub fn seconds(written: &str) -> Result<Duration, &'static str> {
    let duration = written.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("give a number of seconds above 0")
}

fn resident_bytes(process: u32) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes: u64 = status.split_once("VmRSS:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes << 10)
}

struct Breach {
    status: u8,
    message: String,
}

impl Breach {
    fn report(self) -> u8 {
        files::complain(&format!("error: {}", self.message));
        self.status
    }
}

impl Limits {
    pub fn check(self) -> Outcome<()> {
        match self.memory_limit.is_some() && resident_bytes(std::process::id()).is_none() {
            true => Err(Stop::Usage("--memory-limit needs Linux, and its /proc".into())),
            false => Ok(()),
        }
    }

    fn is_unlimited(self) -> bool {
        self.time_limit.is_none() && self.memory_limit.is_none()
    }

    /// `spare` is how much of the process's memory is not the program's.
    fn breach(self, start: Instant, process: u32, spare: u64) -> Option<Breach> {
        if let Some(limit) = self.time_limit.filter(|limit| start.elapsed() > *limit) {
            let message = format!("the program was stopped at its time limit of {} s", limit.as_secs_f64());
            return Some(Breach { status: OUT_OF_TIME, message });
        }
        let limit = self.memory_limit?;
        let message = || format!("the program was stopped at its memory limit of {limit} bytes");
        (resident_bytes(process)?.saturating_sub(spare) > limit)
            .then(|| Breach { status: OUT_OF_MEMORY, message: message() })
    }

    /// The child's status, or else the one that says why it was stopped.
    pub fn wait_for(self, mut child: Child) -> std::io::Result<Result<ExitStatus, u8>> {
        if self.is_unlimited() {
            return child.wait().map(Ok);
        }
        let start = Instant::now();
        loop {
            if let Some(status) = child.wait_timeout(BETWEEN_LOOKS)? {
                return Ok(Ok(status));
            }
            if let Some(breach) = self.breach(start, child.id(), 0) {
                child.kill().and_then(|()| child.wait())?;
                return Ok(Err(breach.report()));
            }
        }
    }

    /// For a program that runs inside nanoc, which a breach ends with it.
    pub fn during<T>(self, work: impl FnOnce() -> T) -> T {
        if self.is_unlimited() {
            return work();
        }
        let (start, process) = (Instant::now(), std::process::id());
        let (spare, (_running, ended)) = (resident_bytes(process).unwrap_or(0), mpsc::channel::<()>());
        std::thread::spawn(move || {
            while ended.recv_timeout(BETWEEN_LOOKS) == Err(RecvTimeoutError::Timeout) {
                if let Some(breach) = self.breach(start, process, spare) {
                    std::process::exit(breach.report().into());
                }
            }
        });
        work()
    }
}
