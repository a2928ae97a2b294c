//! Adds the methods of the library that the program reaches, and drops those of its own that it does not.
//!
//! A virtual call reaches a method only if some reached code makes an object that would answer with it. The library
//! is Java too, and goes through the same passes, in rounds.

use super::analyses::exceptions::caught_in;
use super::checker::Checker;
use super::flags::Flags;
use super::hierarchy::Hierarchy;
use super::kinds::{self, Kind};
use crate::context::Context;
use crate::driver::Lowering;
use crate::ir::prelude::*;
use crate::languages::java_allocating::{Action, Attribute, Class, Func, Method, Program, Stmt};
use crate::languages::java_typed;

const ROUTINES_IN_A_PART: usize = 6;

/// A method's class, name and parameters.
type Key = (Name, Name, Vec<Name>);

fn key(method: &Method) -> Key {
    (method.class, method.name, method.parameters.clone())
}

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let lowering = Lowering::new(context);
    let lowered = |routines: &[Node<java_typed::Func>]| {
        let part = java_typed::Program { main: program.main, classes: Vec::new(), routines: routines.to_vec() };
        let part = lowering.run(crate::ir::Program::new("JavaTyped", part.at(program.span())));
        part.expect("lowering finds no errors").root::<Program>().routines.clone()
    };
    let mut linker = Linker::new(program, Checker::new(context));
    let mut library = Vec::new();
    loop {
        while let Some(routine) = linker.unscanned.pop() {
            linker.scan(&routine);
        }
        let routines = std::mem::take(&mut linker.unlowered);
        if routines.is_empty() || linker.checker.context.has_errors() {
            break;
        }
        linker.unscanned = crate::parallel::map(routines.chunks(ROUTINES_IN_A_PART), lowered).concat();
        library.extend_from_slice(&linker.unscanned);
    }
    let own = program.routines.iter().filter(|routine| !linker.unreached.contains_key(&key(&routine.method)));
    let routines = own.cloned().chain(library).collect();
    Program { main: program.main, classes: linker.classes_by_tag(), routines }.at(program.span())
}

struct Linker<'c, 'a> {
    checker: Checker<'c, 'a>,
    hierarchy: Hierarchy,
    caught: OrderedSet<Name>,
    /// The program's own routines.
    unreached: Map<Key, Node<Func>>,
    /// Whether the class itself declares each method that has been looked for.
    is_declared: Map<Key, bool>,
    virtual_calls: OrderedSet<Key>,
    statics: Set<Node<Attribute>>,
    unlowered: Vec<Node<java_typed::Func>>,
    unscanned: Vec<Node<Func>>,
}

impl<'c, 'a> Linker<'c, 'a> {
    fn new(program: &Program, checker: Checker<'c, 'a>) -> Linker<'c, 'a> {
        let mut linker = Linker {
            checker,
            hierarchy: Hierarchy::of(&program.classes),
            caught: caught_in(&program.routines),
            unreached: program.routines.iter().map(|routine| (key(&routine.method), routine.clone())).collect(),
            is_declared: Map::default(),
            virtual_calls: OrderedSet::default(),
            statics: Set::default(),
            unlowered: Vec::new(),
            unscanned: Vec::new(),
        };
        program.classes.iter().for_each(|class| linker.load_parents(class));
        linker.make(kinds::string());
        // What later passes call.
        let (int, home) = (name!("int"), name!("nanoc.Program"));
        linker.reach((home, name!("<main>"), Vec::new()));
        linker.reach((home, name!("fail"), vec![kinds::string(), int]));
        linker.reach((home, name!("uncaught"), vec![kinds::throwable()]));
        linker.reach((name!("nanoc.Collector"), name!("wrote"), vec![int, int]));
        linker.reach((name!("nanoc.Collector"), name!("trace"), vec![int]));
        if linker.may_catch(name!("java.lang.StackOverflowError")) {
            linker.reach((name!("nanoc.Faults"), name!("stackOverflow"), Vec::new()));
        }
        linker
    }

    fn load(&mut self, kind: Name) {
        if kind.is_reference() && !self.hierarchy.classes.contains_key(&kind) {
            let (flags, interfaces, slots) = Default::default();
            let class = match kind.element() {
                Some(_) => Class { name: kind, flags, parent: kinds::object(), interfaces, slots }.at(Span::default()),
                None => self.checker.class(kind),
            };
            self.hierarchy.classes.insert(kind, class.clone());
            self.load_parents(&class);
        }
    }

    fn load_parents(&mut self, class: &Class) {
        class.interfaces.iter().copied().chain([class.parent]).chain(class.name.element()).for_each(|it| self.load(it));
    }

