//! The cycles in a graph of calls, whose routines are known by their positions.

use petgraph::graph::{DiGraph, NodeIndex};

pub struct Recursion {
    /// Callees come before their callers, but for recursion.
    pub bottom_up: Vec<usize>,
    /// Whether each routine can call itself, directly or not.
    pub is_recursive: Vec<bool>,
}

impl Recursion {
    /// From the callees of each routine.
    pub fn of(callees: impl ExactSizeIterator<Item = impl Iterator<Item = usize>>) -> Recursion {
        let mut graph = DiGraph::<(), ()>::new();
        let nodes: Vec<NodeIndex> = (0..callees.len()).map(|_| graph.add_node(())).collect();
        for (&caller, callees) in nodes.iter().zip(callees) {
            callees.for_each(|callee| _ = graph.add_edge(caller, nodes[callee], ()));
        }
        let (mut bottom_up, mut is_recursive) = (Vec::new(), vec![false; nodes.len()]);
        for component in petgraph::algo::kosaraju_scc(&graph) {
            for member in &component {
                is_recursive[member.index()] = component.len() > 1 || graph.contains_edge(*member, *member);
                bottom_up.push(member.index());
            }
        }
        Recursion { bottom_up, is_recursive }
    }
}
