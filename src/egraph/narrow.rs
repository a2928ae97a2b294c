//! Brings in what the range analysis has found.
//!
//! A class holds a value wherever that is used, so it cannot keep what a test shows on one path. Where that matters, an
//! operand is wrapped in a `Narrowed` node: a value of its own to the rules, and the operand itself in the output.

use egg::Id;

use super::build::Builder;
use super::node::Label;
use crate::analysis::interval::{self, Interval, overlap, whole};
use crate::ir::prelude::*;

impl Builder<'_> {
    /// Gives the class of a parameter, a call's result or a loaded global the range that it has everywhere.
    pub fn bound(&mut self, name: Name, class: Id) {
        let Some(&range) = self.ranges.and_then(|ranges| ranges.given.get(&name)) else { return };
        let known = &mut self.rewriter.graph[class].data;
        let (ty, range) = (known.ty, overlap(known.range, range));
        if ty.is_integer() && !interval::is_empty(range) {
            known.range = range;
            if range.0 == range.1 {
                let constant = self.rewriter.constant(Value { ty, bits: range.0 });
                self.rewriter.union(constant, class);
            }
        }
    }

    /// Wraps the operands of the current statement's operation, if rules can do more with their ranges here.
    pub fn narrow(&mut self, op: Op, operands: &mut [Id]) {
        let Some(&here) = self.ranges.and_then(|ranges| ranges.operands.get(&(self.block, self.index))) else { return };
        let known = [operands[0], operands[operands.len() - 1]].map(|class| self.rewriter.graph[class].data);
        let everywhere = known.map(|known| known.range);
        let here = [0, 1].map(|position| overlap(here[position], everywhere[position]));
        let decides = |[a, b]: [Interval; 2]| {
            interval::outcome(op, a, b).is_some() || interval::exact(op, a, b).is_some_and(|(low, high)| low == high)
        };
        let ease = |ranges: [Interval; 2]| ranges.map(|it| (it.0 >= 0, overlap(it, whole(Type::I32)) == it));
        // A wrapped operand keeps the operation in its loop.
        let varies = self.skeleton.loops.innermost[self.block]
            .is_none_or(|header| known.iter().any(|known| self.skeleton.dominators.dominates(header, known.earliest)));
        let is_of_use = || {
            (decides(here) && !decides(everywhere))
                || (op.operator.may_trap() && varies && ease(here) != ease(everywhere))
        };
        if here == everywhere || here.into_iter().any(interval::is_empty) || !is_of_use() {
            return;
        }
        for (position, operand) in operands.iter_mut().enumerate().filter(|(at, _)| here[*at] != everywhere[*at]) {
            *operand = match here[position] {
                (low, high) if low == high => self.rewriter.constant(Value { ty: op.ty, bits: low }),
                range => self.rewriter.wrap(Label::Narrowed { range, block: self.block as u32 }, *operand),
            };
        }
    }
}
