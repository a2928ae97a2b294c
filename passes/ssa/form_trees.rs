//! Moves each value that is used once into the place that uses it, which makes the trees that tiles cover.

use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Exit, Expr, Func, Program, Stmt, To};
use crate::languages::ssa;

/// How far back a value that is not pure is looked for.
const REACH: usize = 32;

/// A tree stops growing at this many nodes, so that no statement is too large for a JVM method or the stack.
const LARGEST_TREE: usize = 200;

/// What a tree does, from the freest to move to the least free.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
enum Effect {
    Pure,
    Reads,
    /// It may fail on this line, with this report. Two that would report the same can trade places.
    Traps(u32, Name),
    TrapsVariously,
    Writes,
}

impl Effect {
    fn and(self, other: Effect) -> Effect {
        match (self, other) {
            (Effect::Traps(..), Effect::Traps(..)) if self != other => Effect::TrapsVariously,
            _ => self.max(other),
        }
    }

    fn can_pass(self, other: Effect) -> bool {
        match (self, other) {
            (Effect::Pure, _) | (_, Effect::Pure) => true,
            (Effect::Writes, _) | (_, Effect::Writes) => false,
            (Effect::Reads, _) | (_, Effect::Reads) => true,
            _ => self == other && self != Effect::TrapsVariously,
        }
    }
}

struct Pending {
    /// `None` once it has moved into its user.
    stmt: Option<Node<Stmt>>,
    effect: Effect,
    size: usize,
}

struct Former<'a> {
    uses: &'a Map<Name, usize>,
    /// A stack machine evaluates a tree in order and makes its own checks; a register machine does neither.
    has_stack: bool,
    pending: Vec<Pending>,
    defined_at: Map<Name, usize>,
    /// Of the operands that the statement being built has taken in so far.
    effect: Effect,
    size: usize,
}

pub fn run(program: &Node<ssa::Program>, context: &mut Context) -> Node<Program> {
    let has_stack = !context.settings.target.has_registers();
    let routine = |routine: &Node<ssa::Func>| {
        let uses = routine.use_counts();
        let former = || Former {
            uses: &uses,
            has_stack,
            pending: Vec::new(),
            defined_at: Map::default(),
            effect: Effect::Pure,
            size: 0,
        };
        let blocks = routine.blocks.iter().map(|block| former().block(block)).collect();
        let (parameters, locals) = (routine.parameters.clone(), routine.locals.clone());
        Func { name: routine.name, parameters, result: routine.result, locals, blocks }.at(routine.span())
    };
    Program {
        entry: program.entry,
        globals: program.globals.clone(),
        routines: crate::parallel::map(&program.routines, routine),
    }
    .at(program.span())
}

fn leaf(atom: &Node<ssa::Atom>) -> Node<Expr> {
    let form = match &**atom {
        ssa::Atom::Value(value) => Expr::Value(*value),
        ssa::Atom::Text(text) => Expr::Text(text.clone()),
        ssa::Atom::Name(name) => Expr::Name(*name),
        ssa::Atom::Line => Expr::Line,
        ssa::Atom::Address(data) => Expr::Address(*data),
    };
    form.at(atom.span())
}

fn edge(to: &Node<ssa::To>) -> Node<To> {
    To { label: to.label, arguments: to.arguments.iter().map(leaf).collect() }.at(to.span())
}

