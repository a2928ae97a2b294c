//! Rust functions that the passes for objects call.

use crate::ir::prelude::*;
use crate::languages::tree::{Expr, Func, Stmt};

pub fn is_export(routine: &Name) -> bool {
    routine.stem().starts_with("export-")
}

pub fn export_of(routine: &Name) -> Name {
    crate::runtime::border::export(*routine)
}

pub fn is_vital(routine: &Name) -> bool {
    crate::runtime::border::is_vital(*routine)
}

pub fn thunk_of(export: &Name) -> Name {
    Name::new(&export.stem().replacen("export-", "public-", 1))
}

/// A front end that makes a `start-object` leaves the entry without calls if there is no main program.
pub fn has_main(entry: &Name, routines: &[Node<Func>]) -> bool {
    let mut makes_calls = false;
    for routine in routines.iter().filter(|routine| routine.name == *entry) {
        routine.each(|stmt: &Node<Stmt>| makes_calls |= matches!(**stmt, Stmt::Do(..)));
        routine.each(|expr: &Node<Expr>| makes_calls |= matches!(**expr, Expr::Call(..)));
    }
    makes_calls || routines.iter().all(|routine| routine.name != "start-object")
}

pub fn bytes_in(element: &Type, length: &Int) -> Int {
    Int::from(element.bits() / 8) * length
}
