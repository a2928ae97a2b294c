//! Puts a copy of a routine in the place of a call, where it is small or the call is made over and over.
//!
//! Callees are finished before their callers. A routine that calls itself takes in copies of what it was.

use super::copying::{Renaming, weight};
use super::editing::to;
use super::inlining_plan::{Plan, SMALL};
use super::tidying::tidied;
use super::{base_cases, merge_blocks, remove_unused_definitions};
use crate::analysis::CallGraph;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Func, Program, Stmt, Var};

/// No routine grows past this from copies of itself.
const HEAVIEST_RECURSION: usize = 160;
const DEEPEST_RECURSION: usize = 4;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("inlining") {
        return program.clone();
    }
    let program = program.map_routines(ready_to_copy);
    let calls = CallGraph::of(&program);
    let (Plan { taken, mut growth_left }, mut routines) = (Plan::of(&program, &calls), program.routines.clone());
    for layer in layers(&calls, &taken) {
        let grown = crate::parallel::map(&layer, |&caller| {
            let mut callees = taken[caller].iter().map(|&callee| Some(&routines[callee?]));
            expand(&routines[caller], |name| calls.position.get(&name).and_then(|_| callees.next()?))
        });
        layer.into_iter().zip(grown).for_each(|(caller, grown)| routines[caller] = grown);
    }
    for (routine, _) in routines.iter_mut().zip(calls.is_recursive).filter(|(_, is_recursive)| *is_recursive) {
        *routine = unfold(routine, &mut growth_left);
    }
    remove_unused_definitions::routines(&program.with(|program| program.routines = routines), context)
}

/// A routine that is likely to be copied is tidied first, or each copy would have to be.
fn ready_to_copy(routine: &Node<Func>) -> Node<Func> {
    if routine.is_hot() && weight(&routine.blocks) <= SMALL { tidied(routine) } else { routine.clone() }
}

/// The routines that take in others, each in a later layer than those.
fn layers(calls: &CallGraph, taken: &[Vec<Option<usize>>]) -> Vec<Vec<usize>> {
    let (mut layers, mut heights) = (Vec::new(), vec![0; taken.len()]);
    for &caller in &calls.bottom_up {
        let Some(layer) = taken[caller].iter().flatten().map(|&callee| heights[callee]).max() else { continue };
        heights[caller] = layer + 1;
        layers.resize(layers.len().max(layer + 1), Vec::new());
        layers[layer].push(caller);
    }
    layers
}

/// One of the user's routines with a few levels of itself taken in, and then the base cases of the next.
fn unfold(own: &Node<Func>, growth_left: &mut usize) -> Node<Func> {
    let mut body = own.blocks.iter().flat_map(|block| &block.body);
    if crate::runtime::owns(own.name) || !body.any(|stmt| stmt.callee() == Some(own.name)) {
        return own.clone();
    }
    let (mut grown, own_weight) = (own.clone(), weight(&own.blocks));
    for _ in 0..DEEPEST_RECURSION {
        let mut room = HEAVIEST_RECURSION.saturating_sub(weight(&grown.blocks)).min(*growth_left);
        grown = expand(&grown, |name| {
            room = room.checked_sub(own_weight).filter(|_| name == own.name)?;
            Some(own)
        });
    }
    let opening = base_cases::of(own).filter(|_| *growth_left > 0);
    grown = expand(&grown, |name| opening.as_ref().filter(|opening| opening.name == name));
    *growth_left = growth_left.saturating_sub(weight(&grown.blocks).saturating_sub(own_weight));
    grown
}

/// The caller with each call replaced for which `choose`, given the callee, has a body.
fn expand<'a>(caller: &Node<Func>, mut choose: impl FnMut(Name) -> Option<&'a Node<Func>>) -> Node<Func> {
    let (mut fresh, mut blocks) = (None, Vec::new());
    for block in &caller.blocks {
        let (mut label, mut parameters, mut start) = (block.label, &block.parameters[..], 0);
        let mut results: Vec<Node<Var>>;
        for (index, stmt) in block.body.iter().enumerate() {
            let Some(callee) = stmt.callee().and_then(&mut choose) else { continue };
            let (fresh, span) = (fresh.get_or_insert_with(|| Fresh::avoiding(caller)), stmt.span());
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
    fresh.map_or(caller.clone(), |_| merge_blocks::routine(&caller.with(|routine| routine.blocks = blocks)))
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
