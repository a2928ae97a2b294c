//! Rejects a program that has nowhere to start. This comes last, since javac has no such rule.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::java_typed::Program;

pub fn run(program: &Node<Program>, context: &mut Context) {
    if !context.has_errors() && program.classes.iter().all(|class| class.name != program.main) {
        let span = program.classes.first().map_or(Span::default(), Node::span);
        context
            .error(span, "no class has a method `public static void main(String[] args)`")
            .help("name the file that has it too; with `--target jvm`, classes need no `main`");
    }
}
