//! Presents a routine's instructions to regalloc2: its blocks, and what each operand needs.

use regalloc2::{Block, Inst, InstRange, Operand, OperandKind, PRegSet, RegAllocError, RegClass, VReg};
use smallvec::SmallVec;

use crate::ir::prelude::*;
use crate::languages::machine::{Func, Term};
use crate::target::processor::{Processor, Wrapper};

/// What the allocator sees as one instruction. A block's closing jumps are one, so no move comes between them.
pub struct Step<'a> {
    pub instructions: &'a [Node<Term>],
    operands: SmallVec<[Operand; 4]>,
    clobbers: PRegSet,
}

#[derive(Default)]
struct Links {
    steps: std::ops::Range<usize>,
    parameters: Vec<VReg>,
    arguments: Vec<VReg>,
    successors: Vec<Block>,
    predecessors: Vec<Block>,
}

pub struct Constraints<'a> {
    processor: &'static dyn Processor,
    pub labels: Vec<(Name, Span)>,
    pub steps: Vec<Step<'a>>,
    blocks: Vec<Links>,
    values: OrderedSet<Name>,
    floats: Set<Name>,
}

pub fn is_virtual(operand: &Term) -> bool {
    operand.as_name().is_some_and(|name| !name.stem().starts_with('%'))
}

/// The processor's own wrappers, and those that every table may use.
pub fn wrapper(head: &str, processor: &dyn Processor) -> Option<Wrapper> {
    match head {
        "twice" => Some(Wrapper::View(None)),
        "table" => Some(Wrapper::Group(Some(64))),
        _ => processor.wrapper(head),
    }
}

/// The values that live in float registers: the float parameters of the routine and its blocks, and what is marked so.
pub fn float_values(routine: &Func, processor: &dyn Processor) -> Set<Name> {
    let parameters = routine.parameters.iter().filter(|parameter| parameter.ty.is_float());
    let defined = routine.code.iter().flat_map(|instruction| instruction.parts().1).filter_map(|operand| {
        let (head, [inside]) = operand.parts() else { return None };
        let is_float = matches!(head, "f32" | "f64" | "v128" | "v256")
            || matches!(processor.wrapper(head), Some(Wrapper::Float(_)));
        std::iter::successors(is_float.then_some(inside), |term| term.parts().1.last()).last()?.as_name()
    });
    parameters.map(|parameter| parameter.name).chain(defined).collect()
}