    fn may_catch(&mut self, class: Name) -> bool {
        !self.caught.is_empty() && {
            self.load(class);
            self.caught.iter().any(|&caught| self.hierarchy.is_subtype(class, caught))
        }
    }

    fn scan(&mut self, routine: &Node<Func>) {
        routine.each(|action: &Node<Action>| match &**action {
            Action::Invoke(how, method) if *how == "static" || *how == "special" => self.reach(key(method)),
            Action::Invoke(_, method) => self.call_virtually(key(method)),
            Action::Tag(kind) => self.make(*kind),
            Action::GetField(field) | Action::PutField(field) => self.load(field.class),
            Action::GetStatic(field) | Action::PutStatic(field) if self.statics.insert(field.clone()) => {
                self.initialise(field);
            }
            _ => {}
        });
        routine.each(|statement: &Node<Stmt>| match &**statement {
            Stmt::Require(_, class, making, _) if self.may_catch(*class) => self.reach(key(making)),
            Stmt::Try(_, catches) => catches.iter().flat_map(|catch| &catch.kinds).for_each(|&kind| self.load(kind)),
            _ => {}
        });
    }

    fn initialise(&mut self, field: &Attribute) {
        let initialiser = (field.class, name!("<clinit>"), Vec::new());
        if field.class.is_in_library() {
            self.unlowered.extend(self.checker.library_initialiser(field));
        } else if self.unreached.get(&initialiser).is_some_and(|routine| routine.flags.has("eager")) {
            self.reach(initialiser);
        }
    }

    fn make(&mut self, kind: Name) {
        self.load(kind);
        if self.hierarchy.made.insert(kind) {
            (0..self.virtual_calls.len()).for_each(|call| self.answer(kind, call));
        }
    }

    fn call_virtually(&mut self, call: Key) {
        if let (call, true) = self.virtual_calls.insert_full(call) {
            (0..self.hierarchy.made.len()).for_each(|kind| self.answer(self.hierarchy.made[kind], call));
        }
    }

    /// Reaches what an object of this kind would run for the virtual call at this position.
    fn answer(&mut self, kind: Name, call: usize) {
        let class = self.virtual_calls[call].0;
        if self.hierarchy.is_subtype(kind, class) {
            let (_, name, parameters) = self.virtual_calls[call].clone();
            // The call may be one that only the methods of its own package can answer.
            if !class.is_in_library() {
                self.reach_nearest(kind, name, &parameters, |it| it.package() == class.package());
            }
            self.reach_nearest(kind, name, &parameters, |_| true);
        }
    }

    /// The method that the class declares or inherits.
    fn reach(&mut self, (class, name, parameters): Key) {
        self.load(class);
        self.reach_nearest(class, name, &parameters, |_| true);
    }

    /// The first such method in the lineage of a class, among the classes that pass the test.
    fn reach_nearest(&mut self, class: Name, name: Name, parameters: &[Name], passes: impl Fn(Name) -> bool) {
        let is_found = passes(class) && self.take((class, name, parameters.to_vec()));
        if let Some(parent) = self.hierarchy.parent(class).filter(|_| !is_found) {
            self.reach_nearest(parent, name, parameters, passes);
        }
    }

    /// Whether the class itself declares the method.
    fn take(&mut self, wanted: Key) -> bool {
        if let Some(&known) = self.is_declared.get(&wanted) {
            return known;
        }
        let own = self.unreached.remove(&wanted);
        let (class, name, parameters) = &wanted;
        let is_librarys = own.is_none() && class.is_in_library();
        let supplied = is_librarys.then(|| self.checker.library_routine(*class, *name, parameters)).flatten();
        let is_declared = own.is_some() || supplied.is_some();
        self.unscanned.extend(own);
        self.unlowered.extend(supplied.filter(|routine| !routine.flags.has("native")));
        self.is_declared.insert(wanted, is_declared);
        is_declared
    }

    /// Each class comes just before its subclasses, and arrays are in the order of their elements.
    fn classes_by_tag(&self) -> Vec<Node<Class>> {
        let Hierarchy { classes, made } = &self.hierarchy;
        let place = |class: &Node<Class>| {
            let nesting: Vec<_> = std::iter::successors(Some(class.name), |kind| kind.element()).collect();
            let mut lineage: Vec<_> = self.hierarchy.lineage(nesting[nesting.len() - 1]).map(Name::stem).collect();
            lineage.reverse();
            (nesting.len(), lineage)
        };
        let marked =
            |class: &Node<Class>| class.with(|it| it.flags.extend(made.contains(&it.name).then_some(name!("made"))));
        let mut sorted: Vec<_> = classes.values().map(marked).collect();
        sorted.sort_by_cached_key(place);
        sorted
    }
}
