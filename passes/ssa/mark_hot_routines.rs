//! Gives the label `$hot` to the entry of each routine that the user's own loops or recursion may run over and over.
//!
//! With that in the program, a later pass can tell what repays its effort without seeing any other routine.

use crate::analysis::{CallGraph, Cfg, Dominators, Loops};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Block, Func, Program, Stmt};

pub fn run(program: &Node<Program>, _: &mut Context) -> Node<Program> {
    let calls = CallGraph::of(program);
    let repeated_by = |caller: usize| {
        let loops = std::cell::LazyCell::new(|| {
            let cfg = Cfg::of(&program.routines[caller].blocks);
            Loops::of(&cfg, &Dominators::of(&cfg))
        });
        let in_loops =
            calls.made_by(caller).filter(|site| loops.innermost[site.block].is_some()).map(|site| site.callee);
        Vec::from_iter(in_loops.chain(calls.is_recursive[caller].then_some(caller)))
    };
    let users = (0..program.routines.len()).filter(|&routine| !crate::runtime::owns(program.routines[routine].name));
    let mut waiting = crate::parallel::map(users, repeated_by).concat();
    let ends_program = final_routines(program, &calls);
    let mut is_hot = vec![false; program.routines.len()];
    while let Some(routine) = waiting.pop() {
        if !ends_program[routine] && !std::mem::replace(&mut is_hot[routine], true) {
            waiting.extend(calls.made_by(routine).filter(|site| !site.is_doomed).map(|site| site.callee));
        }
    }
    program
        .map_routines(|routine| if is_hot[calls.position[&routine.name]] { marked(routine) } else { routine.clone() })
}

/// Whether each routine is sure to end the program, and so runs once at most.
fn final_routines(program: &Program, calls: &CallGraph) -> Vec<bool> {
    let mut is_final = vec![false; program.routines.len()];
    for &position in &calls.bottom_up {
        let blocks = &program.routines[position].blocks;
        let exits = |stmt: &Node<Stmt>| matches!(**stmt, Stmt::Do(callee, _) if callee == name!("sys-exit"));
        let mut is_stop: Vec<bool> = blocks.iter().map(|block| block.body.iter().any(exits)).collect();
        calls.made_by(position).for_each(|site| is_stop[site.block] |= is_final[site.callee]);
        is_final[position] = is_stop.contains(&true) && !can_return(blocks, is_stop);
    }
    is_final
}

fn can_return(blocks: &[Node<Block>], mut is_barred: Vec<bool>) -> bool {
    let (cfg, mut waiting) = (Cfg::of(blocks), vec![0]);
    while let Some(block) = waiting.pop() {
        if !std::mem::replace(&mut is_barred[block], true) {
            if cfg.successors[block].is_empty() {
                return true;
            }
            waiting.extend(&cfg.successors[block]);
        }
    }
    false
}

/// Nothing jumps to an entry, so no edge has its label.
fn marked(routine: &Node<Func>) -> Node<Func> {
    let labels: Vec<Name> = routine.blocks.iter().map(|block| block.label).collect();
    let entry = routine.blocks[0].with(|entry| entry.label = Fresh::avoiding(&labels).name(name!("$hot")));
    routine.with(|routine| routine.blocks[0] = entry)
}

impl Func {
    pub fn is_hot(&self) -> bool {
        self.blocks[0].label.stem() == "$hot"
    }

    /// Whether the routine is the user's, or a hot one of the library's.
    pub fn repays_effort(&self) -> bool {
        !crate::runtime::owns(self.name) || self.is_hot()
    }
}

impl Node<Program> {
    /// Changes the user's routines and the library's hot ones. The rest would not repay the time.
    pub fn map_hot_routines(&self, change: impl Fn(&Node<Func>) -> Node<Func> + Sync) -> Node<Program> {
        self.map_routines(|old| if old.repays_effort() { change(old) } else { old.clone() })
    }
}
