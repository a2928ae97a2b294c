//! Puts a copy of a routine in the place of a call, where it is small or the call is made over and over.
//!
//! Callees are finished before their callers. A routine that calls itself takes in copies of what it was.

use super::editing::{Renaming, to, weight};
use super::{base_cases, merge_blocks, remove_unused_definitions};
use crate::analysis::{CallGraph, Cfg, Dominators, Loops};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Func, Program, Stmt, Var};

/// The heaviest callee that is taken in: anywhere, where the call is hot, and where it is also the only one.
const TRIVIAL: usize = 10;
const SMALL: usize = 90;
const LONE: usize = 400;
/// The library's routines are mostly their slow paths.
const SMALL_IN_LIBRARY: usize = 64;
/// No routine grows past these, from others and from itself.
const HEAVIEST: usize = 2500;
const HEAVIEST_RECURSION: usize = 160;
const DEEPEST_RECURSION: usize = 4;
/// The program grows by no more than its own weight and this.
const SPARE_GROWTH: usize = 2500;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("inlining") {
        return program.clone();
    }
    let calls = CallGraph::of(program);
    let callees: Vec<Callee> = crate::parallel::map(&program.routines, Callee::of);
    let growth_left = callees.iter().map(|callee| callee.weight).sum::<usize>() + SPARE_GROWTH;
    let mut inliner = Inliner { calls: &calls, callees, growth_left };
    calls.bottom_up.iter().for_each(|&caller| inliner.finish(caller));
    let routines = inliner.callees.into_iter().map(|callee| callee.routine).collect();
    remove_unused_definitions::routines(&program.with(|program| program.routines = routines), context)
}

#[derive(Clone)]
struct Callee {
    routine: Node<Func>,
    weight: usize,
    /// Whether each block is in a loop.
    is_repeated: Vec<bool>,
}

impl Callee {
    fn of(routine: &Node<Func>) -> Callee {
        let cfg = Cfg::of(&routine.blocks);
        let is_repeated = Loops::of(&cfg, &Dominators::of(&cfg)).innermost.iter().map(Option::is_some).collect();
        Callee { routine: routine.clone(), weight: weight(&routine.blocks), is_repeated }
    }
}

struct Inliner<'a> {
    calls: &'a CallGraph,
    callees: Vec<Callee>,
    growth_left: usize,
}

impl Inliner<'_> {
    fn finish(&mut self, position: usize) {
        let Inliner { calls, callees, growth_left } = self;
        let caller = &callees[position];
        let is_library = crate::runtime::owns(caller.routine.name);
        let mut room = HEAVIEST.saturating_sub(caller.weight).min(*growth_left);
        let grown = expand(caller, |name, is_in_loop| {
            let &number = calls.position.get(&name).filter(|&&number| !calls.is_recursive[number])?;
            let callee = &callees[number];
            let is_hot = calls.is_hot[position] || (is_in_loop && !is_library);
            let has_loops = callee.is_repeated.contains(&true);
            let limit = match crate::runtime::owns(name) {
                true if is_hot && !has_loops && (!is_library || caller.weight <= SMALL) => SMALL_IN_LIBRARY,
                true => 0,
                false if is_hot && calls.mentions[number] == 1 && !has_loops => LONE,
                false if is_hot => SMALL,
                false => TRIVIAL,
            };
            room = room.checked_sub(callee.weight).filter(|_| callee.weight <= limit)?;
            Some(&callee.routine)
        });
        let Some(mut grown) = grown.or_else(|| calls.is_recursive[position].then(|| caller.clone())) else { return };
        if calls.is_recursive[position] && !is_library {
            grown = unfold(&grown, *growth_left);
        }
        *growth_left = growth_left.saturating_sub(grown.weight.saturating_sub(caller.weight));
        callees[position] = grown;
    }
}

/// A recursive routine with a few levels of itself taken in, and then the base cases of the next.
fn unfold(own: &Callee, growth_left: usize) -> Callee {
    let mut grown = own.clone();
    for _ in 0..DEEPEST_RECURSION {
        let mut room = HEAVIEST_RECURSION.saturating_sub(grown.weight).min(growth_left);
        let deeper = expand(&grown, |name, _| {
            room = room.checked_sub(own.weight).filter(|_| name == own.routine.name)?;
            Some(&own.routine)
        });
        grown = deeper.unwrap_or(grown);
    }
    let opening = base_cases::of(&own.routine).filter(|_| growth_left > 0);
    expand(&grown, |name, _| opening.as_ref().filter(|opening| opening.name == name)).unwrap_or(grown)
}

/// The caller with each call replaced for which `choose`, given the callee and whether a loop is round it, has a body.
fn expand<'a>(caller: &Callee, mut choose: impl FnMut(Name, bool) -> Option<&'a Node<Func>>) -> Option<Callee> {
    let (mut fresh, mut blocks) = (None, Vec::new());
    for (block, &is_in_loop) in caller.routine.blocks.iter().zip(&caller.is_repeated) {
        let (mut label, mut parameters, mut start) = (block.label, &block.parameters[..], 0);
        let mut results: Vec<Node<Var>>;
        for (index, stmt) in block.body.iter().enumerate() {
            let Some(callee) = stmt.callee().and_then(|name| choose(name, is_in_loop)) else { continue };
            let (fresh, span) = (fresh.get_or_insert_with(|| Fresh::avoiding(&caller.routine)), stmt.span());
            let after = fresh.name(name!("$after"));
            let copy = copy_of(callee, after, span, fresh);
            let exit = Exit::Jump(to(copy[0].label, stmt.arguments().to_vec(), span)).at(span);
            let body = block.body[start..index].to_vec();
            blocks.push(Block { label, parameters: parameters.to_vec(), body, exit }.at(block.span()));
            blocks.extend(copy);
            results = stmt.defined().map(|name| Var { name, ty: callee.result }.at(span)).into_iter().collect();
            (label, parameters, start) = (after, &results, index + 1);
        }
        blocks.push(match start {
            0 => block.clone(),
            _ => block
                .with(|rest| (rest.label, rest.parameters, _) = (label, parameters.to_vec(), rest.body.drain(..start))),
        });
    }
    fresh.map(|_| {
        Callee::of(&merge_blocks::routine(
            &caller.routine.with(|routine| routine.blocks = blocks).without_unreachable_blocks(),
        ))
    })
}

/// The callee's blocks under new names. The first takes its parameters, and its returns go to `after`.
fn copy_of(callee: &Func, after: Name, call: Span, fresh: &mut Fresh) -> Vec<Node<Block>> {
    let mut blocks = callee.blocks.clone();
    blocks[0] = blocks[0].with(|entry| entry.parameters = callee.parameters.clone());
    let renaming = Renaming::of(&blocks, fresh);
    let copy = |block| {
        let block = renaming.block(block).rewrite(&mut |exit: Node<Exit>| match &*exit {
            Exit::Return(values) => Exit::Jump(to(after, values.clone(), exit.span())).at(exit.span()),
            _ => exit,
        });
        // The library has no lines of its own: a failure in it is the caller's.
        if block.span().line == 0 { placed_at(&block, call) } else { block }
    };
    blocks.iter().map(copy).collect()
}

fn placed_at(block: &Node<Block>, span: Span) -> Node<Block> {
    fn moved<T: Sort + Clone>(block: &Node<Block>, span: Span) -> Node<Block> {
        block.rewrite(&mut |node: Node<T>| T::clone(&node).at(Span { line: span.line, ..node.span() }))
    }
    moved::<Stmt>(&moved::<crate::languages::ssa::Expr>(&moved::<Atom>(block, span), span), span)
}
