//! Carries on from a dump.

use super::{ACTIVITY, Compilation, Rejected, blame};
use crate::ir::Program;
use crate::ir::dump::{self, Dump};
use crate::ir::prelude::*;
use crate::languages::{flow, ssa};
use crate::pipeline::{Kind, Step, plan};
use crate::settings::{Output, Settings, Target};

/// What the command line says outright. The dump's heading supplies the rest.
#[derive(Clone, Copy)]
pub struct Overrides {
    pub target: Option<Target>,
    pub level: Option<u8>,
}

impl Compilation<'_> {
    /// Takes the source to be a dump, and does `work` from there.
    pub fn resume<T>(&mut self, overrides: Overrides, work: impl FnOnce(&mut Self) -> T) -> Result<T, Rejected> {
        let dump = dump::read(&self.context.source.text).map_err(|problem| self.reject(problem))?;
        let (settings, steps) = continuation(&dump, &self.context.settings, overrides)
            .map_err(|why| self.reject(Problem::new(dump.heading, why)))?;
        (self.context.settings, self.remaining, self.program) = (settings, steps.into(), Some(dump.program));
        self.context.description = dump.description;
        if self.context.settings.has_dwarf() && self.context.description.is_none() {
            self.context.warning(dump.heading, "this dump does not describe its source, so `-g` adds nothing");
        }
        self.check_input()?;
        if self.remaining.front().is_some_and(|next| !next.name.starts_with("remove-unreachable")) {
            self.program = Some(without_unreachable_blocks(self.program()));
        }
        if !self.is_unchecked {
            return Ok(work(self));
        }
        blame::on_unchecked_dump(|| work(self)).map_err(|why| {
            let message = format!("this dump holds something that `{}` cannot take: {why}", ACTIVITY.get());
            self.context.error(dump.heading, message).help("if it is as nanoc wrote it, the fault is nanoc's");
            Rejected
        })
    }
}

fn continuation(dump: &Dump, given: &Settings, overrides: Overrides) -> Result<(Settings, Vec<&'static Step>), String> {
    let mut recorded = Settings { output: Output::Executable, ..given.clone() };
    dump.settings.iter().try_for_each(|(key, value)| recorded.restore(key, value))?;
    let (done, to_do) = position(dump, &recorded)?;
    // A front end decides what is exported, so only a dump that no front end has checked can be either.
    let is_open = done.iter().all(|step| step.kind == Kind::Parser);
    match (recorded.output, given.output) {
        (Output::Object, Output::Executable) => return Err("this dump is of an object, and needs --emit=obj".into()),
        (Output::Executable, Output::Object) if !is_open => {
            return Err("this dump was made without --emit=obj, so it cannot become an object".into());
        }
        (Output::Executable, output) => recorded.output = output,
        _ => {}
    }
    let mut wanted = Settings {
        target: overrides.target.unwrap_or(recorded.target),
        level: overrides.level.unwrap_or(recorded.level),
        ..recorded.clone()
    };
    if wanted.target == Target::Interp && crate::interp::is_shared(dump.program.language) {
        return Ok((wanted, to_do.into_iter().take_while(|step| step.is_in_front_end()).collect()));
    }
    // What is inside the optimiser has to come out by it, whatever the level is now.
    if position(dump, &wanted).is_err() {
        wanted.level = recorded.level;
    }
    let changes_objects = wanted.has_whole_objects() != recorded.has_whole_objects();
    let is_for_a_target = |step: &&Step| {
        step.conditions.iter().any(|(key, _)| *key == "target" || (changes_objects && *key == "objects"))
    };
    if wanted.target != recorded.target && done.iter().any(is_for_a_target) {
        return Err(format!(
            "this dump has been through passes for {}, so it cannot go on to another target",
            recorded.target.name()
        ));
    }
    let (_, remaining) = position(dump, &wanted)?;
    Ok((wanted, remaining))
}

/// The passes before the dump, and those after it.
fn position(dump: &Dump, settings: &Settings) -> Result<(Vec<&'static Step>, Vec<&'static Step>), String> {
    let (mut steps, language) = (plan(settings), dump.program.language);
    let named = |name: &str| {
        let missing = || crate::notation::unknown("pass", name, steps.iter().map(|step| step.name));
        steps.iter().position(|step| step.name == name).ok_or_else(missing)
    };
    let next = match (dump.after, dump.before) {
        (Some(pass), _) => named(pass)? + 1,
        (None, Some(pass)) => named(pass)?,
        (None, None) => steps
            .iter()
            .position(|step| step.input == language)
            .ok_or(format!("no pass reads {language} with these settings"))?,
    };
    let expected = steps.get(next).map_or_else(|| steps[next - 1].output, |step| step.input);
    if expected != language {
        return Err(format!("at that point in the pipeline the language is {expected}, not {language}"));
    }
    let remaining = steps.split_off(next);
    Ok((steps, remaining))
}

/// Passes count on every block being reachable, which an edit by hand may have undone.
fn without_unreachable_blocks(program: &Program) -> Program {
    match program.language {
        "Flow" => Program::new(
            "Flow",
            program.root::<flow::Program>().map_routines(|routine| routine.without_unreachable_blocks()),
        ),
        "Ssa" => Program::new(
            "Ssa",
            program.root::<ssa::Program>().map_routines(|routine| routine.without_unreachable_blocks()),
        ),
        _ => program.clone(),
    }
}
