//! Arithmetic at 64 bits, on pairs of words.

use crate::ir::prelude::Operator::*;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Expr};
use crate::passes::ssa::editing::Code;

pub type Word = Node<Atom>;

#[derive(Clone)]
pub struct Pair {
    pub low: Word,
    pub high: Word,
}

impl Code<'_> {
    /// Like `apply`, but does no work that constants make needless. One half of a pair often is a constant.
    fn work(&mut self, operator: Operator, a: &Word, b: &Word) -> Word {
        let (known_a, known_b) = (a.as_value().map(|it| it.bits), b.as_value().map(|it| it.bits));
        match (operator, known_a, known_b) {
            (_, Some(a), Some(b)) if let Some(result) = Op::i32(operator).apply(a, b) => self.number(result as i32),
            (Add | Or | Xor, Some(0), _) | (And, Some(-1), _) => b.clone(),
            (Add | Sub | Or | Xor, _, Some(0)) | (And, _, Some(-1)) => a.clone(),
            (Shl | Shr | Sar, _, Some(count)) if count % 32 == 0 => a.clone(),
            (Mul | And | Shl | Shr, Some(0), _) | (Mul | And | LtU, _, Some(0)) => self.number(0),
            _ => self.apply(operator, a.clone(), b.clone()),
        }
    }

    fn work_with(&mut self, operator: Operator, a: &Word, constant: i32) -> Word {
        self.work(operator, a, &self.number(constant))
    }

    pub fn choose(&mut self, test: &Word, yes: Word, no: Word) -> Word {
        match test.as_value() {
            Some(Value { bits: 0, .. }) => no,
            Some(_) => yes,
            None => self.value(Expr::Select(Type::I32, Expr::of(test.clone()), yes, no)),
        }
    }

    pub fn pair(&self, number: i64) -> Pair {
        Pair { low: self.number(number as i32), high: self.number((number >> 32) as i32) }
    }

    pub fn extended(&mut self, low: Word) -> Pair {
        Pair { high: self.work_with(Sar, &low, 31), low }
    }

    /// `None` for an operator that the library does, or that gives no pair.
    pub fn on_pairs(&mut self, operator: Operator, operands: &[Pair]) -> Option<Pair> {
        Some(match (operator, operands) {
            (ToI64, [a]) => a.clone(),
            (Neg, [a]) => self.on_pairs(Sub, &[self.pair(0), a.clone()])?,
            (Succ, [a]) => self.on_pairs(Add, &[a.clone(), self.pair(1)])?,
            (And | Or | Xor, [a, b]) => {
                Pair { low: self.work(operator, &a.low, &b.low), high: self.work(operator, &a.high, &b.high) }
            }
            (Add | Sub, [a, b]) => {
                let (low, high) = (self.work(operator, &a.low, &b.low), self.work(operator, &a.high, &b.high));
                let carry = self.work(LtU, if operator == Add { &low } else { &a.low }, &b.low);
                Pair { low, high: self.work(operator, &high, &carry) }
            }
            (Mul, [a, b]) => self.product(a, b),
            (Shl | Shr | Sar, [a, count]) => self.shifted(operator, a, &count.low),
            _ => return None,
        })
    }

    /// `mulhi` takes a lower word whose top bit is set to be 2^32 less than it is, which each cross product makes good.
    fn product(&mut self, a: &Pair, b: &Pair) -> Pair {
        let mut high = self.work(MulHi, &a.low, &b.low);
        for (one, other) in [(a, b), (b, a)] {
            let top_bit = self.work_with(Shr, &one.low, 31);
            let upper = self.work(Add, &one.high, &top_bit);
            let cross = self.work(Mul, &upper, &other.low);
            high = self.work(Add, &high, &cross);
        }
        Pair { low: self.work(Mul, &a.low, &b.low), high }
    }

    /// Bits go from the leading word into the trailing one. A shift of a word takes its count modulo 32.
    fn shifted(&mut self, operator: Operator, a: &Pair, count: &Word) -> Pair {
        let (from, into, onward, back) =
            if operator == Shl { (&a.low, &a.high, Shl, Shr) } else { (&a.high, &a.low, Shr, Shl) };
        let crossing = match count.as_value() {
            Some(count) if count.bits % 32 != 0 => self.work_with(back, from, -(count.bits % 32) as i32 & 31),
            _ => {
                let (halfway, rest) = (self.work_with(back, from, 1), self.work_with(Xor, count, 31));
                self.work(back, &halfway, &rest)
            }
        };
        let (moved, kept) = (self.work(operator, from, count), self.work(onward, into, count));
        let (joined, is_far) = (self.work(Or, &kept, &crossing), self.work_with(And, count, 32));
        let filler = if operator == Sar { self.work_with(Sar, from, 31) } else { self.number(0) };
        let (from, into) = (self.choose(&is_far, filler, moved.clone()), self.choose(&is_far, moved, joined));
        if operator == Shl { Pair { low: from, high: into } } else { Pair { low: into, high: from } }
    }

    /// `None` for an operator that is not a test.
    pub fn compare_pairs(&mut self, operator: Operator, operands: &[Pair]) -> Option<Node<Expr>> {
        let (operator, a, b) = match (operator, operands) {
            (Not, [a]) => return self.compare_pairs(Eq, &[a.clone(), self.pair(0)]),
            (Gt, [a, b]) => return self.compare_pairs(Lt, &[b.clone(), a.clone()]),
            (Ge, [a, b]) => return self.compare_pairs(Le, &[b.clone(), a.clone()]),
            (Eq | Ne, [a, b]) => {
                let Pair { low, high } = self.on_pairs(Xor, &[a.clone(), b.clone()])?;
                (operator, self.work(Or, &low, &high), self.number(0))
            }
            (Lt | LtU, [a, b]) => (Ne, self.below(operator, a, b), self.number(0)),
            (Le, [a, b]) => (Eq, self.below(Lt, b, a), self.number(0)),
            _ => return None,
        };
        Some(Expr::Op(Op::i32(operator), vec![a, b]).at(self.span))
    }

    /// The upper words decide, unless neither is below the other.
    fn below(&mut self, order: Operator, a: &Pair, b: &Pair) -> Word {
        let (is_below, is_above) = (self.work(order, &a.high, &b.high), self.work(order, &b.high, &a.high));
        let by_low = self.work(LtU, &a.low, &b.low);
        let by_low_alone = self.work(Lt, &is_above, &by_low);
        self.work(Or, &is_below, &by_low_alone)
    }
}
