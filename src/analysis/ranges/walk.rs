//! One walk down a routine's dominator tree, with intervals for values.

use super::Ranges;
use super::cell::Cells;
use super::script::{Script, Slot, Step};
use crate::analysis::interval::{self, EMPTY, Interval, exact, hull, is_empty, overlap, whole};
use crate::ir::prelude::*;

/// How many operations back a test's outcome is followed.
const REACH: u32 = 4;

struct Walk<'a> {
    ranges: &'a mut [Interval],
    operations: &'a [Option<(Op, [Slot; 2])>],
    /// What each assumption replaced, with the depth at which it was made.
    replaced: Vec<(u32, Slot, Interval)>,
    depth: u32,
}

impl Script {
    pub fn walk(&mut self, cells: &mut Cells, mut found: Option<&mut Ranges>) {
        let mut walk = Walk { ranges: &mut self.ranges, operations: &self.operations, replaced: Vec::new(), depth: 0 };
        for step in if found.is_some() { &self.steps } else { &self.telling_steps } {
            match *step {
                Step::Apply(slot, place) => {
                    let Some((op, operands)) = walk.operation(slot) else { continue };
                    let [a, b] = operands.map(|(_, range)| range);
                    walk.ranges[slot] = overlap(result(op, a, b), walk.as_modulo(slot).unwrap_or(whole(Type::I64)));
                    if let Some(found) = found.as_mut().filter(|_| !is_empty(a) && !is_empty(b)) {
                        found.operands.insert(place, [a, b]);
                    }
                }
                Step::Either(slot, [a, b]) => walk.ranges[slot] = hull(walk.ranges[a], walk.ranges[b]),
                Step::Read(slot, name, cell) => {
                    walk.ranges[slot] = cells.read(cell);
                    if let Some(found) = found.as_mut().filter(|_| !is_empty(walk.ranges[slot])) {
                        found.given.insert(name, walk.ranges[slot]);
                    }
                }
                Step::Give(cell, slot) => cells.give(cell, walk.ranges[slot]),
                Step::Assume(slot, holds) => walk.assume(slot, holds, REACH),
                Step::Enter(depth) => {
                    while let Some((_, slot, old)) = walk.replaced.pop_if(|(made_at, ..)| *made_at >= depth) {
                        walk.ranges[slot] = old;
                    }
                    walk.depth = depth;
                }
            }
        }
    }
}

fn result(op: Op, a: Interval, b: Interval) -> Interval {
    match interval::outcome(op, a, b) {
        _ if is_empty(a) || is_empty(b) => EMPTY,
        Some(outcome) => (outcome.into(), outcome.into()),
        None => exact(op, a, b).unwrap_or(whole(op.result())),
    }
}

impl Walk<'_> {
    /// The slot's operation, with each operand's slot and range.
    fn operation(&self, slot: Slot) -> Option<(Op, [(Slot, Interval); 2])> {
        let (op, operands) = self.operations[slot]?;
        Some((op, operands.map(|operand| (operand, overlap(self.ranges[operand], whole(op.ty))))))
    }

    /// The range of `rest + (rest >> top & divisor)`, which is how a remainder is made natural.
    fn as_modulo(&self, slot: Slot) -> Option<Interval> {
        let operands =
            |slot: Slot, wanted| self.operations[slot].filter(|(op, _)| op.operator == wanted).map(|it| it.1);
        let [rest, correction] = operands(slot, Operator::Add)?;
        let ([_, divisor], [sign, added]) = (operands(rest, Operator::Rem)?, operands(correction, Operator::And)?);
        let ([shifted, count], (low, high)) = (operands(sign, Operator::Sar)?, self.ranges[divisor]);
        let is_divisor = added == divisor || (low == high && self.ranges[added] == (low, high));
        (shifted == rest && self.ranges[count] == (-1, -1) && is_divisor && low >= 0 && high > 0).then(|| (0, high - 1))
    }

    fn assume(&mut self, slot: Slot, holds: bool, reach: u32) {
        self.bound(slot, if holds { interval::without(self.ranges[slot], (0, 0)) } else { (0, 0) }, reach);
    }

    /// Narrows a slot, and then the operands that it was made from.
    fn bound(&mut self, slot: Slot, range: Interval, reach: u32) {
        let (old, new) = (self.ranges[slot], overlap(self.ranges[slot], range));
        if new == old {
            return;
        }
        self.replaced.push((self.depth, slot, old));
        self.ranges[slot] = new;
        let Some((op, [(left, a), (right, b)])) = self.operation(slot).filter(|_| reach > 0) else { return };
        // A test that cannot come out so leaves its operands with no values.
        if [new, a, b].into_iter().any(is_empty) {
            return [left, right].into_iter().for_each(|operand| self.bound(operand, EMPTY, 0));
        }
        let shifted = |low: i64, high: i64| (new.0.saturating_add(low), new.1.saturating_add(high));
        let [a, b] = match op.operator {
            operator if operator.is_test() => interval::given(op, new.0 > 0, a, b),
            _ if exact(op, a, b).is_none() => return,
            Operator::ToI32 | Operator::ToI64 => [new; 2],
            Operator::Add if b.0 > i64::MIN => [shifted(-b.1, -b.0), b],
            Operator::Sub => [shifted(b.0, b.1), b],
            Operator::And if new.0 > 0 => [a, b].map(|operand| interval::without(operand, (0, 0))),
            Operator::Or if new == (0, 0) => [new; 2],
            _ => return,
        };
        self.bound(left, a, reach - 1);
        self.bound(right, b, reach - 1);
    }
}
