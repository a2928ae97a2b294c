//! Checks that each array is made once and fits in memory, and that no name is both an array and a number.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::r#while::{Expr, Program, Stmt};
use crate::limits::MOST_ARRAY_ELEMENTS;

pub fn run(program: &Node<Program>, context: &mut Context) {
    let mut arrays: Map<Name, Span> = Map::default();
    let mut elements = 0;
    // Each mention of a name, and whether it has a subscript.
    let mut mentions = Vec::new();
    program.each(|stmt: &Node<Stmt>| match **stmt {
        Stmt::New(name, _) if let Some(&first) = arrays.get(&name) => {
            context.error(stmt.span(), format!("the array `{name}` is made twice")).related(first, "first made here");
        }
        Stmt::New(name, length) => {
            arrays.insert(name, stmt.span());
            elements += length;
            if elements > MOST_ARRAY_ELEMENTS && elements - length <= MOST_ARRAY_ELEMENTS {
                context.error(stmt.span(), format!("a program's arrays can hold {MOST_ARRAY_ELEMENTS} numbers in all"));
            }
        }
        Stmt::Store(name, ..) => mentions.push((stmt.span(), name, true)),
        Stmt::Set(name, _) | Stmt::Update(name, ..) | Stmt::Read(name) | Stmt::Count(name, ..) => {
            mentions.push((stmt.span(), name, false));
        }
        _ => {}
    });
    program.each(|expr: &Node<Expr>| match **expr {
        Expr::Load(name, _) => mentions.push((expr.span(), name, true)),
        Expr::Name(name) => mentions.push((expr.span(), name, false)),
        _ => {}
    });
    mentions.sort();
    let mut reported = Set::default();
    for (span, name, has_subscript) in mentions {
        match arrays.get(&name) {
            Some(&made) if !has_subscript && reported.insert(name) => {
                context.error(span, format!("`{name}` is an array, so it needs an index")).related(made, "made here");
            }
            None if has_subscript && reported.insert(name) => {
                let error = context.error(span, format!("`{name}` is not an array"));
                error
                    .suggest(name.stem(), arrays.keys().map(|array| array.stem()))
                    .help(format!("`new({name}[10])` makes one"));
            }
            _ => {}
        }
    }
}
