//! The command line.

mod arguments;
mod bisect;
mod compile;
mod diff;
mod emit;
mod examples;
mod explain;
mod explore;
mod files;
mod hunt;
mod inspect;
mod job;
mod manual;
mod objects;
mod passes;
mod profile;
mod prove;
mod reduce;
mod rules;
mod run;
mod test;
mod watch;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};

/// Passes recurse over trees, and the reference interpreter over calls. Only the part that is used costs memory.
const STACK_SIZES: [usize; 3] = [1 << 30, 1 << 28, 1 << 26];

const FAILED: u8 = 1;
const WRONG_USAGE: u8 = 2;
const FAULT: u8 = 70;

/// Why a command stopped early.
pub enum Stop {
    /// The diagnostics have been printed.
    Rejected,
    Failed(String),
    Usage(String),
    /// Whatever was reading standard output has had enough.
    PipeClosed,
}

/// An exit status, or a reason to stop.
type Outcome<T = u8> = Result<T, Stop>;

/// Runs nanoc with the process's own arguments, and gives its exit status.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    std::panic::set_hook(Box::new(|panic| {
        if crate::driver::is_dump_to_blame() {
            return;
        }
        let (activity, why) = (crate::driver::ACTIVITY.get(), panic.payload_as_str().unwrap_or("no message"));
        let place = panic.location().map(|place| format!(" ({place})")).unwrap_or_default();
        files::complain(&format!(
            "internal error in `{activity}`: {why}{place}\nThis is a fault in nanoc, not in your program."
        ));
    }));
    let status = std::thread::scope(|scope| {
        let start = |size: &usize| {
            std::thread::Builder::new().stack_size(*size).spawn_scoped(scope, || report(execute(&arguments))).ok()
        };
        STACK_SIZES.iter().find_map(start).map_or_else(
            || report(Err(Stop::Failed("there is not enough memory".into()))),
            |worker| worker.join().unwrap_or(FAULT),
        )
    });
    ExitCode::from(status)
}

fn execute(arguments: &Arguments) -> Outcome {
    match &arguments.command {
        None => compile::compile(&arguments.compile),
        Some(Command::Run(run)) => run::run(run),
        Some(Command::Check { file, more, options }) => compile::check(file, more, options),
        Some(Command::Passes { file, options }) => passes::list(file.as_deref(), options),
        Some(Command::Language { name }) => passes::language(name.as_deref()),
        Some(Command::Diff(diff)) => diff::diff(diff),
        Some(Command::Explain(explain)) => explain::explain(explain),
        Some(Command::Explore(explore)) => explore::explore(explore),
        Some(Command::Bisect(bisect)) => bisect::bisect(bisect),
        Some(Command::Test(test)) => test::test(test),
        Some(Command::Coverage { log, rules }) => test::coverage(log, rules),
        Some(Command::Rules(command)) => rules::run(command),
        Some(Command::Generate(arguments)) => hunt::generate(arguments),
        Some(Command::Hunt(arguments)) => hunt::hunt(arguments),
        Some(Command::Reduce(arguments)) => reduce::reduce(arguments),
        Some(Command::Completions { shell }) => manual::completions(*shell),
        Some(Command::Man { folder }) => manual::man(folder.as_deref()),
    }
}

fn own_executable() -> Outcome<std::path::PathBuf> {
    std::env::current_exe().map_err(|error| Stop::Failed(format!("cannot find nanoc's own executable: {error}")))
}

fn report(outcome: Outcome) -> u8 {
    let (message, status) = match outcome {
        Ok(status) => return status,
        Err(Stop::Rejected) => return FAILED,
        Err(Stop::PipeClosed) => return 0,
        Err(Stop::Failed(message)) => (message, FAILED),
        Err(Stop::Usage(message)) => (message, WRONG_USAGE),
    };
    files::complain(&format!("error: {message}"));
    status
}
