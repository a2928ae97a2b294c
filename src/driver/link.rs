//! Adds as much of the target's support code and of the run-time library as the program reaches.
//!
//! The library goes through the same pipeline, but always with the built-in rules: a user's experiment changes the
//! user's program and nothing else.

use super::{ACTIVITY, Compilation};
use crate::context::Context;
use crate::ir::Program;
use crate::ir::prelude::*;
use crate::languages::machine::{self, Term};
use crate::pipeline::{Step, plan};
use crate::runtime::LIBRARY;
use crate::settings::Settings;

/// `observe` sees the library after each pass.
pub fn link(compilation: &Compilation, mut observe: impl FnMut(&Step, &Program, &Settings)) -> Node<machine::Program> {
    let target = compilation.context.settings.target;
    let settings = Settings { target, level: 1, is_library: true, ..Settings::default() };
    let program: &Node<machine::Program> = compilation.program().root();
    let (mut routines, mut globals) = (program.routines.clone(), program.globals.clone());
    let (mut mentioned, mut supporting) = (Set::default(), Vec::new());
    if let Some(support) = crate::target::support(target) {
        mentioned.insert(support.entry);
        supporting.clone_from(&support.routines);
        globals.extend_from_slice(&support.globals);
    }
    let (mut scanned, mut waiting) = (0, LIBRARY.routines.clone());
    // Selection decides what is called, since a tile can stand in for a routine. So each round may call for another.
    while scanned < routines.len() {
        for routine in &routines[scanned..] {
            routine.code.each(|term: &Node<Term>| mentioned.extend(term.tagged("routine").or(term.tagged("global"))));
        }
        scanned = routines.len();
        routines.extend(supporting.extract_if(.., |routine| mentioned.contains(&routine.name)));
        let needed: Vec<_> = waiting.extract_if(.., |routine| mentioned.contains(&routine.name)).collect();
        if !needed.is_empty() {
            let mut context = Context::new(settings.clone(), compilation.context.source, &crate::rules::BUILT_IN);
            let mut part = Program::new("Tree", LIBRARY.with(|library| library.routines = needed));
            for step in plan(&settings) {
                ACTIVITY.set(step.name);
                part = (step.run)(Some(&part), &mut context)
                    .filter(|_| !context.has_errors())
                    .expect("the run-time library compiles");
                observe(step, &part, &settings);
            }
            routines.extend_from_slice(&part.root::<machine::Program>().routines);
        }
    }
    globals.extend(LIBRARY.globals.iter().filter(|global| mentioned.contains(&global.name())).cloned());
    machine::Program { entry: program.entry, globals, routines }.at(program.span())
}
