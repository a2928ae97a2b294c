//! Reads the files of a Pascal program: the main one, and the units that it uses.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use super::library;
use super::parse::key;
use super::source::{self, Reading, Unreadable};
use crate::context::Context;
use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::languages::pascal::{Decl, Program, Unit};
use crate::limits::{LARGEST_SOURCE, read_up_to};
use crate::settings::Dialect;
use crate::syntax::Source;

/// The main file, parsed at most once in each reading that suits it.
pub struct Parses<'a> {
    source: &'a Source,
    done: RefCell<Vec<(Reading, Node<Unit>)>>,
}

impl Parses<'_> {
    pub fn of(source: &Source) -> Parses<'_> {
        Parses { source, done: RefCell::default() }
    }

    pub fn unit(&self, reading: Reading) -> Result<Node<Unit>, Unreadable> {
        let mut done = self.done.borrow_mut();
        match done.iter().find(|(known, _)| *known == reading) {
            Some((_, unit)) => Ok(unit.clone()),
            None => source::unit(self.source, reading).inspect(|unit| done.push((reading, unit.clone()))),
        }
    }
}

pub fn read(context: &mut Context, reading: Reading, parses: &Parses) -> Result<Node<Program>, Unreadable> {
    let main = parses.unit(reading)?;
    let mut units = Units { context, reading, loaded: Vec::new(), started: vec![key(main.name)] };
    units.load_used_by(&main);
    let Units { mut loaded, .. } = units;
    let span = main.span();
    loaded.push(main);
    Ok(Program { units: loaded }.at(span))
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
        let bytes = std::fs::File::open(&path).and_then(|file| read_up_to(file, LARGEST_SOURCE));
        let bytes = bytes.map_err(|why| error(format!("cannot read {}: {why}", path.display())))?;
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
