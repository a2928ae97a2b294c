//! A routine's e-graph in Graphviz's dot language: a dashed box for each class, with the chosen forms filled.

use super::choices::Choices;
use super::recorder::Recorder;
use crate::egraph::facts::Graph;
use crate::egraph::node::{ENode, Label};
use crate::ir::prelude::*;
use crate::probe::Phrase;
use crate::views::quoted;

pub fn picture(routine: Name, graph: &Graph, recorder: &Recorder, choices: &Choices) -> String {
    let written: Set<ENode> = choices.written.iter().map(|(node, _)| node.canonical(graph)).collect();
    let rule_of = |(node, by): &(ENode, usize)| (node.canonical(graph), recorder.firings[*by].note.rule);
    let makers: Map<ENode, Name> = recorder.made.iter().rev().map(rule_of).collect();
    let cluster = |class: egg::Id| quoted(&format!("cluster {routine} {}", graph.find(class)));
    let member = |class: egg::Id, position: usize| quoted(&format!("{routine} {}.{position}", graph.find(class)));
    let mut classes: Vec<_> = graph.classes().collect();
    classes.sort_by_key(|class| class.id);
    let (mut boxes, mut edges) = (String::new(), String::new());
    for class in classes {
        let title = quoted(&recorder.phrase(graph, class.id).text);
        boxes += &format!("    subgraph {} {{\n      style=dashed; label={title};\n", cluster(class.id));
        for (position, node) in class.iter().enumerate() {
            let name = match node.label {
                Label::Constant(value) => Phrase::of_value(value).text,
                Label::Narrowed { range: (low, high), .. } => format!("in {low}..{high}"),
                Label::Given { .. } => "given".to_owned(),
                Label::Apply { head, ty, .. } => format!("{}.{ty}", head.name()),
            };
            let label = makers.get(node).map_or(name.clone(), |rule| format!("{name} by {rule}"));
            let is_chosen = written.contains(node) || matches!(node.label, Label::Constant(_));
            let style = if is_chosen { ", style=filled" } else { "" };
            boxes += &format!("      {} [label={}{style}];\n", member(class.id, position), quoted(&label));
            for &operand in &node.operands {
                let is_own = graph.find(operand) == class.id;
                let head = if is_own { String::new() } else { format!(" [lhead={}]", cluster(operand)) };
                edges += &format!("    {} -> {}{head};\n", member(class.id, position), member(operand, 0));
            }
        }
        boxes += "    }\n";
    }
    let (name, title) = (quoted(&format!("cluster {routine}")), quoted(&routine.to_string()));
    format!("  subgraph {name} {{\n    label={title};\n{boxes}{edges}  }}\n")
}
