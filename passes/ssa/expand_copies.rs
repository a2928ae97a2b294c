//! Turns a short copy of a known length into loads and stores, which the passes after it can see through.

use super::editing::Code;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Block, Expr, Program, Stmt};

/// A longer copy is better made in the machine's widest pieces.
const LONGEST: i64 = 16;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("short-copies") {
        return program.clone();
    }
    program.map_routines(|routine| {
        let mut fresh = None;
        routine.rewrite(&mut |block: Node<Block>| {
            if !block.body.iter().any(|stmt| length(stmt).is_some()) {
                return block;
            }
            let mut code = Code::new(fresh.get_or_insert_with(|| Fresh::avoiding(routine)), block.span());
            block.body.iter().for_each(|stmt| expand(stmt, &mut code));
            block.with(|block| block.body = code.body)
        })
    })
}

fn length(stmt: &Stmt) -> Option<i32> {
    let count = stmt.arguments().get(2).filter(|_| stmt.callee() == Some(name!("sys-copy")))?.as_value()?.bits;
    ((1..=LONGEST).contains(&count) && count % 4 == 0).then_some(count as i32)
}

/// The two may overlap, so all is loaded before any is stored.
fn expand(stmt: &Node<Stmt>, code: &mut Code) {
    let (Some(length), [to, from, _]) = (length(stmt), stmt.arguments()) else { return code.body.push(stmt.clone()) };
    code.span = stmt.span();
    let load = |offset| {
        let address = code.offset(from.clone(), offset);
        (offset, code.value(Expr::Peek(name!("memory"), Type::I32, address)))
    };
    for (offset, word) in (0..length).step_by(4).map(load).collect::<Vec<_>>() {
        let address = code.offset(to.clone(), offset);
        code.push(Stmt::Poke(name!("memory"), Type::I32, address, word));
    }
}
