//! Makes one unsigned comparison of the two checks that a value is between constants.

use super::editing::Code;
use crate::analysis::Values;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Expr, Func, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if context.rules.has_analysis("fused-checks") { program.map_hot_routines(routine) } else { program.clone() }
}

/// The subject, the least and the greatest value, and the handler, if these are the two checks of one range.
fn range<'a>(first: &'a Node<Stmt>, second: &Node<Stmt>) -> Option<(&'a Node<Atom>, Value, Value, Name)> {
    fn at_most(stmt: &Stmt) -> Option<&[Node<Atom>]> {
        let Stmt::Check(test, _) = stmt else { return None };
        if let Expr::Op(Op { operator: Operator::Le, .. }, operands) = &**test { Some(operands) } else { None }
    }
    let ([low, subject], [again, high]) = (at_most(first)?, at_most(second)?) else { return None };
    let (low, high) = (low.as_value()?, high.as_value()?);
    let is_alike = subject == again && first.handler() == second.handler() && first.span().line == second.span().line;
    let is_proper = low.bits <= high.bits && (low.bits, high.bits) != (low.ty.least(), low.ty.greatest());
    (is_alike && is_proper).then_some((subject, low, high, first.handler()?))
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    let has_range = |block: &Node<Block>| block.body.windows(2).any(|pair| range(&pair[0], &pair[1]).is_some());
    if !routine.blocks.iter().any(has_range) {
        return routine.clone();
    }
    let (values, mut fresh) = (Values::of(routine), Fresh::avoiding(routine));
    let fused = routine.rewrite(&mut |block: Node<Block>| {
        let (mut code, mut rest) = (Code::new(&mut fresh, block.span()), block.body.iter().peekable());
        while let Some(stmt) = rest.next() {
            let Some((subject, low, high, handler)) = rest.peek().and_then(|next| range(stmt, next)) else {
                code.body.push(stmt.clone());
                continue;
            };
            rest.next();
            code.span = stmt.span();
            let ty = low.ty;
            let constant = |bits: i64| Atom::Value(Value { ty, bits: ty.wrap(bits) }).at(stmt.span());
            let mut place = widened_afresh(subject, &values, &mut code).unwrap_or_else(|| subject.clone());
            if low.bits != 0 {
                place = code.value(Expr::Op(
                    Op { operator: Operator::Add, ty },
                    vec![place, constant(low.bits.wrapping_neg())],
                ));
            }
            let count = constant(high.bits.wrapping_sub(low.bits).wrapping_add(1));
            code.push(Stmt::Check(
                Expr::Op(Op { operator: Operator::LtU, ty }, vec![place, count]).at(code.span),
                handler,
            ));
        }
        block.with_body(code.body)
    });
    super::remove_dead_code::routine(&fused)
}

/// A copy of an operation on two widened integers that shares nothing, so that a tile can see a test of overflow in it.
fn widened_afresh(subject: &Node<Atom>, values: &Values, code: &mut Code) -> Option<Node<Atom>> {
    let Expr::Op(op, operands) = &**values.definition(subject)? else { return None };
    let is_widening = |it: &&Node<Expr>| matches!(***it, Expr::Op(op, _) if op == Op::i32(Operator::ToI64));
    let widened: Vec<_> = operands.iter().map(|it| values.definition(it).filter(is_widening)).collect::<Option<_>>()?;
    matches!(op.operator, Operator::Add | Operator::Sub | Operator::Mul).then(|| {
        let operands = widened.into_iter().map(|operand| code.value(Expr::clone(operand))).collect();
        code.value(Expr::Op(*op, operands))
    })
}
