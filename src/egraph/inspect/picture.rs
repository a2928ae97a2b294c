//! Copies out of a routine's e-graph what a picture of it shows.

use super::choices::Choices;
use super::recorder::Recorder;
use crate::egraph::facts::Graph;
use crate::egraph::node::{ENode, Label};
use crate::ir::prelude::*;
use crate::probe::{Class, Form, Phrase, Snapshot};

pub fn picture(routine: Name, graph: &Graph, recorder: &Recorder, choices: &Choices) -> Snapshot {
    let written: Set<ENode> = choices.written.iter().map(|(node, _)| node.canonical(graph)).collect();
    let rule_of = |(node, by): &(ENode, usize)| (node.canonical(graph), recorder.firings[*by].note.rule);
    let makers: Map<ENode, Name> = recorder.made.iter().rev().map(rule_of).collect();
    let places: Map<_, Span> = recorder.places.iter().rev().map(|&(class, span)| (graph.find(class), span)).collect();
    let form = |node: &ENode| Form {
        name: match node.label {
            Label::Constant(value) => Phrase::of_value(value).text,
            Label::Narrowed { range: (low, high), .. } => format!("in {low}..{high}"),
            Label::Given { .. } => "given".to_owned(),
            Label::Apply { head, ty, .. } => format!("{}.{ty}", head.name()),
        },
        rule: makers.get(node).copied(),
        is_chosen: written.contains(node) || matches!(node.label, Label::Constant(_)),
        operands: node.operands.iter().map(|&operand| graph.find(operand).into()).collect(),
    };
    let mut classes = OrderedMap::default();
    for class in graph.classes() {
        let (title, span) = (recorder.phrase(graph, class.id).text, places.get(&class.id).copied().unwrap_or_default());
        classes.insert(usize::from(class.id), Class { title, span, forms: class.iter().map(form).collect() });
    }
    classes.sort_keys();
    Snapshot { routine, classes }
}
