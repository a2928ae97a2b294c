//! Who calls whom, once every call is of one known routine.

use petgraph::graphmap::DiGraphMap;

use crate::analysis::Recursion;
use crate::ir::prelude::*;
use crate::languages::java_allocating::Method;

pub type Methods = Set<Node<Method>>;

#[derive(Default)]
pub struct Calls {
    methods: OrderedSet<Node<Method>>,
    graph: DiGraphMap<usize, ()>,
}

/// The methods that this code calls, or may call to make an exception.
pub fn callees(code: &impl Field) -> Vec<Node<Method>> {
    let mut callees = Vec::new();
    code.each(|method: &Node<Method>| callees.push(method.clone()));
    callees
}

impl Calls {
    pub fn add(&mut self, caller: &Node<Method>, callees: impl IntoIterator<Item = Node<Method>>) {
        let caller = self.methods.insert_full(caller.clone()).0;
        for callee in callees {
            self.graph.add_edge(caller, self.methods.insert_full(callee).0, ());
        }
    }

    /// These methods and all that they lead to, or that lead to them, going only through those that pass the test.
    pub fn closure(
        &self,
        mut waiting: Vec<Node<Method>>,
        direction: petgraph::Direction,
        passes: impl Fn(&Node<Method>) -> bool,
    ) -> Methods {
        let mut reached = Methods::default();
        while let Some(method) = waiting.pop() {
            if passes(&method) && reached.insert(method.clone()) {
                let next =
                    self.methods.get_index_of(&method).map(|node| self.graph.neighbors_directed(node, direction));
                waiting.extend(next.into_iter().flatten().map(|node| self.methods[node].clone()));
            }
        }
        reached
    }

    pub fn recursive(&self) -> Methods {
        let Recursion { is_recursive, .. } = Recursion::of((0..self.methods.len()).map(|it| self.graph.neighbors(it)));
        self.methods.iter().zip(is_recursive).filter(|(_, is)| *is).map(|(method, _)| method.clone()).collect()
    }
}
