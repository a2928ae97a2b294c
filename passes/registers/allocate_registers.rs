//! Gives each value a register or a spill slot, with regalloc2, and adds the moves between them.

use regalloc2::{Allocation, Block, Edit, InstOrEdit, RegallocOptions};

use super::constraints::{Constraints, is_virtual, wrapper};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::machine::{Func, Program, Term};
use crate::select::{form, word};
use crate::target::processor::{self, Place, Processor, Wrapper};

/// That of a register with no view round it.
const USUAL_WIDTH: u32 = 32;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let processor = processor::of(context.settings.target);
    let limit = context.settings.registers.unwrap_or(usize::MAX);
    let mut allocated =
        crate::parallel::map(&program.routines, |routine| allocate(routine, processor, limit)).into_iter();
    Program::map_code(program, |routine| {
        allocated.next().expect("there is one for each routine").unwrap_or_else(|(span, why)| {
            context.error(span, format!("registers cannot be allocated for `{}`: {why}", routine.name));
            Vec::new()
        })
    })
}

fn allocate(
    routine: &Node<Func>,
    processor: &'static dyn Processor,
    limit: usize,
) -> Result<Vec<Node<Term>>, (Span, String)> {
    let constraints = Constraints::of(routine, processor).map_err(|why| (routine.span(), why))?;
    let options = RegallocOptions { validate_ssa: !constraints.is_huge(), ..Default::default() };
    let output = regalloc2::run(&constraints, &processor.registers().environment(limit), &options)
        .map_err(|error| constraints.explain(error, routine.span()))?;
    let mut allocated = Vec::with_capacity(routine.code.len());
    let usual_width = processor.float_width(routine);
    let mut float_width = usual_width;
    for (index, &(label, span)) in constraints.labels.iter().enumerate() {
        allocated.push(form("label", [word(label, span)], span));
        for item in output.block_insts_and_edits(&constraints, Block::new(index)) {
            match item {
                InstOrEdit::Edit(Edit::Move { from, to }) => {
                    let span = allocated.last().map_or(span, Node::span);
                    allocated.push(processor.copy(place(to), place(from), float_width, span))
                }
                InstOrEdit::Inst(inst) => {
                    let mut placer = Placer { processor, allocations: output.inst_allocs(inst).iter() };
                    let instructions =
                        constraints.steps[inst.index()].instructions.iter().filter(|term| term.parts().0 != "entry");
                    for instruction in instructions {
                        float_width = processor.float_width_after(instruction, usual_width).unwrap_or(float_width);
                        allocated.push(placer.form(instruction, USUAL_WIDTH));
                    }
                }
            }
        }
    }
    Ok(allocated)
}

fn place(allocation: &Allocation) -> Place {
    allocation.as_reg().map_or(Place::Spill(allocation.index()), |register| Place::Register(register.hw_enc() as u8))
}

/// Takes places in the order in which `Constraints` asked for them.
struct Placer<'a> {
    processor: &'static dyn Processor,
    allocations: std::slice::Iter<'a, Allocation>,
}

impl Placer<'_> {
    fn form(&mut self, term: &Node<Term>, width: u32) -> Node<Term> {
        let Term::Named(head, operands) = &**term else { return term.clone() };
        let mut placed = Vec::with_capacity(operands.len());
        for operand in operands {
            let count = if self.is_twice(operand) { 2 } else { 1 };
            placed.extend(self.operand(operand, width).into_iter().cycle().take(count));
        }
        Term::Named(*head, placed).at(term.span())
    }

    fn is_twice(&self, operand: &Term) -> bool {
        match operand.parts() {
            ("twice", _) => true,
            (head, [inside]) if let Some(Wrapper::Float(_)) = self.processor.wrapper(head) => self.is_twice(inside),
            _ => false,
        }
    }

    /// An operand that is not spelt leaves nothing.
    fn operand(&mut self, operand: &Node<Term>, width: u32) -> Option<Node<Term>> {
        let allocation = match operand.parts() {
            ("", _) if !is_virtual(operand) => return Some(operand.clone()),
            ("" | "def", _) => self.allocations.next(),
            ("update", _) => self.allocations.nth(1),
            ("in" | "out", _) => self.allocations.next().and(None),
            ("clobber" | "passing", _) => None,
            (head, inside) => {
                return match (wrapper(head, self.processor), inside) {
                    (Some(Wrapper::View(own) | Wrapper::Float(own)), [register]) => {
                        self.operand(register, own.unwrap_or(width))
                    }
                    (Some(Wrapper::Group(own)), _) => Some(self.form(operand, own.unwrap_or(width))),
                    _ => Some(operand.clone()),
                };
            }
        };
        Some(place(allocation?).operand(self.processor.registers(), width, operand.span()))
    }
}
