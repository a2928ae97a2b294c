//! Makes variables of the temporaries, and uses each again once its value has been read.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};
use crate::select::{form, map_operands, word};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        let mut mentions_left: Map<Name, usize> = Map::default();
        routine.code.each(|term: &Node<Term>| {
            term.tagged("temp").into_iter().for_each(|temporary| *mentions_left.entry(temporary).or_default() += 1)
        });
        // A temporary lives within one statement, whose code never jumps backwards.
        let (mut fresh, mut free, mut homes) = (Fresh::avoiding(routine), Vec::new(), Map::default());
        map_operands(&routine.code, |operand| {
            let (temporary, span) = (operand.tagged("temp")?, operand.span());
            let home = *homes.entry(temporary).or_insert_with(|| free.pop().unwrap_or_else(|| fresh.name(name!("$t"))));
            if *mentions_left.entry(temporary).and_modify(|left| *left -= 1).or_default() == 0 {
                free.push(home);
            }
            Some(form("slot", [word(home, span)], span))
        })
    })
}
