//! The flow graph: three-address code in blocks, between the variables that are live into and out of each.

use super::graph_layout::lay_out;
use super::{Link, Picture, Row, Shape};
use crate::analysis::{Cfg, Liveness};
use crate::explorer::sources::Sources;
use crate::ir::prelude::*;
use crate::languages::flow::{Exit, Func};
use crate::views::placed_quads;

const MOST_BLOCKS: usize = 300;
const BETWEEN_LAYERS: f64 = 44.0;

/// A set of variables goes on to another row after this many letters.
const WIDEST_SET: usize = 44;

pub fn flow_graphs(routines: &[Node<Func>], sources: &Sources) -> Vec<Picture> {
    crate::parallel::map(routines, |routine| flow_graph(routine, sources))
}

fn flow_graph(routine: &Func, sources: &Sources) -> Picture {
    if routine.blocks.len() > MOST_BLOCKS {
        return Picture::too_large(routine.name, MOST_BLOCKS, "blocks");
    }
    let liveness = Liveness::of(routine, &Cfg::of(&routine.blocks));
    let labels: OrderedSet<Name> = routine.blocks.iter().map(|block| block.label).collect();
    let mut picture = Picture::titled(routine.name);
    let mut edges = OrderedMap::default();
    for (position, (block, code)) in routine.blocks.iter().zip(placed_quads(routine)).enumerate() {
        let mut rows = vec![Row::new(&block.label.to_string(), "title", None)];
        rows.extend(live("in ", &liveness.live_in[position]));
        rows.extend(code.iter().map(|(text, span)| Row::new(text, "", sources.line(*span))));
        rows.extend(live("out", &liveness.live_out[position]));
        picture.shapes.push(Shape::new("block", rows));
        let outcomes: &[&str] = if let Exit::Branch(..) = *block.exit { &["arrow yes", "arrow no"] } else { &[] };
        for (to, kind) in block.exit.edges().iter().zip(outcomes.iter().chain(std::iter::repeat(&"arrow"))) {
            edges.extend(labels.get_index_of(&to.label).map(|to| ((position, to), *kind)));
        }
    }
    let routes = lay_out(&mut picture.shapes, &edges.keys().copied().collect::<Vec<_>>(), BETWEEN_LAYERS);
    picture.links = edges.into_values().zip(routes).map(|(kind, points)| Link { kind, points }).collect();
    picture
}

fn live(title: &str, variables: &[Name]) -> Vec<Row> {
    let mut names: Vec<String> = variables.iter().map(Name::to_string).collect();
    names.sort();
    let (mut rows, mut text) = (Vec::new(), format!("{title} {{"));
    for word in names.join(", ").split_inclusive(' ') {
        if text.len() + word.len() > WIDEST_SET {
            rows.push(std::mem::replace(&mut text, " ".repeat(title.len() + 2)));
        }
        text += word;
    }
    rows.into_iter().chain([text + "}"]).map(|text| Row::new(text.trim_end(), "live", None)).collect()
}
