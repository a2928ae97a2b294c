//! Runs passes while printing the dumps and times that were asked for.

use std::time::{Duration, Instant};

use super::arguments::Inspect;
use super::{Outcome, Stop, files};
use crate::driver::{self, Compilation};
use crate::ir::dump::Extent;
use crate::ir::prelude::*;
use crate::ir::{Program, dump};
use crate::languages::{description, machine};
use crate::notation::unknown;
use crate::pipeline::{PIPELINE, Step};
use crate::settings::Settings;

pub struct Inspector<'a> {
    options: &'a Inspect,
    /// The last program seen, for `changed`.
    previous: String,
    has_shown_function: bool,
    /// As the last pass left it.
    description: Option<Node<description::Program>>,
    times: Vec<(&'static str, Duration, usize)>,
}

impl<'a> Inspector<'a> {
    /// Checks the names of the passes, and cuts the pipeline short for `--stop-after`.
    pub fn new(options: &'a Inspect, compilation: &mut Compilation) -> Outcome<Inspector<'a>> {
        let steps = &mut compilation.remaining;
        let find = |name: &String| {
            steps.iter().position(|step| step.name == name).ok_or_else(|| {
                Stop::Usage(match PIPELINE.iter().any(|step| step.name == name) {
                    true => format!("the pass `{name}` does not run for this file, target and level; `nanoc passes FILE` lists those that do"),
                    false => unknown("pass", name, steps.iter().map(|step| step.name)),
                })
            })
        };
        options
            .dump_after
            .iter()
            .filter(|name| !["all", "changed"].contains(&name.as_str()))
            .try_for_each(|name| find(name).map(|_| ()))?;
        if let Some(last) = options.stop_after.as_ref().map(find).transpose()? {
            steps.truncate(last + 1);
        }
        compilation.context.settings.shown_routine = options.function.as_deref().map(Name::new);
        compilation.verifies_each = options.verify_each;
        Ok(Inspector {
            options,
            previous: String::new(),
            has_shown_function: false,
            description: None,
            times: Vec::new(),
        })
    }

    pub fn advance_while(&mut self, compilation: &mut Compilation, goes_on: impl Fn(&Step) -> bool) -> Outcome<()> {
        if !self.options.time_passes && self.options.dump_after.is_empty() {
            compilation.advance_while(goes_on)?;
            self.description = compilation.context.description.clone();
            return Ok(());
        }
        while compilation.remaining.front().is_some_and(|next| goes_on(next)) {
            let start = Instant::now();
            let Some(step) = compilation.advance()? else { break };
            if self.options.time_passes {
                self.times.push((step.name, start.elapsed(), compilation.program().node_count()));
            }
            self.description = compilation.context.description.clone();
            self.observe(step, compilation.program(), &compilation.context.settings)?;
        }
        Ok(())
    }

    /// Links the program and hands it to `assemble`.
    pub fn link<T>(
        &mut self,
        compilation: &mut Compilation,
        assemble: impl FnOnce(&machine::Program) -> Result<T, Problem>,
    ) -> Outcome<T> {
        let (start, mut printed) = (Instant::now(), Ok(()));
        let shows_library = self.options.dump_runtime
            || self.options.function.as_ref().is_some_and(|name| crate::runtime::owns(Name::new(name)));
        let mut observe = |step: &Step, library: &Program, settings: &Settings| {
            if printed.is_ok() {
                printed = self.observe(step, library, settings);
            }
        };
        let linked = driver::link(compilation, if shows_library { Some(&mut observe) } else { None });
        printed?;
        let (linking, start) = (start.elapsed(), Instant::now());
        let assembled = assemble(&linked).map_err(|problem| compilation.reject(problem))?;
        if self.options.time_passes {
            let (assembling, nodes) = (start.elapsed(), linked.size());
            self.times.extend([("(run-time library)", linking, nodes), ("(assemble)", assembling, nodes)]);
        }
        crate::parallel::aside(|| drop(linked));
        Ok(assembled)
    }

    /// The dump after a pass, or with `--function` that routine's part of it.
    pub fn dump(&mut self, pass: &str, program: &Program, settings: &Settings, extent: Extent) -> Option<String> {
        let Some(name) = &self.options.function else {
            let described = self.description.as_ref().filter(|_| settings.has_dwarf()).map(dump::described);
            return Some(dump::write(pass, &settings.recorded(), program, extent) + &described.unwrap_or_default());
        };
        let routine = dump::routine(program, name)?;
        self.has_shown_function = true;
        Some(format!("; after {pass}\n{routine}"))
    }

    fn observe(&mut self, step: &Step, program: &Program, settings: &Settings) -> Outcome<()> {
        let is_asked = |name: &str| self.options.dump_after.iter().any(|asked| asked == name);
        let (is_wanted, wants_changes) = (is_asked(step.name) || is_asked("all"), is_asked("changed"));
        let extent = if self.options.dump_runtime { Extent::Whole } else { Extent::WithoutLibrary };
        let Some(text) =
            (is_wanted || wants_changes).then(|| self.dump(step.name, program, settings, extent)).flatten()
        else {
            return Ok(());
        };
        let has_changed = std::mem::replace(&mut self.previous, dump::body(&text).to_owned()) != self.previous;
        if is_wanted || has_changed { files::print(text) } else { Ok(()) }
    }

    pub fn finish(self) -> Outcome<()> {
        if self.options.time_passes {
            let total = (
                "total",
                self.times.iter().map(|(_, time, _)| *time).sum(),
                self.times.last().map_or(0, |(.., nodes)| *nodes),
            );
            let row = |(name, time, nodes): &(&str, Duration, usize)| {
                format!("\n{name:28}{:10.3}{nodes:10}", time.as_secs_f64() * 1000.0)
            };
            files::complain(&format!(
                "{:28}{:>10}{:>10}{}",
                "pass",
                "ms",
                "nodes",
                self.times.iter().chain([&total]).map(row).collect::<String>()
            ));
        }
        let wants_dump = !self.options.dump_after.is_empty() || self.options.stop_after.is_some();
        match &self.options.function {
            Some(name) if wants_dump && !self.has_shown_function => Err(no_such_routine(name)),
            _ => Ok(()),
        }
    }
}

pub fn no_such_routine(name: &str) -> Stop {
    Stop::Usage(format!("the program has no routine `{name}` at that point"))
}