impl Former<'_> {
    fn block(mut self, block: &Node<ssa::Block>) -> Node<Block> {
        for stmt in &block.body {
            let (form, own) = self.stmt(stmt);
            if let Stmt::Let(name, _) = form {
                self.defined_at.insert(name, self.pending.len());
            }
            self.pending.push(Pending {
                stmt: Some(form.at(stmt.span())),
                effect: self.effect.and(own),
                size: self.size + 1,
            });
            (self.effect, self.size) = (Effect::Pure, 0);
        }
        let exit = match &*block.exit {
            ssa::Exit::Jump(to) => Exit::Jump(edge(to)),
            ssa::Exit::Branch(test, yes, no) => Exit::Branch(self.expr(test), edge(yes), edge(no)),
            ssa::Exit::Table(index, slots, edges) => {
                Exit::Table(self.operand(index), slots.clone(), edges.iter().map(edge).collect())
            }
            ssa::Exit::Return(values) => Exit::Return(self.operands(values)),
        };
        let body = self.pending.into_iter().filter_map(|pending| pending.stmt).collect();
        Block { label: block.label, parameters: block.parameters.clone(), body, exit: exit.at(block.exit.span()) }
            .at(block.span())
    }

    fn stmt(&mut self, stmt: &Node<ssa::Stmt>) -> (Stmt, Effect) {
        match &**stmt {
            ssa::Stmt::Let(name, value) => (Stmt::Let(*name, self.expr(value)), Effect::Pure),
            ssa::Stmt::Check(test, handler) => {
                (Stmt::Check(self.expr(test), *handler), Effect::Traps(stmt.span().line, *handler))
            }
            ssa::Stmt::Set(name, value) => (Stmt::Set(*name, self.expr(value)), Effect::Writes),
            ssa::Stmt::SetGlobal(name, value) => (Stmt::SetGlobal(*name, self.operand(value)), Effect::Writes),
            ssa::Stmt::Do(callee, arguments) => (Stmt::Do(*callee, self.operands(arguments)), Effect::Writes),
            ssa::Stmt::Store(array, index, value) => {
                let value = self.operand(value);
                (Stmt::Store(*array, self.operand(index), value), Effect::Writes)
            }
            ssa::Stmt::Poke(region, ty, address, value) => {
                let value = self.operand(value);
                (Stmt::Poke(*region, *ty, self.operand(address), value), Effect::Writes)
            }
        }
    }

    fn expr(&mut self, expr: &Node<ssa::Expr>) -> Node<Expr> {
        let (form, own) = match &**expr {
            ssa::Expr::Atom(atom) => return self.operand(atom),
            ssa::Expr::Local(name) => (Expr::Name(*name), Effect::Reads),
            ssa::Expr::Global(name) => (Expr::Global(*name), Effect::Reads),
            ssa::Expr::Load(array, index) => (Expr::Load(*array, self.operand(index)), Effect::Reads),
            ssa::Expr::Peek(region, ty, address) => (Expr::Peek(*region, *ty, self.operand(address)), Effect::Reads),
            ssa::Expr::Op(op, operands) => (Expr::Op(*op, self.operands(operands)), Effect::Pure),
            ssa::Expr::Select(ty, test, yes, no) => {
                let (no, yes) = (self.operand(no), self.operand(yes));
                (Expr::Select(*ty, self.expr(test), yes, no), Effect::Pure)
            }
            ssa::Expr::Call(callee, arguments) => (Expr::Call(*callee, self.operands(arguments)), Effect::Writes),
        };
        let report = if let Expr::Load(..) = form { name!("rt-bad-index") } else { name!("rt-zero-divisor") };
        self.effect = self.effect.and(if self.has_stack && expr.may_trap() {
            Effect::Traps(expr.span().line, report)
        } else {
            own
        });
        form.at(expr.span())
    }

    /// The last operand is taken first, as it is the nearest.
    fn operands(&mut self, atoms: &[Node<ssa::Atom>]) -> Vec<Node<Expr>> {
        let mut operands: Vec<_> = atoms.iter().rev().map(|atom| self.operand(atom)).collect();
        operands.reverse();
        operands
    }

    fn operand(&mut self, atom: &Node<ssa::Atom>) -> Node<Expr> {
        let once_used = atom.as_name().filter(|name| self.uses[name] == 1);
        let Some(index) =
            once_used.and_then(|name| self.defined_at.get(&name)).copied().filter(|&index| self.can_move(index))
        else {
            return leaf(atom);
        };
        let Pending { stmt, effect, size } = &mut self.pending[index];
        let Some(Stmt::Let(_, value)) = stmt.take().as_deref().cloned() else {
            unreachable!("only a `Let` defines a value")
        };
        (self.effect, self.size) = (self.effect.and(*effect), self.size + *size);
        while self.pending.pop_if(|last| last.stmt.is_none()).is_some() {}
        value
    }

    /// Whether the statement can move past all that are still between it and its user.
    fn can_move(&self, index: usize) -> bool {
        let (moved, between) = (&self.pending[index], &self.pending[index + 1..]);
        let can_pass = |other: &Pending| other.stmt.is_none() || moved.effect.can_pass(other.effect);
        self.size + moved.size < LARGEST_TREE
            && (self.has_stack || moved.effect != Effect::Writes)
            && (moved.effect == Effect::Pure || (between.len() <= REACH && between.iter().all(can_pass)))
    }
}
