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
use crate::runtime::{LIBRARY, replaceable};
use crate::settings::{Output, Settings, Target};
use crate::syntax::Source;

/// Sees the library after each pass.
type Observer<'a> = dyn FnMut(&Step, &Program, &Settings) + 'a;

pub fn link(compilation: &Compilation) -> Node<machine::Program> {
    let settings = &compilation.context.settings;
    if settings.registers.is_some() || settings.output == Output::Object {
        return link_observed(compilation, &mut |_, _, _| {});
    }
    link_by(compilation, |target, program| prepare(target).clone().finish(program, &mut |_, _, _| {}))
}

pub fn link_observed(compilation: &Compilation, observe: &mut Observer) -> Node<machine::Program> {
    let Settings { registers, output, .. } = compilation.context.settings;
    link_by(compilation, |target, program| Linker::new(target, registers, output, observe).finish(program, observe))
}

/// A program of classes needs nothing added, since the JVM has its library.
fn link_by(
    compilation: &Compilation,
    link: impl FnOnce(Target, &Node<machine::Program>) -> Node<machine::Program>,
) -> Node<machine::Program> {
    let (settings, program) = (&compilation.context.settings, compilation.program().root::<machine::Program>());
    if settings.has_whole_objects() { program.clone() } else { link(settings.target, program) }
}

/// Links what every program for the target needs, which can be done before the program is known.
pub fn prepare(target: Target) -> &'static Linker {
    static PREPARED: [OnceLock<Linker>; Target::COUNT] = [const { OnceLock::new() }; _];
    PREPARED[target as usize]
        .get_or_init(|| crate::parallel::alone(|| Linker::new(target, None, Output::Executable, &mut |_, _, _| {})))
}

#[derive(Clone)]
pub struct Linker {
    target: Target,
    /// A limit holds for the library too, so that a listing shows no others.
    registers: Option<usize>,
    output: Output,
    mentioned: Set<Name>,
    linked: Vec<Node<Func>>,
    globals: Vec<Node<Global>>,
    /// The routines of the support code and of the library that have not been mentioned yet.
    supporting: Vec<Node<Func>>,
    waiting: Vec<Node<tree::Func>>,
}

impl Linker {
    fn new(target: Target, registers: Option<usize>, output: Output, observe: &mut Observer) -> Linker {
        let support =
            if output == Output::Object { super::objects::support(target) } else { crate::target::support(target) };
        let mut linker = Linker {
            target,
            registers,
            output,
            mentioned: support.iter().map(|support| support.entry).collect(),
            linked: Vec::new(),
            globals: support.iter().flat_map(|support| support.globals.clone()).collect(),
            supporting: support.iter().flat_map(|support| support.routines.clone()).collect(),
            waiting: LIBRARY.routines.clone(),
        };
        linker.add_mentioned(observe);
        linker
    }

    fn finish(mut self, program: &Node<machine::Program>, observe: &mut Observer) -> Node<machine::Program> {
        self.mentioned.extend(crate::parallel::map(&program.routines, mentions).into_iter().flatten());
        if self.output == Output::Object && program.routines.iter().any(|it| it.name == "public-main-program") {
            self.mentioned.insert(name!("sys-main"));
        }
        self.add_mentioned(observe);
        let used = LIBRARY.globals.iter().filter(|global| self.mentioned.contains(&global.name()));
        let globals = program.globals.iter().chain(&self.globals).chain(used).cloned().collect();
        if program.routines.iter().any(|routine| routine.name == replaceable()) {
            self.linked.retain(|routine| routine.name != replaceable());
        }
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
                added = compiled(needed, self, observe);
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

fn compiled(
    routines: Vec<Node<tree::Func>>,
    &Linker { target, registers, output, .. }: &Linker,
    observe: &mut Observer,
) -> Vec<Node<Func>> {
    if routines.is_empty() {
        return Vec::new();
    }
    let (settings, source) =
        (Settings { target, registers, output, level: 1, is_library: true, ..Settings::default() }, Source::default());
    let context = Context::new(settings.clone(), &source, &InForce::BuiltIn);
    let part = Program::new("Tree", LIBRARY.with(|library| library.routines = routines));
    let mut compilation = Compilation::of_program(context, part, &plan(&settings));
    while let Some(step) = compilation.advance().ok().expect("the run-time library compiles") {
        observe(step, compilation.program(), &settings);
    }
    compilation.program().root::<machine::Program>().routines.clone()
}
