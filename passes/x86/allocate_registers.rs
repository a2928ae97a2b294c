//! Gives each value a register or a spill slot, with regalloc2, and adds the moves between them.

use regalloc2::{Allocation, Block, Edit, InstOrEdit, RegClass, RegallocOptions};

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Program, Term};
use crate::select::{form, number, word};
use crate::target::x86::constraints::{Constraints, MEMORY_FORMS, is_virtual};
use crate::target::x86::registers;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let mut allocated = crate::parallel::map(&program.routines, |routine| allocate(routine)).into_iter();
    Program::map_code(program, |routine| {
        allocated.next().expect("there is one for each routine").unwrap_or_else(|why| {
            context.error(routine.span(), format!("registers cannot be allocated for `{}`: {why}", routine.name));
            Vec::new()
        })
    })
}

fn allocate(routine: &Func) -> Result<Vec<Node<Term>>, String> {
    let constraints = Constraints::of(routine)?;
    let options = RegallocOptions { validate_ssa: true, ..Default::default() };
    let output = regalloc2::run(&constraints, &registers::environment(), &options)
        .map_err(|error| format!("a tile misuses one ({error})"))?;
    let mut allocated = Vec::with_capacity(routine.code.len());
    for (index, &(label, span)) in constraints.labels.iter().enumerate() {
        allocated.push(form("label", [word(label, span)], span));
        for item in output.block_insts_and_edits(&constraints, Block::new(index)) {
            match item {
                InstOrEdit::Edit(Edit::Move { from, to }) => {
                    allocated.push(form(mover(*from, *to), [place(*to, 64, span), place(*from, 64, span)], span))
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

fn mover(from: Allocation, to: Allocation) -> &'static str {
    match [from, to].map(|end| end.as_reg().is_some_and(|register| register.class() == RegClass::Float)) {
        [true, true] => "movaps",
        [false, false] => "mov",
        _ => "movsd",
    }
}

fn place(allocation: Allocation, width: u32, span: Span) -> Node<Term> {
    match allocation.as_reg() {
        Some(register) => word(registers::name(register.hw_enc() as u8, width), span),
        None => form("spill", [number(allocation.index(), span)], span),
    }
}

fn with_places(term: &Node<Term>, width: u32, places: &mut impl Iterator<Item = Allocation>) -> Node<Term> {
    let Term::Named(head, operands) = &**term else { return term.clone() };
    let mut placed = Vec::with_capacity(operands.len());
    for operand in operands {
        let count = if is_twice(operand) { 2 } else { 1 };
        placed.extend(operand_with_places(operand, width, places).into_iter().cycle().take(count));
    }
    Term::Named(*head, placed).at(term.span())
}

fn is_twice(operand: &Term) -> bool {
    match operand.parts() {
        ("xmm", [inside]) => is_twice(inside),
        (head, _) => head == "twice",
    }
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
        ("half", [register]) => operand_with_places(register, 16, places),
        ("xmm" | "twice", [register]) => operand_with_places(register, width, places),
        ("table", _) => Some(with_places(operand, 64, places)),
        ("at", _) => Some(with_places(operand, 32, places)),
        ("times", _) => Some(with_places(operand, width, places)),
        ("quad", [register]) => operand_with_places(register, 64, places),
        (head, _) if MEMORY_FORMS.contains(&head) => Some(with_places(operand, 64, places)),
        _ => Some(operand.clone()),
    }
}
