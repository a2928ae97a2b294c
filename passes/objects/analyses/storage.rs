//! The type of each array, and the routines that reach an array or a `Data`.

use crate::ir::prelude::*;
use crate::languages::flow::{Expr, Func, Global, Program, Stmt};

pub struct Analysis {
    elements: Map<Name, Type>,
    users: Set<Name>,
}

fn uses_data(routine: &Node<Func>) -> bool {
    let mut found = false;
    routine.each(|expr: &Node<Expr>| found |= matches!(**expr, Expr::Address(_) | Expr::Load(..)));
    routine.each(|stmt: &Node<Stmt>| found |= matches!(**stmt, Stmt::Store(..)));
    found
}

impl Analysis {
    pub fn of(program: &Node<Program>) -> Analysis {
        let array = |global: &Node<Global>| match **global {
            Global::Array(name, ty, _) => Some((name, ty)),
            _ => None,
        };
        Analysis {
            elements: program.globals.iter().filter_map(array).collect(),
            users: program.routines.iter().filter(|routine| uses_data(routine)).map(|routine| routine.name).collect(),
        }
    }

    pub fn uses_data(&self, routine: &Name) -> bool {
        self.users.contains(routine)
    }

    pub fn element_type(&self, array: &Name) -> Type {
        self.elements[array]
    }

    pub fn element_size(&self, array: &Name) -> Value {
        Value::i32(self.elements[array].bits() as i32 / 8)
    }
}
