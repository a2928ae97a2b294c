//! The VM's fast path: runs of instructions such as `LOADL; LOADC; ADD; STOREL` as single three-address steps.
//!
//! A step that would fail does nothing and hands back to the plain machine, which then reports the exact instruction.

use super::machine::{DATA_WORDS, Registers};
use super::opcode::{Instruction, Opcode};

/// A cell of the data store: `offset`, plus `fp` or `sp` where that mask is -1.
#[derive(Clone, Copy, Default)]
struct Cell {
    offset: i32,
    fp_mask: i8,
    sp_mask: i8,
}

#[derive(Clone, Copy)]
enum Action {
    Move,
    Add,
    Sub,
    Mul,
    Compute(Opcode),
    /// These two have an array's number in `other`. A load's index is the sum of its operands.
    Load,
    Store,
    /// These have a step's index in `other`, and jump if the comparison comes out as given.
    JumpEq(bool),
    JumpLt(bool),
    Jump,
    /// Left to the plain machine.
    Plain,
}

#[derive(Clone, Copy)]
struct Step {
    action: Action,
    growth: i8,
    operands: [Cell; 2],
    result: Cell,
    other: u32,
}

const LONGEST_RUN: usize = 5;
const NOWHERE: Cell = Cell { offset: 0, fp_mask: 0, sp_mask: 0 };
const PLAIN: Step = Step { action: Action::Plain, growth: 0, operands: [NOWHERE; 2], result: NOWHERE, other: 0 };

#[derive(Default)]
pub struct Fused {
    steps: Vec<Step>,
    addresses: Vec<usize>,
    /// The step that starts at each address, if one does.
    starts: Vec<Option<u32>>,
    /// They are kept in the data store, past its end, so that every operand is a cell.
    pub constants: indexmap::IndexSet<i32>,
}

fn on_stack(offset: i32) -> Cell {
    Cell { offset, fp_mask: 0, sp_mask: -1 }
}

fn variable(instruction: Instruction) -> Cell {
    Cell {
        offset: instruction.operand,
        fp_mask: -i8::from(matches!(instruction.opcode, Opcode::LoadL | Opcode::StoreL)),
        sp_mask: 0,
    }
}

fn jumps(instruction: &Instruction) -> bool {
    matches!(instruction.opcode, Opcode::Jump | Opcode::JumpF | Opcode::JumpT)
}

impl Fused {
    pub fn of(code: &[u8]) -> Fused {
        let (mut instructions, mut addresses) = (Vec::new(), vec![0]);
        while let Some(instruction) = Instruction::decode(&code[addresses[instructions.len()]..]) {
            addresses.push(addresses[instructions.len()] + instruction.length());
            instructions.push(instruction);
        }
        let targets: std::collections::HashSet<usize> =
            instructions.iter().filter(|each| jumps(each)).map(|jump| jump.operand as usize).collect();
        let mut fused = Fused { starts: vec![None; code.len() + 1], ..Fused::default() };
        let mut next = 0;
        while next <= instructions.len() {
            let straight = (next + 1..instructions.len())
                .take(LONGEST_RUN - 1)
                .take_while(|&later| !targets.contains(&addresses[later]))
                .count();
            let run = &instructions[next..instructions.len().min(next + 1 + straight)];
            let (step, length) = fused.fuse(run).unwrap_or((PLAIN, 1));
            fused.starts[addresses[next]] = Some(fused.steps.len() as u32);
            fused.addresses.push(addresses[next]);
            fused.steps.push(step);
            next += length;
        }
        for step in fused
            .steps
            .iter_mut()
            .filter(|step| matches!(step.action, Action::Jump | Action::JumpEq(_) | Action::JumpLt(_)))
        {
            *step =
                fused.starts.get(step.other as usize).copied().flatten().map_or(PLAIN, |other| Step { other, ..*step });
        }
        fused
    }

    fn constant(&mut self, value: i32) -> Cell {
        Cell { offset: (DATA_WORDS + self.constants.insert_full(value).0) as i32, ..Cell::default() }
    }

