//! Live variables in Flow: those that may be read before they are next written.

use super::Cfg;
use crate::ir::prelude::*;
use crate::languages::flow::{Expr, Func};

/// Sets of variables for each block.
pub struct Liveness {
    /// Read before the block writes them.
    pub uses: Vec<OrderedSet<Name>>,
    /// Written anywhere in the block.
    pub writes: Vec<OrderedSet<Name>>,
    pub live_in: Vec<Vec<Name>>,
    pub live_out: Vec<Vec<Name>>,
}

pub fn reads_of(code: &impl Field, mut visit: impl FnMut(Name)) {
    code.each(|expr: &Node<Expr>| {
        if let Expr::Name(name) = **expr {
            visit(name);
        }
    });
}

impl Liveness {
    /// Solves `in = use ∪ (out − def)` a variable at a time, by walking back from its uses.
    pub fn of(routine: &Func, cfg: &Cfg) -> Liveness {
        let (mut uses, mut writes) = (Vec::new(), Vec::new());
        let mut users: OrderedMap<Name, Vec<usize>> = OrderedMap::default();
        for (position, block) in routine.blocks.iter().enumerate() {
            let mut used = OrderedSet::default();
            let mut written: OrderedSet<Name> = block.parameters.iter().map(|parameter| parameter.name).collect();
            for stmt in &block.body {
                reads_of(stmt, |name| _ = !written.contains(&name) && used.insert(name));
                written.extend(stmt.assigned());
            }
            reads_of(&block.exit, |name| _ = !written.contains(&name) && used.insert(name));
            used.iter().for_each(|name| users.entry(*name).or_default().push(position));
            uses.push(used);
            writes.push(written);
        }
        let (mut live_in, mut live_out) = (vec![Vec::new(); uses.len()], vec![Vec::new(); uses.len()]);
        let add = |set: &mut Vec<Name>, name: Name| (set.last() != Some(&name)).then(|| set.push(name)).is_some();
        for (name, mut waiting) in users {
            while let Some(block) = waiting.pop() {
                if add(&mut live_in[block], name) {
                    let newly_live = cfg.predecessors[block].iter().filter(|&&before| add(&mut live_out[before], name));
                    waiting.extend(newly_live.filter(|&&before| !writes[before].contains(&name)));
                }
            }
        }
        Liveness { uses, writes, live_in, live_out }
    }
}
