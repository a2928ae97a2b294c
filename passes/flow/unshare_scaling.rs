//! Copies a scaled index into each address that uses it, where the machine scales for nothing.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Expr, Func, Program, Stmt};

/// An index can be scaled by 2, 4 or 8.
const LONGEST_SHIFT: i64 = 3;

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(|old| if old.has_only_values() { routine(old) } else { old.clone() })
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    let body = || routine.blocks.iter().flat_map(|block| &block.body);
    let mut scaled: Map<Name, &Node<Expr>> = body().filter_map(|stmt| scaling(stmt)).collect();
    if scaled.is_empty() {
        return routine.clone();
    }
    // How many uses of each are not as the index of an address.
    let mut other_uses: Map<Name, isize> = Map::default();
    let mut count = |name: Option<Name>, change: isize| {
        if let Some(name) = name.filter(|name| scaled.contains_key(name)) {
            *other_uses.entry(name).or_default() += change;
        }
    };
    routine.each(|expr: &Node<Expr>| match &**expr {
        Expr::Peek(.., address) => count(index_of(address, &scaled), -1),
        _ => count(expr.as_name(), 1),
    });
    for stmt in body() {
        if let Stmt::Poke(_, _, address, _) = &**stmt {
            count(index_of(address, &scaled), -1);
        }
    }
    scaled.retain(|name, _| other_uses.get(name) == Some(&0));
    let is_copied = |stmt: &Node<Stmt>| stmt.assigned().is_some_and(|name| scaled.contains_key(&name));
    routine.rewrite(&mut |block: Node<Block>| block.with(|block| block.body.retain(|stmt| !is_copied(stmt)))).rewrite(
        &mut |expr: Node<Expr>| expr.as_name().and_then(|name| scaled.get(&name)).map_or(expr, |&it| it.clone()),
    )
}

fn scaling(stmt: &Stmt) -> Option<(Name, &Node<Expr>)> {
    let Stmt::Let(name, value) = stmt else { return None };
    let Expr::Op(Op { operator: Operator::Shl, ty: Type::I32 }, operands) = &**value else { return None };
    let is_short = (1..=LONGEST_SHIFT).contains(&operands[1].as_value()?.bits);
    (is_short && operands[0].as_name().is_some()).then_some((*name, value))
}

/// The one of the `scaled` that an address adds, if it has room for an index.
fn index_of(address: &Node<Expr>, scaled: &Map<Name, &Node<Expr>>) -> Option<Name> {
    let (mut waiting, mut terms) = (vec![address], Vec::new());
    while let Some(part) = waiting.pop() {
        match &**part {
            Expr::Op(Op { operator: Operator::Add, .. }, operands) => waiting.extend(operands),
            Expr::Op(Op { operator: Operator::Shl, .. }, _) => return None,
            Expr::Value(_) | Expr::Address(_) => {}
            other => terms.push(other.as_name().filter(|name| scaled.contains_key(name))),
        }
    }
    match terms[..] {
        [index] | [index, None] | [None, index] => index,
        _ => None,
    }
}
