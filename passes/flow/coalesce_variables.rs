//! Merges variables that are never live together: first the two sides of each copy, then any of one name and type.

use crate::analysis::{Cfg, Dominators, Liveness, Loops, reads_of};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Expr, Func, Program, Stmt, Var};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    program.map_routines(routine)
}

/// How many earlier groups a variable tries to join by name. It bounds the time that a huge routine takes.
const TRIES: usize = 32;

/// The stretches of the routine in which a group of variables is live, each as its end and its start.
type Life = std::collections::BTreeMap<usize, usize>;

struct Groups<'a> {
    variables: OrderedMap<Name, &'a Node<Var>>,
    leader: Vec<usize>,
    lives: Vec<Life>,
    parameter_count: usize,
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    let cfg = Cfg::of(&routine.blocks);
    let variables: OrderedMap<_, _> =
        routine.parameters.iter().chain(&routine.locals).map(|variable| (variable.name, variable)).collect();
    let lives = lives(routine, &cfg, &variables);
    let mut groups =
        Groups { leader: (0..variables.len()).collect(), variables, lives, parameter_count: routine.parameters.len() };

    let loops = Loops::of(&cfg, &Dominators::of(&cfg));
    let mut busiest_first: Vec<usize> = (0..routine.blocks.len()).collect();
    busiest_first.sort_by_cached_key(|&block| std::cmp::Reverse(loops.around(block).count()));
    for (target, source) in
        busiest_first.iter().flat_map(|&block| &routine.blocks[block].body).filter_map(|stmt| copy(stmt))
    {
        groups.merge(groups.find(target), groups.find(source));
    }
    let mut namesakes: Map<(Name, Type), Vec<Name>> = Map::default();
    for variable in routine.parameters.iter().chain(&routine.locals) {
        let group = groups.find(variable.name);
        let earlier = namesakes.entry((variable.name.with_version(0), variable.ty)).or_default();
        if groups.variables[group].name == variable.name
            && !earlier.iter().take(TRIES).any(|other| groups.merge(groups.find(*other), group))
        {
            earlier.push(variable.name);
        }
    }

    let renamed = |name: Name| groups.variables[groups.find(name)].name;
    let merged = routine
        .rewrite(&mut |expr: Node<Expr>| {
            if let Expr::Name(name) = *expr { Expr::Name(renamed(name)).at(expr.span()) } else { expr }
        })
        .rewrite(&mut |stmt: Node<Stmt>| {
            if let Stmt::Set(name, value) = &*stmt {
                Stmt::Set(renamed(*name), value.clone()).at(stmt.span())
            } else {
                stmt
            }
        });
    merged.with(|routine| {
        routine.locals.retain(|local| renamed(local.name) == local.name);
        for block in &mut routine.blocks {
            *block = block
                .with(|block| block.body.retain(|stmt| copy(stmt).is_none_or(|(target, source)| target != source)));
        }
    })
}

fn copy(stmt: &Stmt) -> Option<(Name, Name)> {
    match stmt {
        Stmt::Set(target, value) if let Expr::Name(source) = **value => Some((*target, source)),
        _ => None,
    }
}

/// Statements are numbered in steps of two: each reads at its number and writes at the next.
fn lives(routine: &Func, cfg: &Cfg, variables: &OrderedMap<Name, &Node<Var>>) -> Vec<Life> {
    let liveness = Liveness::of(routine, cfg);
    let mut lives = vec![Life::new(); variables.len()];
    let mut record = |name: Name, start: usize, end: usize| {
        let life = &mut lives[variables.get_index_of(&name).expect("every variable is declared")];
        let start = start.checked_sub(1).and_then(|before| life.remove(&before)).unwrap_or(start);
        life.insert(end, start);
    };
    routine.parameters.iter().for_each(|parameter| record(parameter.name, 0, 0));
    let mut start = 1;
    for (block, live_out) in routine.blocks.iter().zip(&liveness.live_out) {
        let end = start + 2 * block.body.len() + 1;
        let mut live_until: Map<Name, usize> = live_out.iter().map(|name| (*name, end)).collect();
        reads_of(&block.exit, |name| _ = live_until.entry(name).or_insert(end - 1));
        for (index, stmt) in block.body.iter().enumerate().rev() {
            let point = start + 2 * index;
            if let Some(name) = stmt.assigned() {
                record(name, point + 1, live_until.remove(&name).unwrap_or(point + 1));
            }
            reads_of(stmt, |name| _ = live_until.entry(name).or_insert(point));
        }
        live_until.into_iter().for_each(|(name, until)| record(name, start, until));
        start = end + 1;
    }
    lives
}

impl Groups<'_> {
    fn find(&self, name: Name) -> usize {
        let start = self.variables.get_index_of(&name);
        std::iter::successors(start, |&at| Some(self.leader[at]).filter(|&next| next != at))
            .last()
            .expect("every variable is declared")
    }

    fn merge(&mut self, a: usize, b: usize) -> bool {
        let (short, long) = if self.lives[a].len() < self.lives[b].len() { (a, b) } else { (b, a) };
        let overlaps = |(&end, &start): (&usize, &usize)| {
            self.lives[long].range(start..).next().is_some_and(|(_, &other)| other <= end)
        };
        if a == b || self.lives[short].iter().any(overlaps) {
            return a == b;
        }
        // The group keeps the name of a parameter if it has one, and else the earliest name from the source.
        let rank = |group: usize| (group >= self.parameter_count, self.variables[group].name.is_invented(), group);
        let (kept, gone) = if rank(a) < rank(b) { (a, b) } else { (b, a) };
        let mut life = std::mem::take(&mut self.lives[long]);
        life.extend(std::mem::take(&mut self.lives[short]));
        (self.lives[kept], self.leader[gone]) = (life, kept);
        true
    }
}
