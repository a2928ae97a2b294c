//! `nanoc FILE` and `nanoc check`.

use std::path::{Path, PathBuf};

use super::arguments::{Compile, Emit, Options};
use super::emit::{emitted, require_machine};
use super::inspect::Inspector;
use super::job::Job;
use super::{Outcome, files, objects};
use crate::debug::Debuggee;
use crate::driver::{self, Product};
use crate::ir::dump;
use crate::pipeline::Step;
use crate::settings::{Output, Target};

pub fn check(file: &Path, more: &[PathBuf], options: &Options) -> Outcome {
    let mut job = Job::new(file, options)?.with_files(more)?;
    job.settings.output = Output::Nothing;
    job.compile(|compilation| {
        // A small machine can refuse a program at any stage.
        Ok(match compilation.context.settings.target.is_small() {
            true => compilation.product(&job.class_name).map(drop),
            false => compilation.advance_while(Step::is_in_front_end),
        }?)
    })?;
    Ok(0)
}

pub fn compile(arguments: &Compile) -> Outcome {
    let Compile { more, output, emit, options, inspect, .. } = arguments;
    let file = arguments.file.as_deref().unwrap_or(Path::new("-"));
    let inputs = || more.iter().chain(&options.rules.rules).map(PathBuf::as_path).chain([file]);
    let protect = |output: &PathBuf| files::protect(output, inputs());
    output.iter().try_for_each(protect)?;
    if let Some(outcome) = objects::make(arguments, file, &protect) {
        return outcome.map(|()| 0);
    }
    let mut job = Job::new(file, options)?.with_files(more)?;
    if emit.is_some_and(|view| ![Emit::Asm, Emit::Obj].contains(&view)) {
        job.settings.output = Output::Nothing;
    }
    let write_text = |text: &str| files::write(output.as_deref().unwrap_or(Path::new("-")), text.as_bytes(), false);
    let only_dumps = !inspect.dump_after.is_empty() && output.is_none();
    job.compile(|compilation| {
        let mut inspector = Inspector::new(inspect, compilation)?;
        let target = compilation.context.settings.target;
        if let Some(view) = emit.filter(|view| *view != Emit::Obj) {
            write_text(&emitted(view, &job, inspect.function.as_deref(), &mut inspector, compilation)?)?;
            return inspector.finish();
        }
        if inspect.stop_after.is_none() && !only_dumps {
            require_machine(target)?;
        }
        inspector.advance_while(compilation, |_| true)?;
        match &inspect.stop_after {
            Some(_) if only_dumps => {}
            Some(pass) => inspector
                .dump(pass, compilation.program(), &compilation.context.settings, dump::Extent::Whole)
                .map_or(Ok(()), |text| write_text(&text))?,
            None if target == Target::Interp => {}
            None => {
                let debuggee = Debuggee::of(&compilation.context);
                let product = inspector
                    .link(compilation, |linked| driver::product(linked, target, &job.class_name, debuggee.as_ref()))?;
                if !only_dumps {
                    let output = output.clone().unwrap_or_else(|| files::named_after(file, target.extension()));
                    if let Product::Classes(classes) = &product {
                        classes.files.iter().try_for_each(|(path, _)| protect(&output.join(path)))?;
                    }
                    protect(&output).and_then(|()| save(product, &output))?;
                }
            }
        }
        inspector.finish()
    })?;
    Ok(0)
}

pub fn save(product: Product, output: &Path) -> Outcome<()> {
    let is_folder = output.is_dir() || output.to_string_lossy().ends_with(std::path::is_separator);
    match product {
        Product::Executable(bytes) => files::write(output, &bytes, true),
        Product::Listing(program) => files::write(output, program.listing.as_bytes(), false),
        Product::Image(image) => files::write(output, &image.to_bytes(), false),
        Product::ObjectProgram(object) => files::write(output, object.records().as_bytes(), false),
        Product::Classes(classes) if is_folder => {
            classes.files.iter().try_for_each(|(path, bytes)| files::write_below(&output.join(path), bytes))
        }
        Product::Classes(classes) => {
            files::write(output, &classes.jar().map_err(files::failed("write", output))?, false)
        }
    }
}
