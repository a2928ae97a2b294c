//! Runs a stack machine's instructions on formulas, by the meanings in `svm.meanings` and `jvm.meanings`.

use std::collections::HashMap;

use super::formula::Array;
use super::{Formula, Id};
use crate::notation::{self, Datum, Name, Sexp};
use crate::operator::{Op, Operator, Type};
use crate::rulebook;
use crate::target::svm::Opcode;

/// A value as 64 bits, and the number of its type. On the SVM, which has no types, that is always `i64`'s.
#[derive(Clone, Copy)]
pub struct Word {
    pub bits: Id,
    pub ty: Id,
}

/// What has happened along one path through some instructions.
#[derive(Clone, Default)]
pub struct State {
    /// How many words have been taken from the stack that the path started with.
    pub taken: usize,
    pub pushed: Vec<Word>,
    /// Each `local` or `global` that has been set.
    pub written: Vec<(&'static str, Id, Word)>,
    /// What is true if this path is the one taken.
    pub conditions: Vec<Id>,
    pub traps: Vec<Id>,
    /// What must be true for the code to assemble and verify.
    pub needs: Vec<Id>,
    /// That each operand is of its instruction's type, as it is in the code that tiles make.
    pub expects: Vec<Id>,
}

pub struct Machine {
    pub formula: Formula,
    /// The stack at the start, from its top, as far as it has been looked at.
    pub stack: Vec<Word>,
    /// The variables at the start that have been looked at.
    pub variables: Vec<(&'static str, Id, Word)>,
    arrays: HashMap<&'static str, [Array; 2]>,
    meanings: Vec<Sexp>,
    is_typed: bool,
}

pub struct Meaning {
    pub operands: Vec<Sexp>,
    taken: Vec<Sexp>,
    effects: Vec<Sexp>,
}

type Names = HashMap<&'static str, Word>;

const TYPES: [Type; 5] = [Type::I32, Type::F32, Type::Text, Type::I64, Type::F64];
/// So many of `TYPES` take one of the JVM's slots.
const SINGLES: i64 = 3;
const WELL_FORMED: &str = "the meanings are well formed";

fn read(text: &str) -> Vec<Sexp> {
    notation::read(text).and_then(rulebook::expand).expect(WELL_FORMED)
}

fn split_type(word: &'static str) -> (&'static str, Option<Type>) {
    word.split_once('.').map_or((word, None), |(name, ty)| (name, Type::named(ty)))
}

impl Machine {
    pub fn of(target: Name) -> Option<Machine> {
        let (text, is_typed) = match target.stem() {
            "svm" => (include_str!("svm.meanings"), false),
            "jvm" => (include_str!("jvm.meanings"), true),
            _ => return None,
        };
        let (formula, stack, variables, arrays) = Default::default();
        Some(Machine { formula, stack, variables, arrays, meanings: read(text), is_typed })
    }

    /// Forgets the formulas, to start on another case.
    pub fn clear(&mut self) {
        (self.formula, self.stack, self.variables, self.arrays) = Default::default();
    }

    pub fn meaning(&self, mnemonic: Name) -> Option<Meaning> {
        let operator = Opcode::named(mnemonic.stem()).and_then(Opcode::operator).filter(|_| !self.is_typed);
        let from_table = operator.map_or(Vec::new(), |op| match op.operator.arity() {
            1 => read(&format!("(({mnemonic}) (a.{}) (push ({op} a)))", op.ty)),
            _ => read(&format!("(({mnemonic}) (a.{0} b.{0}) (push ({op} a b)))", op.ty)),
        });
        from_table.iter().chain(&self.meanings).find_map(|entry| {
            let [instruction, taken, effects @ ..] = entry.as_list()? else { return None };
            let (_, operands) = instruction.as_form().filter(|(name, _)| mnemonic == *name)?;
            Some(Meaning { operands: operands.to_vec(), taken: taken.as_list()?.to_vec(), effects: effects.to_vec() })
        })
    }

    /// The value of `id` as a word of the given type.
    pub fn word(&mut self, id: Id, ty: Type) -> Word {
        let place = TYPES.iter().position(|known| *known == if self.is_typed { ty } else { Type::I64 });
        let ty = self.formula.number(Type::I32, place.unwrap_or(0) as i64);
        Word { bits: self.formula.resize(id, Type::I64), ty }
    }

    pub fn any_word(&mut self) -> Word {
        let bits = self.formula.unknown(Type::I64);
        let word = self.word(bits, Type::I64);
        if self.is_typed { Word { ty: self.formula.unknown(Type::I32), ..word } } else { word }
    }

