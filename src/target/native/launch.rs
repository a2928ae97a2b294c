//! Starts an executable, under QEMU if it is for another processor than this machine's.

use std::path::Path;
use std::process::Command;

use crate::settings::Target;
use crate::testing::process::is_installed;

fn emulator(target: Target) -> Option<&'static str> {
    match target {
        _ if Target::HOST == Some(target) => None,
        Target::X86 => Some("qemu-x86_64"),
        Target::AArch64 => Some("qemu-aarch64"),
        _ => None,
    }
}

/// The emulator that this machine needs for the target, if it is not on the PATH.
pub fn missing_emulator(target: Target) -> Option<&'static str> {
    emulator(target).filter(|emulator| !is_installed(emulator))
}

/// The native targets that can run here, this machine's own first.
pub fn runnable_targets() -> impl Iterator<Item = Target> {
    let emulated = |target: &Target| emulator(*target).is_some_and(is_installed);
    Target::HOST.into_iter().chain([Target::X86, Target::AArch64].into_iter().filter(emulated))
}

pub fn command(target: Target, executable: &Path) -> Command {
    let Some(emulator) = emulator(target) else { return Command::new(executable) };
    let mut command = Command::new(emulator);
    command.arg(executable);
    command
}
