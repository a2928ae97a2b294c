//! Which rules hold on a machine whose word is narrower than an `i32`.
//!
//! Such a machine keeps the low bits of each value. That is enough for a sum or a product, but a comparison, a
//! division or a shift to the right is correct only if its operands fit the word. Those in the program do, since
//! wrap-words has seen to it, and a rule must not bring in any that may not.

use super::rewrite::{Head, Rewrite, Term};
use crate::operator::{Operator, Type};

/// Those of a node's operands whose high bits matter.
fn whole_operands(head: Head, operands: &[Term]) -> &[Term] {
    use Operator::*;
    match head {
        Head::Operator(Add | Sub | Mul | Neg | Succ | And | Or | Xor | Shl | ToI32 | Wrap24) => &[],
        Head::Operator(Shr | Sar) | Head::Select => &operands[..1],
        Head::Operator(_) => operands,
        _ => &[],
    }
}

/// The nodes of a term that the program would compute.
fn nodes(term: &Term) -> Vec<(Head, &[Term])> {
    let Term::Node(head, _, operands) = term else { return Vec::new() };
    [(*head, &operands[..])].into_iter().chain(operands.iter().flat_map(nodes)).collect()
}

impl Rewrite {
    pub fn holds_in_words(&self, bits: u32) -> bool {
        let given: Vec<&Term> =
            nodes(&self.patterns[0]).into_iter().flat_map(|(head, operands)| whole_operands(head, operands)).collect();
        let fits = |operand: &Term| match operand {
            Term::Value(_) | Term::Constant(_) => given.contains(&operand),
            Term::Number(number, _) => number.at(Type::I64).is_some_and(|it| matches!(it.bits >> (bits - 1), 0 | -1)),
            Term::Node(Head::Operator(operator), ..) => {
                operator.is_test() || matches!(operator, Operator::Rem | Operator::Sar | Operator::Wrap24)
            }
            _ => false,
        };
        // These work on all 32 bits even of operands that fit.
        let is_wide = |head| matches!(head, Head::Operator(Operator::MulHi | Operator::DivU | Operator::RemU));
        let is_safe = |(head, operands)| !is_wide(head) && whole_operands(head, operands).iter().all(fits);
        nodes(&self.result).into_iter().all(is_safe)
    }
}