    /// The word at this depth in the stack at the start.
    pub fn initial(&mut self, depth: usize) -> Word {
        while self.stack.len() <= depth {
            let word = self.any_word();
            self.stack.push(word);
        }
        self.stack[depth]
    }

    pub fn get(&mut self, state: &State, space: &'static str, name: Id) -> Word {
        let [values, types] = self.arrays.entry(space).or_default();
        let bits = values.read(&mut self.formula, name, Type::I64);
        let ty = self.is_typed.then(|| types.read(&mut self.formula, name, Type::I32));
        let mut word = Word { bits, ty: ty.unwrap_or(self.word(bits, Type::I64).ty) };
        if !self.variables.iter().any(|known| (known.0, known.1) == (space, name)) {
            self.variables.push((space, name, word));
        }
        for &(_, written, value) in state.written.iter().filter(|written| written.0 == space) {
            let is_same = self.formula.apply(Operator::Eq, written, name);
            let bits = self.formula.select(is_same, value.bits, word.bits);
            word = Word { bits, ty: self.formula.select(is_same, value.ty, word.ty) };
        }
        word
    }

    /// Carries out one instruction. If it can jump, gives the label and the test.
    pub fn run(&mut self, meaning: &Meaning, operands: &[Word], state: &mut State) -> Option<(Id, Id)> {
        let mut words = operands.to_vec();
        for _ in &meaning.taken {
            state.taken += usize::from(state.pushed.is_empty());
            words.push(state.pushed.pop().unwrap_or_else(|| self.initial(state.taken - 1)));
        }
        let mut names = Names::new();
        for (name, word) in meaning.operands.iter().chain(meaning.taken.iter().rev()).zip(words) {
            let (name, ty) = split_type(name.word().expect(WELL_FORMED));
            names.insert(name, self.typed(word, ty, state));
        }
        let mut jump = None;
        for effect in &meaning.effects {
            let (effect, parts) = effect.form().expect(WELL_FORMED);
            let last = self.value(&parts[parts.len() - 1], &names, state);
            match (effect, parts) {
                ("push", _) => state.pushed.push(last),
                ("needs", _) => state.needs.push(self.formula.with_number(Operator::Ne, last.bits, 0)),
                ("set", [place, _]) if let Some((space, [name])) = place.as_form() => {
                    let name = self.value(name, &names, state).bits;
                    state.written.push((space, name, last));
                }
                ("jump", [_]) => jump = Some((last.bits, self.formula.truth(true))),
                ("jump", [label, _]) => {
                    let test = self.formula.with_number(Operator::Ne, last.bits, 0);
                    jump = Some((self.value(label, &names, state).bits, test));
                }
                _ => unreachable!("{WELL_FORMED}"),
            }
        }
        jump
    }

    fn typed(&mut self, word: Word, ty: Option<Type>, state: &mut State) -> Word {
        let Some(ty) = ty else { return word };
        let narrowed = self.formula.resize(word.bits, if ty.bits() == 32 { Type::I32 } else { Type::I64 });
        let wanted = self.word(narrowed, ty);
        state.needs.push(self.formula.apply(Operator::Eq, word.ty, wanted.ty));
        let fits = self.formula.apply(Operator::Eq, word.bits, wanted.bits);
        if self.is_typed { &mut state.needs } else { &mut state.expects }.push(fits);
        word
    }

    fn value(&mut self, value: &Sexp, names: &Names, state: &mut State) -> Word {
        let (head, operands) = match value.datum {
            Datum::Word(name) => return names[name.stem()],
            Datum::Number(number) => {
                let number = self.formula.number(Type::I32, number);
                return self.word(number, Type::I32);
            }
            _ => value.form().expect(WELL_FORMED),
        };
        let words: Vec<Word> = operands.iter().map(|operand| self.value(operand, names, state)).collect();
        match split_type(head) {
            (space @ ("local" | "global"), ty) => {
                let word = self.get(state, space, words[0].bits);
                self.typed(word, ty, state)
            }
            ("is-single", _) => {
                let is_single = self.formula.with_number(Operator::LtU, words[0].ty, SINGLES);
                self.word(is_single, Type::I32)
            }
            ("select", _) => {
                Word { bits: self.formula.select(words[0].bits, words[1].bits, words[2].bits), ..words[1] }
            }
            (name, ty) => {
                let op = Op { operator: Operator::named(name).expect(WELL_FORMED), ty: ty.unwrap_or(Type::I64) };
                let [a, b] = [words[0], words[words.len() - 1]].map(|word| self.formula.resize(word.bits, op.ty));
                state.traps.extend(op.operator.may_trap().then(|| self.formula.not(b)));
                let result = self.formula.apply(op.operator, a, b);
                self.word(result, op.result())
            }
        }
    }
}
