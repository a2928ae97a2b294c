//! The cover of each statement: a tile a line, with its own cost and the part of the tree that it starts at.

use crate::analysis::Definitions;
use crate::context::Context;
use crate::ir::prelude::*;
use crate::languages::flow::{Func, Program};
use crate::select::{Tiler, Tree, Trees};

/// Trees are cut to this many characters.
const WIDEST: usize = 100;

pub fn tiles<'a>(program: &Program, routines: impl Iterator<Item = &'a Func>, context: &Context) -> String {
    let (target, definitions) = (context.settings.target, Definitions::of_flow(program));
    let tiler = Tiler::new(context.rules, target.name(), context.settings.level > 0);
    let mut text = String::new();
    for routine in routines {
        let trees = Trees::new(routine, &definitions, target.has_registers());
        let (mut lines, mut total) = (String::new(), 0);
        for block in &routine.blocks {
            lines += &format!("  {}:\n", block.label);
            for mut tree in trees.block(block) {
                tiler.tile(&mut tree, context.settings.tiling);
                let cost = tiler.cost(&tree, name!("stmt"));
                total += cost.unwrap_or(0);
                lines += &format!(
                    "    {}: {}\n",
                    cost.map_or("no cover".to_owned(), |cost| format!("cost {cost}")),
                    shown(&tree)
                );
                cover(&tiler, &tree, name!("stmt"), 0, &mut lines);
            }
        }
        text += &format!("{}: total cost {total}\n{lines}", routine.name);
    }
    text
}

fn shown(tree: &Tree) -> String {
    let text = tree.to_term().to_string();
    if text.len() > WIDEST { format!("{} ...", &text[..text.floor_char_boundary(WIDEST)]) } else { text }
}

fn cover(tiler: &Tiler, tree: &Tree, goal: Name, depth: usize, lines: &mut String) {
    let Some((name, tile, parts)) = tiler.choice(tree, goal) else { return };
    let step = format!("{:indent$}{goal} <- {name}", "", indent = 2 * depth.min(20));
    *lines += &format!("      {step:44} {:>2}  {}\n", tile.cost, shown(tree));
    for (_, part, nonterminal) in parts {
        nonterminal.into_iter().for_each(|nonterminal| cover(tiler, part, nonterminal, depth + 1, lines));
    }
}
