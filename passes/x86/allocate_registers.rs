//! Gives each value a register or a spill slot, with regalloc2, and adds the moves between them.

use regalloc2::{Allocation, Block, Edit, InstOrEdit, RegallocOptions};

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Program, Term};
use crate::select::{form, number, word};
use crate::target::x86::constraints::{Constraints, MEMORY_FORMS, is_virtual};
use crate::target::x86::registers;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    Program::map_code(program, |routine| {
        allocate(&routine.code).unwrap_or_else(|why| {
            context.error(routine.span(), format!("registers cannot be allocated for `{}`: {why}", routine.name));
            Vec::new()
        })
    })
}

fn allocate(code: &[Node<Term>]) -> Result<Vec<Node<Term>>, String> {
    let constraints = Constraints::of(code)?;
    let options = RegallocOptions { validate_ssa: true, ..Default::default() };
    let output = regalloc2::run(&constraints, &registers::environment(), &options)
        .map_err(|error| format!("a tile misuses one ({error})"))?;
    let mut allocated = Vec::with_capacity(code.len());
    for (index, &(label, span)) in constraints.labels.iter().enumerate() {
        allocated.push(form("label", [word(label, span)], span));
        for item in output.block_insts_and_edits(&constraints, Block::new(index)) {
            match item {
                InstOrEdit::Edit(Edit::Move { from, to }) => {
                    allocated.push(form("mov", [place(*to, 64, span), place(*from, 64, span)], span))
                }
                InstOrEdit::Inst(inst) => {
                    let mut places = output.inst_allocs(inst).iter().copied();
                    let instructions =
                        constraints.steps[inst.index()].instructions.iter().filter(|term| term.parts().0 != "entry");
                    allocated.extend(instructions.map(|instruction| with_places(instruction, 32, &mut places)));
                }
            }
        }
    }
    Ok(allocated)
}

fn place(allocation: Allocation, width: u32, span: Span) -> Node<Term> {
    match allocation.as_reg() {
        Some(register) => word(registers::name(register.hw_enc() as u8, width), span),
        None => form("spill", [number(allocation.index(), span)], span),
    }
}

fn with_places(term: &Node<Term>, width: u32, places: &mut impl Iterator<Item = Allocation>) -> Node<Term> {
    let Term::Named(head, operands) = &**term else { return term.clone() };
    Term::Named(*head, operands.iter().filter_map(|operand| operand_with_places(operand, width, places)).collect())
        .at(term.span())
}

/// Takes places in the order in which `Constraints` asked for them. An operand that is not spelt leaves nothing.
fn operand_with_places(
    operand: &Node<Term>,
    width: u32,
    places: &mut impl Iterator<Item = Allocation>,
) -> Option<Node<Term>> {
    let span = operand.span();
    match operand.parts() {
        ("", _) if is_virtual(operand) => Some(place(places.next()?, width, span)),
        ("def", _) => Some(place(places.next()?, width, span)),
        ("update", _) => Some(place(places.nth(1)?, width, span)),
        ("in" | "out", _) => places.next().and(None),
        ("clobber" | "passing", _) => None,
        ("byte", [register]) => operand_with_places(register, 8, places),
        ("quad", [register]) => operand_with_places(register, 64, places),
        (head, _) if MEMORY_FORMS.contains(&head) => Some(with_places(operand, 64, places)),
        _ => Some(operand.clone()),
    }
}
