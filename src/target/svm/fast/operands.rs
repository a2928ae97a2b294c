//! The operand stack during translation. A value is not worked out until something needs it in a word.

use smallvec::SmallVec;

use super::actions::Action;
use super::step::{SCRATCH, Step, Word, ZERO};

/// More zeros in a row, as for a routine's locals, are written by one step.
const MOST_MOVED_ZEROS: usize = 2;

#[derive(Clone, PartialEq)]
pub enum Operand {
    Constant(i64),
    Word(Word),
    Sum(Sum),
}

/// Multiples of words and a constant, added at 32 bits.
#[derive(Clone, PartialEq)]
pub struct Sum {
    terms: SmallVec<[(Word, i32); 4]>,
    constant: i32,
}

impl Operand {
    pub fn reads(&self, is_wanted: impl Fn(Word) -> bool) -> bool {
        self.times(1).terms.iter().any(|&(word, _)| is_wanted(word))
    }

    fn times(&self, factor: i32) -> Sum {
        let (terms, constant) = match self {
            Operand::Constant(constant) => (&[][..], *constant as i32),
            Operand::Word(word) => (&[(*word, 1)][..], 0),
            Operand::Sum(sum) => (&sum.terms[..], sum.constant),
        };
        let terms = terms.iter().map(|&(word, scale)| (word, scale.wrapping_mul(factor))).collect();
        Sum { terms, constant: constant.wrapping_mul(factor) }
    }

    /// A step whose `SUM` is this.
    pub fn summed(&self, action: Action) -> Step {
        self.times(1).step(action).expect("only a sum that fits a step is put off")
    }
}

impl Sum {
    fn step(&self, action: Action) -> Option<Step> {
        let (a, b, n) = match self.terms[..] {
            [] => (ZERO, ZERO, 1),
            [(a, 1)] => (a, ZERO, 1),
            [(b, n)] => (ZERO, b, n),
            [(a, 1), (b, n)] | [(b, n), (a, 1)] => (a, b, n),
            _ => return None,
        };
        Some(Step { a, b, n, m: self.constant, ..Step::of(action) })
    }
}

/// An operand reads scratch words, words that were settled when it was pushed, and words that it has replaced. So
/// settling from the bottom up never overwrites a word that is still to be read.
#[derive(Default)]
pub struct Operands {
    pub steps: Vec<Step>,
    /// So many words at the bottom of the frame hold their values.
    settled: Word,
    put_off: Vec<Operand>,
    scratch_used: Word,
}

impl Operands {
    pub fn restart(&mut self, depth: Word) {
        (self.settled, self.scratch_used) = (depth, 0);
        self.put_off.clear();
    }

    /// Whether the scratch words are running out, until the next `settle`.
    pub fn is_crowded(&self) -> bool {
        self.scratch_used > (ZERO - SCRATCH) / 2
    }

    pub fn push(&mut self, operand: Operand) {
        self.put_off.push(operand);
    }

    pub fn pop(&mut self) -> Operand {
        self.put_off.pop().unwrap_or_else(|| {
            self.settled -= 1;
            Operand::Word(self.settled)
        })
    }

    /// Adds the step, and gives its result.
    pub fn compute(&mut self, step: Step) -> Operand {
        let to = self.scratch();
        self.steps.push(Step { to, ..step });
        Operand::Word(to)
    }

    fn scratch(&mut self) -> Word {
        self.scratch_used += 1;
        ZERO - self.scratch_used
    }

    pub fn word(&mut self, operand: Operand) -> Word {
        match operand {
            Operand::Word(word) => word,
            Operand::Constant(0) => ZERO,
            _ => {
                let word = self.scratch();
                self.write(word, operand);
                word
            }
        }
    }

    /// A step whose `B` is this operand.
    pub fn with_b(&mut self, action: Action, operand: Operand) -> Step {
        match operand {
            Operand::Constant(k) => Step { k, ..Step::of(action) },
            _ => Step { b: self.word(operand), ..Step::of(action) },
        }
    }

    /// `first + factor * second`, at 32 bits.
    pub fn add(&mut self, first: Operand, factor: i32, second: Operand) -> Operand {
        let (mut sum, more) = (first.times(1), second.times(factor));
        let is_first_simple = matches!(sum.terms[..], [] | [(_, 1)]);
        sum.terms.extend(more.terms);
        sum.constant = sum.constant.wrapping_add(more.constant);
        match sum.step(Action::Sum) {
            Some(_) if sum.terms.is_empty() => Operand::Constant(sum.constant.into()),
            Some(_) => Operand::Sum(sum),
            None if is_first_simple => {
                let second = Operand::Word(self.word(second));
                self.add(first, factor, second)
            }
            None => {
                let first = Operand::Word(self.word(first));
                self.add(first, factor, second)
            }
        }
    }

    pub fn write(&mut self, to: Word, operand: Operand) {
        let step = match operand {
            Operand::Word(word) if word == to => return,
            // A scratch word is read only once, so its value may as well go straight to where it is wanted.
            Operand::Word(word @ SCRATCH..)
                if let Some(last) = self.steps.last_mut().filter(|last| last.to == word) =>
            {
                return last.to = to;
            }
            Operand::Sum(_) => match operand.summed(Action::Sum) {
                step @ Step { n: 1, .. } => Step { action: Action::Add, ..step },
                step => step,
            },
            _ => self.with_b(Action::Move, operand),
        };
        self.steps.push(Step { to, ..step });
    }

    pub fn load(&mut self, variable: Word) {
        if variable >= self.settled {
            self.settle();
        }
        self.push(Operand::Word(variable));
    }

    pub fn store(&mut self, variable: Word) {
        let value = self.pop();
        if variable >= self.settled || self.put_off.iter().any(|operand| operand.reads(|word| word == variable)) {
            self.settle();
        }
        self.write(variable, value);
    }

    /// Makes sure of the first words only, where the rest are not needed again.
    pub fn settle_below(&mut self, depth: Word) {
        if self.settled < depth {
            self.settle();
        }
    }

    /// Puts every operand where the plain machine would have it.
    pub fn settle(&mut self) {
        let is_zero = |operand: &Operand| *operand == Operand::Constant(0);
        for run in std::mem::take(&mut self.put_off).chunk_by(|first, second| is_zero(first) && is_zero(second)) {
            if run.len() > MOST_MOVED_ZEROS {
                self.steps.push(Step { to: self.settled, n: run.len() as i32, ..Step::of(Action::Clear) });
            } else {
                (self.settled..).zip(run).for_each(|(word, operand)| self.write(word, operand.clone()));
            }
            self.settled += run.len() as Word;
        }
        self.scratch_used = 0;
    }
}
