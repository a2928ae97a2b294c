//! From a formula to a query in SMT-LIB.

use std::collections::HashSet;

use crate::operator::Type;
use crate::operator::smt::Theory;
use crate::rules::claim::{Formula, Id, Node};

/// Declares the nodes that the goal needs and every unknown, and asserts that the goal is true.
pub fn assertions(formula: &Formula, goal: Id, theory: Theory) -> String {
    let name = |id: Id| name(formula, id, theory);
    let is_true = |id: Id| format!("(distinct {} {})", name(id), theory.number(formula.ty(id), 0));
    let (mut text, mut declared) = (String::new(), HashSet::new());
    for id in formula.below(&[&formula.unknowns[..], &[goal]].concat()) {
        let (node, ty, own) = (formula.node(id), formula.ty(id), name(id));
        let meaning = match node {
            Node::Number(_) => continue,
            Node::Unknown(_) => "true".to_owned(),
            Node::Apply(op, [a, b]) => op.smt(theory, [&name(a), &name(b), &own]),
            Node::Call(function, [a, b]) => {
                let contract = function.contract()[theory as usize];
                let contract = theory.spell(contract, formula.ty(a), [&name(a), &name(b), &own]);
                let is_below = if theory == Theory::Bits { "bvslt" } else { "<" };
                function.least_argument().map_or(contract.clone(), |least| {
                    format!("(or ({is_below} {} {}) {contract})", name(a), theory.number(formula.ty(a), least))
                })
            }
            Node::Select([test, yes, no]) => format!("(= {own} (ite {} {} {}))", is_true(test), name(yes), name(no)),
            Node::Resize(a) => format!("(= {own} {})", theory.resize(&name(a), formula.ty(a), ty)),
        };
        let opaque = if let Node::Apply(op, _) = node { op.is_opaque(theory).then_some(op) } else { None };
        if let Some(op) = opaque.filter(|&op| declared.insert(op)) {
            text += &format!("(declare-fun {op} (Int Int) Int)\n");
        }
        text += &format!("(declare-const {own} {})\n", theory.sort(ty));
        if meaning != "true" {
            text += &format!("(assert {meaning})\n");
        }
        if theory == Theory::Integers && (opaque.is_some() || matches!(node, Node::Unknown(_) | Node::Call(..))) {
            text += &format!("(assert {})\n", in_range(&own, ty));
        }
    }
    text + &format!("(assert {})\n", is_true(goal))
}

pub fn name(formula: &Formula, id: Id, theory: Theory) -> String {
    formula.constant(id).map_or_else(|| format!("n{id}"), |bits| theory.number(formula.ty(id), bits))
}

fn in_range(name: &str, ty: Type) -> String {
    format!("(<= {} {name} {})", Theory::Integers.number(ty, ty.least()), ty.greatest())
}
