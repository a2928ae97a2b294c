//! Turns a routine's call of itself into a jump, if all that remains is to return the result, or a sum or product with it.
//!
//! Unless it is sure to end, the loop counts its turns, so that a recursion with no end is still reported as one.

use super::editing::{Code, to};
use crate::analysis::{Cfg, Dominators, Sum, Values};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Expr, Func, Program, Stmt, To, Var};

/// More calls than the stack could have held.
const MOST_TURNS: i32 = 1 << 26;
/// How many blocks may lie between the call and the return.
const LONGEST_TAIL: usize = 8;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    // The course's stack machine has no instruction with which to report a failed check.
    if !context.rules.has_analysis("tail-calls") || context.settings.is("target", "svm") {
        return program.clone();
    }
    program.map_routines(|old| if crate::runtime::owns(old.name) { old.clone() } else { routine(old) })
}

struct TailCall {
    block: usize,
    index: usize,
    /// The operation that is left to do, with its other operand.
    pending: Option<(Op, Node<Atom>)>,
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    let last_call = |block: &Block| block.body.iter().rposition(|stmt| stmt.callee() == Some(routine.name));
    let last_calls: Vec<_> = routine.blocks.iter().zip(0..).filter_map(|(it, at)| Some((at, last_call(it)?))).collect();
    if last_calls.is_empty() {
        return routine.clone();
    }
    let cfg = Cfg::of(&routine.blocks);
    let mut calls: Vec<TailCall> =
        last_calls.into_iter().filter_map(|(block, index)| tail_call(routine, &cfg, block, index)).collect();
    let op = calls.iter().find_map(|call| Some(call.pending.as_ref()?.0));
    calls.retain(|call| call.pending.as_ref().is_none_or(|(own, _)| Some(*own) == op));
    if calls.is_empty() {
        return routine.clone();
    }
    looped(routine, &calls, op, nears_its_end(routine, &cfg, &calls).is_none())
}

/// Whether the routine opens with a comparison of a parameter and a constant, which each call brings nearer to failing.
fn nears_its_end(routine: &Func, cfg: &Cfg, calls: &[TailCall]) -> Option<()> {
    let Exit::Branch(test, yes, no) = &*routine.blocks[0].exit else { return None };
    let Expr::Op(Op { operator, ty: Type::I32 }, operands) = &**test else { return None };
    let (values, dominators) = (Values::of(routine), Dominators::of(cfg));
    let [left, right] = [0, 1].map(|side| values.original(&operands[side]));
    let (subject, limit, rising) = if left.as_value().is_some() { (right, left, -1) } else { (left, right, 1) };
    let index = routine.parameters.iter().position(|parameter| subject.as_name() == Some(parameter.name))?;
    // Small numbers cannot wrap round.
    i16::try_from(limit.as_value()?.bits).ok()?;
    // A count that misses its end gets there after 2^32 turns. That will do where other calls need the registers.
    let own_calls =
        || routine.blocks.iter().flat_map(|block| &block.body).filter(|it| it.callee() == Some(routine.name));
    let (ways, longest_step) = match operator {
        Operator::Lt | Operator::Le => ([(yes, rising), (no, -rising)], i16::MAX),
        Operator::Eq | Operator::Ne if own_calls().count() > calls.len() => {
            ([1, -1].map(|direction| (if *operator == Operator::Eq { no } else { yes }, direction)), 1)
        }
        _ => return None,
    };
    let moves = |call: &TailCall, edge: &Node<To>, direction: i32| {
        let step = values.sum(&routine.blocks[call.block].body[call.index].arguments()[index]).above(&Sum::of(subject));
        let side = cfg.position[&edge.label];
        cfg.predecessors[side].len() == 1
            && dominators.dominates(side, call.block)
            && step.is_some_and(|step| (1..=longest_step.into()).contains(&step.saturating_mul(direction)))
    };
    let all_move = |(edge, direction)| calls.iter().all(|call| moves(call, edge, direction));
    ways.into_iter().any(all_move).then_some(())
}

