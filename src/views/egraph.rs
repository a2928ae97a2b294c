//! A routine's e-graph in Graphviz's dot language: a dashed box for each class, with the chosen forms filled.

use super::quoted;
use crate::probe::Snapshot;

pub fn egraph(Snapshot { routine, classes }: &Snapshot) -> String {
    let cluster = |class: usize| quoted(&format!("cluster {routine} {class}"));
    let member = |class: usize, position: usize| quoted(&format!("{routine} {class}.{position}"));
    let (mut boxes, mut edges) = (String::new(), String::new());
    for (&id, class) in classes {
        boxes += &format!("    subgraph {} {{\n      style=dashed; label={};\n", cluster(id), quoted(&class.title));
        for (position, form) in class.forms.iter().enumerate() {
            let label = form.rule.map_or(form.name.clone(), |rule| format!("{} by {rule}", form.name));
            let style = if form.is_chosen { ", style=filled" } else { "" };
            boxes += &format!("      {} [label={}{style}];\n", member(id, position), quoted(&label));
            for &operand in &form.operands {
                let head = if operand == id { String::new() } else { format!(" [lhead={}]", cluster(operand)) };
                edges += &format!("    {} -> {}{head};\n", member(id, position), member(operand, 0));
            }
        }
        boxes += "    }\n";
    }
    let (name, title) = (quoted(&format!("cluster {routine}")), quoted(&routine.to_string()));
    format!("  subgraph {name} {{\n    label={title};\n{boxes}{edges}  }}\n")
}
