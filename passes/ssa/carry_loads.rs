//! Hands a value that one turn of a loop stores or tests to the next, which would otherwise load it.

use super::editing::{Code, to};
use super::place::Place;
use super::remove_dead_code;
use crate::analysis::{Cfg, Definitions, SimpleLoop, Sum, Values};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Expr, Func, Program, Stmt, To, Var};

/// A longer loop has other work to do while it waits.
const MOST_STATEMENTS: usize = 100;

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("carried-loads") {
        return program.clone();
    }
    let definitions = Definitions::of_part(&**program, &program.globals, context);
    program.map_hot_routines(|old| routine(old, &definitions))
}

/// A load that always gets what the turn before has stored, or has loaded to see whether to go on.
struct Carry {
    load: Name,
    stored: Node<Atom>,
    /// What the first turn loads.
    first: Place,
    span: Span,
}

fn routine(routine: &Node<Func>, definitions: &Definitions) -> Node<Func> {
    let loops = SimpleLoop::all(&Cfg::of(&routine.blocks));
    if loops.is_empty() {
        return routine.clone();
    }
    let (values, mut fresh) = (Values::of(routine), None);
    let mut blocks: Vec<Vec<Node<Block>>> = routine.blocks.iter().map(|block| vec![block.clone()]).collect();
    for found in &loops {
        let (Some(entry), Some(carry)) = (found.entry, carry(found, routine, &values, definitions)) else { continue };
        let (header, span) = (&routine.blocks[found.members[0]], carry.span);
        let mut code = Code::new(fresh.get_or_insert_with(|| Fresh::avoiding(routine)), span);
        let label = code.fresh.name(name!("$before"));
        let first = carry.first.load(&mut code);
        let mut arguments =
            routine.blocks[entry].exit.edge_to(header.label).map_or(Vec::new(), |to| to.arguments.clone());
        arguments.push(code.value(first));
        let mut change =
            |position: usize, change: &dyn Fn(&mut Block)| blocks[position][0] = blocks[position][0].with(change);
        let with_edge = |block: &mut Block, new: &dyn Fn(&mut To)| {
            block.exit =
                block.exit.rewrite(&mut |to: Node<To>| if to.label == header.label { to.with(new) } else { to })
        };
        change(entry, &|block| with_edge(block, &|to| *to = To { label, arguments: Vec::new() }));
        change(found.latch, &|block| with_edge(block, &|to| to.arguments.push(carry.stored.clone())));
        change(values.home(carry.load), &|block| block.body.retain(|stmt| stmt.defined() != Some(carry.load)));
        change(found.members[0], &|block| {
            block.parameters.push(Var { name: carry.load, ty: carry.first.ty.loaded() }.at(span))
        });
        blocks[entry].push(code.finish(label, Vec::new(), Exit::Jump(to(header.label, arguments, span))));
    }
    fresh.map_or(routine.clone(), |_| {
        remove_dead_code::routine(&routine.with(|routine| routine.blocks = blocks.concat()))
    })
}

fn carry(found: &SimpleLoop, routine: &Func, values: &Values, definitions: &Definitions) -> Option<Carry> {
    let header = &routine.blocks[found.members[0]];
    let edge = |from: usize| routine.blocks[from].exit.edge_to(header.label);
    let (entry, back) = (edge(found.entry?)?, edge(found.latch)?);
    let body = |blocks: &[usize]| blocks.iter().flat_map(|&block| &routine.blocks[block].body).collect::<Vec<_>>();
    let (all, certain) = (body(&found.members), body(&found.certain));
    if all.len() > MOST_STATEMENTS || all.iter().any(|stmt| stmt.callee().is_some()) {
        return None;
    }
    let is_invariant = |name: Name| !found.members.contains(&values.home(name));
    let sum = |atom: &Node<Atom>| values.sum_until(atom, &is_invariant);
    // An address in the turn that an edge starts.
    let after = |edge: &To, address: &Sum, sum: &dyn Fn(&Node<Atom>) -> Sum| {
        address.substituted(|term| match header.parameters.iter().position(|it| term.as_name() == Some(it.name)) {
            Some(index) => Some(sum(&edge.arguments[index])),
            None => term.as_name().is_none_or(is_invariant).then(|| Sum::of(term)),
        })
    };
    let latch = &routine.blocks[found.latch];
    let mut tested = Set::default();
    latch.exit.each(|test: &Node<Expr>| test.each(|atom: &Node<Atom>| tested.extend(atom.as_name())));
    let carried = |load: &Node<Stmt>, store: &Node<Stmt>| {
        let name = &load.defined()?;
        let stored = &match &**store {
            Stmt::Poke(.., stored) => stored.clone(),
            _ => Atom::Name(store.defined().filter(|it| tested.contains(it) && it != name)?).at(store.span()),
        };
        let (read, written) = (Place::in_terms(load, sum, definitions)?, Place::in_terms(store, sum, definitions)?);
        let in_turn =
            |edge, sum| Some(Place { address: Some(after(edge, read.address.as_ref()?, sum)?), ..read.clone() });
        let (next, first) = (in_turn(back, &sum)?, in_turn(entry, &|atom| Sum::of(atom))?);
        let mut opening = header.body.iter().take_while(|stmt| stmt.handler().is_none());
        let is_safe = opening.any(|stmt| stmt == load) || first.is_always_there(routine, definitions);
        // No other store comes between the two, round the back of the loop.
        let [before, after] = [load, store].map(|wanted| all.iter().position(|stmt| std::ptr::eq(*stmt, wanted)));
        let between = all[..before?].iter().chain(&all[after? + 1..]);
        let is_kept =
            between.filter(|stmt| !std::ptr::eq(**stmt, store)).all(|stmt| stmt.region() != Some(read.region));
        let is_whole = read.ty == read.ty.loaded() || store.defined().is_some();
        (next.is(&written) && read.is_apart_from(&written) && is_whole && is_kept && is_safe).then(|| Carry {
            load: *name,
            stored: stored.clone(),
            first,
            span: load.span(),
        })
    };
    let is_load = |stmt: &&&Node<Stmt>| matches!(&****stmt, Stmt::Let(_, value) if matches!(**value, Expr::Peek(..)));
    all.iter().filter(is_load).find_map(|load| certain.iter().find_map(|store| carried(load, store)))
}
