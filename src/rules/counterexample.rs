//! Searches for values on which the two sides of a rule differ, by the operator table. Finding none proves nothing.

use super::samples::{Random, boundaries, scramble};
use crate::operator::{Op, Type, Value};
use crate::rulebook::{Facts, Head, Instance, Kind, Rewrite, Term};

/// How many trials of each sort a rule gets at each width.
#[derive(Clone, Copy)]
pub enum Effort {
    Quick = 20_000,
    Thorough = 200_000,
}

/// What goes wrong, and with which values, if the search finds a case.
pub fn refute(rule: &Rewrite, effort: Effort) -> Option<String> {
    let widths = [Type::I32, Type::I64, Type::I8, Type::I16, Type::F64, Type::F32];
    rule.instances(&widths).iter().find_map(|instance| search(instance, effort as usize))
}

fn numbers_in(term: &Term, found: &mut Vec<i64>) {
    match term {
        Term::Number(number, _) => found.push(*number),
        Term::Computed(inner, _) => numbers_in(inner, found),
        Term::Node(_, _, parts) | Term::Function(_, _, parts) => parts.iter().for_each(|part| numbers_in(part, found)),
        Term::Value(_) | Term::Constant(_) => {}
    }
}

fn search(instance: &Instance, trials: usize) -> Option<String> {
    let rule = instance.rule;
    let mut mentioned = Vec::new();
    [&rule.patterns[0], &rule.result].into_iter().chain(&rule.guards).for_each(|term| numbers_in(term, &mut mentioned));
    let types: Vec<Type> = rule.variables.iter().map(|(_, slot)| instance.types[*slot]).collect();
    let pools: Vec<Vec<i64>> = types.iter().map(|&ty| boundaries(ty, &mentioned)).collect();
    let whole: Vec<Vec<i64>> = types.iter().map(|_| (-128..128).collect()).collect();
    let is_exhaustible = types.len() <= 2 && types.iter().all(|&ty| ty == Type::I8);
    let every =
        combinations(&pools).take(trials).chain(combinations(&whole).take(if is_exhaustible { usize::MAX } else { 0 }));
    if let Some(fault) = every.into_iter().find_map(|values| {
        Trial { instance, ranges: values.iter().map(|&value| (value, value)).collect(), values }.fault()
    }) {
        return Some(fault);
    }
    let mut random = Random::default();
    (0..trials).find_map(|_| {
        let (mut values, mut ranges) = (Vec::new(), Vec::new());
        for ((&ty, pool), (name, _)) in types.iter().zip(&pools).zip(&rule.variables) {
            let value = if random.next() % 2 == 0 { random.pick(pool) } else { random.value(ty) };
            // The analysis may know less than the exact value.
            let other = if name.stem().starts_with('#') || random.next() % 2 == 0 { value } else { random.pick(pool) };
            values.push(value);
            ranges.push((value.min(other), value.max(other)));
        }
        Trial { instance, values, ranges }.fault()
    })
}

fn combinations(pools: &[Vec<i64>]) -> impl Iterator<Item = Vec<i64>> {
    let count = pools.iter().fold(1usize, |count, pool| count.saturating_mul(pool.len()));
    (0..count).map(|mut number| {
        let digit = |pool: &Vec<i64>| {
            let value = pool[number % pool.len()];
            number /= pool.len();
            value
        };
        pools.iter().map(digit).collect()
    })
}

/// Values for a rule's variables. That of a loop is its turn, and that of a memory is a seed for its contents.
struct Trial<'a> {
    instance: &'a Instance<'a>,
    values: Vec<i64>,
    ranges: Vec<(i64, i64)>,
}

impl Facts for Trial<'_> {
    fn range(&self, variable: usize) -> (i64, i64) {
        self.ranges[variable]
    }

    fn zero_bits(&self, variable: usize) -> i64 {
        let (low, high) = self.ranges[variable];
        !(low | high)
    }

    // These two only say where a rule is worth using; its sides must agree on each turn regardless.
    fn is_invariant(&self, _: usize, _: usize) -> bool {
        true
    }

    fn varies_more(&self, _: usize, _: usize) -> bool {
        true
    }
}

