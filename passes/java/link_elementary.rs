//! Links sines, logarithms and powers from Pascal's library, which has the only copy of them.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::tree::{Expr, Program};
use crate::settings::{Settings, SourceLanguage};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let renamed = program.rewrite(&mut |expr: Node<Expr>| match &*expr {
        Expr::Call(name, arguments) if let Some(routine) = name.stem().strip_prefix("rt-nanoc.Elementary.") => {
            Expr::Call(Name::new(&format!("rt-{routine}")), arguments.clone()).at(expr.span())
        }
        _ => expr,
    });
    if renamed.same(program) {
        return renamed;
    }
    let settings = Settings { source: Some(SourceLanguage::Pascal), ..context.settings.clone() };
    crate::passes::pascal::link_library::run(&renamed, &mut Context::new(settings, context.source, context.rules))
}
