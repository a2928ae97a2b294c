//! Changes the built-in rules in small ways. Each mutant must be refuted, or else proved to be right after all.

use rayon::prelude::*;

use super::{is_exhaustive, with_z3};
use crate::notation::{self, Datum, Name, Sexp};
use crate::rulebook::{self, Rewrite};
use crate::rules::search::{self, samples::Random};
use crate::rules::{Effort, FILES, Prover, Verdict, claim};

/// How many mutants are tried unless `NANOC_EXHAUSTIVE` is set.
const SAMPLE: usize = 120;

/// Words that are easily written for each other.
const FAMILIES: &[&[&str]] = &[
    &["add", "sub", "mul"],
    &["mulhi", "mul"],
    &["div", "divu", "rem", "remu"],
    &["and", "or", "xor"],
    &["shl", "shr", "sar"],
    &["eq", "ne"],
    &["lt", "le", "ltu"],
    &["gt", "ge"],
    &["neg", "not"],
    &["to-i8", "to-i16", "to-i32", "to-i64"],
    &["fadd", "fsub", "fmul", "fdiv"],
    &["fneg", "fabs", "fsqrt"],
    &["feq", "flt", "fle"],
    &["ftrunc", "fround"],
    &["lowest", "highest"],
    &["log2", "magic-shift"],
];

/// Every way to change one operator or one number, or to drop one guard.
fn mutations(sexp: &Sexp) -> Vec<Sexp> {
    let changed: Vec<Datum> = match &sexp.datum {
        Datum::Number(number) => [1, -1].map(|step| Datum::Number(number.wrapping_add(step))).into(),
        Datum::Word(word) => {
            let word = word.to_string();
            let (stem, width) = word.split_at(word.find('.').unwrap_or(word.len()));
            let family = FAMILIES.iter().find(|family| family.contains(&stem)).copied().unwrap_or_default();
            let others = family.iter().filter(|other| **other != stem);
            others.map(|other| Datum::Word(Name::new(&format!("{other}{width}")))).collect()
        }
        Datum::List(items) => {
            let with = |at: usize, new: &[Sexp]| Datum::List([&items[..at], new, &items[at + 1..]].concat());
            let inside = items.iter().enumerate().flat_map(|(at, item)| {
                mutations(item).into_iter().map(move |mutation| with(at, std::slice::from_ref(&mutation)))
            });
            let guards = if matches!(sexp.as_form(), Some(("if", _))) { 1..items.len() } else { 0..0 };
            inside.chain(guards.map(|at| with(at, &[]))).collect()
        }
        _ => Vec::new(),
    };
    changed.into_iter().map(|datum| datum.at(sexp.span)).collect()
}

/// The mutants that are well typed, each with its text.
fn mutants() -> Vec<(String, Rewrite)> {
    let forms = FILES.iter().flat_map(|(_, text)| notation::read(text).and_then(rulebook::expand).ok().unwrap());
    let rules = forms.filter(|form| matches!(form.as_form(), Some(("rule", _))));
    let typed = |mutant: Sexp| Some((mutant.to_string(), Rewrite::parse(&mutant, &mutant.as_list()?[2..]).ok()?));
    rules.flat_map(|rule| mutations(&rule)).filter_map(typed).collect()
}

#[derive(PartialEq)]
enum Fate {
    RefutedByCheck,
    RefutedByProof,
    Right,
    Escaped(String),
}

fn fate(rule: &Rewrite, prover: &Prover) -> Fate {
    let claims = claim::of_rewrite(rule);
    let solve = |claims: &[claim::Claim]| prover.solve(claims, &mut String::new()).unwrap();
    if claims.iter().any(|claim| search::refute(claim, Effort::Thorough).is_some()) {
        // What is known to be false tests the solver's half, which the search would otherwise shield.
        let mut narrow = claims.iter().filter(|claim| claim.case == "at i8");
        let broken = narrow.find(|claim| search::refute(claim, Effort::Quick).is_some());
        return match broken.map(|broken| solve(std::slice::from_ref(broken))) {
            Some(Verdict::Proved) => Fate::Escaped("it is both refuted and proved".to_owned()),
            _ => Fate::RefutedByCheck,
        };
    }
    match solve(&claims) {
        Verdict::Proved => Fate::Right,
        Verdict::Refuted(_) => Fate::RefutedByProof,
        Verdict::Unknown(why) => Fate::Escaped(why),
    }
}

#[test]
fn every_mutant_is_refuted_or_proved() {
    let Some(prover) = with_z3(Prover::new) else { return };
    let mut mutants = mutants();
    assert!(mutants.len() >= SAMPLE);
    if !is_exhaustive() {
        let mut random = Random::default();
        mutants = (0..SAMPLE).map(|_| mutants.swap_remove(random.below(mutants.len()))).collect();
    }
    let fates: Vec<Fate> = mutants.par_iter().with_max_len(1).map(|(_, rule)| fate(rule, &prover)).collect();
    let [checked, solved, right] = [Fate::RefutedByCheck, Fate::RefutedByProof, Fate::Right]
        .map(|wanted| fates.iter().filter(|fate| **fate == wanted).count());
    println!("{} mutants: {checked} refuted by check, {solved} by prove only, {right} proved right", fates.len());
    let escape = |((text, _), fate): (&(String, _), &Fate)| match fate {
        Fate::Escaped(why) => Some(format!("{text}: {why}\n")),
        _ => None,
    };
    let escaped: String = mutants.iter().zip(&fates).filter_map(escape).collect();
    assert!(escaped.is_empty(), "{escaped}");
    assert!(checked > right, "most mutants are wrong");
}
