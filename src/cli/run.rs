//! `nanoc run`.

use std::path::Path;
use std::process::{Command, ExitStatus};

use super::arguments::{Options, Run};
use super::inspect::Inspector;
use super::job::Job;
use super::profile::Profiler;
use super::{Outcome, Stop, files, objects};
use crate::analysis::verify;
use crate::console::Console;
use crate::driver::{self, ACTIVITY, Product};
use crate::ir::prelude::*;
use crate::languages::runnable;
use crate::settings::Target;
use crate::target::native::launch;
use crate::target::{jouette, jvm, sicxe, svm};

enum Runnable {
    Compiled(Product, Target),
    Interpreted(Node<runnable::Program>),
}

pub fn run(arguments: &Run) -> Outcome {
    let Run { file, more, trace, profile, options, inspect, limits, .. } = arguments;
    limits.check()?;
    let stored_for = Target::simulated_for(&files::extension(file));
    if *profile && (stored_for.is_some() || files::extension(file) == "ir") {
        return Err(Stop::Usage(
            "--profile counts the lines of a source file, so it cannot take a dump or an image".into(),
        ));
    }
    if let Some(target) = stored_for {
        if *trace && target != Target::Svm {
            return Err(Stop::Usage(format!("--trace watches the SVM, and this file is for {}", target.title())));
        }
        return launch(stored(file, target)?, target, arguments, None);
    }
    if (*trace || *profile) && more.iter().chain([file]).any(|it| objects::is_object(it)) {
        return Err(Stop::Usage("objects can be neither traced nor profiled".into()));
    }
    if let Some(linked) = objects::link(file, more, options, inspect) {
        let (executable, target) = linked?;
        return outside(Product::Executable(executable), target, arguments, None);
    }
    let implied = if inspect.stop_after.is_some() {
        Some(Target::Interp)
    } else {
        (*trace || Target::HOST.is_none()).then_some(Target::Svm)
    };
    let options = Options { target: options.target.or(implied), ..options.clone() };
    if *trace && options.target != Some(Target::Svm) {
        return Err(Stop::Usage("--trace watches the SVM; use it with --target svm".into()));
    }
    let mut job = Job::new(file, &options)?.with_files(more)?;
    job.settings.is_profiled = *profile;
    let mut profiler = profile.then(|| Profiler::new(&job)).transpose()?;
    let runnable = job.compile(|compilation| {
        let mut inspector = Inspector::new(inspect, compilation)?;
        profiler.iter().for_each(|profiler| compilation.context.counters.file = profiler.file());
        inspector.advance_while(compilation, |_| true)?;
        profiler.iter_mut().for_each(|profiler| profiler.take_counters(&compilation.context));
        let target = compilation.context.settings.target;
        let runnable = if target == Target::Interp || inspect.stop_after.is_some() {
            let too_early = || {
                Stop::Usage(format!(
                    "the interpreter runs the languages from Tree to Ssa, not {}",
                    compilation.program().language
                ))
            };
            Runnable::Interpreted(
                crate::interp::runnable(compilation.program())
                    .ok_or_else(too_early)?
                    .and_then(|program| verify::objects(&program, false).map(|()| program))
                    .map_err(|problem| compilation.reject(problem))?,
            )
        } else {
            let product = inspector.link(compilation, |linked| {
                let saving = profile.then(|| crate::profile::with_counts_saved(linked)).flatten();
                driver::product(saving.as_deref().unwrap_or(linked), target, &job.class_name, None)
            });
            Runnable::Compiled(product?, target)
        };
        inspector.finish().map(|()| runnable)
    })?;
    let profiler = profiler.as_ref();
    match runnable {
        Runnable::Interpreted(program) => inside(arguments, profiler, |console| crate::interp::run(&program, console)),
        Runnable::Compiled(product, target) => launch(product, target, arguments, profiler),
    }
}

/// The program in a file for one of the simulators.
fn stored(file: &Path, target: Target) -> Outcome<Product> {
    let product = match target {
        Target::Jouette => jouette::Executable::of(files::read_source(file)?.text)
            .map(Product::Listing)
            .map_err(|(line, why)| format!("{line}: {why}")),
        Target::Sicxe => {
            sicxe::ObjectProgram::read(&files::read(file)?).map(Product::ObjectProgram).map_err(|why| format!(" {why}"))
        }
        _ => svm::Image::from_bytes(&files::read(file)?).map(Product::Image).map_err(|why| format!(" {why}")),
    };
    product.map_err(|fault| Stop::Failed(format!("{}:{fault}", file.display())))
}

fn launch(product: Product, target: Target, arguments: &Run, profiler: Option<&Profiler>) -> Outcome {
    match product {
        Product::Listing(program) => inside(arguments, profiler, |console| jouette::run(&program, console)),
        Product::ObjectProgram(object) => inside(arguments, profiler, |console| sicxe::run(&object, console)),
        Product::Image(image) => inside(arguments, profiler, |console| svm::run(&image, console, arguments.trace)),
        Product::Executable(_) | Product::Classes(_) => outside(product, target, arguments, profiler),
    }
}

fn inside(
    arguments: &Run,
    profiler: Option<&Profiler>,
    run: impl FnOnce(&mut Console) -> Result<(), crate::console::Failure>,
) -> Outcome {
    ACTIVITY.set("run");
    let mut console = Console::new([&[arguments.file.clone().into()], &arguments.program_arguments[..]].concat());
    console.counts.resize(profiler.map_or(0, Profiler::how_many), 0);
    let outcome = arguments.limits.during(|| run(&mut console));
    let counts = std::mem::take(&mut console.counts);
    let status = console.finish(outcome);
    profiler.inspect(|profiler| profiler.report(&counts));
    Ok(status)
}

fn outside(mut product: Product, target: Target, arguments: &Run, profiler: Option<&Profiler>) -> Outcome {
    if let Some(emulator) = launch::missing_emulator(target) {
        return Err(Stop::Failed(format!(
            "this machine runs {} code only with {emulator}, which is not on the PATH",
            target.name()
        )));
    }
    let folder = files::scratch_folder()?;
    let path = folder.path().join("program");
    let mut command = match &mut product {
        Product::Classes(classes) if classes.main.is_none() => {
            return Err(Stop::Failed(
                "there is nothing to run: no class has `public static void main(String[])`".into(),
            ));
        }
        Product::Classes(classes) => {
            let mut java = Command::new("java");
            java.args(profiler.map(|it| classes.add_counters(it.how_many(), &it.file())).unwrap_or_default());
            java.args(jvm::OPTIONS).arg("-jar").arg(&path);
            java
        }
        _ => launch::command(target, &path),
    };
    super::compile::save(product, &path)?;
    let ended = command.args(&arguments.program_arguments).spawn().and_then(|child| arguments.limits.wait_for(child));
    let status = match ended.map_err(files::failed("run", Path::new(command.get_program())))? {
        Ok(status) => status,
        Err(stopped) => return Ok(stopped),
    };
    profiler.inspect(|profiler| profiler.report_saved());
    Ok(status_byte(status))
}

/// As a shell reports it, if something outside killed the program.
fn status_byte(status: ExitStatus) -> u8 {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return 128 + signal as u8;
    }
    status.code().map_or(super::FAILED, |code| code as u8)
}
