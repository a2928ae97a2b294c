//! Finds a loop's counters, and the values that they keep between.

use egg::Id;

use super::Skeleton;
use super::build::Builder;
use crate::analysis::interval::{is_empty, overlap};
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Exit, Expr, To};
use crate::rulebook::Head;

/// `lesser + gap <= greater`, where the gap is 0 or 1.
struct Order<'a> {
    lesser: &'a Node<Atom>,
    greater: &'a Node<Atom>,
    gap: i64,
}

impl<'a> Builder<'a> {
    /// Says `(rec loop start step)` of each parameter of this header that every turn adds the same amount to.
    pub fn add_recurrences(&mut self) {
        let Skeleton { routine, cfg, dominators, .. } = self.skeleton;
        let header = &routine.blocks[self.block];
        let (mut latches, mut entries): (Vec<&To>, Vec<&To>) = Default::default();
        for &before in &cfg.predecessors[self.block] {
            let edges =
                routine.blocks[before].exit.edges().into_iter().filter(|to| to.label == header.label).map(|to| &**to);
            if dominators.dominates(self.block, before) { latches.extend(edges) } else { entries.extend(edges) }
        }
        let [entry] = entries[..] else { return };
        let this_loop = self.given(Type::Void);
        for (index, parameter) in header.parameters.iter().enumerate() {
            let next = &latches[0].arguments[index];
            self.rewriter.start_statement(parameter.span(), Some(parameter.name));
            if latches.iter().all(|latch| latch.arguments[index] == *next)
                && let Some(step) = self.step(parameter.name, next)
            {
                let operands = [this_loop, self.atom(&entry.arguments[index]), step];
                if let Some((range, last_turn)) = self.bounds(next, operands[1], step) {
                    let graph = &mut self.rewriter.graph;
                    let known = &mut graph[self.classes[&Atom::Name(parameter.name)]].data.range;
                    *known = Some(overlap(*known, range)).filter(|both| !is_empty(*both)).unwrap_or(*known);
                    graph[this_loop].data.range = (0, last_turn.min(graph[this_loop].data.range.1));
                }
                let recurrence = self.rewriter.apply(Head::Rec, parameter.ty, &operands);
                self.rewriter.union(self.classes[&Atom::Name(parameter.name)], recurrence);
            }
        }
    }

    /// The amount by which `next` exceeds `variable`, if that is plain to see and fixed before the loop.
    fn step(&mut self, variable: Name, next: &Atom) -> Option<Id> {
        let Expr::Op(op, operands) = self.lets.get(&next.as_name()?)? else { return None };
        let amount = match (op.operator, &operands[..]) {
            (Operator::Add | Operator::Sub, [first, amount]) if first.as_name() == Some(variable) => amount,
            (Operator::Add, [amount, second]) if second.as_name() == Some(variable) => amount,
            _ => return None,
        };
        let amount = (amount.as_name().is_none() || self.classes.contains_key(&**amount)).then(|| self.atom(amount))?;
        let earliest = self.rewriter.graph[amount].data.earliest;
        (earliest != self.block).then(|| match op.operator {
            Operator::Sub => self.rewriter.apply(Head::Operator(Operator::Neg), op.ty, &[amount]),
            _ => amount,
        })
    }

    /// The range of a counter and the number of the loop's last turn, if the test at its foot keeps `next` from wrapping.
    fn bounds(&mut self, next: &Atom, start: Id, step: Id) -> Option<((i64, i64), i64)> {
        let Skeleton { routine, cfg, dominators, .. } = self.skeleton;
        let mut latches =
            cfg.predecessors[self.block].iter().filter(|&&before| dominators.dominates(self.block, before));
        let (&latch, None) = (latches.next()?, latches.next()) else { return None };
        let Exit::Branch(test, yes, _) = &*routine.blocks[latch].exit else { return None };
        let Order { lesser, greater, gap } = self.order(test, cfg.position[&yes.label] == self.block)?;
        let step = self.rewriter.graph[step].data.constant.filter(|step| *step != 0)?;
        let (counter, limit) = if step > 0 { (lesser, greater) } else { (greater, lesser) };
        if **counter != *next || (limit.as_name().is_some() && !self.classes.contains_key(&**limit)) {
            return None;
        }
        let limit = self.atom(limit);
        let (start, limit) = (self.rewriter.graph[start].data, self.rewriter.graph[limit].data.range);
        let (low, high) = match step > 0 {
            true => (start.range.0, start.range.1.max(limit.1.checked_sub(gap)?)),
            false => (start.range.0.min(limit.0.checked_add(gap)?), start.range.1),
        };
        Value::exactly(start.ty, if step > 0 { high } else { low }.checked_add(step)?)?;
        Some(((low, high), (high.abs_diff(low) / step.unsigned_abs()).try_into().unwrap_or(i64::MAX)))
    }

    /// What it shows that the test has this outcome.
    fn order(&self, test: &'a Expr, outcome: bool) -> Option<Order<'a>> {
        let defined = |atom: &Atom| self.lets.get(&atom.as_name()?).copied();
        let (op, a, b) = match test {
            Expr::Atom(atom) => return self.order(defined(atom)?, outcome),
            Expr::Op(op, operands) => (op, &operands[0], operands.get(1)?),
            _ => return None,
        };
        let is_strict = match (op.operator, &**b) {
            (Operator::Eq, Atom::Value(Value { bits: 0, .. })) => return self.order(defined(a)?, !outcome),
            (Operator::Lt, _) => true,
            (Operator::Le, _) => false,
            _ => return None,
        };
        let (lesser, greater) = if outcome { (a, b) } else { (b, a) };
        Some(Order { lesser, greater, gap: (is_strict == outcome).into() })
    }
}
