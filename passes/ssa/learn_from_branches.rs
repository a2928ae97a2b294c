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

/// What holds at one place on a walk down the dominator tree.
#[derive(Default)]
struct Facts {
    values: Scoped<Name, Node<Atom>>,
    outcomes: Scoped<Node<Expr>, bool>,
}

/// A table that forgets what was put in it further down the tree.
struct Scoped<K, V> {
    known: Map<K, V>,
    /// What each insertion replaced, with the depth at which it was made.
    replaced: Vec<(u32, K, Option<V>)>,
    depth: u32,
}

impl<K, V> Default for Scoped<K, V> {
    fn default() -> Self {
        Scoped { known: Map::default(), replaced: Vec::new(), depth: 0 }
    }
}

impl<K: Clone + Eq + std::hash::Hash, V> Scoped<K, V> {
    fn insert(&mut self, key: K, value: V) {
        self.replaced.push((self.depth, key.clone(), self.known.insert(key, value)));
    }

    fn enter(&mut self, depth: u32) {
        while let Some((_, key, old)) = self.replaced.pop_if(|(made_at, ..)| *made_at >= depth) {
            match old {
                Some(old) => self.known.insert(key, old),
                None => self.known.remove(&key),
            };
        }
        self.depth = depth;
    }
}

fn routine(routine: &Node<Func>) -> Node<Func> {
    let cfg = Cfg::of(&routine.blocks);
    let dominators = Dominators::of(&cfg);
    let (mut blocks, mut facts) = (routine.blocks.clone(), Facts::default());
    for &position in &dominators.preorder[1..] {
        facts.values.enter(dominators.depth[position]);
        facts.outcomes.enter(dominators.depth[position]);
        if let [only] = cfg.predecessors[position][..]
            && let Exit::Branch(test, yes, _) = &*blocks[only].exit
        {
            facts.add(test, yes.label == blocks[position].label);
        }
        blocks[position] = facts.apply(&blocks[position]);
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
                (Atom::Name(name), Atom::Value(_)) => self.values.insert(*name, operands[1].clone()),
                (Atom::Value(_), Atom::Name(name)) => self.values.insert(*name, operands[0].clone()),
                _ => {}
            }
        }
    }

    fn apply(&self, block: &Node<Block>) -> Node<Block> {
        let mut known_value =
            |atom: Node<Atom>| atom.as_name().and_then(|name| self.values.known.get(&name)).cloned().unwrap_or(atom);
        let exit = match &*block.exit {
            Exit::Branch(test, yes, no) => {
                let known = self
                    .outcomes
                    .known
                    .get(test)
                    .map(|outcome| Expr::of(Atom::Value(Value::i32((*outcome).into())).at(test.span())));
                let test = known.or_else(|| test.changed(&mut known_value));
                test.map(|test| Exit::Branch(test, yes.clone(), no.clone()).at(block.exit.span()))
            }
            // An argument stays a name: the constant would need a copy where the name needs none.
            Exit::Jump(_) | Exit::Table(..) => None,
            Exit::Return(_) => block.exit.changed(&mut known_value),
        };
        let block = exit.map_or_else(|| block.clone(), |exit| block.with(|block| block.exit = exit));
        block.body.changed(&mut known_value).map_or_else(|| block.clone(), |body| block.with_body(body))
    }
}
