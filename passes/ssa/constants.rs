//! Runs a little of a routine while compiling, to see which way a branch will go.

use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Expr, Stmt, Var};

/// The values that are known while some code is run ahead of time.
#[derive(Default)]
pub struct Constants(Map<Name, i64>);

impl Constants {
    /// What is known of a block's parameters after an edge with these arguments.
    pub fn passed(&self, arguments: &[Node<Atom>], parameters: &[Node<Var>]) -> Constants {
        Constants(parameters.iter().zip(arguments).filter_map(|(it, atom)| Some((it.name, self.atom(atom)?))).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn learn(&mut self, body: &[Node<Stmt>]) {
        for stmt in body {
            if let Stmt::Let(name, value) = &**stmt {
                self.0.extend(self.expr(value).map(|bits| (*name, bits)));
            }
        }
    }

    fn atom(&self, atom: &Atom) -> Option<i64> {
        atom.as_value().map(|value| value.bits).or_else(|| self.0.get(&atom.as_name()?).copied())
    }

    pub fn expr(&self, expr: &Expr) -> Option<i64> {
        match expr {
            Expr::Atom(only) => self.atom(only),
            Expr::Op(op, operands) => op.apply(self.atom(&operands[0])?, self.atom(operands.last()?)?),
            _ => None,
        }
    }
}
