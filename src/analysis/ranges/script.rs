//! A routine as steps over numbered slots, which can be walked many times at little cost.

use petgraph::unionfind::UnionFind;

use super::cell::Cells;
use crate::analysis::interval::{Interval, whole};
use crate::analysis::{Cfg, Dominators};
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Exit, Expr, Func, Stmt, To};

pub type Slot = usize;

#[derive(Clone, Copy)]
pub enum Step {
    /// Works out the slot's operation, which is at this place in the routine.
    Apply(Slot, (usize, usize)),
    /// The slot is one of two others.
    Either(Slot, [Slot; 2]),
    /// A slot, its name and a cell.
    Read(Slot, Name, usize),
    Give(usize, Slot),
    /// From here on, the slot is not 0, or is.
    Assume(Slot, bool),
    /// Undoes what has been assumed at this depth in the dominator tree or below.
    Enter(u32),
}

pub struct Script {
    pub routine: Name,
    pub steps: Vec<Step>,
    /// Those that can bear on a cell, which are all that a walk needs until the cells have settled.
    pub telling_steps: Vec<Step>,
    /// A slot that no step sets keeps the range that it starts with.
    pub ranges: Vec<Interval>,
    pub operations: Vec<Option<(Op, [Slot; 2])>>,
}

struct Writer<'a> {
    script: Script,
    slots: Map<Name, Slot>,
    cells: &'a mut Cells,
}

impl Script {
    pub fn of(routine: &Func, cells: &mut Cells) -> Script {
        let cfg = Cfg::of(&routine.blocks);
        let dominators = Dominators::of(&cfg);
        let block_cells: Vec<Vec<usize>> =
            routine.blocks.iter().map(|block| block.parameters.iter().map(|it| cells.add(it.ty)).collect()).collect();
        let own = cells.routines[&routine.name].clone();
        let script = Script {
            routine: routine.name,
            steps: Vec::new(),
            telling_steps: Vec::new(),
            ranges: Vec::new(),
            operations: Vec::new(),
        };
        let mut writer = Writer { script, slots: routine.value_table(), cells };
        routine.parameters.iter().zip(own.clone()).for_each(|(parameter, cell)| writer.read(parameter.name, cell));
        let mut tests = vec![0; routine.blocks.len()];
        for &position in &dominators.preorder {
            let (block, depth) = (&routine.blocks[position], dominators.depth[position]);
            writer.script.steps.push(Step::Enter(depth));
            if let [only] = cfg.predecessors[position][..]
                && let Exit::Branch(_, yes, _) = &*routine.blocks[only].exit
            {
                writer.script.steps.push(Step::Assume(tests[only], yes.label == block.label));
            }
            block.parameters.iter().zip(&block_cells[position]).for_each(|(it, &cell)| writer.read(it.name, cell));
            block.body.iter().enumerate().for_each(|(index, stmt)| writer.stmt(stmt, (position, index)));
            let pass = |writer: &mut Writer, to: &To| {
                writer.give(block_cells[cfg.position[&to.label]].iter().copied(), &to.arguments)
            };
            match &*block.exit {
                Exit::Jump(_) | Exit::Table(..) => block.exit.edges().into_iter().for_each(|to| pass(&mut writer, to)),
                Exit::Return(values) => writer.give([own.end], values),
                Exit::Branch(test, yes, no) => {
                    tests[position] = writer.expr(test, (position, block.body.len()));
                    for (to, outcome) in
                        [(yes, true), (no, false)].into_iter().filter(|(to, _)| !to.arguments.is_empty())
                    {
                        writer.script.steps.extend([Step::Enter(depth + 1), Step::Assume(tests[position], outcome)]);
                        pass(&mut writer, to);
                    }
                }
            }
        }
        writer.script.steps.push(Step::Enter(0));
        Script { telling_steps: writer.script.telling_steps(), ..writer.script }
    }

