//! Lays out a directed graph in layers, with dagre.

use dagre::graph::{Graph, GraphOptions};
use dagre::{EdgeLabel, LayoutOptions, NodeLabel};

use super::{Point, Shape};

/// Places the shapes, and gives the route of each edge between two of them.
pub fn lay_out(shapes: &mut [Shape], edges: &[(usize, usize)], between_layers: f64) -> Vec<Vec<Point>> {
    let mut graph = Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: false });
    for (number, shape) in shapes.iter().enumerate() {
        let label = NodeLabel { width: shape.size.0.into(), height: shape.size.1.into(), ..NodeLabel::default() };
        graph.set_node(number.to_string(), Some(label));
    }
    let names = |(number, (from, to)): (usize, &(usize, usize))| [*from, *to, number].map(|it| it.to_string());
    let is_between_two = |(_, (from, to)): &(usize, &(usize, usize))| from != to;
    for [from, to, name] in edges.iter().enumerate().filter(is_between_two).map(names) {
        graph.set_edge(from, to, Some(EdgeLabel::default()), Some(&name));
    }
    let options = LayoutOptions { nodesep: 44.0, edgesep: 14.0, ranksep: between_layers, ..LayoutOptions::default() };
    dagre::layout(&mut graph, Some(options));
    for (number, shape) in shapes.iter_mut().enumerate() {
        let centre = graph.node(&number.to_string()).and_then(|node| node.x.zip(node.y));
        let (x, y) = centre.expect("dagre places every node");
        shape.at = (x as i32 - shape.size.0 / 2, y as i32 - shape.size.1 / 2);
    }
    let route = |edge: (usize, &(usize, usize))| {
        let [from, to, name] = names(edge);
        match graph.edge(&from, &to, Some(&name)) {
            Some(label) => {
                let mut points: Vec<Point> =
                    label.points.iter().map(|point| (point.x as i32, point.y as i32)).collect();
                meet(&mut points, &shapes[edge.1.1]);
                points.reverse();
                meet(&mut points, &shapes[edge.1.0]);
                points.reverse();
                points
            }
            None => round_the_side(&shapes[edge.1.0]),
        }
    };
    edges.iter().enumerate().map(route).collect()
}

/// Has a route end at the top or the bottom of its shape. dagre aims at the centre, across any neighbour in the way.
fn meet(points: &mut [Point], shape: &Shape) {
    let [.., (x, y), end] = points else { return };
    let (half, middle) = (shape.size.0 / 2, shape.at.0 + shape.size.0 / 2);
    let off_centre = *x - middle;
    let along = middle + half * off_centre / (off_centre.abs() + half).max(1);
    *end = (along, if *y < shape.at.1 { shape.at.1 } else { shape.bottom() });
}

/// From the bottom of a shape back to its right side.
fn round_the_side(shape: &Shape) -> Vec<Point> {
    let (right, bottom, side) = (shape.at.0 + shape.size.0, shape.bottom(), shape.at.1 + 12);
    vec![(right - 16, bottom), (right - 16, bottom + 18), (right + 26, bottom + 18), (right + 26, side), (right, side)]
}
