//! `nanoc explore`: compiles a pass at a time, and writes what it saw as one web page.

use std::path::PathBuf;

use clap::Args;

use super::arguments::Options;
use super::emit::{is_chosen, with_plain_variables};
use super::job::Job;
use super::{Outcome, Stop, files};
use crate::driver::Compilation;
use crate::explorer::{LONGEST_LISTING, Page, pictures};
use crate::ir::dump;
use crate::ir::prelude::*;
use crate::languages::flow;
use crate::pipeline::{Kind, Step};
use crate::probe::Probe;

#[derive(Args)]
pub struct Explore {
    /// A source file, a dump (.ir), or - for standard input
    file: PathBuf,
    /// The other files of a Java program
    more: Vec<PathBuf>,
    /// Where to write [default: FILE's name with .html, in this folder]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Show only this routine
    #[arg(long, value_name = "NAME")]
    function: Option<String>,
    #[command(flatten)]
    options: Options,
}

pub fn explore(Explore { file, more, output, function, options }: &Explore) -> Outcome {
    let output = output.clone().unwrap_or_else(|| files::named_after(file, "html"));
    files::protect(&output, more.iter().chain([file]).chain(&options.rules.rules))?;
    let job = Job::new(file, options)?.with_files(more)?;
    let html = job.compile(|compilation| watch(compilation, function.as_deref()))?.html();
    files::write(&output, html.as_bytes(), false).map(|()| 0)
}

fn watch(compilation: &mut Compilation, function: Option<&str>) -> Outcome<Page> {
    let mut page = Page::default();
    compilation.context.probe = Some(Probe { pictures: Some(Vec::new()), ..Probe::default() });
    if compilation.remaining.front().is_some_and(|first| first.input == "Flow") {
        page.add_sources(&compilation.context);
        draw_flow(&mut page, compilation, function);
    }
    while let Some(step) = compilation.advance()? {
        // Only the parser finds all of a program's files.
        if page.passes.is_empty() {
            page.add_sources(&compilation.context);
        }
        let shown = match function {
            Some(name) => dump::routine_form(compilation.program(), name),
            None => Some(dump::without_library(compilation.program())),
        };
        if page.passes.add(step, shown.as_ref(), &page.sources).is_err() {
            return Err(Stop::Failed(format!(
                "after `{}` the program has more than {LONGEST_LISTING} lines, which is the limit for a page; \
                 choose a smaller part with --function",
                step.name
            )));
        }
        draw(&mut page, step, compilation, function);
    }
    if page.passes.is_empty() {
        return Err(Stop::Usage("this dump has no pass left to go through".into()));
    }
    if let Some(name) = function.filter(|_| page.passes.show_nothing()) {
        return Err(Stop::Usage(format!("the program has no routine `{name}`")));
    }
    page.add_notes(&compilation.context.probe.take().unwrap_or_default().notes);
    Ok(page)
}

/// Draws those pictures for which this is the moment.
fn draw(page: &mut Page, step: &Step, compilation: &mut Compilation, function: Option<&str>) {
    let (program, sources, drawn) = (compilation.program().clone(), &page.sources, &mut page.pictures);
    if step.stage == "syntax" && matches!(step.kind, Kind::Parser | Kind::Rewrite) {
        drawn.tree = pictures::syntax_trees(&dump::without_library(&program), function, sources);
    }
    if step.name.starts_with("saturate")
        && let Some(mut graphs) = compilation.context.probe.as_mut().and_then(|probe| probe.pictures.take())
    {
        graphs.retain(|graph| is_chosen(graph.routine, function));
        drawn.egraph = pictures::egraphs(&graphs, sources);
    }
    if program.language == "Flow" {
        draw_flow(page, compilation, function);
    }
}

fn draw_flow(page: &mut Page, compilation: &mut Compilation, function: Option<&str>) {
    let (program, sources, drawn) = (compilation.program().clone(), &page.sources, &mut page.pictures);
    let (program, next_stage) = (program.root::<flow::Program>(), compilation.remaining.front().map(|next| next.stage));
    let chosen = |program: &flow::Program| -> Vec<Node<flow::Func>> {
        program.routines.iter().filter(|routine| is_chosen(routine.name, function)).cloned().collect()
    };
    if drawn.flow.is_empty() && matches!(next_stage, None | Some("prepare" | "machine")) {
        drawn.flow = pictures::flow_graphs(&chosen(&with_plain_variables(program, compilation)), sources);
    }
    if next_stage == Some("machine") {
        drawn.tiles = pictures::covers(program, &chosen(program), &compilation.context, sources);
    }
}
