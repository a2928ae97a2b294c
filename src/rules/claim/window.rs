//! Reads the two sides of a peephole as instructions on formulas, for one choice of the mnemonics left open.

use indexmap::IndexMap;

use super::Id;
use super::machine::{Machine, Meaning, Word};
use crate::notation::Name;
use crate::operator::{Operator, Type};
use crate::rulebook::{Function, Shape};

/// Why a peephole has no claims.
pub enum Unfit {
    NotChecked(String),
    Wrong(String),
    /// For this choice of mnemonics only.
    NeverFires,
}

pub enum Step {
    Label(Id),
    Run(Meaning, Vec<Word>),
}

pub type Mappings<'a> = IndexMap<Name, &'a [(Name, Name)]>;

pub struct Window<'a> {
    pub machine: &'a mut Machine,
    pub mappings: &'a Mappings<'a>,
    pub mnemonics: &'a [(Name, Name)],
    /// A name is an unknown number, so that two may be the same. With it is the form that it stands in, such as `to`.
    pub variables: IndexMap<Name, (Word, &'static str)>,
    pub assumptions: Vec<Id>,
}

fn not_checked<T>(why: impl Into<String>) -> Result<T, Unfit> {
    Err(Unfit::NotChecked(why.into()))
}

impl Window<'_> {
    pub fn step(&mut self, instruction: &Shape, is_pattern: bool) -> Result<Step, Unfit> {
        let Shape::List(items) = instruction else { return not_checked("it has a variable for a whole instruction") };
        let mnemonic = self.mnemonic(&items[0])?;
        if let ("label", [name]) = (mnemonic.stem(), &items[1..]) {
            return Ok(Step::Label(self.operand(name, "to")?.bits));
        }
        let Some(meaning) = self.machine.meaning(mnemonic) else {
            return not_checked(format!("`{mnemonic}` has no stated meaning"));
        };
        let operands = items[1..].iter().map(|operand| self.operand(operand, "")).collect::<Result<Vec<_>, _>>()?;
        match meaning.operands.len() {
            count if count == operands.len() => Ok(Step::Run(meaning, operands)),
            _ if is_pattern => Err(Unfit::NeverFires),
            count => Err(Unfit::Wrong(format!("`{mnemonic}` takes {count}, not {}, operands", operands.len()))),
        }
    }

    fn mnemonic(&self, shape: &Shape) -> Result<Name, Unfit> {
        let look_up = |pairs: &[(Name, Name)], key| pairs.iter().find(|(from, _)| *from == key).map(|(_, to)| *to);
        match (shape, shape.as_call()) {
            (Shape::Word(word, _), _) => Ok(*word),
            (Shape::Variable(name), _) if let Some(chosen) = look_up(self.mnemonics, *name) => Ok(chosen),
            (_, Some((mapping, [key]))) if let Some(pairs) = self.mappings.get(&mapping) => {
                look_up(pairs, self.mnemonic(key)?).ok_or(Unfit::NeverFires)
            }
            _ => not_checked("it has a mnemonic that no mapping limits"),
        }
    }

    fn operand(&mut self, shape: &Shape, within: &'static str) -> Result<Word, Unfit> {
        let bits = match (shape, shape.as_call()) {
            (Shape::Variable(name), _) if *name == "_" => return Ok(self.machine.any_word()),
            (Shape::Variable(name) | Shape::Constant(name), _) => {
                let (word, first) = *self.variables.entry(*name).or_insert_with(|| (self.machine.any_word(), within));
                if matches!(shape, Shape::Constant(_)) {
                    return Ok(self.machine.word(word.bits, Type::I32));
                }
                return if first == within { Ok(word) } else { not_checked(format!("`{name}` has two roles")) };
            }
            (Shape::Number(number), _) => self.machine.formula.number(Type::I64, *number),
            (_, Some((head, [inner]))) => match (head.stem(), Type::named(head.stem())) {
                ("const", _) => self.compute(inner)?,
                (form @ ("to" | "slot" | "global"), _) if within.is_empty() => return self.operand(inner, form),
                (form, Some(ty)) if within.is_empty() => {
                    let bits = self.operand(inner, form)?.bits;
                    return Ok(self.machine.word(bits, ty));
                }
                _ => return not_checked(format!("`{head}` has no stated meaning")),
            },
            _ => return not_checked("it has an operand with no stated meaning"),
        };
        Ok(self.machine.word(bits, Type::I32))
    }

    pub fn assume(&mut self, number: Id) {
        self.assumptions.push(self.machine.formula.with_number(Operator::Ne, number, 0));
    }

    /// A guard or a constant, at 64 bits.
    pub fn compute(&mut self, shape: &Shape) -> Result<Id, Unfit> {
        let Some((function, arguments)) = shape.as_call() else {
            return match shape {
                Shape::Variable(name) if let Some((word, _)) = self.variables.get(name) => Ok(word.bits),
                _ => Ok(self.operand(shape, "")?.bits),
            };
        };
        if self.mappings.contains_key(&function) {
            return self.mnemonic(shape).map(|_| self.machine.formula.number(Type::I64, 1));
        }
        let values = arguments.iter().map(|argument| self.compute(argument)).collect::<Result<Vec<_>, _>>()?;
        let formula = &mut self.machine.formula;
        let always = formula.truth(true);
        let (value, is_defined) = match (function.stem(), &values[..]) {
            ("optimising", []) => (always, always),
            ("same", &[a, b]) => (formula.apply(Operator::Eq, a, b), always),
            ("pow2", &[a]) => formula.call(Function::Pow2, a),
            ("log2", &[a]) => formula.call(Function::Log2, a),
            (name, _) => match Operator::named(name) {
                Some(operator) if operator.arity() == values.len() && operator.takes(Type::I64) => {
                    let last = values[values.len() - 1];
                    (formula.apply(operator, values[0], last), if operator.may_trap() { last } else { always })
                }
                _ => return not_checked(format!("`{name}` has no stated meaning here")),
            },
        };
        self.assume(is_defined);
        Ok(self.machine.formula.resize(value, Type::I64))
    }
}
