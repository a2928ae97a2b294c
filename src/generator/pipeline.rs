//! Compiles the pipeline to a table, and checks that under all settings each pass reads what the one before wrote.

use std::collections::{BTreeMap, BTreeSet};

use super::language::Languages;
use super::typing::Sides;
use super::{Declaration, Declarations, File, rust_path, snake_case};
use crate::notation::{Problem, Sexp, unknown};

/// A setting, and the values of it under which a step runs.
type Condition = (&'static str, Vec<String>);

/// What a parser reads.
const SOURCE: &str = "source";

#[derive(Clone)]
pub struct Signature {
    kind: &'static str,
    input: &'static str,
    output: &'static str,
    file: String,
    summary: String,
    function: String,
}

impl Signature {
    pub fn of_rewrite(name: &str, sides: Sides, declaration: &Declaration) -> Result<Signature, String> {
        let before = declaration.file.text[..declaration.form.span.start as usize].lines().rev();
        let summary = before.map_while(|line| line.strip_prefix("; ").or(line.strip_prefix(';'))).last();
        let undocumented = || declaration.form.problem("a pass needs a comment above it that says what it does");
        Ok(Signature {
            kind: "Rewrite",
            input: sides.input.name,
            output: sides.output.name,
            file: declaration.file.path.clone(),
            summary: declaration.locate(summary.ok_or_else(undocumented))?.to_owned(),
            function: format!("{}::run", snake_case(name)),
        })
    }
}

struct Step<'a> {
    place: &'a Sexp,
    name: String,
    stage: &'static str,
    signature: Signature,
    conditions: Vec<Condition>,
    is_by_routine: bool,
}

struct Table<'a> {
    known: BTreeMap<&'static str, Signature>,
    languages: &'a Languages,
    files: &'a [File],
    /// Names for several values of a setting.
    groups: BTreeMap<&'static str, Vec<String>>,
    steps: Vec<Step<'a>>,
}

pub fn table(
    declarations: &Declarations,
    rewrites: &BTreeMap<&'static str, Signature>,
    languages: &Languages,
    files: &[File],
) -> Result<String, String> {
    let pipeline = declarations.get(&("pipeline", "nanoc")).ok_or("no file declares (pipeline nanoc ...)")?;
    let mut table = Table { known: rewrites.clone(), languages, files, groups: BTreeMap::new(), steps: Vec::new() };
    pipeline.locate(table.add(pipeline.body(), "", &[]).and_then(|()| table.check()))?;
    if let Some(unused) = rewrites.keys().find(|name| !table.steps.iter().any(|step| step.place.is(name))) {
        let declaration = &declarations[&("pass", *unused)];
        return declaration.locate(Err(declaration.form.problem("this pass is not in the pipeline")));
    }
    let rows: String = table.steps.iter().map(|step| table.row(step)).collect();
    let groups: String = table.groups.iter().map(|(name, values)| format!("({name:?}, &{values:?}), ")).collect();
    // A static would have every pass compiled again for the unit tests, which use none.
    Ok(format!(
        "pub const PIPELINE: &[super::Step] = &[\n{rows}];\npub static GROUPS: &[(&str, &[&str])] = &[{groups}];\n"
    ))
}

impl<'a> Table<'a> {
    fn add(&mut self, entries: &'a [Sexp], stage: &'static str, conditions: &[Condition]) -> Result<(), Problem> {
        for place in entries {
            let (name, signature) = match place.as_form() {
                Some(("stage", [name, entries @ ..])) => {
                    self.add(entries, name.word()?, conditions)?;
                    continue;
                }
                Some(("by-routine", entries)) => {
                    let first = self.steps.len();
                    self.add(entries, stage, conditions)?;
                    self.mark_by_routine(first)?;
                    continue;
                }
                Some(("group", [name, values @ ..])) => {
                    self.groups.insert(name.word()?, self.values(values));
                    continue;
                }
                Some(("when", [condition, entries @ ..])) => {
                    let (setting, values) = condition.form()?;
                    let condition = (setting, self.values(values));
                    self.add(entries, stage, &[conditions, &[condition]].concat())?;
                    continue;
                }
                Some((kind, fields)) => self.algorithm(place, kind, fields)?,
                None => {
                    let name = place.word()?;
                    let known =
                        self.known.get(name).ok_or_else(|| place.problem(unknown("pass", name, self.known.keys())))?;
                    (name, known.clone())
                }
            };
            self.known.insert(name, signature.clone());
            let name = name.rsplit('/').next().unwrap_or(name);
            let repeats =
                |step: &&Step| step.signature.function == signature.function && overlap(&step.conditions, conditions);
            let name = match self.steps.iter().filter(repeats).count() {
                0 => name.to_owned(),
                earlier => format!("{name}-{}", earlier + 1),
            };
            self.steps.push(Step {
                place,
                name,
                stage,
                signature,
                conditions: conditions.to_vec(),
                is_by_routine: false,
            });
        }
        Ok(())
    }