    /// Ranges pass both ways between an operation and its operands, and between no other slots.
    fn telling_steps(&self) -> Vec<Step> {
        let given = self.ranges.len();
        let mut linked = UnionFind::new(given + 1);
        for step in &self.steps {
            let (slot, others) = match *step {
                Step::Apply(slot, _) if let Some((_, operands)) = self.operations[slot] => (slot, operands),
                Step::Either(slot, arms) => (slot, arms),
                Step::Give(_, slot) => (given, [slot; 2]),
                _ => continue,
            };
            others.into_iter().for_each(|other| _ = linked.union(slot, other));
        }
        let is_telling = |step: &Step| match *step {
            Step::Apply(slot, _) | Step::Either(slot, _) | Step::Assume(slot, _) => linked.equiv(slot, given),
            Step::Read(..) | Step::Give(..) | Step::Enter(_) => true,
        };
        self.steps.iter().copied().filter(is_telling).collect()
    }
}

impl Writer<'_> {
    fn slot(&mut self, range: Interval) -> Slot {
        self.script.ranges.push(range);
        self.script.operations.push(None);
        self.script.ranges.len() - 1
    }

    fn read(&mut self, name: Name, cell: usize) {
        let slot = self.slot(whole(Type::I64));
        self.slots.insert(name, slot);
        self.script.steps.push(Step::Read(slot, name, cell));
    }

    fn give(&mut self, cells: impl IntoIterator<Item = usize>, values: &[Node<Atom>]) {
        for (cell, value) in cells.into_iter().zip(values) {
            let slot = self.atom(value);
            self.script.steps.push(Step::Give(cell, slot));
        }
    }

    fn stmt(&mut self, stmt: &Stmt, place: (usize, usize)) {
        let called = stmt.callee().and_then(|callee| self.cells.routines.get(&callee)).cloned();
        self.give(called.clone().into_iter().flatten(), stmt.arguments());
        match stmt {
            Stmt::Let(name, _) if let Some(parameters) = called => self.read(*name, parameters.end),
            Stmt::Let(name, value) => match **value {
                Expr::Global(global) | Expr::Load(global, _) if let Some(&cell) = self.cells.globals.get(&global) => {
                    self.read(*name, cell)
                }
                _ => {
                    let slot = self.expr(value, place);
                    self.slots.insert(*name, slot);
                }
            },
            Stmt::SetGlobal(global, value) | Stmt::Store(global, _, value) => {
                self.give(self.cells.globals.get(global).copied(), std::slice::from_ref(value))
            }
            Stmt::Check(test, handler) => {
                self.cells.open_parameters(*handler);
                let test = self.expr(test, place);
                self.script.steps.push(Step::Assume(test, true));
            }
            Stmt::Poke(..) | Stmt::Do(..) | Stmt::Set(..) => {}
        }
    }

    fn atom(&mut self, atom: &Atom) -> Slot {
        match *atom {
            Atom::Name(name) if let Some(&slot) = self.slots.get(&name) => slot,
            Atom::Value(Value { bits, .. }) => self.slot((bits, bits)),
            Atom::Address(_) => self.slot((crate::host::FIRST_ADDRESS as i64, Type::I32.greatest())),
            _ => self.slot(whole(Type::I64)),
        }
    }

    fn expr(&mut self, expr: &Expr, place: (usize, usize)) -> Slot {
        match expr {
            Expr::Atom(atom) => self.atom(atom),
            Expr::Op(op, operands) if op.ty.is_integer() && op.result().is_integer() => {
                let operands = [self.atom(&operands[0]), self.atom(&operands[operands.len() - 1])];
                let slot = self.slot(whole(op.result()));
                self.script.operations[slot] = Some((*op, operands));
                self.script.steps.push(Step::Apply(slot, place));
                slot
            }
            Expr::Op(op, _) => self.slot(if op.operator.is_test() { (0, 1) } else { whole(op.result()) }),
            Expr::Select(ty, _, yes, no) => {
                let (arms, slot) = ([self.atom(yes), self.atom(no)], self.slot(whole(*ty)));
                self.script.steps.push(Step::Either(slot, arms));
                slot
            }
            Expr::Peek(_, ty, _) => self.slot(whole(*ty)),
            _ => self.slot(whole(Type::I64)),
        }
    }
}
