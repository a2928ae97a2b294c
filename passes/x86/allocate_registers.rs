//! Gives each value a register or a spill slot, with regalloc2, and adds the moves between them.

use regalloc2::{Allocation, Block, Edit, InstOrEdit, RegClass, RegallocOptions};

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Program, Term};
use crate::select::{form, number, word};
use crate::target::x86::constraints::{Constraints, MEMORY_FORMS, is_virtual};
use crate::target::x86::registers::{self, XMM, YMM};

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
    // How much of a float register is moved. The upper halves are in use only from a `ymm` to the next `vzeroupper`.
    let usual_width = if routine.code.iter().any(|instruction| fills_xmm(instruction)) { XMM } else { 64 };
    let mut float_width = usual_width;
    for (index, &(label, span)) in constraints.labels.iter().enumerate() {
        allocated.push(form("label", [word(label, span)], span));
        for item in output.block_insts_and_edits(&constraints, Block::new(index)) {
            match item {
                InstOrEdit::Edit(Edit::Move { from, to }) => allocated.push(moving(*from, *to, float_width, span)),
                InstOrEdit::Inst(inst) => {
                    let mut places = output.inst_allocs(inst).iter().copied();
                    let instructions =
                        constraints.steps[inst.index()].instructions.iter().filter(|term| term.parts().0 != "entry");
                    for instruction in instructions {
                        float_width = match instruction.parts() {
                            ("vzeroupper", _) => usual_width,
                            (_, [first, ..]) if first.parts().0 == "ymm" => YMM,
                            _ => float_width,
                        };
                        allocated.push(with_places(instruction, 32, &mut places));
                    }
                }
            }
        }
    }
    Ok(allocated)
}

/// Whether the instruction shows that a whole SSE register may hold a value.
fn fills_xmm(instruction: &Term) -> bool {
    instruction.parts().1.iter().any(|operand| match operand.parts() {
        ("oword", [place, ..]) => place.parts().0 != "bits",
        (head, _) => head == "v128",
    })
}

fn moving(from: Allocation, to: Allocation, float_width: u32, span: Span) -> Node<Term> {
    let are_floats = [from, to].map(|end| end.as_reg().is_some_and(|register| register.class() == RegClass::Float));
    let (mnemonic, width, size) = match (are_floats, float_width) {
        ([false, false], _) => ("mov", 64, None),
        (_, YMM) => ("vmovups", YMM, Some(name!("yword"))),
        ([true, true], _) => ("movaps", XMM, None),
        (_, XMM) => ("movups", XMM, Some(name!("oword"))),
        _ => ("movsd", 64, None),
    };
    let operand = |end: Allocation| match size.filter(|_| end.is_stack()) {
        Some(size) => form("spill", [number(end.index(), span), word(size, span)], span),
        None => place(end, width, span),
    };
    form(mnemonic, [operand(to), operand(from)], span)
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
        ("xmm" | "ymm", [inside]) => is_twice(inside),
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
        ("ymm", [register]) => operand_with_places(register, YMM, places),
        ("table", _) => Some(with_places(operand, 64, places)),
        ("at", _) => Some(with_places(operand, 32, places)),
        ("times", _) => Some(with_places(operand, width, places)),
        ("quad", [register]) => operand_with_places(register, 64, places),
        (head, _) if MEMORY_FORMS.contains(&head) => Some(with_places(operand, 64, places)),
        _ => Some(operand.clone()),
    }
}
