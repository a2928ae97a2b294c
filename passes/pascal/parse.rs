//! Reads a Pascal program and the units that it uses, in the dialect that the text calls for.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use super::check_types::{self, Trial};
use super::library;
use super::source::{self, Reading, Rigour, Unreadable};
use crate::context::Context;
use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::languages::pascal::{Decl, Denoter, Expr, Param, Program, Unit};
use crate::settings::{Dialect, Settings, spelling};
use crate::syntax::Source;

/// A reading of the program, and what speaks for it.
type Choice = (Reading, &'static str);

pub fn run(context: &mut Context) -> Option<Node<Program>> {
    let parses = Parses { source: context.source, done: RefCell::default() };
    let (reading, why) = choose(context, &parses);
    context.settings.dialect = Some(reading.dialect);
    let program = read(context, reading, &parses).map_err(|unreadable| {
        context.diagnostics.extend(unreadable.diagnostics(context.source, reading));
    });
    context.dialect_note = Some(format!("note: the file is read as --dialect={}, {why}", spelling(reading.dialect)));
    program.ok().filter(|_| !context.has_errors())
}

/// The main file, parsed at most once in each reading that suits it.
struct Parses<'a> {
    source: &'a Source,
    done: RefCell<Vec<(Reading, Node<Unit>)>>,
}

impl Parses<'_> {
    fn unit(&self, reading: Reading) -> Result<Node<Unit>, Unreadable> {
        let mut done = self.done.borrow_mut();
        match done.iter().find(|(known, _)| *known == reading) {
            Some((_, unit)) => Ok(unit.clone()),
            None => source::unit(self.source, reading).inspect(|unit| done.push((reading, unit.clone()))),
        }
    }
}

fn read(context: &mut Context, reading: Reading, parses: &Parses) -> Result<Node<Program>, Unreadable> {
    let main = parses.unit(reading)?;
    let mut units = Units { context, reading, loaded: Vec::new(), started: vec![key(main.name)] };
    units.load_used_by(&main);
    let Units { mut loaded, .. } = units;
    let span = main.span();
    loaded.push(main);
    Ok(Program { units: loaded }.at(span))
}

fn choose(context: &mut Context, parses: &Parses) -> Choice {
    match context.settings.dialect {
        Some(dialect @ Dialect::Iso) => (Reading { dialect, rigour: Rigour::Pedantic }, "as asked"),
        Some(dialect) => (Reading::of(dialect), "as asked"),
        None => infer(context, parses),
    }
}

fn infer(context: &mut Context, parses: &Parses) -> Choice {
    let (source, turbo) = (context.source, Reading::of(Dialect::Turbo));
    let prepared = source::prepare(source, turbo);
    let words: Vec<_> = prepared.text.split_whitespace().take(3).collect();
    match (prepared.mode, &words[..]) {
        (Some(mode), _) => return (Reading::of(mode), "since it has a {$mode}"),
        (_, ["PROGRAM", name, "VAR"]) if !name.contains([';', '(']) && !has_routines(&prepared.text) => {
            return (Reading::of(Dialect::Beck), "since no `;` follows its name");
        }
        _ => {}
    }
    let standard = Reading { dialect: Dialect::Iso, rigour: Rigour::Standard };
    let heading = prepared.text.trim_start().strip_prefix("PROGRAM").and_then(|rest| rest.split(';').next());
    let may_be_standard = heading.is_some_and(|heading| heading.contains('(')) && !prepared.text.contains("USES");
    let mut least_wrong = None;
    if may_be_standard {
        let choice = (standard, "since its heading has parameters");
        match error_count(context, standard, parses) {
            0 => return choice,
            count => least_wrong = (count < usize::MAX).then_some((count, choice)),
        }
    }
    let (mut likely, mut unlikely) = (Vec::new(), Vec::new());
    let unit = parses.unit(turbo).ok();
    if unit.as_ref().is_some_and(has_standard_forms) {
        likely.push((Reading::of(Dialect::Iso), "since it has what only the standard has"));
    } else {
        likely.push((turbo, "the default"));
        let mentions_result = unit.as_ref().is_some_and(mentions_result);
        (if mentions_result { &mut likely } else { &mut unlikely })
            .push((Reading::of(Dialect::Objfpc), "since it uses `result`"));
    }
    unlikely.extend(
        [Dialect::Tp, Dialect::Delphi, Dialect::Iso].map(|dialect| (Reading::of(dialect), "in which it is valid")),
    );
    let mut least_wrong = least_wrong.unwrap_or((usize::MAX, likely[likely.len() - 1]));
    for (position, &choice) in likely.iter().chain(&unlikely).enumerate() {
        match error_count(context, choice.0, parses) {
            0 => return choice,
            count if count < least_wrong.0 && position < likely.len() => least_wrong = (count, choice),
            _ => {}
        }
    }
    least_wrong.1
}

