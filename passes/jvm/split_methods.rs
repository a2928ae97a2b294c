//! Splits a routine that is too long for HotSpot to compile into several methods.
//!
//! A part is a subtree of the dominator tree, so it has one way in; its result says by which edge it left. Variables
//! that are live across a cut become globals. A recursive routine saves these on entry and restores them as it returns.

use super::locals::unname;
use crate::analysis::{Cfg, Liveness, Recursion, reads_of};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Exit, Expr, Func, Global, Program, Stmt, Var};
use crate::passes::flow::building::{apply_with, block, branch, named, number};
use crate::target::jvm::partition::Partition;
use crate::target::jvm::size::{VARIABLE, estimate};

/// One method saves at least this many globals, however low the limit.
const FEWEST_SAVED: usize = 16;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    let limit = context.settings.method_limit();
    let (mut globals, mut routines) = (program.globals.clone(), Vec::new());
    let recursion = std::cell::LazyCell::new(|| recursion(program));
    for (position, routine) in program.routines.iter().enumerate() {
        if estimate(routine) <= limit {
            routines.push(routine.clone());
            continue;
        }
        let splitter = Splitter::new(with_one_return(routine), limit);
        let shared: Vec<_> = splitter.shared.iter().map(|(name, ty)| (splitter.global_for(*name), *ty)).collect();
        globals.extend(shared.iter().map(|&(name, ty)| Global::Scalar(name, ty).at(routine.span())));
        let mut methods: Vec<_> = splitter.partition.parts.keys().map(|&root| splitter.method(root)).collect();
        unname_scattered(&mut methods, &splitter.shared);
        if recursion.is_recursive[position] {
            // A save and a restore name four variables, and the rest of the method needs room too.
            for (index, saved) in shared.chunks((limit / (8 * VARIABLE)).max(FEWEST_SAVED)).enumerate() {
                let inner = methods[0].with(|inner| inner.name = Name::new(&format!("saved-{}-{index}", routine.name)));
                methods[0] = saving(routine, saved, inner.name);
                methods.push(inner);
            }
        }
        routines.extend(methods);
    }
    Program { entry: program.entry, globals, routines }.at(program.span())
}

/// A debugger would see an old value of a variable that a global or another part has too.
fn unname_scattered(methods: &mut [Node<Func>], shared: &OrderedMap<Name, Type>) {
    let mut seen: Set<Name> = shared.keys().copied().collect();
    let variables = methods.iter().flat_map(|method| method.parameters.iter().chain(&method.locals));
    let scattered: Set<Name> = variables.map(|variable| variable.name).filter(|&name| !seen.insert(name)).collect();
    for method in methods {
        *method = method.with(|method| {
            unname(&mut method.parameters, |name| scattered.contains(&name));
            unname(&mut method.locals, |name| scattered.contains(&name));
        });
    }
}

/// A routine with the heading of `routine` that passes the call on to `inner`, and leaves these globals as they were.
fn saving(routine: &Node<Func>, globals: &[(Name, Type)], inner: Name) -> Node<Func> {
    // With no line of its own, it is passed over when an error is reported.
    let (span, result) = (Span::default(), name!("$result"));
    let value = |name: Name| Expr::Name(name).at(span);
    let arguments = routine.parameters.iter().map(|parameter| value(parameter.name)).collect();
    let (call, results) = match routine.result {
        Type::Void => (Stmt::Do(inner, arguments), None),
        ty => (Stmt::Set(result, Expr::Call(inner, arguments).at(span)), Some((result, ty))),
    };
    let saves = globals.iter().map(|&(name, _)| Stmt::Set(name, Expr::Global(name).at(span)));
    let restores = globals.iter().map(|&(name, _)| Stmt::SetGlobal(name, value(name)));
    let body = saves.chain([call]).chain(restores).map(|stmt| stmt.at(span)).collect();
    let exit = Exit::Return(results.iter().map(|&(name, _)| value(name)).collect()).at(span);
    routine.with(|outer| {
        unname(&mut outer.parameters, |_| true);
        outer.locals = globals.iter().chain(&results).map(|&(name, ty)| Var { name, ty }.at(span)).collect();
        outer.blocks = vec![block(name!("$entry"), body, exit)];
    })
}

