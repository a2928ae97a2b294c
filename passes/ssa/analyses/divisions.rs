//! The quotient that goes with each division and each remainder in a block.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Expr, Stmt};

#[derive(Default)]
pub struct Analysis {
    quotients: Map<Name, Name>,
    /// For each quotient, the first value that needs it.
    firsts: Map<Name, Name>,
}

struct Division<'a> {
    result: Name,
    /// `div` or `divu`, and the operands.
    work: (Op, &'a [Node<Atom>]),
    is_remainder: bool,
}

impl Division<'_> {
    fn of(stmt: &Stmt) -> Option<Division<'_>> {
        let Stmt::Let(result, value) = stmt else { return None };
        let Expr::Op(op, operands) = &**value else { return None };
        let operator = match op.operator {
            Operator::Div | Operator::Rem => Operator::Div,
            Operator::DivU | Operator::RemU => Operator::DivU,
            _ => return None,
        };
        Some(Division {
            result: *result,
            work: (Op { operator, ..*op }, operands),
            is_remainder: operator != op.operator,
        })
    }
}

impl Analysis {
    /// `None` unless the block wants both a quotient and its remainder.
    pub fn of(block: &Block, context: &Context) -> Option<Analysis> {
        let divisions = || block.body.iter().filter_map(|stmt| Division::of(stmt));
        let by_work: Map<_, _> = divisions().filter(|it| !it.is_remainder).map(|it| (it.work, it.result)).collect();
        let has_pair = !by_work.is_empty() && divisions().any(|it| it.is_remainder && by_work.contains_key(&it.work));
        if !has_pair || !context.rules.has_analysis("paired-divisions") {
            return None;
        }
        let mut analysis = Analysis::default();
        for (result, quotient) in divisions().filter_map(|it| Some((it.result, *by_work.get(&it.work)?))) {
            analysis.quotients.insert(result, quotient);
            analysis.firsts.entry(quotient).or_insert(result);
        }
        Some(analysis)
    }

    pub fn has_quotient(&self, value: &Name) -> bool {
        self.quotients.contains_key(value)
    }

    pub fn is_first(&self, value: &Name) -> bool {
        self.quotients.get(value).is_some_and(|quotient| self.firsts[quotient] == *value)
    }

    pub fn quotient(&self, value: &Name) -> Name {
        self.quotients[value]
    }
}
