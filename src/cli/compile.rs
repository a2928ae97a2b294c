//! `nanoc FILE` and `nanoc check`.

use std::path::{Path, PathBuf};

use super::arguments::{Compile, Emit, Options};
use super::inspect::{Inspector, no_such_routine};
use super::job::Job;
use super::{Outcome, Stop, files, objects};
use crate::debug::Debuggee;
use crate::driver::{self, Compilation, Product};
use crate::ir::dump;
use crate::ir::prelude::*;
use crate::languages::flow;
use crate::passes::flow::{coalesce_variables, leave_ssa, split_edges};
use crate::pipeline::Step;
use crate::probe::Probe;
use crate::settings::{Output, Target};
use crate::views;

pub fn check(file: &Path, more: &[PathBuf], options: &Options) -> Outcome {
    let mut job = Job::new(file, options)?.with_files(more)?;
    job.settings.output = Output::Nothing;
    job.compile(|compilation| {
        let target = compilation.context.settings.target;
        if !target.is_small() {
            return Ok(compilation.advance_while(Step::is_in_front_end)?);
        }
        // A small machine can refuse a program at any stage.
        compilation.advance_while(|_| true)?;
        let product = driver::product(&driver::link(compilation), target, &job.class_name, None);
        Ok(product.map(drop).map_err(|problem| compilation.reject(problem))?)
    })?;
    Ok(0)
}

pub fn compile(arguments: &Compile) -> Outcome {
    let Compile { more, output, emit, options, inspect, .. } = arguments;
    let file = arguments.file.as_deref().unwrap_or(Path::new("-"));
    let protect = |output: &PathBuf| {
        more.iter().map(PathBuf::as_path).chain([file]).try_for_each(|it| files::protect(output, it))
    };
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
                    let output = output.clone().unwrap_or_else(|| default_output(file, target));
                    protect(&output).and_then(|()| save(product, &output))?;
                }
            }
        }
        inspector.finish()
    })?;
    Ok(0)
}

fn require_machine(target: Target) -> Outcome<()> {
    if target == Target::Interp {
        Err(Stop::Usage("the interpreter has no code to write; use `nanoc run --target interp`".into()))
    } else {
        Ok(())
    }
}

pub fn default_output(file: &Path, target: Target) -> PathBuf {
    let stem = file.file_stem().filter(|_| file != "-").unwrap_or("program".as_ref());
    let extension = match target {
        Target::Jvm => "jar",
        Target::Jouette => "jouette",
        Target::Svm => "svm",
        Target::Sicxe => "obj",
        Target::X86 | Target::AArch64 | Target::Interp => "",
    };
    Path::new(stem).with_added_extension(extension)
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

fn emitted(
    view: Emit,
    job: &Job,
    function: Option<&str>,
    inspector: &mut Inspector,
    compilation: &mut Compilation,
) -> Outcome<String> {
    let target = compilation.context.settings.target;
    if matches!(view, Emit::Tiles | Emit::Asm) {
        require_machine(target)?;
    }
    match view {
        Emit::Tokens => {
            let language = job
                .settings
                .source
                .ok_or_else(|| Stop::Usage("--emit=tokens needs a source file, not a dump".into()))?;
            Ok(views::tokens(&job.source, language, &job.settings))
        }
        Emit::Tree => {
            inspector.advance_while(compilation, |step| step.stage == "syntax")?;
            let program = compilation.program();
            function.map_or_else(
                || Ok(program.to_sexp().indented()),
                |name| dump::routine(program, name).ok_or_else(|| no_such_routine(name)),
            )
        }
        Emit::Asm => {
            inspector.advance_while(compilation, |_| true)?;
            inspector.link(compilation, |linked| driver::assembly(linked, target, &job.class_name))
        }
        Emit::Obj => unreachable!("an object is a product, not a view"),
        Emit::Egraph => {
            if !compilation.remaining.iter().any(|step| step.name.starts_with("saturate")) {
                return Err(Stop::Usage("no e-graph is built at -O0, or from a dump that is past saturate".into()));
            }
            inspector.advance_while(compilation, |step| !step.name.starts_with("saturate"))?;
            compilation.context.probe = Some(Probe { pictures: Some(Vec::new()), ..Probe::default() });
            compilation.advance()?;
            let mut pictures = compilation.context.probe.take().and_then(|probe| probe.pictures).unwrap_or_default();
            pictures.retain(|picture| is_chosen(picture.routine, function));
            let clusters: String = pictures.iter().map(views::egraph).collect();
            let graph = format!("digraph egraph {{\n  compound=true;\n{clusters}}}\n");
            function.filter(|_| clusters.is_empty()).map_or(Ok(graph), |name| Err(no_such_routine(name)))
        }
        Emit::Tiles => {
            inspector.advance_while(compilation, |step| step.stage != "machine")?;
            let program = flow_program(compilation)?;
            Ok(views::tiles(&program, chosen(&program, function)?.into_iter(), &compilation.context))
        }
        Emit::Quads | Emit::Cfg | Emit::Liveness => {
            let is_in_ssa = compilation.remaining.front().is_some_and(|next| next.input == "Ssa");
            inspector.advance_while(compilation, |step| {
                !["prepare", "machine"].contains(&step.stage) || (is_in_ssa && step.input == "Ssa")
            })?;
            let program = with_plain_variables(&flow_program(compilation)?, compilation);
            let routines = chosen(&program, function)?.into_iter();
            Ok(match view {
                Emit::Cfg => views::cfg(routines),
                Emit::Quads => routines.map(views::quads).collect::<Vec<_>>().join("\n"),
                _ => routines.map(views::liveness).collect::<Vec<_>>().join("\n"),
            })
        }
    }
}

fn flow_program(compilation: &Compilation) -> Outcome<Node<flow::Program>> {
    let program = compilation.program();
    (program.language == "Flow")
        .then(|| program.root::<flow::Program>().clone())
        .ok_or_else(|| Stop::Usage("this dump is past the stage that the view shows".into()))
}

/// Optimised code as a textbook would write it: with assignments, and no block parameters.
pub fn with_plain_variables(program: &Node<flow::Program>, compilation: &mut Compilation) -> Node<flow::Program> {
    let context = &mut compilation.context;
    if context.settings.level == 0 || context.settings.has_whole_objects() {
        return program.clone();
    }
    let plain = coalesce_variables::run(&leave_ssa::run(&split_edges::run(program, context), context), context);
    plain.map_routines(split_edges::without_empty_splits)
}

/// The library's routines are shown only when asked for by name.
pub fn is_chosen(routine: Name, function: Option<&str>) -> bool {
    function.map_or(!crate::runtime::owns(routine), |name| routine == name)
}

fn chosen<'a>(program: &'a flow::Program, function: Option<&str>) -> Outcome<Vec<&'a flow::Func>> {
    let routines: Vec<_> =
        program.routines.iter().map(|routine| &**routine).filter(|routine| is_chosen(routine.name, function)).collect();
    function.filter(|_| routines.is_empty()).map_or(Ok(routines), |name| Err(no_such_routine(name)))
}