    /// A step for the start of `run`, and how many instructions it stands for: pushes, an operation, and a store or jump.
    fn fuse(&mut self, run: &[Instruction]) -> Option<(Step, usize)> {
        use Opcode::*;
        let pushes = run.iter().take(2).take_while(|each| matches!(each.opcode, LoadL | LoadG | LoadC)).count();
        let cells: Vec<Cell> = run[..pushes]
            .iter()
            .map(|&push| if push.opcode == LoadC { self.constant(push.operand) } else { variable(push) })
            .collect();
        let opcodes: Vec<Opcode> = run[pushes..].iter().map(|each| each.opcode).collect();
        let (zero, one) = (self.constant(0), self.constant(1));
        // The action, how many words it pops, how many instructions it is, and any second operand that it implies.
        let (action, pops, length, implied) = match opcodes[..] {
            [Add, LoadA, ..] => (Action::Load, 2, 2, zero),
            [Add, ..] => (Action::Add, 2, 1, zero),
            [Sub, ..] => (Action::Sub, 2, 1, zero),
            [Mul, ..] => (Action::Mul, 2, 1, zero),
            [Inc, ..] => (Action::Add, 1, 1, one),
            [CmpEq, jump @ (JumpF | JumpT), ..] => (Action::JumpEq(jump == JumpT), 2, 2, zero),
            [CmpLt | CmpGt, jump @ (JumpF | JumpT), ..] => (Action::JumpLt(jump == JumpT), 2, 2, zero),
            [jump @ (JumpF | JumpT), ..] => (Action::JumpEq(jump == JumpF), 1, 1, zero),
            [Inv, ..] => (Action::Compute(CmpEq), 1, 1, zero),
            [opcode, ..] if opcode.compute(1, 1).is_some() => (Action::Compute(opcode), 2, 1, zero),
            [LoadA, ..] => (Action::Load, 1, 1, zero),
            [StoreA, ..] => (Action::Store, 2, 1, zero),
            [Jump, ..] => (Action::Jump, 0, 1, zero),
            [StoreL | StoreG, ..] => (Action::Move, 1, 0, zero),
            _ => (Action::Plain, 0, 0, zero),
        };
        if pushes > pops {
            return Some((
                Step { action: Action::Move, growth: 1, operands: [cells[0], zero], result: on_stack(0), other: 0 },
                1,
            ));
        }
        let (taken, mut length) = ((pops - pushes) as i32, pushes + length);
        let mut sources = (-taken..0).map(on_stack).chain(cells);
        let mut operands = [(); 2].map(|()| sources.next().unwrap_or(implied));
        if matches!((action, opcodes.first()), (Action::JumpLt(_), Some(CmpGt))) {
            operands.reverse();
        }
        let other = length.checked_sub(1).map_or(0, |last| run[last].operand as u32);
        let (result, growth) = match (action, run.get(length)) {
            (Action::Plain, _) => return None,
            (Action::Store | Action::Jump | Action::JumpEq(_) | Action::JumpLt(_), _) => (zero, -taken),
            (_, Some(&store)) if matches!(store.opcode, StoreL | StoreG) => {
                length += 1;
                (variable(store), -taken)
            }
            _ => (on_stack(-taken), 1 - taken),
        };
        Some((Step { action, growth: growth as i8, operands, result, other }, length))
    }

    /// Runs from `pc` for as long as it can.
    pub fn run(&self, registers: Registers, data: &mut [i32], arrays: &mut [Vec<i32>]) -> Registers {
        let Some(&Some(start)) = self.starts.get(registers.pc) else { return registers };
        let (mut index, mut sp, fp) = (start as usize, registers.sp, registers.fp);
        let mut advance = || loop {
            let step = &self.steps[index];
            let address = |cell: Cell| {
                (cell.offset as usize).wrapping_add(fp & cell.fp_mask as usize).wrapping_add(sp & cell.sp_mask as usize)
            };
            let (a, b) = (*data.get(address(step.operands[0]))?, *data.get(address(step.operands[1]))?);
            let (result, array) = (data.get_mut(address(step.result))?, step.other as usize);
            let mut next = index + 1;
            match step.action {
                Action::Move => *result = a,
                Action::Add => *result = a.wrapping_add(b),
                Action::Sub => *result = a.wrapping_sub(b),
                Action::Mul => *result = a.wrapping_mul(b),
                Action::Compute(opcode) => *result = opcode.compute(a, b)?,
                Action::Load => *result = *arrays.get(array)?.get(a.wrapping_add(b) as usize)?,
                Action::Store => *arrays.get_mut(array)?.get_mut(a as usize)? = b,
                Action::JumpEq(when) if (a == b) != when => {}
                Action::JumpLt(when) if (a < b) != when => {}
                Action::Jump | Action::JumpEq(_) | Action::JumpLt(_) => next = step.other as usize,
                Action::Plain => return None::<()>,
            }
            (index, sp) = (next, sp.wrapping_add(step.growth as usize));
        };
        advance();
        Registers { pc: self.addresses[index], sp, fp }
    }
}
