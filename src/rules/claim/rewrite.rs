//! An optimisation rule's claim: where its guards hold, both sides trap or both give the same value.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::formula::Array;
use super::{Claim, Formula, Id, Phrase, text};
use crate::operator::{Operator, Type};
use crate::rulebook::{Function, Head, Instance, Kind, Rewrite, Term};

/// The commonest first, since the first counterexample is the one shown.
pub const WIDTHS: [Type; 6] = [Type::I32, Type::I64, Type::I8, Type::I16, Type::F64, Type::F32];

/// One claim for each choice of widths.
pub fn of_rewrite(rule: &Rewrite) -> Vec<Claim> {
    rule.instances(&WIDTHS).iter().map(claim).collect()
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Pattern,
    Result,
    /// A guard or a computed constant.
    Compiler,
}

/// When a term is evaluated: where the rule matched, or on entry to the loop with this variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Time {
    Now,
    Entry(usize),
}

pub(super) struct Translator<'a> {
    pub instance: &'a Instance<'a>,
    pub formula: Formula,
    pub assumptions: Vec<Id>,
    /// The ways in which the side being translated can trap.
    pub traps: Vec<Id>,
    pub overlaps: Vec<Id>,
    pub arrays: HashMap<(usize, Time, Type), Array>,
    /// The unknowns that stand for variables and facts, by the way that they are written.
    named: IndexMap<String, Id>,
    report: Vec<Phrase>,
}

fn claim(instance: &Instance) -> Claim {
    let rule = instance.rule;
    let (formula, assumptions, traps, overlaps, arrays, named, report) = Default::default();
    let mut translator = Translator { instance, formula, assumptions, traps, overlaps, arrays, named, report };
    for (variable, &(_, slot)) in rule.variables.iter().enumerate() {
        if rule.kind(slot) != Kind::Memory {
            translator.variable(variable, Time::Now);
        }
    }
    for guard in &rule.guards {
        let truth = translator.term(guard, Side::Compiler, Time::Now);
        translator.assumptions.push(truth);
    }
    let [before, after] = [(&rule.patterns[0], Side::Pattern), (&rule.result, Side::Result)].map(|(term, side)| {
        let value = translator.term(term, side, Time::Now);
        (value, translator.formula.any(std::mem::take(&mut translator.traps)))
    });
    let Translator { mut formula, assumptions, overlaps, mut report, .. } = translator;
    let values_differ = formula.differ(before.0, after.0);
    let (goes_on, result_is_wrong) = (formula.not(after.1), formula.any([values_differ, after.1]));
    let differs = formula.select(before.1, goes_on, result_is_wrong);
    let outcome = |(value, traps)| Phrase::If(traps, vec![text("traps")], vec![text("gives "), Phrase::Value(value)]);
    report.extend([text(", the pattern "), outcome(before), text(" but the result "), outcome(after)]);
    let slot = naming_slot(rule);
    Claim { case: format!("at {}", instance.types[slot]), formula, assumptions, differs, overlaps, report }
}

/// The slot whose type names a claim: that of the first operator that leaves its width open, or else of the root.
fn naming_slot(rule: &Rewrite) -> usize {
    let slot = |part: &Term| if let Term::Node(_, slot, _) = part { Some(*slot) } else { None };
    let slots: Vec<usize> = rule.patterns[0].parts().into_iter().filter_map(slot).collect();
    slots.iter().copied().find(|&slot| !matches!(rule.kind(slot), Kind::Exactly(_))).unwrap_or(slots[0])
}

fn variable_of(term: &Term) -> usize {
    let (Term::Value(variable) | Term::Constant(variable)) = term else {
        unreachable!("a loop, and the argument of a fact, is a variable")
    };
    *variable
}

