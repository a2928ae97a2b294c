//! `nanoc bisect`: the first pass that changes what a program does, and the rule in it that is to blame.

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use similar::TextDiff;

use super::arguments::Bisect;
use super::explain::{change, heading};
use super::job::Job;
use super::{FAILED, Outcome, Stop, files};
use crate::context::Context;
use crate::driver::Compilation;
use crate::ir::prelude::*;
use crate::ir::{Program, dump};
use crate::pipeline::Step;
use crate::probe::Probe;
use crate::rulebook::{Body, Entry, Rulebook};
use crate::rules::{BUILT_IN, Effort, InForce};
use crate::settings::{Settings, Target};
use crate::testing::process::{finish_within, running};

/// A run that takes so many times as long as the first, and this much more, is taken never to end.
const PATIENCE: (u32, Duration) = (10, Duration::from_secs(3));
const LONGEST_FIRST_RUN: Duration = Duration::from_secs(3600);
const LINES_OF_DIFFERENCE: usize = 12;

#[derive(PartialEq)]
struct Behaviour {
    output: Vec<u8>,
    ending: String,
}

/// Runs forms of one program, each in a process and a folder of its own.
struct Trial<'a> {
    job: &'a Job,
    input: Vec<u8>,
    limit: Duration,
    expected: Option<Behaviour>,
}

pub fn bisect(arguments: &Bisect) -> Outcome {
    let job = Job::new(&arguments.file, &arguments.options)?.with_files(&arguments.more)?;
    let input = arguments.stdin.as_deref().map(files::read).transpose()?.unwrap_or_default();
    let mut trial = Trial { job: &job, input, limit: LONGEST_FIRST_RUN, expected: None };
    let finding = job.compile(|compilation| trial.passes(compilation))?;
    let agreement = || format!("no pass changes what {} does\n", job.source.name);
    files::print(finding.clone().unwrap_or_else(agreement)).map(|()| if finding.is_some() { FAILED } else { 0 })
}

/// The least `n` up to `most` that `holds`, given that `most` does.
fn least(most: usize, mut holds: impl FnMut(usize) -> Outcome<bool>) -> Outcome<usize> {
    let (mut low, mut high) = (0, most);
    while low < high {
        let middle = low.midpoint(high);
        if holds(middle)? { high = middle } else { low = middle + 1 }
    }
    Ok(high)
}