/// Checks are left out. A handler never returns, so it does not matter what it overwrites.
fn recursion(program: &Program) -> Recursion {
    let position: Map<Name, usize> = program.routines.iter().map(|routine| routine.name).zip(0..).collect();
    Recursion::of(program.routines.iter().map(|caller| {
        let mut callees = Vec::new();
        caller.each(|stmt: &Node<Stmt>| {
            if let Stmt::Do(callee, _) = &**stmt {
                callees.extend(position.get(callee).copied());
            }
        });
        caller.each(|expr: &Node<Expr>| {
            if let Expr::Call(callee, _) = &**expr {
                callees.extend(position.get(callee).copied());
            }
        });
        callees.into_iter()
    }))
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
}

impl Splitter {
    fn new(routine: Node<Func>, limit: usize) -> Splitter {
        let cfg = Cfg::of(&routine.blocks);
        let partition = Partition::of(&routine, &cfg, limit);
        let live_in = Liveness::of(&routine, &cfg).live_in;
        let cuts = partition.parts.iter().skip(1).flat_map(|(root, part)| part.exits.iter().chain([root]));
        let crossing: Set<Name> = cuts.flat_map(|&block| live_in[block].iter().copied()).collect();
        let variables = routine.parameters.iter().chain(&routine.locals).map(|variable| (variable.name, variable.ty));
        Splitter { shared: variables.filter(|(name, _)| crossing.contains(name)).collect(), routine, partition }
    }

    fn global_for(&self, variable: Name) -> Name {
        Name::new(&format!("in-{}-{variable}", self.routine.name))
    }

    fn part_at(&self, root: usize) -> Name {
        Name::new(&format!("part-{}-{root}", self.routine.name))
    }

    fn store(&self, name: Name, value: Node<Expr>, span: Span) -> Option<Node<Stmt>> {
        self.shared.contains_key(&name).then(|| Stmt::SetGlobal(self.global_for(name), value).at(span))
    }

    fn with_shared_variables(&self, block: &Node<Block>) -> Node<Block> {
        let reading = block.rewrite(&mut |expr: Node<Expr>| match *expr {
            Expr::Name(name) if self.shared.contains_key(&name) => Expr::Global(self.global_for(name)).at(expr.span()),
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
        let mut body = vec![Stmt::Set(way, Expr::Call(self.part_at(root), Vec::new()).at(span)).at(span)];
        let exits: Vec<Name> =
            self.partition.parts[&root].exits.iter().map(|&exit| self.routine.blocks[exit].label).collect();
        let mut blocks = Vec::new();
        for (index, &exit) in exits.iter().enumerate().skip(1) {
            let next = fresh.name(name!("$which"));
            let test = branch(apply_with(Operator::Eq, named(way, span), index as i32), exit, next);
            blocks.push(block(std::mem::replace(&mut label, next), std::mem::take(&mut body), test));
        }
        // A part with no way out never returns, so where its call leads does not matter.
        blocks.push(block(label, body, Exit::jump(exits.first().copied().unwrap_or(label), span)));
        blocks
    }

    fn method(&self, root: usize) -> Node<Func> {
        let (routine, part, span) = (&self.routine, &self.partition.parts[&root], self.routine.span());
        let mut fresh = Fresh::avoiding(routine);
        let parameters = if root == 0 { routine.parameters.clone() } else { Vec::new() };
        let share = |parameter: &Node<Var>| self.store(parameter.name, Expr::Name(parameter.name).at(span), span);
        let opening = parameters.iter().filter_map(share).collect();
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
                Exit::Return(vec![number(index as i32, span)]).at(span),
            ));
        }
        let (name, result) = if root == 0 { (routine.name, routine.result) } else { (self.part_at(root), Type::I32) };
        let mut mentioned: Set<Name> =
            blocks.iter().flat_map(|block| &block.body).filter_map(|stmt| stmt.assigned()).collect();
        reads_of(&blocks, |name| _ = mentioned.insert(name));
        let own = [Var { name: name!("$way"), ty: Type::I32 }.at(span)];
        let variables = routine.parameters.iter().chain(&routine.locals).chain(&own);
        let locals = variables
            .filter(|variable| mentioned.contains(&variable.name) && !parameters.contains(variable))
            .cloned()
            .collect();
        Func { name, parameters, result, locals, blocks }.at(span)
    }
}
