//! Turns instructions into steps.

use super::Fast;
use super::actions::Action;
use super::depths::{Depths, Place, Routine};
use super::operands::{Operand, Operands};
use super::run::{BURST, handler};
use super::step::{SCRATCH, Step, Word};
use crate::host::{FIRST_ADDRESS, Primitive};
use crate::ir::prelude::Set;
use crate::target::svm::opcode::{Instruction, LINK_WORDS, Opcode};

/// A call with more is left to the plain machine, so that scratch words cannot run out.
const MOST_ARGUMENTS: usize = 256;

struct Translator<'a> {
    depths: &'a Depths<'a>,
    /// The addresses that control can reach other than from the instruction before.
    labels: Set<usize>,
    stack: Operands,
    /// Steps that go somewhere: each with the address, and the stack that it arrives with.
    jumps: Vec<(usize, usize, Place)>,
    globals: usize,
}

/// How control leaves an instruction.
enum Onward {
    /// Straight on, after so many further instructions that the step stands for too.
    Falls(usize),
    Leaves,
}

impl Fast {
    pub fn of(code: &[u8]) -> Fast {
        let depths = Depths::of(code);
        if depths.reached.values().any(|&(instruction, place)| reads_above_the_stack(instruction, place)) {
            return Fast::default();
        }
        let instructions = || depths.reached.values().map(|(instruction, _)| instruction);
        let global_accesses = instructions().filter(|each| matches!(each.opcode, Opcode::LoadG | Opcode::StoreG));
        let globals = global_accesses.map(|access| access.operand.max(0) as usize + 1).max().unwrap_or(0);
        let bodies = depths.routines.values().map(|routine| routine.body);
        let labels = instructions().filter_map(|instruction| instruction.target()).chain(bodies).collect();
        let mut translator =
            Translator { depths: &depths, labels, stack: Operands::default(), jumps: Vec::new(), globals };
        let (mut starts, mut addresses, mut covered) = (vec![None; code.len()], Vec::new(), Set::default());
        for (&start, &(_, place)) in &depths.reached {
            if !covered.contains(&start) {
                starts[start] = Some((addresses.len() as u32, place));
                translator.stretch(start, place, &mut addresses, &mut covered);
            }
        }
        let mut steps = translator.stack.steps;
        for (jump, address, place) in translator.jumps {
            let start = starts.get(address).copied().flatten().filter(|&(_, expected)| expected == place);
            steps[jump].n = start.map_or(steps.len() as u32, |(step, _)| step) as i32;
            if start.is_none() {
                steps.push(Step { to: place.depth, ..Step::of(Action::Plain) });
                addresses.push(address);
            }
        }
        steps.resize(steps.len() + BURST, Step::of(Action::Plain));
        for position in 1..steps.len() {
            steps[position - 1].handler = handler(steps[position - 1].action, Some(steps[position].action));
        }
        Fast { steps, addresses, starts, globals }
    }
}

/// Such code sees what was popped, which steps never write.
fn reads_above_the_stack(Instruction { opcode, operand, .. }: Instruction, place: Place) -> bool {
    (opcode == Opcode::LoadL || (opcode == Opcode::LoadG && place.is_outermost)) && operand >= place.depth.into()
}