impl Trial<'_> {
    fn fault(&self) -> Option<String> {
        let Instance { rule, types } = self.instance;
        if !self.instance.guards_hold(self) || !self.can_build(&rule.result) || !self.can_occur(&rule.patterns[0]) {
            return None;
        }
        let ty = types[0];
        let is_nan = |bits: &i64| ty.is_float() && ty.to_float(*bits).is_nan();
        let (before, after) = (self.evaluate(&rule.patterns[0]), self.evaluate(&rule.result));
        if before == after || (before.is_some_and(|bits| is_nan(&bits)) && after.is_some_and(|bits| is_nan(&bits))) {
            return None;
        }
        let shown = |ty: Type, bits: i64| {
            if ty.is_float() { format!("{:?}", ty.to_float(bits)) } else { Value { ty: Type::I32, bits }.to_string() }
        };
        let outcome =
            |result: Option<i64>| result.map_or("traps".to_owned(), |bits| format!("gives {}", shown(ty, bits)));
        let is_shown = |((_, slot), _): &(&(_, usize), _)| rule.kinds[*slot] != Kind::Memory;
        let values = rule
            .variables
            .iter()
            .zip(&self.values)
            .filter(is_shown)
            .map(|((name, slot), &bits)| format!(", {name} = {}", shown(types[*slot], bits)));
        let width = if let Term::Node(_, slot, _) = rule.patterns[0] { types[slot] } else { ty };
        Some(format!(
            "at {width}{}, the pattern {} but the result {}",
            values.collect::<String>(),
            outcome(before),
            outcome(after)
        ))
    }

    /// A rule does not fire if a constant in its result cannot be computed.
    fn can_build(&self, term: &Term) -> bool {
        match term {
            Term::Computed(..) => self.instance.compute(term, self).is_some(),
            Term::Node(_, _, operands) => operands.iter().all(|operand| self.can_build(operand)),
            _ => true,
        }
    }

    /// Whether each access has a size that its type allows.
    fn can_occur(&self, term: &Term) -> bool {
        let Term::Node(head, slot, operands) = term else { return true };
        let ty = self.instance.types[*slot];
        let is_size = |size| size == i64::from(ty.bits() / 8) || (ty == Type::I32 && (size == 1 || size == 2));
        (!matches!(head, Head::Peek | Head::Poke) || self.evaluate(&operands[3]).is_some_and(is_size))
            && operands.iter().all(|operand| self.can_occur(operand))
    }

    /// `None` for a trap.
    fn evaluate(&self, term: &Term) -> Option<i64> {
        let Term::Node(head, slot, operands) = term else {
            return if let Term::Value(variable) = term {
                Some(self.values[*variable])
            } else {
                self.instance.compute(term, self)
            };
        };
        let (ty, operand) = (self.instance.types[*slot], |position: usize| self.evaluate(&operands[position]));
        match *head {
            Head::Operator(operator) => Op { operator, ty }.apply(operand(0)?, operand(operands.len() - 1)?),
            Head::Rec => Some(ty.wrap(operand(1)?.wrapping_add(operand(0)?.wrapping_mul(operand(2)?)))),
            Head::Load => self.load(&operands[0], operand(1)?).map(|bits| ty.wrap(bits)),
            Head::Doubling => Some(ty.wrap(operand(1)?.unbounded_shl(operand(0)?.try_into().unwrap_or(u32::MAX)))),
            Head::Peek => {
                let (address, size) = (operand(1)? + operand(2)?, operand(3)?.clamp(1, 8));
                let append = |bits: i64, at| Some(bits << 8 | self.byte(&operands[0], address + at)? & 255);
                let spare = 64 - 8 * size;
                (0..size).rev().try_fold(0, append).map(|bits| bits << spare >> spare)
            }
            Head::Copy | Head::Store | Head::Poke | Head::Check => operand(0),
        }
    }

    fn byte(&self, memory: &Term, address: i64) -> Option<i64> {
        let Term::Node(Head::Poke, _, parts) = memory else { return self.load(memory, Type::I32.wrap(address)) };
        let within = Type::I32.wrap(address - self.evaluate(&parts[1])? - self.evaluate(&parts[2])?);
        match (0..self.evaluate(&parts[3])?.min(8)).contains(&within) {
            true => Some(self.evaluate(&parts[4])? >> (8 * within)),
            false => self.byte(&parts[0], address),
        }
    }

    fn load(&self, memory: &Term, index: i64) -> Option<i64> {
        match memory {
            Term::Node(Head::Store, _, parts) if self.evaluate(&parts[1])? == index => self.evaluate(&parts[2]),
            Term::Node(_, _, parts) => self.load(&parts[0], index),
            _ => Some(scramble(scramble(self.evaluate(memory)? as u64 ^ 1) ^ index as u64) as i64),
        }
    }
}
