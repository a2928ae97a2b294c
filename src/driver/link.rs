//! Adds as much of the target's support code and of the run-time library as the program reaches.
//!
//! The library goes through the same pipeline, but always with the built-in rules: a user's experiment changes the
//! user's program and nothing else.

use std::sync::OnceLock;

use super::Compilation;
use crate::context::Context;
use crate::ir::Program;
use crate::ir::prelude::*;
use crate::languages::machine::{self, Func, Global, Term};
use crate::languages::tree;
use crate::pipeline::{Step, plan};
use crate::rules::InForce;
use crate::runtime::LIBRARY;
use crate::settings::{Output, Settings, Target};
use crate::syntax::Source;

/// Sees the library after each pass.
type Observer<'a> = dyn FnMut(&Step, &Program, &Settings) + 'a;

pub fn link(compilation: &Compilation, observer: Option<&mut Observer>) -> Node<machine::Program> {
    let (settings, program) = (&compilation.context.settings, compilation.program().root::<machine::Program>());
    // A program of classes needs nothing added, since the JVM has its library.
    if settings.has_whole_objects() {
        return program.clone();
    }
    let is_usual = observer.is_none() && settings.registers.is_none() && settings.output != Output::Object;
    let observe = match observer {
        Some(observe) => observe,
        None => &mut |_: &Step, _: &Program, _: &Settings| {},
    };
    let linker = if is_usual { prepare(settings.target).clone() } else { Linker::new(settings, observe) };
    linker.finish(program, observe)
}

/// Links what every program for the target needs, which can be done before the program is known.
pub fn prepare(target: Target) -> &'static Linker {
    static PREPARED: [OnceLock<Linker>; Target::COUNT] = [const { OnceLock::new() }; _];
    let new = || Linker::new(&Settings { target, ..Settings::default() }, &mut |_, _, _| {});
    PREPARED[target as usize].get_or_init(|| crate::parallel::alone(new))
}

#[derive(Clone)]
pub struct Linker {
    /// The library's own.
    settings: Settings,
    mentioned: Set<Name>,
    linked: Vec<Node<Func>>,
    globals: Vec<Node<Global>>,
    /// The routines of the support code and of the library that have not been mentioned yet.
    supporting: Vec<Node<Func>>,
    waiting: Vec<Node<tree::Func>>,
}

impl Linker {
    /// A limit on registers holds for the library too, so that a listing shows no others.
    fn new(&Settings { target, registers, output, .. }: &Settings, observe: &mut Observer) -> Linker {
        let support =
            if output == Output::Object { super::objects::support(target) } else { crate::target::support(target) };
        let mut linker = Linker {
            settings: Settings { target, registers, output, level: 1, is_library: true, ..Settings::default() },
            mentioned: support.iter().map(|support| support.entry).collect(),
            linked: Vec::new(),
            globals: support.iter().flat_map(|support| support.globals.clone()).collect(),
            supporting: support.iter().flat_map(|support| support.routines.clone()).collect(),
            waiting: LIBRARY.routines.clone(),
        };
        linker.add_mentioned(observe);
        linker
    }

    /// The program's version of a routine stands in for the library's.
    fn finish(mut self, program: &Node<machine::Program>, observe: &mut Observer) -> Node<machine::Program> {
        self.mentioned.extend(crate::parallel::map(&program.routines, mentions).into_iter().flatten());
        let own: Set<Name> = program.routines.iter().map(|routine| routine.name).collect();
        if self.settings.output == Output::Object && own.contains(&name!("public-main-program")) {
            self.mentioned.insert(name!("sys-main"));
        }
        self.add_mentioned(observe);
        let used = LIBRARY.globals.iter().filter(|global| self.mentioned.contains(&global.name()));
        let globals = program.globals.iter().chain(&self.globals).chain(used).cloned().collect();
        self.linked.retain(|routine| !own.contains(&routine.name));
        let routines = [&program.routines[..], &self.linked].concat();
        machine::Program { entry: program.entry, globals, routines }.at(program.span())
    }

    /// Selection decides what is called, since a tile can stand in for a routine. So each round may call for another.
    fn add_mentioned(&mut self, observe: &mut Observer) {
        loop {
            let mut added: Vec<_> = self.supporting.extract_if(.., |it| self.mentioned.contains(&it.name)).collect();
            // The support code's version of a routine stands in for the library's.
            self.waiting.retain(|routine| added.iter().all(|it| it.name != routine.name));
            if added.is_empty() {
                let needed = self.waiting.extract_if(.., |routine| self.mentioned.contains(&routine.name)).collect();
                added = compiled(needed, &self.settings, observe);
            }
            if added.is_empty() {
                return;
            }
            self.mentioned.extend(added.iter().flat_map(mentions));
            self.linked.extend(added);
        }
    }
}

fn mentions(routine: &Node<Func>) -> Set<Name> {
    let mut names = Set::default();
    routine.code.each(|term: &Node<Term>| names.extend(term.tagged("routine").or(term.tagged("global"))));
    names
}

fn compiled(routines: Vec<Node<tree::Func>>, settings: &Settings, observe: &mut Observer) -> Vec<Node<Func>> {
    if routines.is_empty() {
        return Vec::new();
    }
    let source = Source::default();
    let context = Context::new(settings.clone(), &source, &InForce::BuiltIn);
    let part = Program::new("Tree", LIBRARY.with(|library| library.routines = routines));
    let mut compilation = Compilation::of_program(context, part, &plan(settings));
    while let Some(step) = compilation.advance().ok().expect("the run-time library compiles") {
        observe(step, compilation.program(), settings);
    }
    compilation.program().root::<machine::Program>().routines.clone()
}
