//! The program and its units, which become one list of routines and one of globals.

use clap::ValueEnum;

use super::prelude::*;
use super::{Origin, Surroundings};
use crate::limits::MOST_STATIC_BYTES;
use crate::passes::pascal::helpers::size_of;
use crate::passes::pascal::library;
use crate::passes::pascal::parse::is_unit;

#[derive(Default)]
pub struct Units {
    unread: Map<Name, Node<written::Unit>>,
    /// Where the checker stood at the end of each interface whose implementation is still to come.
    unfinished: Map<Name, Surroundings>,
    /// The names that each unit exports.
    pub interfaces: Map<Name, Map<Name, Meaning>>,
}

impl Checker<'_, '_> {
    pub fn program(mut self, program: &Node<written::Program>) -> Node<typed::Program> {
        let span = program.span();
        self.units.unread = program.units.iter().map(|unit| (key(unit.name), unit.clone())).collect();
        let (mut starts, mut finishes) =
            (vec![perform("rt-Start", Vec::new(), span)], vec![perform("rt-Finish", Vec::new(), span)]);
        for unit in &program.units {
            let (start, finish) = self.implementation(unit);
            starts.push(start);
            finishes.push(finish);
        }
        let body = seq(starts.into_iter().chain(finishes.into_iter().rev()), span);
        let (name, locals) = (self.activation().name, std::mem::take(&mut self.activation().locals));
        let result = Kind::Type(Type::Void).at(span);
        self.routines
            .push(typed::Func { name, outer: Vec::new(), parameters: Vec::new(), result, locals, body }.at(span));
        if self.globals.iter().map(|global| size_of(&global.kind)).fold(0, i64::saturating_add) > MOST_STATIC_BYTES {
            self.report(span, format!("the program's variables take more than {} MB", MOST_STATIC_BYTES >> 20));
        }
        if let Some(main) = program.units.last().filter(|_| self.is_describing()) {
            self.finish_describing(name, main);
        }
        typed::Program { entry: name, globals: self.globals, routines: self.routines }.at(span)
    }

    /// Goes to another unit, and gives the place that was left. All units share the main program's activation.
    fn move_to(&mut self, mut place: Surroundings) -> Surroundings {
        std::mem::swap(&mut place.activations, &mut self.here.activations);
        std::mem::replace(&mut self.here, place)
    }

    /// Checks a unit's interface when it is first needed, so that implementations can use each other.
    fn interface(&mut self, name: Name) {
        let Some(unit) = self.units.unread.remove(&name) else { return };
        let dialect = Dialect::from_str(unit.dialect.stem(), true).unwrap_or(Dialect::Turbo);
        let origin = if is_unit(&unit) { Origin::Unit } else { Origin::Program };
        let user = self.move_to(Surroundings::new(name, origin, dialect, self.context.settings.checks));
        self.declarations(&unit.interface);
        if origin == Origin::Unit {
            let exported = self.scope().names.iter().map(|(key, (meaning, ..))| (*key, meaning.clone())).collect();
            self.units.interfaces.insert(name, exported);
        }
        let inside = self.move_to(user);
        self.units.unfinished.insert(name, inside);
    }

    /// The code that starts the unit, and the code that finishes it.
    fn implementation(&mut self, unit: &Node<written::Unit>) -> (Node<Stmt>, Node<Stmt>) {
        let (span, name) = (unit.span(), key(unit.name));
        self.interface(name);
        let Some(inside) = self.units.unfinished.remove(&name) else { return (nothing(span), nothing(span)) };
        self.move_to(inside);
        if !self.is_standard() {
            self.scope().names.entry(name).or_insert((Meaning::Unit(name), name, span));
        }
        self.declare_standard_files(&unit.parameters);
        self.declarations(&unit.implementation);
        self.require_bodies();
        let mut start = std::mem::take(&mut self.activation().prologue);
        start.extend(self.bind_parameters(&unit.parameters));
        start.push(self.statement(&unit.start));
        start.extend(self.main_exit(span));
        let finish = seq([self.statement(&unit.finish)].into_iter().chain(self.main_exit(span)), span);
        self.check_labels();
        if self.is_describing() {
            self.describe_globals();
        }
        (seq(start, span), finish)
    }

    pub(super) fn use_unit(&mut self, name: Name, span: Span) {
        if self.units.unread.get(&key(name)).is_some_and(|unit| is_unit(unit)) {
            self.interface(key(name));
        }
        if self.units.interfaces.contains_key(&key(name)) || library::has_unit(key(name)) {
            self.here.used.insert(0, key(name));
        } else {
            self.report(span, format!("`{name}` needs this interface first")).help("use it in the implementation");
        }
    }

    /// In the standard it is the heading that declares `input` and `output`.
    fn declare_standard_files(&mut self, parameters: &[Node<written::Id>]) {
        for (position, id) in parameters.iter().enumerate().filter(|_| self.is_standard()).collect::<Vec<_>>() {
            if parameters[..position].iter().any(|earlier| key(earlier.name) == key(id.name)) {
                self.report(id.span(), format!("`{}` is named twice", id.name));
            } else if is_standard_file(id.name) {
                let file = self.library_meaning(name!("core"), key(id.name));
                self.declare(id.name, id.span(), file.ok_or(Reported));
            }
        }
    }

    fn bind_parameters(&mut self, parameters: &[Node<written::Id>]) -> Vec<Node<Stmt>> {
        let mut bindings = Vec::new();
        for id in parameters.iter().filter(|id| !is_standard_file(id.name)) {
            let span = id.span();
            match self.scope().names.get(&key(id.name)).map(|(meaning, ..)| meaning.clone()) {
                Some(Meaning::Variable(file)) if file.ty.is_file() && self.is_iso() => {
                    let (file, position) = (Place::Global(file.name).at(span), int(bindings.len() as i64 + 1, span));
                    bindings.push(perform("rt-BindParameter", args([address(file), position]), span));
                }
                Some(Meaning::Variable(_) | Meaning::Unknown) => {}
                _ if self.is_standard() => {
                    _ = self.report(span, format!("the program parameter `{}` is not declared as a variable", id.name))
                }
                _ => {}
            }
        }
        bindings
    }
}

fn is_standard_file(name: Name) -> bool {
    key(name) == "input" || key(name) == "output"
}
