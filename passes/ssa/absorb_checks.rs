//! Drops a check when the instruction that it guards comes next and makes the same check, as on a virtual machine.

use crate::analysis::Definitions;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Expr, Global, Program, Stmt};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    let definitions = Definitions::of_ssa(program);
    program.rewrite(&mut |block: Node<Block>| block.with(|block| block.body = absorb(&block.body, &definitions)))
}

/// A check as the machine makes it: the operand, and the array's length for an index or `None` for a divisor.
type Implied = (Node<Atom>, Option<Int>);

fn absorb(body: &[Node<Stmt>], definitions: &Definitions) -> Vec<Node<Stmt>> {
    // Walking backwards: the checks that the machine is about to make, all of one kind and on one line, so that it
    // does not matter which of them fails first.
    let mut coming: Set<Implied> = Set::default();
    let mut report = None;
    let mut kept = Vec::new();
    for stmt in body.iter().rev() {
        let (explicit, implicit) = (explicit_check(stmt), implicit_check(stmt, definitions));
        let own_report =
            explicit.as_ref().or(implicit.as_ref()).map(|(_, length)| (stmt.span().line, length.is_some()));
        // A store before a failure is never seen, but whatever a call does is.
        let is_other_check = matches!(**stmt, Stmt::Check(..)) && explicit.is_none();
        if stmt.callee().is_some() || is_other_check || own_report.is_some_and(|own| report.replace(own) != Some(own)) {
            coming.clear();
        }
        if !explicit.is_some_and(|check| coming.contains(&check)) {
            kept.push(stmt.clone());
        }
        coming.extend(implicit);
    }
    kept.reverse();
    kept
}

fn explicit_check(stmt: &Stmt) -> Option<Implied> {
    let Stmt::Check(test, handler) = stmt else { return None };
    let Expr::Op(op, operands) = &**test else { return None };
    match (op.operator, &**operands.last()?) {
        (Operator::LtU, Atom::Value(length)) if *handler == "rt-bad-index" => {
            Some((operands[0].clone(), Some(length.bits)))
        }
        (Operator::Ne, Atom::Value(Value { bits: 0, .. })) if *handler == "rt-zero-divisor" => {
            Some((operands[0].clone(), None))
        }
        _ => None,
    }
}

fn implicit_check(stmt: &Stmt, definitions: &Definitions) -> Option<Implied> {
    let (array, index) = match stmt {
        Stmt::Store(array, index, _) => (array, index),
        Stmt::Let(_, value) => match &**value {
            Expr::Load(array, index) => (array, index),
            Expr::Op(_, operands) if value.may_trap() => return Some((operands[1].clone(), None)),
            _ => return None,
        },
        _ => return None,
    };
    if let Global::Array(_, _, length) = *definitions.globals[array] {
        Some((index.clone(), Some(length)))
    } else {
        None
    }
}
