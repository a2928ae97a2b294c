//! Tells the assembler the source file, and which locals are the source's variables.
//!
//! A pass that makes a local differ from its variable takes its place in the source away. Of optimised code, only the
//! parameters that never change are left.

use super::locals::variable;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Program, Term, Var};
use crate::select::form;
use crate::target::jvm::descriptor;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let span = Span::default();
    let text = |text: &str| Term::Text(text.as_bytes().into()).at(span);
    let file = context.settings.source_file.as_deref().filter(|file| !file.is_empty());
    Program::map_code(program, |routine| {
        let variables = faithful(routine, context.settings.level > 0);
        let mut namesakes: Map<&str, usize> = Map::default();
        variables.iter().for_each(|variable| *namesakes.entry(variable.name.stem()).or_default() += 1);
        let described = variables.iter().filter_map(|Var { name, ty }| {
            let written = written(*name).filter(|_| namesakes[name.stem()] == 1)?;
            Some(form("local", [&name.to_string(), written, descriptor(*ty)].map(text), span))
        });
        let source = file.filter(|_| routine.name == program.entry).map(|file| form("source", [text(file)], span));
        routine.code.iter().cloned().chain(described).chain(source).collect()
    })
}

fn faithful(routine: &Func, is_optimised: bool) -> Vec<&Var> {
    let mut variables: Vec<_> = routine.parameters.iter().chain(&routine.locals).collect();
    if is_optimised {
        let changes = routine.code.iter().filter(|instruction| !instruction.parts().0.ends_with("load"));
        let changed: Set<Name> = changes.filter_map(|change| variable(change)).collect();
        variables.truncate(routine.parameters.len());
        variables.retain(|parameter| !changed.contains(&parameter.name));
    }
    variables.into_iter().filter(|variable| variable.span().line > 0).map(|variable| &**variable).collect()
}

/// Names that the compiler makes have a `$` or a hyphen.
fn written(name: Name) -> Option<&'static str> {
    match name.stem() {
        "function-result" => Some("$result"),
        stem => (!stem.contains(['$', '-'])).then_some(stem),
    }
}
