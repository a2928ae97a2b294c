//! The worked example of the Cambridge notes, through the real tiler.

use super::{Emitter, Tiler, Tree};
use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::rulebook::{self, Rulebook};

fn tree(sexp: &Sexp) -> Tree {
    match sexp.as_form() {
        Some((head, children)) => Tree::form(Name::new(head), None, children.iter().map(tree).collect(), sexp.span),
        None => Tree::leaf(Term::read_form(sexp).unwrap(), sexp.span),
    }
}

fn cover(statement: &str) -> (u64, Vec<String>) {
    let entries = rulebook::parse("cambridge.rules", include_str!("../../testsuite/courses/cambridge.rules")).unwrap();
    let mut rules = Rulebook::default();
    entries.into_iter().for_each(|entry| _ = rules.add(entry));
    let tiler = Tiler::new(&rules, name!("cambridge"), true);
    let mut tree = tree(&crate::notation::read(statement).unwrap()[0]);
    let mut emitter = Emitter::new(&tiler, Fresh::default());
    emitter.statement(&mut tree, name!("stmt")).unwrap();
    (tiler.cost(&tree, name!("stmt")).unwrap(), emitter.finish().iter().map(ToString::to_string).collect())
}

#[test]
fn the_element_assignment_costs_seven() {
    let (cost, code) = cover("(Ass (Ind (Add (Add (K v) (R p)) (Ind (Add (K i) (R p))))) (M x))");
    assert_eq!(cost, 7);
    assert_eq!(
        code,
        ["(MOV (constant v) $out.1)", "(ADD p $out.1)", "(ADD (offset i p) $out.1)", "(MOV x (at $out.1))"]
    );
}

#[test]
fn an_increment_is_cheaper_than_an_addition() {
    assert_eq!(cover("(Ass (M x) (Add (M x) (K 1)))").0, 2 + 2 + 1);
    assert_eq!(cover("(Ass (M x) (Add (M x) (K 2)))").0, 2 + 2 + 2 + 1);
}
