//! `nanoc run`.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, ExitStatus};

use super::arguments::{Options, Run};
use super::inspect::Inspector;
use super::job::Job;
use super::{Outcome, Stop, files};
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
    let Run { file, more, trace, options, inspect, program_arguments } = arguments;
    if files::extension(file) == "svm" {
        let image = svm::Image::from_bytes(&files::read(file)?)
            .map_err(|why| Stop::Failed(format!("{}: {why}", file.display())))?;
        return Ok(inside(arguments, |console| svm::run(&image, console, *trace)));
    }
    if files::extension(file) == "obj" && !*trace {
        let object = sicxe::ObjectProgram::read(&files::read(file)?)
            .map_err(|why| Stop::Failed(format!("{}: {why}", file.display())))?;
        return Ok(inside(arguments, |console| sicxe::run(&object, console)));
    }
    if files::extension(file) == "jouette" && !trace {
        let program = jouette::Executable::of(files::read_source(file)?.text.to_string())
            .map_err(|(line, why)| Stop::Failed(format!("{}:{line}: {why}", file.display())))?;
        return Ok(inside(arguments, |console| jouette::run(&program, console)));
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
    let job = Job::new(file, &options)?.with_files(more)?;
    let runnable = job.compile(|compilation| {
        let mut inspector = Inspector::new(inspect, compilation)?;
        inspector.advance_while(compilation, |_| true)?;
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
            Runnable::Compiled(
                inspector.link(compilation, |linked| driver::product(linked, target, &job.class_name))?,
                target,
            )
        };
        inspector.finish().map(|()| runnable)
    })?;
    match runnable {
        Runnable::Interpreted(program) => Ok(inside(arguments, |console| crate::interp::run(&program, console))),
        Runnable::Compiled(Product::Listing(program), _) => {
            Ok(inside(arguments, |console| jouette::run(&program, console)))
        }
        Runnable::Compiled(Product::Image(image), _) => {
            Ok(inside(arguments, |console| svm::run(&image, console, *trace)))
        }
        Runnable::Compiled(Product::ObjectProgram(object), _) => Ok(inside(arguments, |it| sicxe::run(&object, it))),
        Runnable::Compiled(product, target) => outside(product, target, program_arguments),
    }
}

fn inside(arguments: &Run, run: impl FnOnce(&mut Console) -> Result<(), crate::console::Failure>) -> u8 {
    ACTIVITY.set("run");
    let mut console = Console::new([&[arguments.file.clone().into()], &arguments.program_arguments[..]].concat());
    let outcome = run(&mut console);
    console.finish(outcome)
}

fn outside(product: Product, target: Target, arguments: &[OsString]) -> Outcome {
    if let Some(emulator) = launch::missing_emulator(target) {
        return Err(Stop::Failed(format!(
            "this machine runs {} code only with {emulator}, which is not on the PATH",
            target.name()
        )));
    }
    let folder = tempfile::tempdir().map_err(files::failed("write in", &std::env::temp_dir()))?;
    let path = folder.path().join("program");
    let mut command = match &product {
        Product::Classes(classes) if classes.main.is_none() => {
            return Err(Stop::Failed(
                "there is nothing to run: no class has `public static void main(String[])`".into(),
            ));
        }
        Product::Classes(_) => {
            let mut java = Command::new("java");
            java.args(jvm::OPTIONS).arg("-jar").arg(&path);
            java
        }
        _ => launch::command(target, &path),
    };
    super::compile::save(product, &path)?;
    let status = command.args(arguments).status().map_err(files::failed("run", Path::new(command.get_program())))?;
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
