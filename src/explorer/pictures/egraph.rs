//! The e-graph: a dashed box for each class round its forms, and an arrow from each form to the class of each operand.
//!
//! Each source line has a picture of its own classes. Only a small e-graph is drawn whole as well.

use std::collections::BTreeMap;

use super::graph_layout::lay_out;
use super::{Link, PADDING, Picture, Row, Shape};
use crate::explorer::sources::Sources;
use crate::ir::prelude::*;
use crate::probe::{Class, Form, Snapshot};

const MOST_CLASSES: usize = 40;
const BETWEEN_LAYERS: f64 = 72.0;

pub fn egraphs(graphs: &[Snapshot], sources: &Sources) -> Vec<Picture> {
    let parts = graphs.iter().flat_map(|graph| parts(graph, sources).into_iter().map(move |part| (graph, part)));
    crate::parallel::map(parts, |(graph, (title, ids))| draw(graph, title, &ids, sources))
}

fn is_leaf(class: &Class) -> bool {
    class.forms.iter().all(|form| form.operands.is_empty())
}

/// The title and the classes of each picture. Leaves are drawn with what uses them.
fn parts(graph: &Snapshot, sources: &Sources) -> Vec<(String, Vec<usize>)> {
    let inner = graph.classes.iter().filter(|(_, class)| !is_leaf(class));
    let all: Vec<usize> = inner.clone().map(|(&id, _)| id).collect();
    let mut by_line: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (&id, class) in inner {
        by_line.entry(sources.line(class.span)).or_default().push(id);
    }
    let is_drawn_whole = by_line.len() > 1 && all.len() <= MOST_CLASSES;
    let mut parts = Vec::from_iter(is_drawn_whole.then(|| (graph.routine.to_string(), all)));
    for (line, ids) in by_line {
        let place = line.map_or("from no line".to_owned(), |line| sources.describe(line));
        for (number, some) in ids.chunks(MOST_CLASSES).enumerate() {
            let part = if ids.len() > MOST_CLASSES { format!(", part {}", number + 1) } else { String::new() };
            parts.push((format!("{}, {place}{part}", graph.routine), some.to_vec()));
        }
    }
    parts
}

fn draw(graph: &Snapshot, title: String, own: &[usize], sources: &Sources) -> Picture {
    let operands = own.iter().flat_map(|id| &graph.classes[id].forms).flat_map(|form| &form.operands);
    let shown: OrderedSet<usize> = own.iter().chain(operands).copied().collect();
    let mut picture = Picture::titled(title);
    // Each edge starts at a port: a form, and how far along its bottom.
    let (mut forms, mut edges, mut ports) = (Vec::new(), Vec::new(), Vec::new());
    for (position, id) in shown.iter().enumerate() {
        let class = &graph.classes[id];
        let (is_own, line) = (position < own.len(), sources.line(class.span));
        if !is_own {
            let kind = if is_leaf(class) { "class" } else { "class elsewhere" };
            picture.shapes.push(Shape::new(kind, vec![Row::new(&class.title, "title", None)]));
            continue;
        }
        let mut outer = Shape::new("class", vec![Row::new(&class.title, "title", line)]);
        let (mut left, top) = (PADDING, outer.size.1);
        for form in &class.forms {
            let shape = Shape { at: (left, top), ..form_shape(form) };
            for (number, operand) in (1..).zip(&form.operands) {
                edges.push((position, shown.get_index_of(operand).expect("operands are shown")));
                ports.push((forms.len(), shape.size.0 * number / (form.operands.len() as i32 + 1), form.is_chosen));
            }
            left += shape.size.0 + PADDING;
            outer.size = (outer.size.0.max(left), outer.size.1.max(shape.bottom() + PADDING));
            forms.push((position, shape));
        }
        picture.shapes.push(outer);
    }
    let routes = lay_out(&mut picture.shapes, &edges, BETWEEN_LAYERS);
    for (class, form) in &mut forms {
        let corner = picture.shapes[*class].at;
        form.at = (corner.0 + form.at.0, corner.1 + form.at.1);
    }
    for (mut points, (form, along, is_chosen)) in routes.into_iter().zip(ports) {
        let (class, form) = (&picture.shapes[forms[form].0], &forms[form].1);
        let x = form.at.0 + along;
        if points[0].1 == class.bottom() {
            points[0] = (x, class.bottom() + PADDING);
            points.insert(0, (x, form.bottom()));
        } else {
            points[0] = (x, form.at.1);
        }
        picture.links.push(Link { kind: if is_chosen { "arrow chosen" } else { "arrow faint" }, points });
    }
    picture.shapes.extend(forms.into_iter().map(|(_, shape)| shape));
    picture
}

fn form_shape(form: &Form) -> Shape {
    let rule = form.rule.map(|rule| Row::new(&rule.to_string(), "rule", None));
    let rows = [Row::new(&form.name, "", None)].into_iter().chain(rule).collect();
    Shape::new(if form.is_chosen { "form chosen" } else { "form" }, rows)
}
