//! The cover of each statement: its tree, with the nodes of one tile in one colour and each tile's name and cost.

use super::tree_layout::{Branch, MOST_NODES};
use super::{Picture, Row, Shape};
use crate::analysis::Definitions;
use crate::context::Context;
use crate::explorer::sources::Sources;
use crate::ir::prelude::*;
use crate::languages::flow::{Func, Program};
use crate::select::{Tiler, Tree, Trees};

/// The statements of a block stand side by side as far as this.
const WIDTH: i32 = 760;
const GAP: i32 = 28;

const COLOURS: [&str; 5] = ["tile a", "tile b", "tile c", "tile d", "tile e"];

pub fn covers(program: &Program, routines: &[Node<Func>], context: &Context, sources: &Sources) -> Vec<Picture> {
    let (settings, definitions) = (&context.settings, Definitions::of_flow(program));
    let tiler = Tiler::new(context.rules, settings.target.name(), settings.level > 0);
    let draw = |routine: &Node<Func>| {
        let trees = Trees::new(routine, &definitions, settings.target.has_registers());
        let (mut picture, mut total, mut bottom) = (Picture::default(), 0, 0);
        for block in &routine.blocks {
            let (mut left, mut top) = (0, bottom);
            for mut tree in trees.block(block) {
                tiler.tile(&mut tree, settings.tiling);
                let cost = tiler.cost(&tree, name!("stmt")).unwrap_or(0);
                total += cost;
                let mut cover = Cover { tiler: &tiler, sources, tiles: Map::default(), colours_used: 0 };
                cover.choose(&tree, name!("stmt"));
                let root = cover.branch(&tree, 0);
                if picture.shapes.len() + root.count() > MOST_NODES {
                    return Picture::too_large(routine.name, MOST_NODES, "nodes");
                }
                if left > WIDTH / 2 {
                    (left, top) = (0, bottom);
                }
                let heading = Row::new(&format!("{}: cost {cost}", block.label), "title", None);
                let caption = Shape { at: (left, top), ..Shape::new("caption", vec![heading]) };
                let corner = root.draw(&mut picture, (left, caption.bottom()));
                (left, bottom) = (corner.0.max(left + caption.size.0) + GAP, bottom.max(corner.1));
                picture.shapes.push(caption);
            }
        }
        Picture { title: format!("{}: total cost {total}", routine.name), ..picture }
    };
    routines.iter().map(draw).collect()
}

struct Cover<'a> {
    tiler: &'a Tiler<'a>,
    sources: &'a Sources,
    /// The tiles that have their root at each node: one, under any chain rules.
    tiles: Map<*const Tree, Vec<Row>>,
    colours_used: usize,
}

impl Cover<'_> {
    fn choose(&mut self, tree: &Tree, goal: Name) {
        let Some((name, tile, parts)) = self.tiler.choice(tree, goal) else { return };
        let row = Row::new(&format!("{goal} ← {name} {}", tile.cost), "rule", None);
        self.tiles.entry(std::ptr::from_ref(tree)).or_default().push(row);
        for (_, part, nonterminal) in parts {
            nonterminal.into_iter().for_each(|nonterminal| self.choose(part, nonterminal));
        }
    }

    fn branch(&mut self, tree: &Tree, parent_colour: usize) -> Branch {
        let tiles = self.tiles.remove(&std::ptr::from_ref(tree)).unwrap_or_default();
        let (colour, link) = match tiles.is_empty() {
            true => (parent_colour, COLOURS[parent_colour]),
            false => {
                self.colours_used += 1;
                let step = 1 + self.colours_used % (COLOURS.len() - 1);
                ((parent_colour + step) % COLOURS.len(), "branch")
            }
        };
        // The name in `(Load a i)` is a part of the node, not an operand.
        let is_name = |child: &&Tree| child.children.is_empty() && child.result.is_none();
        let names = tree.children.iter().take_while(is_name).count();
        let words: Vec<String> = [tree].into_iter().chain(&tree.children[..names]).map(label).collect();
        let heading = Row::new(&words.join(" "), "title", self.sources.line(tree.span));
        let shape = Shape::new(COLOURS[colour], [heading].into_iter().chain(tiles).collect());
        Branch {
            shape,
            link,
            children: tree.children[names..].iter().map(|child| self.branch(child, colour)).collect(),
        }
    }
}

fn label(tree: &Tree) -> String {
    let alone = Tree { root: tree.root.clone(), children: Vec::new(), best: Vec::new(), ..*tree };
    alone.to_term().to_string().trim_matches(['(', ')']).to_owned()
}