/// Follows the call's result to a `Return`, through nothing but copies and one operation.
fn tail_call(routine: &Func, cfg: &Cfg, position: usize, index: usize) -> Option<TailCall> {
    let mut block = &routine.blocks[position];
    let (mut result, mut pending) = (block.body[index].defined(), None);
    // What each name after the call stands for.
    let mut copies = Map::<Name, Node<Atom>>::default();
    let mut rest = &block.body[index + 1..];
    for _ in 0..LONGEST_TAIL {
        let resolved = |atom: &Node<Atom>, copies: &Map<Name, Node<Atom>>| {
            atom.as_name().and_then(|name| copies.get(&name)).unwrap_or(atom).clone()
        };
        for stmt in rest {
            let Stmt::Let(name, value) = &**stmt else { return None };
            match &**value {
                Expr::Atom(atom) => _ = copies.insert(*name, resolved(atom, &copies)),
                // A procedure returns nothing, so nothing needs this.
                Expr::Op(..) if routine.result == Type::Void => {}
                Expr::Op(op, operands) if matches!(op.operator, Operator::Add | Operator::Mul) && pending.is_none() => {
                    let mut others: Vec<_> = operands.iter().map(|operand| resolved(operand, &copies)).collect();
                    others.retain(|operand| operand.as_name() != result);
                    pending = Some((*op, others.pop().filter(|_| others.is_empty())?));
                    result = Some(*name);
                }
                _ => return None,
            }
        }
        match &*block.exit {
            Exit::Return(values) => {
                let returned = values.first().map(|value| resolved(value, &copies));
                let is_result = returned.is_none_or(|value| value.as_name().is_some_and(|name| Some(name) == result));
                return is_result.then_some(TailCall { block: position, index, pending });
            }
            Exit::Jump(to) => {
                block = &routine.blocks[cfg.position[&to.label]];
                let arguments: Vec<_> = to.arguments.iter().map(|argument| resolved(argument, &copies)).collect();
                copies.extend(block.parameters.iter().map(|parameter| parameter.name).zip(arguments));
                rest = &block.body;
            }
            _ => return None,
        }
    }
    None
}

fn looped(routine: &Node<Func>, calls: &[TailCall], op: Option<Op>, is_counted: bool) -> Node<Func> {
    let (mut fresh, span) = (Fresh::avoiding(routine), routine.span());
    let named = |variable: &Node<Var>| Atom::Name(variable.name).at(span);
    let outer: Vec<_> = routine.parameters.iter().map(|old| old.with(|new| new.name = fresh.name(old.name))).collect();
    let turns = Var { name: fresh.name(name!("$turns")), ty: Type::I32 }.at(span);
    let total = op.map(|op| (op, Var { name: fresh.name(name!("$total")), ty: op.ty }.at(span)));
    let header = routine.blocks[0].label;
    let mut blocks = Vec::new();
    for (position, block) in routine.blocks.iter().enumerate() {
        let call = calls.iter().find(|call| call.block == position);
        let mut code = Code::new(&mut fresh, call.map_or(block.exit.span(), |call| block.body[call.index].span()));
        code.body = block.body[..call.map_or(block.body.len(), |call| call.index)].to_vec();
        let with_total = |code: &mut Code, value: Option<&Node<Atom>>| {
            let (op, total) = total.as_ref()?;
            Some(value.map_or(named(total), |value| code.value(Expr::Op(*op, vec![named(total), value.clone()]))))
        };
        let exit = match (call, &*block.exit) {
            (Some(call), _) => {
                let left = code.offset(named(&turns), -1);
                if is_counted {
                    code.push(Stmt::Check(Expr::of(left.clone()), name!("rt-stack-overflow")));
                }
                let mut arguments = [block.body[call.index].arguments(), &[left]].concat();
                arguments.extend(with_total(&mut code, call.pending.as_ref().map(|(_, other)| other)));
                Exit::Jump(to(header, arguments, code.span))
            }
            (None, Exit::Return(values)) if let Some(result) = with_total(&mut code, values.first()) => {
                Exit::Return(vec![result])
            }
            (None, exit) => exit.clone(),
        };
        blocks.push(block.with(|new| (new.body, new.exit) = (code.body, exit.at(code.span))));
    }
    let state = routine.parameters.iter().chain([&turns]).chain(total.iter().map(|(_, total)| total));
    blocks[0] = blocks[0].with(|header| header.parameters = state.cloned().collect());
    let unit = op.map(|op| Atom::Value(Value { ty: op.ty, bits: (op.operator == Operator::Mul).into() }).at(span));
    let label = fresh.name(name!("$entry"));
    let code = Code::new(&mut fresh, span);
    let arguments = outer.iter().map(named).chain([code.number(MOST_TURNS)]).chain(unit).collect();
    blocks.insert(0, code.finish(label, Vec::new(), Exit::Jump(to(header, arguments, span))));
    routine.with(|routine| (routine.parameters, routine.blocks) = (outer, blocks)).without_unreachable_blocks()
}
