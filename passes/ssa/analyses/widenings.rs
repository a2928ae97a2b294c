//! Which of the values that a routine checks for their range are a sum, a difference or a product of widened integers.

use crate::analysis::Values;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Expr, Func, Stmt};

/// The operator, and the operands as they were before they were widened.
type Operation = (Op, Vec<Node<Atom>>);

pub struct Analysis(Map<Node<Atom>, Operation>);

impl Analysis {
    /// `None` unless the routine checks some value against one bound and then at once against the other.
    pub fn of(routine: &Func, context: &Context) -> Option<Analysis> {
        let pairs = routine.blocks.iter().filter(|_| routine.repays_effort()).flat_map(|block| block.body.windows(2));
        let subjects: Vec<_> = pairs.filter_map(|pair| bounded(&pair[0], &pair[1])).collect();
        if subjects.is_empty() || !context.rules.has_analysis("fused-checks") {
            return None;
        }
        let values = Values::of(routine);
        Some(Analysis(subjects.into_iter().filter_map(|it| Some((it.clone(), operation(it, &values)?))).collect()))
    }

    pub fn is_of_widened(&self, subject: &Node<Atom>) -> bool {
        self.0.contains_key(subject)
    }

    pub fn operator_of(&self, subject: &Node<Atom>) -> Op {
        self.0[subject].0
    }

    pub fn narrow_operands(&self, subject: &Node<Atom>) -> Vec<Node<Atom>> {
        self.0[subject].1.clone()
    }
}

fn bounded<'a>(first: &'a Stmt, second: &Stmt) -> Option<&'a Node<Atom>> {
    fn at_most(stmt: &Stmt) -> Option<&[Node<Atom>]> {
        let Stmt::Check(test, _) = stmt else { return None };
        if let Expr::Op(Op { operator: Operator::Le, .. }, operands) = &**test { Some(operands) } else { None }
    }
    let ([low, subject], [again, high]) = (at_most(first)?, at_most(second)?) else { return None };
    low.as_value().and(high.as_value()).and((subject == again).then_some(subject))
}

fn operation(subject: &Node<Atom>, values: &Values) -> Option<Operation> {
    let Expr::Op(op, operands) = &**values.definition(subject)? else { return None };
    let narrow = |operand| match &**values.definition(operand)? {
        Expr::Op(op, narrow) if *op == Op::i32(Operator::ToI64) => narrow.first().cloned(),
        _ => None,
    };
    let operands = operands.iter().map(narrow).collect::<Option<_>>()?;
    matches!(op.operator, Operator::Add | Operator::Sub | Operator::Mul).then_some((*op, operands))
}
