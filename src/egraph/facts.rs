//! The e-class analysis: what the guards of rules can know about a value.

use egg::{DidMerge, EGraph, Id};

use super::node::{ENode, Label};
use crate::operator::{Op, Operator, Type, Value};
use crate::rulebook::Head;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Known {
    pub ty: Type,
    /// Set only when the class holds a constant node, so that folding stays the business of rules.
    pub constant: Option<i64>,
    pub range: (i64, i64),
    pub zero_bits: i64,
    /// The highest block in the dominator tree at which the operands of some form are all there.
    pub earliest: usize,
    /// The height of the lowest form.
    pub height: u32,
}

pub struct Analysis {
    pub dominator_depth: Vec<u32>,
}

pub type Graph = EGraph<ENode, Analysis>;

impl Known {
    fn nothing(ty: Type, earliest: usize, height: u32) -> Known {
        Known { ty, constant: None, range: (ty.least(), ty.greatest()), zero_bits: 0, earliest, height }
    }

    pub fn value(&self) -> Option<Value> {
        Some(Value { ty: self.ty, bits: self.constant? })
    }

    pub fn is_nonzero(&self) -> bool {
        self.range.0 > 0 || self.range.1 < 0
    }
}

impl egg::Analysis<ENode> for Analysis {
    type Data = Known;

    fn make(graph: &mut Graph, node: &ENode, _: Id) -> Known {
        let (mut earliest, mut height, depth) = (0, 0, &graph.analysis.dominator_depth);
        let mut ends = None;
        for &operand in &node.operands {
            let known = &graph[operand].data;
            earliest = std::cmp::max_by_key(earliest, known.earliest, |&block| depth[block]);
            height = height.max(known.height + 1);
            ends = Some((ends.map_or(known, |(first, _)| first), known));
        }
        match node.label {
            Label::Constant(Value { ty, bits }) => {
                Known { constant: Some(bits), range: (bits, bits), zero_bits: !bits, ..Known::nothing(ty, 0, 0) }
            }
            Label::Given { ty, block, .. } => Known::nothing(ty, block as usize, 0),
            Label::Apply { head: Head::Operator(operator), ty, .. } if let Some((a, b)) = ends => {
                let nothing = Known::nothing(Op { operator, ty }.result(), earliest, height);
                let fits = |bound: i128| i64::try_from(bound).ok().filter(|&bound| nothing.ty.wrap(bound) == bound);
                let range = range(operator, ty, a, b).and_then(|(low, high)| fits(low).zip(fits(high)));
                Known { range: range.unwrap_or(nothing.range), zero_bits: zero_bits(operator, ty, a, b), ..nothing }
            }
            Label::Apply { head: Head::Store | Head::Poke, .. } => Known::nothing(Type::Void, earliest, height),
            Label::Apply { head: Head::Peek, ty, .. } => {
                let read = match graph[node.operands[3]].data.constant {
                    Some(1) => Type::I8,
                    Some(2) => Type::I16,
                    _ => ty,
                };
                Known { range: (read.least(), read.greatest()), ..Known::nothing(ty, earliest, height) }
            }
            Label::Apply { ty, .. } => Known::nothing(ty, earliest, height),
        }
    }

    fn merge(&mut self, kept: &mut Known, other: Known) -> DidMerge {
        let overlap = (kept.range.0.max(other.range.0), kept.range.1.min(other.range.1));
        let constant = kept.constant.or(other.constant);
        let merged = Known {
            ty: kept.ty,
            constant,
            // Ranges can contradict each other in code that a failed check cuts off, or after a wrong rule.
            range: constant.map_or(if overlap.0 <= overlap.1 { overlap } else { kept.range }, |bits| (bits, bits)),
            zero_bits: constant.map_or(kept.zero_bits | other.zero_bits, |bits| !bits),
            earliest: std::cmp::min_by_key(kept.earliest, other.earliest, |&block| self.dominator_depth[block]),
            height: kept.height.min(other.height),
        };
        // Operands are finished before their users are made, so there is nothing to tell the users. Not telling them
        // also keeps a range from creeping round a cycle of classes one step at a time.
        *kept = merged;
        DidMerge(false, false)
    }
}

/// Bounds on the result, if it does not wrap round; the caller checks that.
fn range(operator: Operator, ty: Type, a: &Known, b: &Known) -> Option<(i128, i128)> {
    let widen = |(low, high): (i64, i64)| (i128::from(low), i128::from(high));
    let ((a_low, a_high), (b_low, b_high)) = (widen(a.range), widen(b.range));
    let corners = |combine: &dyn Fn(i128, i128) -> i128| {
        let all = [combine(a_low, b_low), combine(a_low, b_high), combine(a_high, b_low), combine(a_high, b_high)];
        all.into_iter().min().zip(all.into_iter().max())
    };
    let count = b.constant.map(|count| count as u32 & (ty.bits() - 1));
    match operator {
        _ if operator.is_test() => Some((0, 1)),
        Operator::Add => corners(&|a, b| a + b),
        Operator::Sub => corners(&|a, b| a - b),
        Operator::Mul => corners(&|a, b| a * b),
        Operator::Neg => Some((-a_high, -a_low)),
        Operator::Div if b.is_nonzero() => corners(&|a, b| a / b),
        Operator::Rem => {
            let most = (b_low.abs().max(b_high.abs()) - 1).max(0);
            Some((a_low.clamp(-most, 0), a_high.clamp(0, most)))
        }
        Operator::And => {
            [(a_low, a_high), (b_low, b_high)].into_iter().filter(|(low, _)| *low >= 0).map(|(_, high)| (0, high)).min()
        }
        Operator::Or | Operator::Xor if a_low >= 0 && b_low >= 0 => {
            Some((0, ((a_high | b_high) as u128 + 1).next_power_of_two() as i128 - 1))
        }
        Operator::RemU if b_low > 0 => Some((0, b_high - 1)),
        Operator::Shl => Some((a_low << count?, a_high << count?)),
        Operator::Shr if a_low < 0 => Some((0, i128::from(ty.unsigned(-1) >> count?))),
        Operator::Shr | Operator::Sar => Some((a_low >> count?, a_high >> count?)),
        Operator::ToI8 | Operator::ToI16 | Operator::ToI32 | Operator::ToI64 => Some((a_low, a_high)),
        _ => None,
    }
}

fn zero_bits(operator: Operator, ty: Type, a: &Known, b: &Known) -> i64 {
    let (a_low, b_low) = (a.zero_bits.trailing_ones(), b.zero_bits.trailing_ones());
    let lowest = |count: u32| ty.wrap(1i64.checked_shl(count).map_or(-1, |bit| bit.wrapping_sub(1)));
    match (operator, b.constant) {
        (Operator::And, _) => a.zero_bits | b.zero_bits,
        (Operator::Or | Operator::Xor, _) => a.zero_bits & b.zero_bits,
        (Operator::Add | Operator::Sub, _) => lowest(a_low.min(b_low)),
        (Operator::Mul, _) => lowest(a_low + b_low),
        (Operator::Shl, Some(count)) => lowest(a_low + (count as u32 & (ty.bits() - 1))),
        _ => 0,
    }
}
