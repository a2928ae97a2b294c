//! Reports what a machine cannot do at a place in the user's program, even if the library would be the one to do it.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::tree::{Expr, Func, Program, Stmt};
use crate::runtime::{FIRST_SPAN, owns};

/// A place, and what the machine lacks for it, as in "has no reals".
pub type Need = (Span, &'static str);

/// Each kind of need is reported once, at its first place.
pub fn refuse(program: &Program, context: &mut Context, needs: impl Fn(&Node<Func>) -> Vec<Need>) {
    let (library, own): (Vec<_>, Vec<_>) = program.routines.iter().partition(|routine| owns(routine.name));
    let mut lacking: Map<Name, &str> =
        library.iter().filter_map(|routine| Some((routine.name, needs(routine).first()?.1))).collect();
    let mut callers: Vec<_> = library.iter().map(|routine| (routine.name, calls(routine))).collect();
    while let Some((position, lack)) = callers
        .iter()
        .enumerate()
        .find_map(|(position, (_, calls))| calls.iter().find_map(|(_, callee)| Some((position, *lacking.get(callee)?))))
    {
        lacking.entry(callers.remove(position).0).or_insert(lack);
    }
    let mut found = Vec::new();
    for routine in own {
        let inherited = calls(routine).into_iter().filter_map(|(span, callee)| Some((span, *lacking.get(&callee)?)));
        // What the compiler has added, or the library has declared, is placed at the routine if nothing better shows it.
        let rank = |span: Span| (span == routine.span() || span.line == 0 || span.start >= FIRST_SPAN, span);
        let placed = needs(routine).into_iter().chain(inherited).map(|(span, lack)| (rank(span), lack));
        found.extend(
            placed.map(|((is_vague, span), lack)| (is_vague, if is_vague { routine.span() } else { span }, lack)),
        );
    }
    found.sort();
    let (machine, mut reported) = (context.settings.target.title(), Set::default());
    for (_, span, lack) in found.into_iter().filter(|(.., lack)| reported.insert(*lack)) {
        context.error(span, format!("{machine} {lack}"));
    }
}

pub fn calls(routine: &Node<Func>) -> Vec<(Span, Name)> {
    let mut calls = Vec::new();
    routine.each(|stmt: &Node<Stmt>| {
        if let Stmt::Do(callee, _) | Stmt::Check(_, callee) = **stmt {
            calls.push((stmt.span(), callee));
        }
    });
    routine.each(|expr: &Node<Expr>| {
        if let Expr::Call(callee, _) = **expr {
            calls.push((expr.span(), callee));
        }
    });
    calls
}
