//! Adds a routine's values to the e-graph, and notes for each statement which classes it is about.

use egg::Id;

use super::access::Address;
use super::facts::Graph;
use super::inspect::Recorder;
use super::memory::{Regions, States};
use super::node::{ENode, Label};
use super::rewrite::Rewriter;
use super::{Optimiser, Skeleton};
use crate::analysis::Ranges;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Exit, Expr, Global, Stmt};
use crate::rulebook::Head;

/// A load or a division, which is safe only where the program had it or where its check has been made.
#[derive(Clone)]
pub struct Pin {
    pub class: Id,
    pub expr: Node<Expr>,
    pub operands: Vec<Id>,
    /// The test that makes it safe, if it needs one.
    pub guard: Option<Id>,
    /// The block from which the memory that it reads is unchanged.
    pub memory_since: usize,
    /// Where a `Peek` reads.
    pub address: Option<Address>,
}

pub struct Built {
    pub graph: Graph,
    pub favoured: Set<ENode>,
    pub classes: Map<Atom, Id>,
    pub pins: Map<Name, Pin>,
    /// The class of each check's and branch's condition, by block and place in it.
    pub tests: Map<(usize, usize), Id>,
    /// Where each `Poke` writes, likewise.
    pub pokes: Map<(usize, usize), Address>,
}

pub(super) struct Builder<'a> {
    pub optimiser: &'a Optimiser<'a>,
    pub skeleton: &'a Skeleton<'a>,
    pub rewriter: Rewriter<'a>,
    regions: &'a Regions,
    pub lets: Map<Name, &'a Expr>,
    pub classes: Map<Atom, Id>,
    pins: Map<Name, Pin>,
    tests: Map<(usize, usize), Id>,
    pokes: Map<(usize, usize), Address>,
    given_count: u32,
    pub block: usize,
    /// The place of the current statement in its block.
    pub index: usize,
    pub ranges: Option<&'a Ranges>,
    memory: States,
}

pub fn build(optimiser: &Optimiser, skeleton: &Skeleton, recorder: Option<Recorder>) -> (Built, Option<Recorder>) {
    let routine = skeleton.routine;
    let body = routine.blocks.iter().flat_map(|block| &block.body);
    let regions = &Regions::of(routine, &optimiser.writes);
    let mut builder = Builder {
        optimiser,
        skeleton,
        rewriter: Rewriter::new(&optimiser.index, &optimiser.shared, skeleton, recorder),
        regions,
        lets: body
            .filter_map(|stmt| if let Stmt::Let(name, value) = &**stmt { Some((*name, &**value)) } else { None })
            .collect(),
        classes: routine.value_table(),
        pins: Map::default(),
        tests: Map::default(),
        pokes: Map::default(),
        given_count: 0,
        block: 0,
        index: 0,
        ranges: optimiser.ranges.get(&routine.name),
        memory: States::new(regions),
    };
    routine.parameters.iter().for_each(|parameter| _ = builder.define_given(parameter.name, parameter.ty));
    let merged = regions.merged(skeleton);
    for &block in &skeleton.dominators.preorder {
        builder.block = block;
        builder.memory.enter(block, &skeleton.dominators);
        merged[block].iter().for_each(|&region| builder.memory.set(region, None, block));
        builder.add_block();
    }
    let Builder { rewriter: Rewriter { mut graph, mut favoured, recorder, .. }, classes, pins, tests, pokes, .. } =
        builder;
    // egg times each rebuild, and a real clock would take milliseconds to calibrate.
    quanta::with_clock(&quanta::Clock::mock().0, || graph.rebuild());
    favoured.iter_mut().flat_map(|node| &mut node.operands).for_each(|operand| *operand = graph.find(*operand));
    (
        Built { graph, favoured: favoured.into_iter().collect(), classes, pins, tests, pokes },
        recorder.map(|recorder| recorder.into_inner()),
    )
}

