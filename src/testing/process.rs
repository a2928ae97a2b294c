//! Runs a command with given input and a time limit.

use std::io::{Read, Seek, Write};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use wait_timeout::ChildExt;

use crate::settings::Target;
use crate::target::jvm;
use crate::target::native::launch;

const QUICK_JAVA: [&str; 2] = ["-XX:+UseSerialGC", "-XX:-UsePerfData"];
/// A program that prints for ever is stopped before it fills the disk.
const MOST_OUTPUT_BYTES: u64 = 256 << 20;

pub struct Finished {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub output: Vec<u8>,
    pub errors: String,
}

/// The command that runs a file which `nanoc` has written for the target, and which has the target's extension.
pub fn running(product: &Path, target: Target, nanoc: &Path) -> Command {
    let (program, arguments) = match target {
        Target::Jvm => (Path::new("java"), [&jvm::OPTIONS[..], &QUICK_JAVA, &["-jar"]].concat()),
        _ if target.is_simulated() => (nanoc, vec!["run"]),
        _ => return launch::command(target, product),
    };
    let mut command = Command::new(program);
    command.args(arguments).arg(product);
    command
}

/// `None` if it had to be stopped.
pub fn finish_within(command: &mut Command, input: &[u8], limit: Duration) -> std::io::Result<Option<Finished>> {
    // Files and not pipes, so that neither side can block the other.
    let (mut stdin, stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?, tempfile::tempfile()?);
    stdin.write_all(input).and_then(|()| stdin.rewind())?;
    let mut child = command.stdin(stdin).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?).spawn()?;
    let start = Instant::now();
    let status = loop {
        if let Some(status) = child.wait_timeout(Duration::from_millis(100))? {
            break status;
        }
        if start.elapsed() > limit || stdout.metadata()?.len() > MOST_OUTPUT_BYTES {
            child.kill().and_then(|()| child.wait())?;
            return Ok(None);
        }
    };
    let contents = |mut file: std::fs::File| {
        let mut bytes = Vec::new();
        file.rewind().and_then(|()| file.read_to_end(&mut bytes)).map(|_| bytes)
    };
    Ok(Some(Finished {
        status: status.code(),
        output: contents(stdout)?,
        errors: String::from_utf8_lossy(&contents(stderr)?).into_owned(),
    }))
}

pub fn is_installed(tool: &str) -> bool {
    std::env::var_os("PATH").is_some_and(|path| std::env::split_paths(&path).any(|folder| folder.join(tool).is_file()))
}
