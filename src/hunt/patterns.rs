//! Turns the patterns of rules and tiles into shapes, so that programs in Tree have what they look for.
//!
//! The shapes `neighbours` and `overlaps` stand for all patterns over memory.

use std::collections::BTreeMap;

use crate::operator::{Op, Operator, Type, Value};
use crate::rulebook::{Body, Head, Instance, Rulebook, Shape, Term};

const TYPES: [Type; 4] = [Type::I32, Type::I64, Type::F32, Type::F64];

pub fn shapes(rules: &Rulebook, is_narrow: bool) -> String {
    let mut text = String::new();
    for entry in rules.entries() {
        let mut statements: Vec<String> = match &entry.body {
            Body::Rewrite(rule) => rule.instances(&TYPES).iter().filter_map(of_rule).collect(),
            Body::Tile(tile) => TYPES.iter().filter_map(|&ty| of_tile(&tile.pattern, ty)).collect(),
            _ => continue,
        };
        statements.retain(|statement| !is_narrow || is_for_words(statement));
        if statements.is_empty() {
            continue;
        }
        let statement = format!("(one-of {})", statements.join(" "));
        if entry.is_built_in {
            let weight = if entry.target.is_some() { 1 } else { 3 };
            text += &format!("(choose (instance) ({weight} {statement}))\n");
        } else {
            // Thrice, so that few programs have it switched off.
            text += &format!("(choose (users-instance) (1 {statement}) (1 {statement}) (1 {statement}))\n");
            text += "(define (has-users-rules) 1)\n";
        }
    }
    text
}

/// Whether the shape has no other type, and no larger number, than a word of 24 bits holds.
fn is_for_words(shape: &str) -> bool {
    let is_large = |number: i64| !matches!(number >> 23, 0 | -1);
    let has_large = shape.split('"').any(|part| part.parse().is_ok_and(is_large));
    !has_large && TYPES[1..].iter().all(|ty| !shape.contains(ty.name()))
}

/// The shape that each of a pattern's variables stands for.
#[derive(Default)]
struct Bindings(BTreeMap<String, String>);

impl Bindings {
    fn bind(&mut self, name: impl ToString, shape: &str, ty: Type) -> String {
        let name = format!("?m{}", name.to_string().replace(['?', '#'], ""));
        self.0.entry(name.clone()).or_insert(format!("({shape} {ty})"));
        name
    }

    /// Keeps a divisor from being 0. A constant stays a constant, and a variable stays equal to its other uses.
    fn operation(&mut self, op: Op, mut operands: Vec<String>) -> Option<String> {
        let (name, ty) = (op.operator.name(), op.ty);
        if op.operator.may_trap() {
            let divisor = operands.last_mut()?;
            match self.0.get_mut(divisor) {
                Some(shape) if shape.contains("constant") => *shape = format!("(nonzero {ty})"),
                Some(shape) => *shape = format!("(odd {ty} {shape})"),
                None if divisor.starts_with('"') => {}
                None => *divisor = format!("(odd {ty} {divisor})"),
            }
        }
        // The bits of a NaN differ between machines.
        if op.operator == Operator::FBits {
            return Some(format!("(unary fbits f64 (cast i64 f64 (cast f64 i64 {})))", operands.first()?));
        }
        // Only the compiler writes this one, for the one machine that has it.
        let is_written = op.operator != Operator::Wrap24;
        let form = if operands.len() == 1 { "unary" } else { "op" };
        (is_written && TYPES.contains(&op.result()) && operands.len() == op.operator.arity() && operands.len() <= 2)
            .then(|| format!("({form} {name} {ty} {})", operands.join(" ")))
    }

    fn observed(&self, ty: Type, value: &str) -> String {
        let bindings: String = self.0.iter().map(|(name, shape)| format!("({name} {shape}) ")).collect();
        format!("(let {bindings}(used {ty} {value}))")
    }
}

fn of_rule(instance: &Instance) -> Option<String> {
    let pattern = &instance.rule.patterns[0];
    let (operator, slot) = match pattern {
        Term::Node(Head::Operator(operator), slot, _) => (operator, slot),
        Term::Node(Head::Load, ..) => return Some("(neighbours)".to_owned()),
        Term::Node(Head::Peek, ..) => return Some("(overlaps)".to_owned()),
        _ => return None,
    };
    let mut bindings = Bindings::default();
    let value = term(pattern, instance, &mut bindings)?;
    Some(bindings.observed(Op { operator: *operator, ty: instance.types[*slot] }.result(), &value))
}

fn term(pattern: &Term, instance: &Instance, bindings: &mut Bindings) -> Option<String> {
    let type_of = |variable: usize| Some(instance.types[instance.rule.variables[variable].1]);
    match pattern {
        Term::Value(variable) => Some(bindings.bind(variable, "matched", type_of(*variable)?)),
        Term::Constant(variable) => Some(bindings.bind(variable, "matched-constant", type_of(*variable)?)),
        Term::Number(number, slot) => Some(format!("\"{}\"", instance.number(*number, *slot))),
        Term::Node(Head::Operator(operator), slot, operands) => {
            let operands = operands.iter().map(|operand| term(operand, instance, bindings)).collect::<Option<_>>()?;
            let op = Op { operator: *operator, ty: instance.types[*slot] };
            bindings.operation(op, operands).filter(|_| TYPES.contains(&op.ty))
        }
        Term::Node(Head::Copy, _, operands) => term(&operands[0], instance, bindings),
        Term::Node(Head::Rec, slot, _) => Some(format!("(recurrence {})", instance.types[*slot])),
        _ => None,
    }
}

/// The tile's pattern, if it can be an operation that gives a `ty`.
fn of_tile(pattern: &Shape, ty: Type) -> Option<String> {
    Operator::named(pattern.as_call()?.0.stem())?;
    let mut bindings = Bindings::default();
    let value = tree(pattern, ty, &mut bindings)?;
    Some(bindings.observed(ty, &value))
}

fn tree(pattern: &Shape, ty: Type, bindings: &mut Bindings) -> Option<String> {
    let items = match pattern {
        Shape::Covered(name, nonterminal, _) => {
            let shape = match nonterminal.stem() {
                "imm" => "matched-constant",
                "mem" => "in-memory",
                _ => "operand",
            };
            return Some(bindings.bind(name, shape, ty));
        }
        Shape::Constant(name) => return Some(bindings.bind(name, "matched-constant", ty)),
        Shape::Number(bits) => return Some(format!("\"{}\"", Value { ty, bits: ty.wrap(*bits) })),
        Shape::List(items) => items,
        _ => return None,
    };
    let [Shape::Word(head, width), operands @ ..] = &items[..] else { return None };
    match (Operator::named(head.stem()), head.stem(), width) {
        (Some(operator), ..) => {
            let op = Op { operator, ty: width.or(operator.only_type()).unwrap_or(ty) };
            (operator.takes(op.ty) && op.result() == ty && TYPES.contains(&op.ty)).then_some(())?;
            let operands = operands.iter().map(|operand| tree(operand, op.ty, bindings)).collect::<Option<_>>()?;
            bindings.operation(op, operands)
        }
        (_, "Value", _) => tree(operands.first()?, ty, bindings),
        (_, "Peek" | "Load", Some(element)) if element.loaded() == ty => {
            Some(format!("(load {element} (array {element}) (index))"))
        }
        _ => None,
    }
}
