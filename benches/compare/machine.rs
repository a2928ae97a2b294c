//! What the figures were measured on.

use std::process::Command;

use crate::compilers::Compilers;

/// The last word that `tool` prints for `flag`.
pub fn version(tool: &str, flag: &str) -> Option<String> {
    let output = Command::new(tool).arg(flag).output().ok().filter(|output| output.status.success())?;
    String::from_utf8_lossy(&output.stdout).split_whitespace().last().map(str::to_owned)
}

fn processor() -> Option<String> {
    let listing = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let (_, model) = listing.lines().find(|line| line.starts_with("model name"))?.split_once(':')?;
    Some(model.trim().to_owned())
}

pub fn describe(compilers: &Compilers) -> String {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let processor = processor().unwrap_or_else(|| std::env::consts::ARCH.to_owned());
    let peers = [("gcc", &compilers.gcc), ("fpc", &compilers.fpc), ("javac", &compilers.javac)]
        .map(|(name, version)| format!("{name} {}", version.as_deref().unwrap_or("is missing and skipped")));
    format!("{processor}, {cores} cores; {}.", peers.join(", "))
}
