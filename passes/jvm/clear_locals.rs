//! Sets to zero each local that some path reads before it is set, since the JVM's verifier refuses such a path.

use crate::analysis::{Cfg, Liveness};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Expr, Program, Stmt, Var};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(|routine| {
        let live_in = Liveness::of(routine, &Cfg::of(&routine.blocks)).live_in;
        let unset: Set<Name> = live_in[0].iter().copied().collect();
        let unset = routine.locals.iter().filter(|local| unset.contains(&local.name));
        let clearing = unset.map(|local| clear(local, routine.span()));
        let entry = routine.blocks[0].with(|entry| _ = entry.body.splice(..0, clearing));
        routine.with(|routine| routine.blocks[0] = entry)
    })
}

fn clear(local: &Var, span: Span) -> Node<Stmt> {
    let zero = match local.ty {
        Type::Text => Expr::Text(b""[..].into()),
        Type::Ref => Expr::Call(name!("vm-null.ref"), Vec::new()),
        ty => Expr::Value(Value { ty, bits: 0 }),
    };
    Stmt::Set(local.name, zero.at(span)).at(span)
}
