//! Checks that no range in a switch is backwards and that no two guards overlap.

use std::collections::BTreeMap;

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::fun_resolved::{Case, Expr, Program, Stmt};

pub fn run(program: &Node<Program>, context: &mut Context) {
    program.each(|stmt: &Node<Stmt>| {
        if let Stmt::Switch(_, cases, _) = &**stmt {
            check(cases, context);
        }
    });
}

/// Truth values rank below every numeral, so a guard of the wrong type draws only the type error.
fn rank(guard: &Expr) -> i64 {
    match guard {
        Expr::Value(number) => number.bits,
        Expr::True => -1,
        _ => -2,
    }
}

fn check(cases: &[Node<Case>], context: &mut Context) {
    let mut taken: BTreeMap<i64, (i64, Span)> = BTreeMap::new();
    for case in cases {
        let (low, high) = (rank(&case.low), rank(&case.high));
        if low > high {
            context
                .error(case.span(), format!("the range {low}..{high} is empty"))
                .help("write the smaller number first");
        } else if let Some((_, (_, earlier))) = taken.range(..=high).next_back().filter(|(_, (end, _))| *end >= low) {
            context.error(case.span(), "this guard overlaps an earlier one").related(*earlier, "the earlier guard");
        } else {
            taken.insert(low, (high, case.span()));
        }
    }
}