impl Translator<'_> {
    /// Translates from `address` up to a label or to where control leaves.
    fn stretch(&mut self, mut address: usize, mut place: Place, addresses: &mut Vec<usize>, covered: &mut Set<usize>) {
        self.stack.restart(place.depth);
        loop {
            if self.stack.is_crowded() {
                self.stack.settle();
            }
            let (run, start) = (self.run(address, place), address);
            let onward = self.instruction(&run, address, place).unwrap_or_else(|| {
                self.stack.settle();
                self.stack.steps.push(Step { to: place.depth, ..Step::of(Action::Plain) });
                Onward::Leaves
            });
            addresses.resize(self.stack.steps.len(), start);
            let Onward::Falls(further) = onward else { return };
            for &(instruction, after) in &run[..=further] {
                covered.insert(address);
                (address, place) = (address + instruction.length(), after.expect("control goes on"));
            }
            if self.labels.contains(&address) || covered.contains(&address) || !self.expects(address, place) {
                let following = self.depths.reached.range(start + 1..).find(|(later, _)| !covered.contains(later));
                self.stack.settle();
                if following.is_none_or(|(&following, _)| following != address) || !self.expects(address, place) {
                    self.jump(Step::of(Action::Jump), address, place);
                }
                return addresses.resize(self.stack.steps.len(), start);
            }
        }
    }

    fn expects(&self, address: usize, place: Place) -> bool {
        self.depths.reached.get(&address).is_some_and(|&(_, expected)| expected == place)
    }

    /// The instruction at `address` and up to two that only it leads to, each with the stack after it.
    fn run(&self, mut address: usize, mut place: Place) -> Vec<(Instruction, Option<Place>)> {
        let mut run = Vec::new();
        while run.is_empty() || (run.len() < 3 && !self.labels.contains(&address) && self.expects(address, place)) {
            let instruction = self.depths.reached[&address].0;
            let after = self.depths.after(instruction, place);
            run.push((instruction, after));
            let Some(after) = after else { break };
            (address, place) = (address + instruction.length(), after);
        }
        run
    }

    fn jump(&mut self, step: Step, address: usize, place: Place) {
        self.stack.settle();
        self.jumps.push((self.stack.steps.len(), address, place));
        self.stack.steps.push(step);
    }

    /// `None`, with nothing done, for an instruction that is left to the plain machine.
    fn instruction(&mut self, run: &[(Instruction, Option<Place>)], address: usize, place: Place) -> Option<Onward> {
        use Opcode::*;
        let (instruction @ Instruction { opcode, operand, .. }, after) = run[0];
        if let Some(callee) = instruction.callee() {
            return self.call(self.depths.routines[&callee], address + instruction.length(), place);
        }
        if opcode == Return && matches!(operand, 0 | 1) && i64::from(place.depth) >= LINK_WORDS as i64 + operand {
            let result = if operand == 1 { self.stack.pop() } else { Operand::Constant(0) };
            let step = self.stack.with_b(Action::Return, result);
            // Only the link words matter now, and a routine that has left them alone needs nothing settled.
            self.stack.settle_below(LINK_WORDS as Word);
            self.stack.steps.push(Step { n: operand as i32, ..step });
            return Some(Onward::Leaves);
        }
        let after = after?;
        let in_frame = Word::try_from(operand).ok().filter(|&word| word < place.depth.min(after.depth));
        if let Some(further) = self.branch(run) {
            return Some(Onward::Falls(further));
        }
        match opcode {
            LoadC | LoadW => self.stack.push(Operand::Constant(operand)),
            LoadG if !place.is_outermost && operand >= 0 => {
                self.result(Step { n: operand as i32, ..Step::of(Action::LoadG) })
            }
            StoreG if !place.is_outermost && operand >= 0 => {
                let value = self.stack.pop();
                let step = self.stack.with_b(Action::StoreG, value);
                self.stack.steps.push(Step { n: operand as i32, ..step });
            }
            LoadL | LoadG => self.stack.load(in_frame?),
            StoreL | StoreG => self.stack.store(in_frame?),
            Jump => {
                self.jump(Step::of(Action::Jump), operand as usize, place);
                return Some(Onward::Leaves);
            }
            Peek | Poke | LoadA | StoreA => return self.access(run),
            Sys if Primitive::ALL.get(operand as usize) == Some(&Primitive::Copy) => {
                let step = self.binary(Action::Copy);
                let to = self.stack.pop();
                let to = self.stack.word(to);
                self.stack.steps.push(Step { to, ..step });
            }
            _ => self.operator(opcode)?,
        }
        Some(Onward::Falls(0))
    }

    fn result(&mut self, step: Step) {
        let result = self.stack.compute(step);
        self.stack.push(result);
    }

    /// A step whose `A` and `B` are the top two operands.
    fn binary(&mut self, action: Action) -> Step {
        let (second, first) = (self.stack.pop(), self.stack.pop());
        let a = self.stack.word(first);
        Step { a, ..self.stack.with_b(action, second) }
    }

    fn operator(&mut self, opcode: Opcode) -> Option<()> {
        let operator = opcode.operator()?.operator;
        let second = if operator.arity() == 2 { self.stack.pop() } else { Operand::Constant(0) };
        let (first, zero) = (self.stack.pop(), Operand::Constant(0));
        let is_swapped = operator.commutes() && matches!(first, Operand::Constant(_));
        let (first, second) = if is_swapped { (second, first) } else { (first, second) };
        let sum = match (opcode, second) {
            (Opcode::Add | Opcode::Narrow, second) => self.stack.add(first, 1, second),
            (Opcode::Sub, second) => self.stack.add(first, -1, second),
            (Opcode::Inc, _) => self.stack.add(first, 1, Operand::Constant(1)),
            (Opcode::Mul, Operand::Constant(factor)) => self.stack.add(zero, factor as i32, first),
            (Opcode::Shl, Operand::Constant(count)) => self.stack.add(zero, 1 << (count & 31), first),
            (_, second) => {
                let a = self.stack.word(first);
                let action = Action::computing(if opcode == Opcode::Inv { Opcode::CmpEq } else { opcode });
                let step = self.stack.with_b(action, second);
                self.stack.compute(Step { a, n: opcode as i32, ..step })
            }
        };
        self.stack.push(sum);
        Some(())
    }

    /// A conditional jump, with the comparison and the `INV` before it. Gives how many instructions follow the first.
    fn branch(&mut self, run: &[(Instruction, Option<Place>)]) -> Option<usize> {
        let comparison = Action::jumping_on(run[0].0.opcode);
        let tests = usize::from(comparison.is_some());
        let inversions = run[tests..].iter().take_while(|(each, _)| each.opcode == Opcode::Inv).count();
        let &(jump, after) =
            run.get(tests + inversions).filter(|(last, _)| matches!(last.opcode, Opcode::JumpF | Opcode::JumpT))?;
        let after = after?;
        if comparison.is_none() {
            self.stack.push(Operand::Constant(0));
        }
        let step = self.binary(comparison.unwrap_or(Action::JumpEq));
        let truth = (jump.opcode == Opcode::JumpT) ^ comparison.is_none() ^ (inversions % 2 == 1);
        self.jump(Step { m: truth.into(), ..step }, jump.operand as usize, after);
        Some(tests + inversions)
    }

    fn access(&mut self, run: &[(Instruction, Option<Place>)]) -> Option<Onward> {
        let Instruction { opcode, operand, .. } = run[0].0;
        let is_masked = matches!(
            run[1..],
            [
                (Instruction { opcode: Opcode::LoadC, operand: 255, .. }, _),
                (Instruction { opcode: Opcode::And, .. }, Some(_))
            ]
        );
        let action = match (opcode, operand) {
            (Opcode::LoadA, _) => Action::LoadA,
            (Opcode::StoreA, _) => Action::StoreA,
            (Opcode::Peek, 1) if is_masked => Action::PeekByte,
            (Opcode::Peek, 1) => Action::Peek1,
            (Opcode::Peek, 2) => Action::Peek2,
            (Opcode::Peek, 4) => Action::Peek4,
            (Opcode::Peek, 8) => Action::Peek8,
            (_, 1) => Action::Poke1,
            (_, 2) => Action::Poke2,
            (_, 4) => Action::Poke4,
            (_, 8) => Action::Poke8,
            _ => return None,
        };
        let first = if matches!(opcode, Opcode::Peek | Opcode::Poke) { FIRST_ADDRESS as i32 } else { 0 };
        let at = |address: Operand| {
            let step = address.summed(action);
            Step { m: step.m.wrapping_sub(first), ..step }
        };
        if matches!(opcode, Opcode::Peek | Opcode::LoadA) {
            let step = Step { k: operand, ..at(self.stack.pop()) };
            self.result(step);
        } else {
            let (to, k) = match (opcode, self.stack.pop()) {
                (Opcode::StoreA, value) => (self.stack.word(value), operand),
                (_, value) => {
                    let Step { b, k, .. } = self.stack.with_b(action, value);
                    (b, k)
                }
            };
            let step = Step { to, k, ..at(self.stack.pop()) };
            self.stack.steps.push(step);
        }
        Some(Onward::Falls(if action == Action::PeekByte { 2 } else { 0 }))
    }

    /// The arguments go straight to where `COPYARG` would leave them.
    fn call(&mut self, routine: Routine, return_address: usize, place: Place) -> Option<Onward> {
        let (frame, opening) = (place.after(routine.arguments, 0)?.depth, routine.opening()?);
        if routine.arguments > MOST_ARGUMENTS || (place.is_outermost && usize::from(frame) < self.globals) {
            return None;
        }
        let mut arguments = Vec::new();
        for word in (frame + LINK_WORDS as Word..frame + opening.depth).rev() {
            let argument = self.stack.pop();
            let would_be_overwritten = argument.reads(|read| word < read && read < SCRATCH);
            arguments
                .push((word, if would_be_overwritten { Operand::Word(self.stack.word(argument)) } else { argument }));
        }
        self.stack.settle();
        arguments.into_iter().for_each(|(word, argument)| self.stack.write(word, argument));
        self.jump(Step { to: frame, m: return_address as i32, ..Step::of(Action::Call) }, routine.body, opening);
        Some(Onward::Leaves)
    }
}
