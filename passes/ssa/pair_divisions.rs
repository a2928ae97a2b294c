//! Works out a remainder from the quotient, where a block wants both.

use super::editing::Code;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Expr, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("paired-divisions") {
        return program.clone();
    }
    program.map_routines(|routine| {
        let mut fresh = Fresh::avoiding(routine);
        routine.rewrite(&mut |block: Node<Block>| {
            let divisions = || block.body.iter().filter_map(|stmt| Some((stmt.defined()?, Division::of(stmt)?)));
            let quotients: Map<Division, Name> =
                divisions().filter(|(_, it)| !it.is_remainder).map(|(name, it)| (it, name)).collect();
            if !divisions().any(|(_, it)| it.is_remainder && quotients.contains_key(&it.quotient())) {
                return block;
            }
            let mut code = Code::new(&mut fresh, block.span());
            let mut made = Set::default();
            block.body.iter().for_each(|stmt| pair(stmt, &quotients, &mut made, &mut code));
            block.with_body(code.body)
        })
    })
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Division {
    /// `div` or `divu`.
    op: Op,
    operands: Vec<Node<Atom>>,
    is_remainder: bool,
}

impl Division {
    fn of(stmt: &Stmt) -> Option<Division> {
        let Stmt::Let(_, value) = stmt else { return None };
        let Expr::Op(op, operands) = &**value else { return None };
        let operator = match op.operator {
            Operator::Div | Operator::Rem => Operator::Div,
            Operator::DivU | Operator::RemU => Operator::DivU,
            _ => return None,
        };
        Some(Division { op: Op { operator, ..*op }, operands: operands.clone(), is_remainder: operator != op.operator })
    }

    fn quotient(&self) -> Division {
        Division { is_remainder: false, ..self.clone() }
    }
}

/// The quotient moves up to the first of the pair.
fn pair(stmt: &Node<Stmt>, quotients: &Map<Division, Name>, made: &mut Set<Name>, code: &mut Code) {
    let paired = Division::of(stmt).and_then(|it| Some((stmt.defined()?, *quotients.get(&it.quotient())?, it)));
    let Some((name, quotient, Division { op, operands, is_remainder })) = paired else {
        return code.body.push(stmt.clone());
    };
    code.span = stmt.span();
    if made.insert(quotient) {
        code.push(Stmt::Let(quotient, Expr::Op(op, operands.clone()).at(code.span)));
    }
    let (quotient, apply) =
        (Atom::Name(quotient).at(code.span), |operator, a, b| Expr::Op(Op { operator, ..op }, vec![a, b]));
    if is_remainder {
        let whole = code.value(apply(Operator::Mul, quotient, operands[1].clone()));
        code.push(Stmt::Let(name, apply(Operator::Sub, operands[0].clone(), whole).at(code.span)));
    } else if quotient.as_name() != Some(name) {
        code.push(Stmt::Let(name, Expr::of(quotient)));
    }
}
