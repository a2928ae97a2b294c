//! Uses what a branch has shown in the code that only that outcome reaches: `x` is 5 after `x = 5`, and so is the test.

use crate::analysis::{Cfg, Dominators};
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::ssa::{Atom, Block, Exit, Expr, Func, Program};

pub fn run(program: &Node<Program>, context: &mut Context) -> Node<Program> {
    if !context.rules.has_analysis("branch-facts") {
        return program.clone();
    }
    program.map_routines(routine)
}

/// What holds on entry to a block.
#[derive(Clone, Default)]
struct Facts {
    values: im::HashMap<Name, Node<Atom>>,
    outcomes: im::HashMap<Node<Expr>, bool>,
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    let cfg = Cfg::of(&routine.blocks);
    let dominators = Dominators::of(&cfg);
    let mut blocks = routine.blocks.clone();
    let mut facts = vec![Facts::default(); blocks.len()];
    for &position in &cfg.order[1..] {
        let mut known = facts[dominators.parent[position]].clone();
        if let [only] = cfg.predecessors[position][..]
            && let Exit::Branch(test, yes, _) = &*blocks[only].exit
        {
            known.add(test, yes.label == blocks[position].label);
        }
        blocks[position] = known.apply(&blocks[position]);
        facts[position] = known;
    }
    routine.with(|routine| routine.blocks = blocks)
}

impl Facts {
    fn add(&mut self, test: &Node<Expr>, outcome: bool) {
        self.outcomes.insert(test.clone(), outcome);
        if let Expr::Op(op, operands) = &**test
            && op.operator == if outcome { Operator::Eq } else { Operator::Ne }
        {
            match (&*operands[0], &*operands[1]) {
                (Atom::Name(name), Atom::Value(_)) => _ = self.values.insert(*name, operands[1].clone()),
                (Atom::Value(_), Atom::Name(name)) => _ = self.values.insert(*name, operands[0].clone()),
                _ => {}
            }
        }
    }

    fn apply(&self, block: &Node<Block>) -> Node<Block> {
        let mut known_value =
            |atom: Node<Atom>| atom.as_name().and_then(|name| self.values.get(&name)).cloned().unwrap_or(atom);
        let exit = match &*block.exit {
            Exit::Branch(test, yes, no) => {
                let known = self
                    .outcomes
                    .get(test)
                    .map(|outcome| Expr::of(Atom::Value(Value::i32((*outcome).into())).at(test.span())));
                Exit::Branch(known.unwrap_or_else(|| test.rewrite(&mut known_value)), yes.clone(), no.clone())
                    .at(block.exit.span())
            }
            // An argument stays a name: the constant would need a copy where the name needs none.
            Exit::Jump(_) | Exit::Table(..) => block.exit.clone(),
            Exit::Return(_) => block.exit.rewrite(&mut known_value),
        };
        block.with(|block| (block.body, block.exit) = (block.body.rewrite(&mut known_value), exit))
    }
}
