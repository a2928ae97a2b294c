//! Brings the constant parts of an address together again, where inlining has put it together from pieces.

use super::editing::Code;
use crate::analysis::Values;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Expr, Func, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if context.rules.has_analysis("inlining") { program.map_hot_routines(routine) } else { program.clone() }
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    let (values, mut fresh) = (Values::of(routine), Fresh::avoiding(routine));
    // What the program keeps in a variable is at hand, and needs no working out again.
    let is_at_hand = |name: Name| !name.is_invented() && values.is_original(name);
    let gathered = |address: &Node<Atom>, code: &mut Code| {
        let sum = values.sum_until(address, &is_at_hand);
        let factors: Vec<i32> = sum.terms.iter().filter(|(term, _)| term.as_name().is_some()).map(|it| it.1).collect();
        // A longer sum would be multiplied out.
        if matches!(factors[..], [] | [_] | [1, _] | [_, 1]) { code.sum(&sum) } else { address.clone() }
    };
    let regathered = routine.rewrite(&mut |block: Node<Block>| {
        let mut code = Code::new(&mut fresh, block.span());
        for stmt in &block.body {
            code.span = stmt.span();
            let form = match &**stmt {
                Stmt::Poke(region, ty, address, value) => {
                    Stmt::Poke(*region, *ty, gathered(address, &mut code), value.clone())
                }
                Stmt::Let(name, value) if let Expr::Peek(region, ty, address) = &**value => {
                    Stmt::Let(*name, Expr::Peek(*region, *ty, gathered(address, &mut code)).at(value.span()))
                }
                _ => {
                    code.body.push(stmt.clone());
                    continue;
                }
            };
            code.push(form);
        }
        block.with_body(code.body)
    });
    super::remove_dead_code::routine(&regathered)
}