impl Builder<'_> {
    pub fn given(&mut self, ty: Type) -> Id {
        self.given_from(self.block, ty)
    }

    fn given_from(&mut self, block: usize, ty: Type) -> Id {
        self.given_count += 1;
        self.rewriter.leaf(Label::Given { number: self.given_count, ty, block: block as u32 })
    }

    fn define_given(&mut self, name: Name, ty: Type) -> Id {
        let class = self.given(ty);
        self.classes.insert(Atom::Name(name), class);
        self.rewriter.name_class(class, || name.stem().trim_start_matches('$').to_owned());
        self.bound(name, class);
        class
    }

    /// The class of a region's state, and the block in which that arose.
    fn state(&mut self, region: Name) -> (Id, usize) {
        let number = self.regions.read.get_index_of(&region).expect("the routine reads the region");
        let state = self.memory.current[number];
        let class = state.class.unwrap_or_else(|| self.given_from(state.since, Type::Void));
        self.memory.current[number].class = Some(class);
        self.rewriter.name_class(class, || region.to_string());
        (class, state.since)
    }

    fn add_block(&mut self) {
        let block = &self.skeleton.routine.blocks[self.block];
        block.parameters.iter().for_each(|parameter| _ = self.define_given(parameter.name, parameter.ty));
        if self.skeleton.loops.is_header(self.block) {
            self.add_recurrences();
        }
        for (index, stmt) in block.body.iter().enumerate() {
            self.index = index;
            self.rewriter.start_statement(stmt.span(), stmt.assigned());
            match &**stmt {
                Stmt::Let(name, value) => self.add_value(*name, value),
                Stmt::Poke(_, _, address, _) => {
                    let address = self.address(address);
                    self.pokes.insert((self.block, index), address);
                }
                Stmt::Check(test, _) => self.add_test(index, test),
                _ => {}
            }
            for region in self.regions.written_by(stmt) {
                let state = self.state_after(stmt);
                self.memory.set(region, state, self.block);
            }
        }
        if let Exit::Branch(test, ..) = &*block.exit {
            self.index = block.body.len();
            self.rewriter.start_statement(test.span(), None);
            self.add_test(block.body.len(), test);
        }
    }

    fn add_test(&mut self, index: usize, test: &Expr) {
        let class = self.expr(test);
        self.tests.insert((self.block, index), class);
    }

    fn add_value(&mut self, name: Name, value: &Node<Expr>) {
        let mut class = self.expr(value);
        self.bound(name, class);
        match **value {
            Expr::Call(callee, _) => self.rewriter.name_class(class, || format!("{callee}(...)")),
            Expr::Global(variable) | Expr::Local(variable) => self.rewriter.name_class(class, || variable.to_string()),
            _ => {}
        }
        self.rewriter
            .record(|recorder| recorder.definitions.insert(name, recorder.phrase(&self.rewriter.graph, class).text));
        if let Some(pin) = self.pin(class, value) {
            self.pins.insert(name, pin);
        }
        // What a source variable holds is hidden from the other rules until a rule about `copy` shows it.
        if !name.is_invented() && !matches!(**value, Expr::Call(..) | Expr::Local(_)) {
            class = self.rewriter.apply(Head::Copy, self.rewriter.graph[class].data.ty, &[class]);
        }
        self.classes.insert(Atom::Name(name), class);
    }

    pub fn atom(&mut self, atom: &Node<Atom>) -> Id {
        match **atom {
            Atom::Value(value) => self.rewriter.constant(value),
            Atom::Line => self.rewriter.constant(Value::i32(atom.span().line as i32)),
            Atom::Name(name) => {
                let class = self.classes[&**atom];
                if !name.is_invented() {
                    self.rewriter.name_class(class, || name.stem().to_owned());
                }
                class
            }
            _ if let Some(&class) = self.classes.get(&**atom) => class,
            Atom::Text(_) | Atom::Address(_) => {
                let is_text = matches!(**atom, Atom::Text(_));
                let class = self.given_from(0, if is_text { Type::Text } else { Type::I32 });
                if !is_text {
                    self.rewriter.graph[class].data.range.0 = crate::host::FIRST_ADDRESS as i64;
                }
                self.rewriter.name_class(class, || {
                    if let Atom::Address(data) = **atom { format!("&{data}") } else { atom.to_string() }
                });
                *self.classes.entry(Atom::clone(atom)).or_insert(class)
            }
        }
    }

    /// A scalar is a region with one cell, at index 0.
    fn cell(&mut self, index: Option<&Node<Atom>>) -> Id {
        match index {
            Some(index) => self.atom(index),
            None => self.rewriter.constant(Value::i32(0)),
        }
    }

    fn expr(&mut self, expr: &Expr) -> Id {
        let definitions = &self.optimiser.definitions;
        match expr {
            Expr::Atom(atom) => self.atom(atom),
            Expr::Op(op, operands) => {
                let mut operands: Vec<Id> = operands.iter().map(|operand| self.atom(operand)).collect();
                self.narrow(*op, &mut operands);
                self.rewriter.apply(Head::Operator(op.operator), op.ty, &operands)
            }
            Expr::Select(ty, test, yes, no) => {
                let operands = [self.expr(test), self.atom(yes), self.atom(no)];
                self.rewriter.apply(Head::Select, *ty, &operands)
            }
            Expr::Global(region) => self.load(*region, definitions.stored(*region), None),
            Expr::Load(region, index) => self.load(*region, definitions.stored(*region).loaded(), Some(index)),
            Expr::Peek(region, ty, address) => {
                let [base, offset, size] = self.access(*ty, address);
                let (state, _) = self.state(*region);
                self.rewriter.apply(Head::Peek, ty.loaded(), &[state, base, offset, size])
            }
            Expr::Call(callee, _) => self.given(definitions.result(*callee)),
            Expr::Local(name) => {
                let routine = self.skeleton.routine;
                let declared = routine.parameters.iter().chain(&routine.locals).find(|variable| variable.name == *name);
                self.given(declared.map_or(Type::I32, |variable| variable.ty))
            }
        }
    }

    fn load(&mut self, region: Name, ty: Type, index: Option<&Node<Atom>>) -> Id {
        let operands = [self.state(region).0, self.cell(index)];
        self.rewriter.apply(Head::Load, ty, &operands)
    }

    /// What a statement that writes a region leaves there, if that is known.
    fn state_after(&mut self, stmt: &Stmt) -> Option<Id> {
        let (region, index, value) = match stmt {
            Stmt::Poke(region, ty, address, value) => {
                let [base, offset, size] = self.access(*ty, address);
                let operands = [self.state(*region).0, base, offset, size, self.atom(value)];
                return Some(self.rewriter.apply(Head::Poke, ty.loaded(), &operands));
            }
            Stmt::SetGlobal(region, value) => (*region, None, value),
            Stmt::Store(region, index, value) => (*region, Some(index), value),
            _ => return None,
        };
        // A narrow element does not give back the value that was stored.
        let stored = Some(self.optimiser.definitions.stored(region)).filter(|ty| ty.loaded() == *ty)?;
        let operands = [self.state(region).0, self.cell(index), self.atom(value)];
        Some(self.rewriter.apply(Head::Store, stored, &operands))
    }

    fn pin(&mut self, class: Id, expr: &Node<Expr>) -> Option<Pin> {
        let address = if let Expr::Peek(_, _, address) = &**expr { Some(self.address(address)) } else { None };
        let (operands, guard, memory_since) = match &**expr {
            Expr::Peek(region, ..) => (address?.variable.into_iter().collect(), None, self.state(*region).1),
            Expr::Global(region) => (Vec::new(), None, self.state(*region).1),
            Expr::Load(region, index) => {
                let Global::Array(_, _, length) = *self.optimiser.definitions.globals[region] else { return None };
                let (index, length) = (self.atom(index), self.rewriter.constant(Value::i32(length as i32)));
                let in_bounds = self.rewriter.apply(Head::Operator(Operator::LtU), Type::I32, &[index, length]);
                (vec![index], Some(in_bounds), self.state(*region).1)
            }
            Expr::Op(op, operands) if expr.may_trap() => {
                let (divisor, zero) = (self.atom(&operands[1]), self.rewriter.constant(Value { ty: op.ty, bits: 0 }));
                let is_nonzero = self.rewriter.apply(Head::Operator(Operator::Ne), op.ty, &[divisor, zero]);
                (vec![self.atom(&operands[0]), divisor], Some(is_nonzero), 0)
            }
            _ => return None,
        };
        Some(Pin { class, expr: expr.clone(), operands, guard, memory_since, address })
    }
}
