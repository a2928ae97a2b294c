//! Gives each variable its cell, and adds the instructions that take a routine's arguments and end the program.
//!
//! The machine cannot reserve space. A cell is the word that a variable's first value leaves on the stack, or else a
//! pushed 0. The entry routine has no link words; its first cells are the globals.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Global, Program, Term};
use crate::select::{form, number, word};

const LINK_WORDS: usize = 2;
/// `COPYARG` counts in a signed byte.
const MOST_COPIED: usize = 127;

/// A variable, and whether it is a global.
type Variable = (Name, bool);

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    let scalars = program.globals.iter().filter(|global| matches!(***global, Global::Scalar(..)));
    let globals: OrderedSet<Variable> = scalars.map(|global| (global.name(), true)).collect();
    let own: Set<Name> = program.routines.iter().map(|routine| routine.name).collect();
    Program::map_code(program, |routine| place(routine, routine.name == program.entry, &globals, &own))
}

fn variable(operand: &Term) -> Option<Variable> {
    operand.tagged("slot").map(|name| (name, false)).or(operand.tagged("global").map(|name| (name, true)))
}

fn place(routine: &Node<Func>, is_entry: bool, globals: &OrderedSet<Variable>, own: &Set<Name>) -> Vec<Node<Term>> {
    let span = routine.span();
    let mut cells: OrderedSet<Variable> =
        if is_entry { globals.clone() } else { routine.parameters.iter().map(|p| (p.name, false)).collect() };
    let given = if is_entry { 0 } else { cells.len() };
    // In the order of first assignment, which for Fun is the order of declaration.
    for is_wanted in [|mnemonic: &str| mnemonic == "STOREL", |_: &str| true] {
        let operands = routine
            .code
            .iter()
            .map(|term| term.parts())
            .filter(|(mnemonic, _)| is_wanted(mnemonic))
            .flat_map(|(_, operands)| operands);
        cells.extend(operands.filter_map(|operand| variable(operand)).filter(|(_, is_global)| !is_global));
    }

    let counts =
        routine.parameters.chunks(MOST_COPIED).map(|copied| form("COPYARG", [number(copied.len(), span)], span));
    let mut code: Vec<_> = counts.collect();
    let (mut filled, mut rest) = (given, &routine.code[..]);
    while let Some(length) = initialiser_length(rest, &cells, filled, own) {
        code.extend_from_slice(&rest[..length]);
        (filled, rest) = (filled + 1, &rest[length + 1..]);
    }
    code.extend((filled..cells.len()).map(|_| form("LOADC", [number(0, span)], span)));
    code.extend_from_slice(rest);

    let first = if is_entry { 0 } else { LINK_WORDS };
    code.rewrite(&mut |term: Node<Term>| {
        let (head, span) = (term.parts().0, term.span());
        let address = |found: Variable| {
            if found.1 { globals.get_index_of(&found) } else { Some(first + cells.get_index_of(&found)?) }
        };
        match variable(&term).and_then(|found| Some((found.0, address(found)?))) {
            Some((name, address)) => form(head, [word(name, span), number(address, span)], span),
            None if head == "RETURN" && is_entry => form("HALT", [], span),
            None => term,
        }
    })
}

/// If the code starts by giving the next cell its value, how many instructions come before the store.
fn initialiser_length(
    code: &[Node<Term>],
    cells: &OrderedSet<Variable>,
    filled: usize,
    own_routines: &Set<Name>,
) -> Option<usize> {
    let next = *cells.get_index(filled)?;
    for (position, instruction) in code.iter().enumerate() {
        let (mnemonic, operands) = instruction.parts();
        let cell = operands.first().and_then(|operand| cells.get_index_of(&variable(operand)?));
        if cell.is_some_and(|cell| cell >= filled) {
            return (cell == Some(filled) && matches!(mnemonic, "STOREL" | "STOREG")).then_some(position);
        }
        let mut callees = operands.iter().filter_map(|operand| operand.tagged("routine"));
        let may_use_globals = next.1 && callees.any(|callee| own_routines.contains(&callee));
        let is_jumped_to = instruction.tagged("label").is_some_and(|label| label.stem() != "$entry");
        if may_use_globals || is_jumped_to || instruction.target().is_some() || mnemonic == "RETURN" {
            return None;
        }
    }
    None
}