    fn values(&self, written: &[Sexp]) -> Vec<String> {
        let members = |word: String| self.groups.get(&*word).cloned().unwrap_or(vec![word]);
        written.iter().map(Sexp::to_string).flat_map(members).collect()
    }

    fn mark_by_routine(&mut self, first: usize) -> Result<(), Problem> {
        let is_divisible = |language| self.languages.0.get(language).is_some_and(|found| found.is_divisible());
        for step in &mut self.steps[first..] {
            if !is_divisible(step.signature.input) || !is_divisible(step.signature.output) {
                return Err(step.place.problem("this pass's programs cannot be divided into routines"));
            }
            step.is_by_routine = true;
        }
        Ok(())
    }

    /// A pass that is written in Rust, in the file of its name.
    fn algorithm(&self, place: &Sexp, kind: &str, fields: &[Sexp]) -> Result<(&'static str, Signature), Problem> {
        let language = |name: &Sexp| self.languages.named(name).map(|language| language.name);
        let (kind, path, input, output) = match (kind, fields) {
            ("parser", [path, output]) => ("Parser", path, SOURCE, language(output)?),
            ("check", [path, both]) => ("Check", path, language(both)?, language(both)?),
            ("algorithm", [path, input, arrow, output]) if arrow.is("->") => {
                ("Algorithm", path, language(input)?, language(output)?)
            }
            _ => {
                return Err(
                    place.expected("(parser PATH OUTPUT), (check PATH LANGUAGE) or (algorithm PATH INPUT -> OUTPUT)")
                );
            }
        };
        let module = format!("passes/{}", path.word()?.replace('-', "_"));
        let file = format!("{module}.rs");
        let text = self.files.iter().find(|found| found.path == file).map(|file| file.text.as_str());
        let summary = text.and_then(|text| text.lines().next()?.strip_prefix("//! "));
        let summary =
            summary.ok_or_else(|| path.problem(format!("{file} must exist and start with a `//!` comment")))?;
        let function = format!("{}::run", rust_path(&module));
        Ok((path.word()?, Signature { kind, input, output, file, summary: summary.to_owned(), function }))
    }

    fn check(&self) -> Result<(), Problem> {
        let mut choices: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
        for (setting, values) in self.steps.iter().flat_map(|step| &step.conditions) {
            choices.entry(setting).or_default().extend(values.iter().map(String::as_str));
        }
        // Conditions name every source language and both kinds of objects; any other setting can have a further value.
        choices
            .iter_mut()
            .filter(|(setting, _)| !["source", "objects"].contains(setting))
            .for_each(|(_, values)| _ = values.insert("other"));
        let mut combinations = vec![BTreeMap::new()];
        for (setting, values) in &choices {
            let with = |chosen: &BTreeMap<_, _>, value| chosen.clone().into_iter().chain([(*setting, value)]).collect();
            combinations =
                combinations.iter().flat_map(|chosen| values.iter().map(|value| with(chosen, *value))).collect();
        }
        for chosen in combinations {
            let holds = |(setting, values): &Condition| values.iter().any(|value| value == chosen[setting]);
            let (mut language, mut giver) = (SOURCE, None);
            for step in self.steps.iter().filter(|step| step.conditions.iter().all(holds)) {
                if step.signature.input != language {
                    let input = step.signature.input;
                    let giver = giver.map(|name| format!(" from `{name}`")).unwrap_or_default();
                    return Err(step.place.problem(format!("this pass reads {input}, but gets {language}{giver}")));
                }
                (language, giver) = (step.signature.output, Some(&step.name));
            }
        }
        Ok(())
    }

    fn row(&self, Step { name, stage, signature, conditions, is_by_routine, .. }: &Step) -> String {
        let Signature { kind, input, output, file, summary, function } = signature;
        let conditions: String =
            conditions.iter().map(|(setting, values)| format!("({setting:?}, &{values:?}), ")).collect();
        let body = match *kind {
            "Parser" => format!("crate::ir::Program::new({output:?}, {function}(context)?)"),
            "Check" => format!("{{ {function}(program?.root(), context); program?.clone() }}"),
            _ => format!("crate::ir::Program::new({output:?}, {function}(program?.root(), context))"),
        };
        let text = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {file:?}))");
        format!(
            "super::Step {{ name: {name:?}, stage: {stage:?}, kind: super::Kind::{kind}, input: {input:?}, output: {output:?}, \
             file: {file:?}, text: {text}, summary: {summary:?}, conditions: &[{conditions}], is_by_routine: {is_by_routine}, \
             run: |program, context| Some({body}) }},\n"
        )
    }
}

/// Whether some settings satisfy both lists of conditions.
fn overlap(first: &[Condition], second: &[Condition]) -> bool {
    let agree =
        |(a, a_values): &Condition, (b, b_values): &Condition| a != b || a_values.iter().any(|v| b_values.contains(v));
    first.iter().all(|a| second.iter().all(|b| agree(a, b)))
}
