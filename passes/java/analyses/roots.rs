//! Which calls may collect, and which references outlive them.

use petgraph::Direction::Incoming;

use super::calls::{Calls, Methods};
use super::liveness::{Live, Liveness};
use crate::ir::prelude::*;
use crate::languages::java_unwound::{Func, Method, Program, Stmt, Var};

pub struct Analysis {
    collecting: Methods,
    recursive: Methods,
    live_across: Map<usize, Vec<Node<Var>>>,
    unset: Map<Node<Method>, Vec<Node<Var>>>,
}

fn variables(live: &Live, liveness: &Liveness, routine: &Node<Func>) -> Vec<Node<Var>> {
    let references = live.references.iter().filter_map(|&position| liveness.references.get_index(position));
    references.map(|(&name, &kind)| Var { name, kind }.at(routine.span())).collect()
}

impl Analysis {
    pub fn of(program: &Node<Program>) -> Analysis {
        let all = crate::parallel::map(&program.routines, |routine| (routine, Liveness::of(routine)));
        let mut calls = Calls::default();
        for (routine, liveness) in &all {
            let returning = liveness.after_calls.values().filter(|(_, live)| live.returns);
            calls.add(&routine.method, returning.map(|(callee, _)| callee.clone()));
        }
        // To collect is to ask where the roots end.
        let (class, name, result) = (name!("nanoc.Machine"), name!("rootsEnd"), name!("int"));
        let asking = Method { class, name, parameters: Vec::new(), result }.at(program.span());
        let collecting = calls.closure(vec![asking], Incoming, |method| method.name != "<main>");
        let (mut live_across, mut unset) = (Map::default(), Map::default());
        for (routine, liveness) in &all {
            let calls = liveness.after_calls.iter().filter(|(_, (callee, _))| collecting.contains(callee));
            live_across.extend(calls.map(|(&call, (_, live))| (call, variables(live, liveness, routine))));
            let mut at_entry = variables(&liveness.at_entry, liveness, routine);
            at_entry.retain(|variable| routine.parameters.iter().all(|parameter| parameter.name != variable.name));
            unset.insert(routine.method.clone(), at_entry);
        }
        Analysis { collecting, recursive: calls.recursive(), live_across, unset }
    }

    /// Whether it may collect and then return.
    pub fn takes_roots(&self, method: &Node<Method>) -> bool {
        self.collecting.contains(method)
    }

    pub fn is_recursive(&self, method: &Node<Method>) -> bool {
        self.recursive.contains(method)
    }

    pub fn live_across(&self, call: &Node<Stmt>) -> Vec<Node<Var>> {
        self.live_across[&call.address()].clone()
    }

    /// The locals that seem to be needed before they are set, on a way that the values of variables rule out.
    pub fn unset_at_entry(&self, method: &Node<Method>) -> Vec<Node<Var>> {
        self.unset[method].clone()
    }
}
