//! The program and its units, which become one list of routines and one of globals.

use clap::ValueEnum;

use super::prelude::*;
use super::{Origin, Surroundings};
use crate::limits::MOST_STATIC_BYTES;
use crate::passes::pascal::helpers::size_of;
use crate::passes::pascal::library;
use crate::passes::pascal::units::is_unit;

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
            let [values, start, finish] = self.implementation(unit);
            starts.extend([values, start]);
            finishes.insert(0, finish);
        }
        if self.linkage.is_library {
            self.require_object(span, "a library");
        }
        let name = self.activation().name;
        if self.is_for_an_object() {
            if self.is_auditing() {
                self.report(span, "--checks cannot follow what C does to a variable; use --checks=range");
            }
            let has_main = self.is_in_program() && program.units.last().is_some_and(|main| !is_empty(&main.start));
            let main = starts.pop_if(|_| has_main).map(|main| vec![main, perform("rt-flush", Vec::new(), span)]);
            self.add_main_routine(name!("start-object"), starts, span);
            self.add_main_routine(name!("finish-object"), finishes, span);
            self.add_main_routine(name, main.unwrap_or_default(), span);
            self.add_exports(has_main);
        } else {
            self.add_main_routine(name, [starts, finishes].concat(), span);
        }
        self.add_imports();
        if self.globals.iter().map(|global| size_of(&global.kind)).fold(0, i64::saturating_add) > MOST_STATIC_BYTES {
            self.report(span, format!("the program's variables take more than {} MB", MOST_STATIC_BYTES >> 20));
        }
        if let Some(main) = program.units.last().filter(|_| self.is_describing()) {
            self.finish_describing(name, main);
        }
        typed::Program { entry: name, globals: self.globals, routines: self.routines }.at(span)
    }

    /// In an object there are three, each with the main activation's temporaries.
    fn add_main_routine(&mut self, name: Name, steps: Vec<Node<Stmt>>, span: Span) {
        let locals = if steps.is_empty() { Vec::new() } else { self.activation().locals.clone() };
        let (result, body) = (Kind::Type(Type::Void).at(span), seq(steps, span));
        self.routines
            .push(typed::Func { name, outer: Vec::new(), parameters: Vec::new(), result, locals, body }.at(span));
    }

    /// As against a unit or a library.
    pub(super) fn is_in_program(&self) -> bool {
        self.here.origin == Origin::Program && !self.linkage.is_library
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

    /// The code that gives the unit's variables their values, the code that starts it, and the code that finishes it.
    fn implementation(&mut self, unit: &Node<written::Unit>) -> [Node<Stmt>; 3] {
        let (span, name) = (unit.span(), key(unit.name));
        self.interface(name);
        let Some(inside) = self.units.unfinished.remove(&name) else { return [span; 3].map(nothing) };
        self.move_to(inside);
        if !self.is_standard() {
            self.scope().names.entry(name).or_insert((Meaning::Unit(name), name, span));
        }
        self.declare_standard_files(&unit.parameters);
        self.declarations(&unit.implementation);
        self.require_bodies();
        let values = seq(std::mem::take(&mut self.activation().prologue), span);
        let mut start = self.bind_parameters(&unit.parameters);
        start.push(self.block_body(&unit.implementation, &unit.start));
        start.extend(self.main_exit(span));
        let finish = seq([self.statement(&unit.finish)].into_iter().chain(self.main_exit(span)), span);
        self.check_labels();
        if self.is_describing() {
            self.describe_globals();
        }
        [values, seq(start, span), finish]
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

fn is_empty(stmt: &written::Stmt) -> bool {
    match stmt {
        written::Stmt::Seq(steps) => steps.iter().all(|step| is_empty(step)),
        other => matches!(other, written::Stmt::Directive(_)),
    }
}

fn is_standard_file(name: Name) -> bool {
    key(name) == "input" || key(name) == "output"
}
