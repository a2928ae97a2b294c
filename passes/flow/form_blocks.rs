//! Cuts each routine into basic blocks, leaving out code that nothing reaches.

use crate::analysis::Cfg;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Block, Exit, Expr, Func, Program, Stmt, To};
use crate::languages::linear;

pub fn run(program: &Node<linear::Program>, _: &mut Context) -> Node<Program> {
    let routines = program.routines.iter().map(routine).collect();
    Program { entry: program.entry, globals: program.globals.clone(), routines }.at(program.span())
}

fn routine(routine: &Node<linear::Func>) -> Node<Func> {
    let mut blocks = Vec::new();
    // The label and place of the block being filled; there is none between a jump and the next label.
    let mut open = Some((Fresh::avoiding(routine).name(name!("$entry")), routine.span()));
    let mut body = Vec::new();
    let mut close = |open: Option<(Name, Span)>, body: &mut Vec<_>, exit: Node<Exit>| {
        let body = std::mem::take(body);
        blocks.extend(open.map(|(label, span)| Block { label, parameters: Vec::new(), body, exit }.at(span)));
    };
    for stmt in &routine.body {
        let span = stmt.span();
        let to = |label: Name| To { label, arguments: Vec::new() }.at(span);
        match linear::Stmt::clone(stmt) {
            linear::Stmt::Label(label) => close(open.replace((label, span)), &mut body, Exit::jump(label, span)),
            linear::Stmt::Jump(label) => close(open.take(), &mut body, Exit::jump(label, span)),
            linear::Stmt::Branch(test, yes, no) => {
                close(open.take(), &mut body, Exit::Branch(test, to(yes), to(no)).at(span))
            }
            linear::Stmt::Return(values) => close(open.take(), &mut body, Exit::Return(values).at(span)),
            linear::Stmt::Set(name, value) => body.push(Stmt::Set(name, value).at(span)),
            linear::Stmt::SetGlobal(name, value) => body.push(Stmt::SetGlobal(name, value).at(span)),
            linear::Stmt::Store(array, index, value) => body.push(Stmt::Store(array, index, value).at(span)),
            linear::Stmt::Poke(region, ty, address, value) => {
                body.push(Stmt::Poke(region, ty, address, value).at(span))
            }
            linear::Stmt::Check(test, handler) => body.push(Stmt::Check(test, handler).at(span)),
            linear::Stmt::Do(callee, arguments) => body.push(Stmt::Do(callee, arguments).at(span)),
        }
    }
    let span = routine.span();
    let zero = (routine.result != Type::Void).then(|| Expr::Value(Value { ty: routine.result, bits: 0 }).at(span));
    close(open, &mut body, Exit::Return(zero.into_iter().collect()).at(span));
    let (parameters, locals) = (routine.parameters.clone(), routine.locals.clone());
    Func { name: routine.name, parameters, result: routine.result, locals, blocks: Cfg::of(&blocks).reachable(&blocks) }
        .at(span)
}
