//! The e-class analysis: what the guards of rules can know about a value.

use egg::{DidMerge, EGraph, Id};

use super::node::{ENode, Label};
use crate::analysis::interval;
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
            Label::Narrowed { range, block } => {
                Known { range, earliest: block as usize, constant: None, height, ..graph[node.operands[0]].data }
            }
            Label::Given { ty, block, .. } => Known::nothing(ty, block as usize, 0),
            Label::Apply { head: Head::Operator(operator), ty, .. } if let Some((a, b)) = ends => {
                let nothing = Known::nothing(Op { operator, ty }.result(), earliest, height);
                let range = interval::exact(Op { operator, ty }, a.range, b.range);
                Known { range: range.unwrap_or(nothing.range), zero_bits: zero_bits(operator, ty, a, b), ..nothing }
            }
            Label::Apply { head: Head::Select, ty, .. } => {
                let [yes, no] = [1, 2].map(|arm| &graph[node.operands[arm]].data);
                let range = (yes.range.0.min(no.range.0), yes.range.1.max(no.range.1));
                Known { range, zero_bits: yes.zero_bits & no.zero_bits, ..Known::nothing(ty, earliest, height) }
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
