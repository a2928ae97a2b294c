//! Works from the value that a node should have down to an unknown that would give it that value.

use super::Search;
use crate::operator::Type;
use crate::rules::claim::{Id, Node};

/// One step in so many climbs instead, which costs an evaluation for each bit.
const STEPS_PER_CLIMB: usize = 100;

impl Search<'_> {
    pub(super) fn steer(&mut self, id: Id, wanted: i64) {
        let formula = self.formula;
        match formula.node(id) {
            Node::Number(_) => {}
            Node::Unknown(_) => self.values[id] = formula.ty(id).wrap(wanted),
            Node::Select([test, yes, no]) => {
                let is_true = self.values[test] != 0;
                let (taken, other) = if is_true { (yes, no) } else { (no, yes) };
                let odds = if self.values[other] == wanted { 2 } else { 4 };
                match formula.constant(taken).is_some() || self.random.below(odds) == 0 {
                    true => self.steer(test, (!is_true).into()),
                    false => self.steer(taken, wanted),
                }
            }
            Node::Apply(op, _) if op.operator.is_test() => self.undo(id, (wanted != 0).into()),
            _ if self.random.below(STEPS_PER_CLIMB) == 0 => self.climb(id, wanted),
            _ => self.undo(id, wanted),
        }
    }

    /// Steers one operand to a value for which the node is as wanted. Guesses are tried on the table, so an operator
    /// needs no inverse of its own.
    fn undo(&mut self, id: Id, wanted: i64) {
        let formula = self.formula;
        let (node, ty) = formula.nodes[id];
        let (mut operand, mut other) = (node.operands()[0], node.operands()[node.operands().len() - 1]);
        let may_swap = matches!(node, Node::Apply(..)) && formula.constant(other).is_none();
        if may_swap && (formula.constant(operand).is_some() || self.random.below(2) == 0) {
            (operand, other) = (other, operand);
        }
        let (own, any) = (formula.ty(operand), self.any_value(operand));
        let guesses = guesses((ty, wanted), own, [self.values[operand], self.values[other], any]);
        let serves = |guess: &i64| {
            formula.value(node, ty, |asked| if asked == operand { *guess } else { self.values[asked] }) == wanted
        };
        let (later, first) = guesses.split_at(self.random.below(guesses.len()));
        let guess = first.iter().chain(later).map(|&guess| own.wrap(guess)).find(serves);
        let fallback = self.random.pick(&[any, own.wrap(wanted)]);
        self.steer(operand, guess.unwrap_or(fallback));
    }

    /// Changes one unknown a bit at a time, keeping each change that brings the node nearer to what is wanted. This
    /// solves equations in which the unknown appears twice.
    fn climb(&mut self, id: Id, wanted: i64) {
        let formula = self.formula;
        let mut unknowns = formula.below(&[id]);
        unknowns.retain(|&below| matches!(formula.node(below), Node::Unknown(_)));
        let (unknown, measure) = (self.random.pick(&unknowns), self.random.below(3));
        let distance = |value: i64| match measure {
            0 => (value ^ wanted).reverse_bits() as u64,
            1 => (value ^ wanted) as u64,
            _ => value.abs_diff(wanted),
        };
        let ty = formula.ty(unknown);
        let mut best = (distance(self.values[id]), self.values[unknown]);
        for step in 0..ty.bits() {
            let (bit, start) = (1i64 << if measure == 0 { step } else { ty.bits() - 1 - step }, best.1);
            let changes =
                [start ^ bit, if start & bit == 0 { start.wrapping_sub(bit) } else { start.wrapping_add(bit) }];
            for changed in &changes[..if measure == 2 { 2 } else { 1 }] {
                self.values[unknown] = ty.wrap(*changed);
                formula.evaluate(&mut self.values);
                if distance(self.values[id]) < best.0 {
                    best = (distance(self.values[id]), self.values[unknown]);
                }
            }
        }
        self.values[unknown] = best.1;
    }
}

/// Values of type `own` that might make an operator give `wanted`, in place of `present` and beside `other`.
fn guesses((ty, wanted): (Type, i64), own: Type, [present, other, any]: [i64; 3]) -> [i64; 20] {
    let number = if ty.is_float() { ty.to_float(wanted) } else { wanted as f64 };
    let count = other as u32 & (own.bits() - 1);
    let low = |bits: u32| !(-1i64).unbounded_shl(bits);
    let particular = if own.is_float() {
        let (x, y) = (number, own.to_float(other));
        [x, -x, x - y, x + y, y - x, x * y, x / y, y / x, x * x, y + 1.0, y - 1.0, x + 0.5, x - 0.5, -y]
            .map(|guess| own.float_bits(guess))
    } else {
        [
            wanted.wrapping_sub(other),
            wanted.wrapping_add(other),
            other.wrapping_sub(wanted),
            wanted.wrapping_neg(),
            wanted ^ other,
            wanted | (present & !other),
            wanted & !other,
            wanted.wrapping_mul(other),
            other.checked_div(wanted).unwrap_or(number as i64),
            exact_quotient(wanted, other),
            (wanted << count) | (any & low(count)),
            ((wanted >> count) & low(own.bits() - count)) | (present & !low(own.bits() - count)),
            if ty.is_float() { number as i64 } else { (wanted & low(ty.bits())) | (present & !low(ty.bits())) },
            1 << (if any & 1 == 0 { wanted } else { any >> 1 } as u32 % own.bits()),
        ]
    };
    let general = [wanted, other, other.wrapping_add(1), other.wrapping_sub(1), any, any ^ present];
    std::array::from_fn(|place| if place < general.len() { general[place] } else { particular[place - general.len()] })
}

/// A number that gives `product` when multiplied by `factor` with wrapping, if there is one.
fn exact_quotient(product: i64, factor: i64) -> i64 {
    let twos = factor.trailing_zeros() % 64;
    let odd = factor >> twos;
    // Each step of Newton's method doubles the number of correct bits.
    let inverse = (0..5).fold(odd, |near, _| near.wrapping_mul(2i64.wrapping_sub(odd.wrapping_mul(near))));
    (product >> twos).wrapping_mul(inverse)
}
