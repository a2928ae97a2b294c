//! From a formula to a query in SMT-LIB.

use std::collections::HashSet;

use super::reciprocal;
use crate::operator::smt::Theory;
use crate::operator::{Operator, Type};
use crate::rulebook::Function;
use crate::rules::claim::{Formula, Id, Node};

/// Declares the nodes that the goal needs and every unknown, and asserts that the goal is true.
pub fn assertions(formula: &Formula, goal: Id, theory: Theory) -> String {
    let name = |id: Id| name(formula, id, theory);
    let is_true = |id: Id| format!("(distinct {} {})", name(id), theory.number(formula.ty(id), 0));
    let (mut text, mut declared) = (String::new(), HashSet::new());
    let nodes = formula.below(&[&formula.unknowns[..], &[goal]].concat());
    let lemmas = if theory == Theory::Integers { reciprocal::facts(formula, &nodes, name) } else { Vec::new() };
    if !lemmas.is_empty() {
        text += reciprocal::DECLARATIONS;
    }
    for id in nodes {
        let (node, ty, own) = (formula.node(id), formula.ty(id), name(id));
        let meaning = match node {
            Node::Number(_) => continue,
            Node::Unknown(_) => "true".to_owned(),
            _ if let Some((value, mask)) = masked(formula, id).filter(|_| theory == Theory::Integers) => {
                format!("(= {own} (mod {} {}))", name(value), mask + 1)
            }
            Node::Apply(op, [a, b]) => {
                let names = [&name(a)[..], &name(b), &own];
                match lemmas.is_empty() || [a, b].iter().any(|&operand| formula.constant(operand).is_some()) {
                    true => op.smt(theory, names),
                    false => reciprocal::abstracted(op.smt(theory, names), op.ty, names),
                }
            }
            Node::Call(Function::Magic, _) if !lemmas.is_empty() => "true".to_owned(),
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
    lemmas
        .into_iter()
        .chain(conjuncts(formula, goal).into_iter().map(is_true))
        .fold(text, |text, fact| text + &format!("(assert {fact})\n"))
}

/// What must all be true for the goal to be. Asserted one by one, they give the solver bounds and equations at once.
fn conjuncts(formula: &Formula, goal: Id) -> Vec<Id> {
    match formula.node(goal) {
        Node::Select([test, yes, no]) if formula.constant(no) == Some(0) => {
            [conjuncts(formula, yes), conjuncts(formula, test)].concat()
        }
        _ => vec![goal],
    }
}

/// The operands of an `and` that keeps some low bits, which on integers is a remainder.
fn masked(formula: &Formula, id: Id) -> Option<(Id, u64)> {
    let Node::Apply(op, [a, b]) = formula.node(id) else { return None };
    let with = |value, mask| Some((value, u64::try_from(formula.constant(mask)?).ok()?));
    with(a, b).or(with(b, a)).filter(|(_, mask)| op.operator == Operator::And && (mask + 1).is_power_of_two())
}

pub fn name(formula: &Formula, id: Id, theory: Theory) -> String {
    formula.constant(id).map_or_else(|| format!("n{id}"), |bits| theory.number(formula.ty(id), bits))
}

fn in_range(name: &str, ty: Type) -> String {
    format!("(<= {} {name} {})", Theory::Integers.number(ty, ty.least()), ty.greatest())
}