impl Trial<'_> {
    fn passes(&mut self, compilation: &mut Compilation) -> Outcome<Option<String>> {
        compilation.advance_while(Step::is_in_front_end)?;
        // This pass is meant to change what an overflow gives.
        while compilation.remaining.iter().any(|step| step.name == "wrap-words") {
            compilation.advance()?;
        }
        let (settings, start) = (compilation.context.settings.clone(), Instant::now());
        if !crate::interp::is_shared(compilation.program().language) {
            return Err(Stop::Usage("this dump is past the languages that the interpreter runs".into()));
        }
        self.expected = Some(self.interpret(compilation.program())?);
        self.limit = start.elapsed() * PATIENCE.0 + PATIENCE.1;
        while compilation.remaining.front().is_some_and(|next| crate::interp::is_shared(next.output)) {
            let before = compilation.program().clone();
            let Some(step) = compilation.advance()? else { break };
            if compilation.program().to_sexp().to_string() != before.to_sexp().to_string()
                && let Some(difference) = self.difference(&self.interpret(compilation.program())?)
            {
                let blame = self.blame_firing(step, &before, &settings)?;
                return Ok(Some(format!(
                    "the first pass that changes the behaviour is {}\n{blame}{difference}",
                    step.name
                )));
            }
        }
        if settings.target == Target::Interp {
            return Ok(None);
        }
        let Some(difference) = self.difference(&self.execute(&self.job.rules)?) else { return Ok(None) };
        Ok(Some(self.blame_back_end(settings.target)? + &difference))
    }

    /// Takes rules away until the pass is harmless, then gives the last of them back a firing at a time.
    fn blame_firing(&self, step: &Step, before: &Program, settings: &Settings) -> Outcome<String> {
        let run = |probe: Probe| {
            let mut context = Context::new(settings.clone(), &self.job.source, &self.job.rules);
            context.probe = Some(probe);
            let after = (step.run)(Some(before), &mut context).ok_or(Stop::Rejected)?;
            Outcome::Ok((after, context.probe.unwrap_or_default()))
        };
        let is_harmless = |rations: Map<Name, usize>| {
            Ok(Some(self.interpret(&run(Probe { rations, ..Probe::default() })?.0)?) == self.expected)
        };
        let (rules, fired) = (&*self.job.rules, run(Probe::default())?.1.fired);
        let mut suspects: Vec<&Entry> = rules.rewrites().map(|(entry, _)| entry).collect();
        // A right rule may be needed to bring out a wrong one's result, so the likely ones go first.
        suspects.sort_by_cached_key(|entry| {
            let is_refuted = !entry.is_built_in && entry.refute(rules, Effort::Quick).is_some();
            (!fired.contains(&entry.name), !is_refuted, entry.is_built_in)
        });
        let without = |count: usize| suspects[..count].iter().map(|entry| (entry.name, 0)).collect::<Map<_, _>>();
        if fired.is_empty() || !is_harmless(without(suspects.len()))? {
            return Ok(if fired.is_empty() { String::new() } else { "it does so with no rule firing\n".to_owned() });
        }
        let Some(position) = least(suspects.len(), |count| is_harmless(without(count)))?.checked_sub(1) else {
            return Ok("the program does not do the same each time, so no rule can be blamed\n".to_owned());
        };
        let rule = suspects[position];
        let allowing = |count: usize| without(position).into_iter().chain([(rule.name, count)]).collect();
        let firings = |count: usize| {
            let notes = run(Probe { watched: Some(rule.name), rations: allowing(count), ..Probe::default() })?.1.notes;
            Outcome::Ok(
                notes.into_iter().filter(|note| note.rule == rule.name && note.after.is_some()).collect::<Vec<_>>(),
            )
        };
        let total = firings(usize::MAX)?.len();
        let number = least(total, |count| is_harmless(allowing(count)).map(|is_harmless| !is_harmless))?;
        let mut text =
            format!("the rule to blame is `{}` in {}, at its firing {number} of {total}\n", rule.name, rule.file);
        if let Some(note) = firings(number)?.last() {
            let place =
                self.job.source_of(note.span).map_or("in the library:\n".to_owned(), |it| heading(it, note.span));
            text += &format!("{place}    {}\n", change(note));
        }
        Ok(text + &rule.refute(rules, Effort::Quick).map_or(String::new(), |why| why + "\n"))
    }

    /// Machine code cannot be run a pass at a time, but the user's entries and the peepholes can be taken away.
    fn blame_back_end(&self, target: Target) -> Outcome<String> {
        let entries = self.job.rules.of_target(Some(target.name()));
        let mut suspects: Vec<&Entry> =
            entries.filter(|entry| !entry.is_built_in || matches!(entry.body, Body::Peephole(_))).collect();
        suspects.sort_by_key(|entry| entry.is_built_in);
        let is_harmless = |count: usize| {
            let mut rules = Rulebook::clone(&self.job.rules);
            for suspect in &suspects[..count] {
                rules.retain(|entry| (entry.name, entry.target) != (suspect.name, suspect.target));
                let replaced = BUILT_IN.of_target(suspect.target).find(|entry| entry.name == suspect.name);
                replaced.filter(|_| !suspect.is_built_in).and_then(|entry| rules.add(entry.clone()));
            }
            Ok(Some(self.execute(&InForce::Altered(rules))?) == self.expected)
        };
        let count = if is_harmless(suspects.len())? { least(suspects.len(), is_harmless)? } else { 0 };
        Ok(match count.checked_sub(1).map(|position| suspects[position]) {
            Some(entry) => format!(
                "the first pass that changes the behaviour is {}\nthe {} to blame is `{}` in {}\n",
                if matches!(entry.body, Body::Peephole(_)) { "peephole" } else { "select" },
                entry.keyword(),
                entry.name,
                entry.file
            ),
            None => format!("the behaviour changes in select or after it, in the back end for {}\n", target.name()),
        })
    }

    fn difference(&self, found: &Behaviour) -> Option<String> {
        let expected = self.expected.as_ref().filter(|expected| *expected != found)?;
        let [old, new] =
            [expected, found].map(|it| format!("{}\n{}\n", String::from_utf8_lossy(&it.output).trim_end(), it.ending));
        let changes =
            TextDiff::from_lines(&old, &new).unified_diff().context_radius(1).header("before", "after").to_string();
        Some(changes.lines().take(LINES_OF_DIFFERENCE).map(|line| format!("{line}\n")).collect())
    }

    fn interpret(&self, program: &Program) -> Outcome<Behaviour> {
        let text = dump::bare(program);
        self.observe(|folder| {
            files::write(&folder.join("program.ir"), text.as_bytes(), false)?;
            let mut command = Command::new(super::own_executable()?);
            command.args(["run", "--target=interp", "program.ir"]);
            Ok(command)
        })
    }

    fn execute(&self, rules: &InForce) -> Outcome<Behaviour> {
        let (target, product) = self.job.compile_by(rules, |compilation| {
            let product = compilation.product(&self.job.class_name)?;
            compilation.context.diagnostics.clear();
            Ok((compilation.context.settings.target, product))
        })?;
        self.observe(|folder| {
            let path = folder.join("program").with_extension(target.extension());
            super::compile::save(product, &path)?;
            Ok(running(&path, target, &super::own_executable()?))
        })
    }

    fn observe(&self, prepare: impl FnOnce(&Path) -> Outcome<Command>) -> Outcome<Behaviour> {
        let folder = files::scratch_folder()?;
        let mut command = prepare(folder.path())?;
        let finished = finish_within(command.current_dir(folder.path()), &self.input, self.limit);
        Ok(match finished.map_err(files::failed("run", Path::new(command.get_program())))? {
            None => Behaviour { output: Vec::new(), ending: "(does not end)".to_owned() },
            Some(finished) => Behaviour {
                output: finished.output,
                ending: finished.status.map_or("(killed)".to_owned(), |status| format!("(exit status {status})")),
            },
        })
    }
}
