//! Chooses the dialect of a Pascal program: the one that is asked for, or else the likeliest in which it is right.

use super::check_types::{self, Trial};
use super::parse::key;
use super::source::{self, Reading, Rigour};
use super::units::{Parses, read, used};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::pascal::{Decl, Denoter, Expr, Param, Unit};
use crate::settings::{Dialect, Settings};

/// A reading of the program, and what speaks for it.
type Choice = (Reading, &'static str);

pub fn choose(context: &mut Context, parses: &Parses) -> Choice {
    match context.settings.dialect {
        Some(dialect @ Dialect::Iso) => (Reading { dialect, rigour: Rigour::Pedantic }, "as asked"),
        Some(dialect) => (Reading::of(dialect), "as asked"),
        None => infer(context, parses),
    }
}

fn infer(context: &mut Context, parses: &Parses) -> Choice {
    let (source, turbo) = (context.source, Reading::of(Dialect::Turbo));
    let prepared = source::prepare(source, turbo);
    let words: Vec<_> = prepared.text.split_whitespace().take(3).collect();
    match (prepared.mode, &words[..]) {
        (Some(mode), _) => return (Reading::of(mode), "since it has a {$mode}"),
        (_, ["PROGRAM", name, "VAR"]) if !name.contains([';', '(']) && !has_routines(&prepared.text) => {
            return (Reading::of(Dialect::Beck), "since no `;` follows its name");
        }
        _ => {}
    }
    let standard = Reading { dialect: Dialect::Iso, rigour: Rigour::Standard };
    let heading = prepared.text.trim_start().strip_prefix("PROGRAM").and_then(|rest| rest.split(';').next());
    let may_be_standard = heading.is_some_and(|heading| heading.contains('(')) && !prepared.text.contains("USES");
    let mut least_wrong = None;
    if may_be_standard {
        let choice = (standard, "since its heading has parameters");
        match error_count(context, standard, parses) {
            0 => return choice,
            count => least_wrong = (count < usize::MAX).then_some((count, choice)),
        }
    }
    let (mut likely, mut unlikely) = (Vec::new(), Vec::new());
    let unit = parses.unit(turbo).ok();
    if unit.as_ref().is_some_and(has_standard_forms) {
        likely.push((Reading::of(Dialect::Iso), "since it has what only the standard has"));
    } else {
        likely.push((turbo, "the default"));
        let mentions_result = unit.as_ref().is_some_and(mentions_result);
        (if mentions_result { &mut likely } else { &mut unlikely })
            .push((Reading::of(Dialect::Objfpc), "since it uses `result`"));
    }
    unlikely.extend(
        [Dialect::Tp, Dialect::Delphi, Dialect::Iso].map(|dialect| (Reading::of(dialect), "in which it is valid")),
    );
    let mut least_wrong = least_wrong.unwrap_or((usize::MAX, likely[likely.len() - 1]));
    for (position, &choice) in likely.iter().chain(&unlikely).enumerate() {
        match error_count(context, choice.0, parses) {
            0 => return choice,
            count if count < least_wrong.0 && position < likely.len() => least_wrong = (count, choice),
            _ => {}
        }
    }
    least_wrong.1
}

fn has_routines(text: &str) -> bool {
    text.contains("PROCEDURE") || text.contains("FUNCTION")
}

/// How wrong the program is when read in this way. If it is right, it need not be checked again.
fn error_count(context: &mut Context, reading: Reading, parses: &Parses) -> usize {
    // Checks turn some faults into errors here, and must not change the dialect.
    let settings = Settings { dialect: Some(reading.dialect), checks: None, ..context.settings.clone() };
    let mut trial =
        Context { description: context.description.clone(), ..Context::new(settings, context.source, context.rules) };
    let Ok(program) = read(&mut trial, reading, parses) else { return usize::MAX };
    let program = check_types::run(&program, &mut trial);
    let count = trial.diagnostics.iter().filter(|diagnostic| diagnostic.is_error).count();
    if count == 0 && context.settings.checks.is_none() {
        let Context { diagnostics: warnings, further_sources, description, .. } = trial;
        context.trial = Some(Trial { program, warnings, further_sources, description });
    }
    count
}

fn has_standard_forms(unit: &Node<Unit>) -> bool {
    let mut found = false;
    unit.each(|parameter: &Node<Param>| found |= parameter.mode == "routine");
    unit.each(|denoter: &Node<Denoter>| found |= matches!(**denoter, Denoter::Conformant(..)));
    unit.each(|decl: &Node<Decl>| {
        found |=
            matches!(&**decl, Decl::Func(_, heading, _) if heading.kind == "function" && heading.result.is_empty());
    });
    found && used(unit).next().is_none()
}

fn mentions_result(unit: &Node<Unit>) -> bool {
    let mut found = false;
    unit.each(|expr: &Node<Expr>| found |= matches!(**expr, Expr::Name(name) if key(name) == "result"));
    found
}