fn has_routines(text: &str) -> bool {
    text.contains("PROCEDURE") || text.contains("FUNCTION")
}

/// How wrong the program is when read in this way. If it is right, it need not be checked again.
fn error_count(context: &mut Context, reading: Reading, parses: &Parses) -> usize {
    // Checks turn some faults into errors here, and must not change the dialect.
    let settings = Settings { dialect: Some(reading.dialect), checks: None, ..context.settings.clone() };
    let mut trial =
        Context { description: context.description.clone(), ..Context::new(settings, context.source, context.rules) };
    let Ok(program) = read(&mut trial, reading, parses) else { return usize::MAX };
    let program = check_types::run(&program, &mut trial);
    let count = trial.diagnostics.iter().filter(|diagnostic| diagnostic.is_error).count();
    if count == 0 && context.settings.checks.is_none() {
        let Context { diagnostics: warnings, further_sources, description, .. } = trial;
        context.trial = Some(Trial { program, warnings, further_sources, description });
    }
    count
}

fn has_standard_forms(unit: &Node<Unit>) -> bool {
    let mut found = false;
    unit.each(|parameter: &Node<Param>| found |= parameter.mode == "routine");
    unit.each(|denoter: &Node<Denoter>| found |= matches!(**denoter, Denoter::Conformant(..)));
    unit.each(|decl: &Node<Decl>| {
        found |=
            matches!(&**decl, Decl::Func(_, heading, _) if heading.kind == "function" && heading.result.is_empty());
    });
    found && used(unit).next().is_none()
}

fn mentions_result(unit: &Node<Unit>) -> bool {
    let mut found = false;
    unit.each(|expr: &Node<Expr>| found |= matches!(**expr, Expr::Name(name) if key(name) == "result"));
    found
}

/// The form in which names are compared.
pub fn key(name: Name) -> Name {
    if name.stem().bytes().any(|byte| byte.is_ascii_uppercase()) {
        Name::new(&name.stem().to_ascii_lowercase())
    } else {
        name
    }
}

pub fn used(unit: &Unit) -> impl Iterator<Item = (Name, Span)> {
    let declarations = unit.interface.iter().chain(&unit.implementation);
    declarations.filter_map(|decl| if let Decl::Uses(name) = **decl { Some((key(name), decl.span())) } else { None })
}

/// Finds units beside the program, and lists each after those that it uses.
struct Units<'c, 'a> {
    context: &'c mut Context<'a>,
    reading: Reading,
    loaded: Vec<Node<Unit>>,
    started: Vec<Name>,
}

impl Units<'_, '_> {
    fn load_used_by(&mut self, unit: &Unit) {
        for (name, span) in used(unit).filter(|(name, _)| !library::has_unit(*name)) {
            if !self.started.contains(&name) {
                self.started.push(name);
                match self.read(name, span) {
                    Ok(used) => {
                        self.load_used_by(&used);
                        self.loaded.push(used);
                    }
                    Err(errors) => self.context.diagnostics.extend(errors),
                }
            }
        }
    }

    fn read(&mut self, name: Name, span: Span) -> Result<Node<Unit>, Vec<Diagnostic>> {
        let error = |message: String| vec![Diagnostic::error(span, message)];
        let path = self.find(name).ok_or_else(|| error(library::missing_unit(name)))?;
        let bytes = std::fs::read(&path).map_err(|why| error(format!("cannot read {}: {why}", path.display())))?;
        let source = self.context.add_source(Source::decode(path.display().to_string(), &bytes));
        let own_mode = |source: &Source| source::prepare(source, Reading::of(Dialect::Turbo)).mode;
        let inherited = if own_mode(self.context.source).is_some() { Dialect::Turbo } else { self.reading.dialect };
        let reading = Reading::of(own_mode(&source).unwrap_or(inherited));
        let unit = source::unit(&source, reading).map_err(|unreadable| unreadable.diagnostics(&source, reading))?;
        if is_unit(&unit) && key(unit.name) == name {
            Ok(unit)
        } else {
            Err(error(format!("{} is not the unit `{name}`", path.display())))
        }
    }

    fn find(&self, name: Name) -> Option<PathBuf> {
        let folder = Path::new(&self.context.source.name).parent().unwrap_or(Path::new(""));
        let is_wanted = |file: &str| {
            ["pas", "pp", "p"].iter().any(|extension| file.eq_ignore_ascii_case(&format!("{name}.{extension}")))
        };
        let files = std::fs::read_dir(Path::new(".").join(folder))
            .ok()?
            .filter_map(|entry| entry.ok()?.file_name().into_string().ok());
        files.filter(|file| is_wanted(file)).min().map(|file| folder.join(file))
    }
}

pub fn is_unit(unit: &Unit) -> bool {
    unit.interface.first().is_some_and(|first| matches!(**first, Decl::Directive(switch) if switch == "unit+"))
}
