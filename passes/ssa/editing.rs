//! What the passes that reshape a routine have in common: writing statements and edges.

use crate::analysis::Sum;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Expr, Func, Stmt, To, Var};

/// Writes a run of statements, all at one place in the source.
pub struct Code<'a> {
    pub body: Vec<Node<Stmt>>,
    pub fresh: &'a mut Fresh,
    pub span: Span,
}

impl Code<'_> {
    pub fn new(fresh: &mut Fresh, span: Span) -> Code<'_> {
        Code { body: Vec::new(), fresh, span }
    }

    pub fn push(&mut self, stmt: Stmt) {
        self.body.push(stmt.at(self.span));
    }

    pub fn value(&mut self, value: Expr) -> Node<Atom> {
        let name = self.fresh.name(name!("$t"));
        self.push(Stmt::Let(name, value.at(self.span)));
        Atom::Name(name).at(self.span)
    }

    pub fn number(&self, number: i32) -> Node<Atom> {
        Atom::Value(Value::i32(number)).at(self.span)
    }

    /// An operation at `i32`.
    pub fn apply(&mut self, operator: Operator, a: Node<Atom>, b: Node<Atom>) -> Node<Atom> {
        self.value(Expr::Op(Op::i32(operator), vec![a, b]))
    }

    pub fn offset(&mut self, base: Node<Atom>, offset: i32) -> Node<Atom> {
        if offset == 0 { base } else { self.apply(Operator::Add, base, self.number(offset)) }
    }

    /// The variable terms first, so that what the linker knows ends up together.
    pub fn sum(&mut self, sum: &Sum) -> Node<Atom> {
        let (mut variable, mut fixed) = (None, self.number(sum.constant));
        for (term, factor) in &sum.terms {
            let term = term.clone().at(self.span);
            if matches!(*term, Atom::Address(_)) && *factor == 1 {
                fixed = if fixed == self.number(0) { term } else { self.apply(Operator::Add, term, fixed) };
                continue;
            }
            let product = if *factor == 1 { term } else { self.apply(Operator::Mul, term, self.number(*factor)) };
            variable = Some(variable.map_or(product.clone(), |so_far| self.apply(Operator::Add, so_far, product)));
        }
        match variable {
            Some(variable) if fixed == self.number(0) => variable,
            Some(variable) => self.apply(Operator::Add, variable, fixed),
            None => fixed,
        }
    }

    /// What a load would give back after a store of this value as `ty`.
    pub fn as_stored(&mut self, value: Node<Atom>, ty: Type) -> Node<Atom> {
        if ty == ty.loaded() {
            return value;
        }
        let spare = self.number(32 - ty.bits() as i32);
        let raised = self.apply(Operator::Shl, value, spare.clone());
        self.apply(Operator::Sar, raised, spare)
    }

    pub fn finish(self, label: Name, parameters: Vec<Node<Var>>, exit: Exit) -> Node<Block> {
        Block { label, parameters, body: self.body, exit: exit.at(self.span) }.at(self.span)
    }
}

pub fn to(label: Name, arguments: Vec<Node<Atom>>, span: Span) -> Node<To> {
    To { label, arguments }.at(span)
}

/// The code with its edges to one block sent to another.
pub fn redirected<F: Field>(code: &F, from: Name, into: Name) -> F {
    code.rewrite(&mut |to: Node<To>| if to.label == from { to.with(|to| to.label = into) } else { to })
}

/// The routine after so many rounds of `step`, or fewer if that finds no more to do.
pub fn repeated(routine: Node<Func>, rounds: usize, step: impl Fn(&Node<Func>) -> Option<Node<Func>>) -> Node<Func> {
    match (rounds > 0).then(|| step(&routine)).flatten() {
        Some(changed) => repeated(changed, rounds - 1, step),
        None => routine,
    }
}