impl<'a> Constraints<'a> {
    pub fn of(routine: &'a Func, processor: &'static dyn Processor) -> Result<Constraints<'a>, String> {
        let steps = Vec::with_capacity(routine.code.len());
        let mut constraints = Constraints {
            processor,
            labels: Vec::new(),
            steps,
            blocks: Vec::new(),
            values: OrderedSet::default(),
            floats: float_values(routine, processor),
        };
        let blocks: Vec<_> = routine.code.chunk_by(|_, next| next.tagged("label").is_none()).collect();
        let numbers: Map<Name, usize> =
            blocks.iter().zip(0..).filter_map(|(block, number)| Some((block[0].tagged("label")?, number))).collect();
        for block in blocks {
            let malformed =
                || format!("the block at {} does not end in a jump or a return, or jumps nowhere", block[0]);
            constraints.add_block(block, &numbers).ok_or_else(malformed)?;
        }
        for number in 0..constraints.blocks.len() {
            for successor in constraints.blocks[number].successors.clone() {
                constraints.blocks[successor.index()].predecessors.push(Block::new(number));
            }
        }
        if constraints.is_huge() {
            constraints.list_farthest_predecessors_first();
        }
        Ok(constraints)
    }

    /// Whether a walk up the dominator tree for each edge or each use would take long.
    pub fn is_huge(&self) -> bool {
        self.blocks.len() > 4096
    }

    /// The allocator then climbs a ladder of tests once to find what dominates its end, and not once for each rung.
    fn list_farthest_predecessors_first(&mut self) {
        let (mut reached, mut done) = (OrderedSet::from_iter([Block::new(0)]), 0);
        while let Some(block) = reached.get_index(done) {
            reached.extend(&self.blocks[block.index()].successors);
            done += 1;
        }
        for block in &mut self.blocks {
            block.predecessors.sort_by_key(|it| std::cmp::Reverse(reached.get_index_of(it)));
        }
    }

    /// The allocator's complaint in the terms of tiles, with the place of the instruction if it names one.
    pub fn explain(&self, error: RegAllocError, routine: Span) -> (Span, String) {
        match error {
            RegAllocError::SSA(value, step) if step.is_valid() => {
                let (Step { instructions, operands, .. }, name) =
                    (&self.steps[step.index()], self.values[value.vreg()]);
                let is_read = operands.iter().any(|it| it.vreg() == value && it.kind() == OperandKind::Use);
                let fault = match is_read {
                    true => format!("reads `{name}` before it is written; a tile marks what it writes: `(def $out)`"),
                    false => format!("writes `{name}` again; a tile changes a register by `(update ?x $out)`"),
                };
                (instructions[0].span(), format!("{} {fault}", instructions[0]))
            }
            RegAllocError::SSA(value, _) => (routine, format!("`{}` is written twice", self.values[value.vreg()])),
            RegAllocError::EntryLivein => (routine, "a register is read before it is written".to_owned()),
            RegAllocError::TooManyLiveRegs => (routine, "an instruction needs more than there are".to_owned()),
            _ => (routine, "its jumps do not fit its blocks".to_owned()),
        }
    }

    fn add_block(&mut self, block: &'a [Node<Term>], numbers: &Map<Name, usize>) -> Option<()> {
        let (label, body) = block.split_first()?;
        self.labels.push((label.tagged("label")?, label.span()));
        let ret = self.processor.ret();
        let leaves_block = |instruction: &Node<Term>| instruction.target().is_some() || instruction.parts().0 == ret;
        let (straight, exit) = body.split_at(body.iter().position(leaves_block)?);
        let first = self.steps.len();
        straight.chunks(1).chain([exit]).try_for_each(|instructions| self.add_step(instructions))?;
        let passed = exit.iter().flat_map(|jump| jump.parts().1).filter(|operand| operand.parts().0 == "passing");
        let links = Links {
            steps: first..self.steps.len(),
            parameters: label.parts().1[1..]
                .iter()
                .map(|parameter| self.value(parameter.parts().1.first().unwrap_or(parameter)))
                .collect::<Option<_>>()?,
            arguments: passed
                .flat_map(|passing| passing.parts().1)
                .map(|argument| self.value(argument))
                .collect::<Option<_>>()?,
            successors: exit
                .iter()
                .flat_map(|jump| jump.targets())
                .map(|to| Some(Block::new(*numbers.get(&to)?)))
                .collect::<Option<_>>()?,
            predecessors: Vec::new(),
        };
        self.blocks.push(links);
        Some(())
    }

    fn add_step(&mut self, instructions: &'a [Node<Term>]) -> Option<()> {
        let mut step = Step { instructions, operands: SmallVec::new(), clobbers: PRegSet::empty() };
        for instruction in instructions {
            if instruction.parts().0 == self.processor.call() {
                step.clobbers = self.processor.registers().caller_saved();
            }
            instruction.parts().1.iter().try_for_each(|operand| self.constrain(operand, &mut step))?;
        }
        self.steps.push(step);
        Some(())
    }

    fn value(&mut self, operand: &Term) -> Option<VReg> {
        let name = operand.as_name()?;
        let class = if self.floats.contains(&name) { RegClass::Float } else { RegClass::Int };
        Some(VReg::new(self.values.insert_full(name).0, class))
    }

    fn constrain(&mut self, operand: &Term, step: &mut Step) -> Option<()> {
        let registers = self.processor.registers();
        let fixed = |register: &Term| Some(registers.physical(registers.named(register.as_name()?)?.0));
        match operand.parts() {
            ("", _) if is_virtual(operand) => step.operands.push(Operand::reg_use(self.value(operand)?)),
            ("def", [value]) => step.operands.push(Operand::reg_def(self.value(value)?)),
            ("update", [old, new]) => {
                let read = step.operands.len();
                step.operands
                    .extend([Operand::reg_use(self.value(old)?), Operand::reg_reuse_def(self.value(new)?, read)]);
            }
            ("in", [register, value]) => {
                step.operands.push(Operand::reg_fixed_use(self.value(value)?, fixed(register)?))
            }
            ("out", [register, value]) => {
                step.operands.push(Operand::reg_fixed_def(self.value(value)?, fixed(register)?));
                step.clobbers.remove(fixed(register)?);
            }
            ("clobber", [register]) => step.clobbers.add(fixed(register)?),
            (head, inside) if wrapper(head, self.processor).is_some() => {
                inside.iter().try_for_each(|part| self.constrain(part, step))?;
            }
            _ => {}
        }
        Some(())
    }
}

impl regalloc2::Function for Constraints<'_> {
    fn num_insts(&self) -> usize {
        self.steps.len()
    }

    fn num_blocks(&self) -> usize {
        self.blocks.len()
    }

    fn entry_block(&self) -> Block {
        Block::new(0)
    }

    fn block_insns(&self, block: Block) -> InstRange {
        let steps = &self.blocks[block.index()].steps;
        InstRange::new(Inst::new(steps.start), Inst::new(steps.end))
    }

    fn block_succs(&self, block: Block) -> &[Block] {
        &self.blocks[block.index()].successors
    }

    fn block_preds(&self, block: Block) -> &[Block] {
        &self.blocks[block.index()].predecessors
    }

    fn block_params(&self, block: Block) -> &[VReg] {
        &self.blocks[block.index()].parameters
    }

    fn is_ret(&self, inst: Inst) -> bool {
        self.steps[inst.index()].instructions[0].parts().0 == self.processor.ret()
    }

    fn is_branch(&self, inst: Inst) -> bool {
        self.steps[inst.index()].instructions[0].target().is_some()
    }

    /// Only a block with one successor passes values, since split-edges has run.
    fn branch_blockparams(&self, block: Block, _: Inst, _: usize) -> &[VReg] {
        &self.blocks[block.index()].arguments
    }

    fn inst_operands(&self, inst: Inst) -> &[Operand] {
        &self.steps[inst.index()].operands
    }

    fn inst_clobbers(&self, inst: Inst) -> PRegSet {
        self.steps[inst.index()].clobbers
    }

    fn num_vregs(&self) -> usize {
        self.values.len()
    }

    fn spillslot_size(&self, _: RegClass) -> usize {
        1
    }
}