impl Translator<'_> {
    fn name(&self, variable: usize) -> String {
        self.instance.rule.variables[variable].0.to_string()
    }

    fn is_constant(&self, variable: usize) -> bool {
        self.name(variable).starts_with('#')
    }

    /// The unknown with this name. A counterexample shows it.
    fn named(&mut self, name: String, ty: Type) -> Id {
        *self.named.entry(name).or_insert_with_key(|name| {
            let unknown = self.formula.unknown(ty);
            self.report.extend([text(format!(", {name} = ")), Phrase::Value(unknown)]);
            unknown
        })
    }

    pub fn assume(&mut self, truth: Id) {
        if !self.assumptions.contains(&truth) {
            self.assumptions.push(truth);
        }
    }

    fn assume_order(&mut self, low: Id, high: Id) {
        let is_ordered = self.formula.apply(Operator::Le, low, high);
        self.assume(is_ordered);
    }

    /// The value of a loop is its turn, which may be any: what holds for each turn needs no base case and step.
    fn variable(&mut self, variable: usize, time: Time) -> Id {
        let (name, slot) = self.instance.rule.variables[variable];
        let is_loop = self.instance.rule.kind(slot) == Kind::Loop;
        let ty = if is_loop { Type::I64 } else { self.instance.types[slot] };
        let now = self.named(name.to_string(), ty);
        let value = match time {
            Time::Now => now,
            Time::Entry(in_loop) if in_loop == variable => self.formula.number(ty, 0),
            Time::Entry(in_loop) => match self.is_invariant(variable, in_loop) {
                is_invariant if self.formula.constant(is_invariant).is_some() => now,
                is_invariant => {
                    let earlier = self.named(format!("{name} on entry to {}", self.name(in_loop)), ty);
                    self.formula.select(is_invariant, now, earlier)
                }
            },
        };
        if is_loop {
            let first = self.formula.number(ty, 0);
            self.assume_order(first, value);
        }
        value
    }

    pub fn is_invariant(&mut self, variable: usize, in_loop: usize) -> Id {
        let rule = self.instance.rule;
        let is_operand = |part: &&Term| {
            matches!(part, Term::Node(Head::Rec | Head::Doubling, _, operands)
                if operands[0] == Term::Value(in_loop) && operands[1..].contains(&Term::Value(variable)))
        };
        let is_asked_for = |guard: &Term| {
            matches!(guard, Term::Computed(inner, _) if matches!(&**inner, Term::Function(Function::Invariant, _, both)
                if both[..] == [Term::Value(variable), Term::Value(in_loop)]))
        };
        if self.is_constant(variable)
            || rule.patterns[0].parts().iter().any(is_operand)
            || rule.guards.iter().any(is_asked_for)
        {
            return self.formula.truth(true);
        }
        self.flag(format!("(invariant {} {})", self.name(variable), self.name(in_loop)))
    }

    fn flag(&mut self, name: String) -> Id {
        let flag = self.named(name, Type::I32);
        let is_truth = self.formula.with_number(Operator::LtU, flag, 2);
        self.assume(is_truth);
        flag
    }

    pub fn term(&mut self, term: &Term, side: Side, time: Time) -> Id {
        match term {
            Term::Value(variable) | Term::Constant(variable) => self.variable(*variable, time),
            Term::Number(number, slot) => {
                let number = self.instance.number(*number, *slot);
                self.formula.number(number.ty, number.bits)
            }
            Term::Computed(inner, _) => self.term(inner, Side::Compiler, Time::Now),
            Term::Function(function, slot, arguments) if function.is_fact() => {
                self.fact(*function, self.instance.types[*slot], arguments)
            }
            Term::Function(function, _, arguments) => {
                let argument = self.term(&arguments[0], side, time);
                let (value, is_defined) = self.formula.call(*function, argument);
                self.assume(is_defined);
                value
            }
            Term::Node(head, slot, operands) => self.node(*head, self.instance.types[*slot], operands, side, time),
        }
    }

    fn node(&mut self, head: Head, ty: Type, operands: &[Term], side: Side, time: Time) -> Id {
        let mut values = || operands.iter().map(|operand| self.term(operand, side, time)).collect::<Vec<_>>();
        match head {
            Head::Operator(operator) => {
                let values = values();
                if operator.may_trap() && side == Side::Compiler {
                    // The rule does not fire then.
                    let is_defined = self.formula.with_number(Operator::Ne, values[1], 0);
                    self.assume(is_defined);
                } else if operator.may_trap() {
                    self.traps.push(self.formula.not(values[1]));
                }
                self.formula.apply(operator, values[0], values[values.len() - 1])
            }
            Head::Select => {
                let values = values();
                self.formula.select(values[0], values[1], values[2])
            }
            Head::Copy => values()[0],
            Head::Rec | Head::Doubling => self.recurrence(ty, operands, side, time),
            Head::Load => self.load(ty, operands, side, time),
            Head::Peek => self.peek(ty, operands, side, time),
            Head::Store | Head::Poke | Head::Check => unreachable!("typing lets only values stand here"),
        }
    }

    /// A result's start and step are worked out on entry to the loop. A pattern's are known not to have changed since.
    fn recurrence(&mut self, ty: Type, operands: &[Term], side: Side, time: Time) -> Id {
        let in_loop = variable_of(&operands[0]);
        let turn = self.variable(in_loop, time);
        let mut values = Vec::new();
        for operand in &operands[1..] {
            let on_entry = self.term(operand, side, Time::Entry(in_loop));
            let value = if side == Side::Pattern { self.term(operand, side, time) } else { on_entry };
            let is_unchanged = self.formula.apply(Operator::Eq, value, on_entry);
            self.assume(is_unchanged);
            values.push(value);
        }
        let formula = &mut self.formula;
        let count = formula.resize(turn, ty);
        if let [start, step] = values[..] {
            let distance = formula.apply(Operator::Mul, count, step);
            return formula.apply(Operator::Add, start, distance);
        }
        let has_bits_left = formula.with_number(Operator::Lt, turn, ty.bits().into());
        let (doubled, zero) = (formula.apply(Operator::Shl, values[0], count), formula.number(ty, 0));
        formula.select(has_bits_left, doubled, zero)
    }

    /// Of a constant everything is known. Of another value, an analysis may know anything that is true.
    fn fact(&mut self, function: Function, ty: Type, arguments: &[Term]) -> Id {
        let variable = variable_of(&arguments[0]);
        let names: Vec<String> = arguments.iter().map(|argument| self.name(variable_of(argument))).collect();
        let name = format!("({} {})", function.name(), names.join(" "));
        let is_constant = self.is_constant(variable);
        match function {
            Function::Width => return self.formula.number(ty, ty.bits().into()),
            Function::Invariant => return self.is_invariant(variable, variable_of(&arguments[1])),
            Function::VariesMore if is_constant || names[0] == names[1] => return self.formula.truth(false),
            Function::VariesMore => return self.flag(name),
            _ => {}
        }
        let value = self.variable(variable, Time::Now);
        if is_constant {
            return if function == Function::ZeroBits {
                self.formula.with_number(Operator::Xor, value, -1)
            } else {
                value
            };
        }
        let fact = self.named(name, if function == Function::LastTurn { Type::I32 } else { ty });
        match function {
            Function::Lowest => self.assume_order(fact, value),
            Function::Highest | Function::LastTurn => {
                let bound = self.formula.resize(fact, self.formula.ty(value));
                self.assume_order(value, bound);
            }
            Function::ZeroBits => {
                let common = self.formula.apply(Operator::And, fact, value);
                let are_zero = self.formula.not(common);
                self.assume(are_zero);
            }
            _ => {}
        }
        fact
    }
}
