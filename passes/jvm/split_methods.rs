//! Splits a routine that is too long for HotSpot to compile into several methods.
//!
//! A part is a subtree of the dominator tree, so it has one way in; its result says by which edge it left. Variables
//! that are live across a cut become globals, or cells of an explicit frame if the routine is recursive.

use crate::analysis::{Cfg, Liveness, reads_of};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Exit, Expr, Func, Global, Program, Stmt, To, Var};
use crate::target::jvm::partition::Partition;
use crate::target::jvm::size::estimate;

/// Words in the stack of explicit frames.
const FRAMES: i32 = 1 << 22;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let limit = context.settings.method_limit();
    let (mut globals, mut routines) = (OrderedSet::from_iter(program.globals.iter().cloned()), Vec::new());
    for routine in &program.routines {
        if estimate(routine) <= limit {
            routines.push(routine.clone());
        } else {
            let splitter = Splitter::new(with_one_return(routine), is_recursive(routine, program), limit);
            globals.extend(splitter.globals());
            routines.extend(splitter.partition.parts.keys().map(|&root| splitter.method(root)));
        }
    }
    Program { entry: program.entry, globals: globals.into_iter().collect(), routines }.at(program.span())
}

fn is_recursive(routine: &Node<Func>, program: &Program) -> bool {
    let (mut reached, mut waiting) = (Set::default(), vec![routine]);
    while let Some(caller) = waiting.pop() {
        let mut callees = Set::default();
        caller.each(|stmt: &Node<Stmt>| {
            callees.extend(if let Stmt::Do(callee, _) = **stmt { Some(callee) } else { None })
        });
        caller.each(|expr: &Node<Expr>| {
            callees.extend(if let Expr::Call(callee, _) = **expr { Some(callee) } else { None })
        });
        waiting.extend(
            program.routines.iter().filter(|callee| callees.contains(&callee.name) && reached.insert(callee.name)),
        );
    }
    reached.contains(&routine.name)
}

fn block(label: Name, body: Vec<Node<Stmt>>, exit: Node<Exit>) -> Node<Block> {
    let span = exit.span();
    Block { label, parameters: Vec::new(), body, exit }.at(span)
}

/// Makes every return a jump to one last block, which stays in the first method.
fn with_one_return(routine: &Node<Func>) -> Node<Func> {
    let (span, result, last) = (routine.span(), name!("$result"), name!("$return"));
    let redirected = routine.rewrite(&mut |old: Node<Block>| match &*old.exit {
        Exit::Return(values) => {
            let keep = values.iter().map(|value| Stmt::Set(result, value.clone()).at(value.span()));
            block(old.label, old.body.iter().cloned().chain(keep).collect(), Exit::jump(last, old.exit.span()))
        }
        _ => old,
    });
    redirected.with(|routine| {
        let results =
            Vec::from_iter((routine.result != Type::Void).then(|| Var { name: result, ty: routine.result }.at(span)));
        routine.blocks.push(block(
            last,
            Vec::new(),
            Exit::Return(results.iter().map(|_| Expr::Name(result).at(span)).collect()).at(span),
        ));
        routine.locals.extend(results);
    })
}

struct Splitter {
    routine: Node<Func>,
    partition: Partition,
    shared: OrderedMap<Name, Type>,
    has_frame: bool,
}

fn constant(number: usize, span: Span) -> Node<Expr> {
    Expr::Value(Value::i32(number as i32)).at(span)
}

fn apply(operator: Operator, name: Name, number: usize, span: Span) -> Node<Expr> {
    Expr::Op(Op::i32(operator), vec![Expr::Name(name).at(span), constant(number, span)]).at(span)
}

impl Splitter {
    fn new(routine: Node<Func>, has_frame: bool, limit: usize) -> Splitter {
        let cfg = Cfg::of(&routine.blocks);
        let partition = Partition::of(&routine, &cfg, limit, has_frame);
        let live_in = Liveness::of(&routine, &cfg).live_in;
        let cuts = partition.parts.iter().skip(1).flat_map(|(root, part)| part.exits.iter().chain([root]));
        let crossing: Set<Name> = cuts.flat_map(|&block| live_in[block].iter().copied()).collect();
        let variables = routine.parameters.iter().chain(&routine.locals).map(|variable| (variable.name, variable.ty));
        Splitter {
            shared: variables.filter(|(name, _)| crossing.contains(name)).collect(),
            routine,
            partition,
            has_frame,
        }
    }

    fn global_for(&self, variable: Name) -> Name {
        Name::new(&format!("in-{}-{variable}", self.routine.name))
    }

    fn part_at(&self, root: usize) -> Name {
        Name::new(&format!("part-{}-{root}", self.routine.name))
    }

    fn globals(&self) -> Vec<Node<Global>> {
        let declared = match self.has_frame {
            true => vec![
                Global::Array(name!("$frames"), Type::I32, FRAMES.into()),
                Global::Scalar(name!("$top"), Type::I32),
            ],
            false => self.shared.iter().map(|(name, ty)| Global::Scalar(self.global_for(*name), *ty)).collect(),
        };
        declared.into_iter().map(|global| global.at(self.routine.span())).collect()
    }

    fn store(&self, name: Name, value: Node<Expr>, span: Span) -> Option<Node<Stmt>> {
        let cell = apply(Operator::Add, name!("$frame"), self.shared.get_index_of(&name)?, span);
        Some(
            if self.has_frame {
                Stmt::Store(name!("$frames"), cell, value)
            } else {
                Stmt::SetGlobal(self.global_for(name), value)
            }
            .at(span),
        )
    }

    fn load(&self, name: Name, span: Span) -> Option<Node<Expr>> {
        let cell = apply(Operator::Add, name!("$frame"), self.shared.get_index_of(&name)?, span);
        Some(
            if self.has_frame { Expr::Load(name!("$frames"), cell) } else { Expr::Global(self.global_for(name)) }
                .at(span),
        )
    }

    fn with_shared_variables(&self, block: &Node<Block>) -> Node<Block> {
        let reading = block.rewrite(&mut |expr: Node<Expr>| match *expr {
            Expr::Name(name) => self.load(name, expr.span()).unwrap_or(expr),
            _ => expr,
        });
        reading.rewrite(&mut |stmt: Node<Stmt>| match &*stmt {
            Stmt::Set(name, value) => self.store(*name, value.clone(), stmt.span()).unwrap_or(stmt),
            _ => stmt,
        })
    }

    /// Stands where the part at `root` was: calls it, then goes on where it left off.
    fn call(&self, root: usize, fresh: &mut Fresh) -> Vec<Node<Block>> {
        let (span, way) = (self.routine.blocks[root].span(), name!("$way"));
        let mut label = self.routine.blocks[root].label;
        let frame = self.has_frame.then(|| Expr::Name(name!("$frame")).at(span));
        let mut body =
            vec![Stmt::Set(way, Expr::Call(self.part_at(root), frame.into_iter().collect()).at(span)).at(span)];
        let exits: Vec<Name> =
            self.partition.parts[&root].exits.iter().map(|&exit| self.routine.blocks[exit].label).collect();
        let mut blocks = Vec::new();
        for (index, &exit) in exits.iter().enumerate().skip(1) {
            let next = fresh.name(name!("$which"));
            let [yes, no] = [exit, next].map(|label| To { label, arguments: Vec::new() }.at(span));
            let test = Exit::Branch(apply(Operator::Eq, way, index, span), yes, no).at(span);
            blocks.push(block(std::mem::replace(&mut label, next), std::mem::take(&mut body), test));
        }
        // A part with no way out never returns, so where its call leads does not matter.
        blocks.push(block(label, body, Exit::jump(exits.first().copied().unwrap_or(label), span)));
        blocks
    }

    fn method(&self, root: usize) -> Node<Func> {
        let (routine, part, span) = (&self.routine, &self.partition.parts[&root], self.routine.span());
        let mut fresh = Fresh::avoiding(routine);
        let opening = if root == 0 { self.prologue() } else { Vec::new() };
        let mut blocks =
            vec![block(fresh.name(name!("$entry")), opening, Exit::jump(routine.blocks[root].label, span))];
        for &member in &part.blocks {
            match member == root || !self.partition.parts.contains_key(&member) {
                true => blocks.push(self.with_shared_variables(&routine.blocks[member])),
                false => blocks.extend(self.call(member, &mut fresh)),
            }
        }
        for (index, &exit) in part.exits.iter().enumerate() {
            blocks.push(block(
                routine.blocks[exit].label,
                Vec::new(),
                Exit::Return(vec![constant(index, span)]).at(span),
            ));
        }
        let frame = Var { name: name!("$frame"), ty: Type::I32 }.at(span);
        if let Some(last) = blocks.iter_mut().find(|block| root == 0 && self.has_frame && block.label == "$return") {
            *last = last
                .with(|last| last.body.push(Stmt::SetGlobal(name!("$top"), Expr::Name(frame.name).at(span)).at(span)));
        }
        let (name, parameters, result) = match root {
            0 => (routine.name, routine.parameters.clone(), routine.result),
            _ => (self.part_at(root), self.has_frame.then(|| frame.clone()).into_iter().collect(), Type::I32),
        };
        let mut mentioned: Set<Name> =
            blocks.iter().flat_map(|block| &block.body).filter_map(|stmt| stmt.assigned()).collect();
        reads_of(&blocks, |name| _ = mentioned.insert(name));
        let own = [frame, Var { name: name!("$way"), ty: Type::I32 }.at(span)];
        let variables = routine.parameters.iter().chain(&routine.locals).chain(&own);
        let locals = variables
            .filter(|variable| mentioned.contains(&variable.name) && !parameters.contains(variable))
            .cloned()
            .collect();
        Func { name, parameters, result, locals, blocks }.at(span)
    }

    fn prologue(&self) -> Vec<Node<Stmt>> {
        let (span, frame, top) = (self.routine.span(), name!("$frame"), name!("$top"));
        let size = self.shared.len();
        let claim = [
            Stmt::Set(frame, Expr::Global(top).at(span)),
            Stmt::Check(apply(Operator::Lt, frame, FRAMES as usize - size, span), name!("rt-stack-overflow")),
            Stmt::SetGlobal(top, apply(Operator::Add, frame, size, span)),
        ];
        let copies = self
            .routine
            .parameters
            .iter()
            .filter_map(|parameter| self.store(parameter.name, Expr::Name(parameter.name).at(span), span));
        claim.into_iter().filter(|_| self.has_frame).map(|stmt| stmt.at(span)).chain(copies).collect()
    }
}
