//! Works out which firings shaped a routine's code.
//!
//! A firing counts if it made a node that is written out, or showed a needed value to be one that was there already. So
//! does any firing that made a node which one of those matched.

use super::choices::{Choices, Move};
use super::recorder::{Firing, Recorder};
use crate::egraph::Optimiser;
use crate::egraph::facts::Graph;
use crate::egraph::node::ENode;
use crate::ir::prelude::*;
use crate::languages::ssa::Func;
use crate::passes::ssa::remove_dead_code::dead_values;
use crate::probe::{Fate, Note, Probe};
use crate::rulebook::Head;

pub fn account(
    optimiser: &Optimiser,
    graph: &Graph,
    recorder: Recorder,
    choices: &Choices,
    [input, output]: [&Node<Func>; 2],
) -> Probe {
    let (was_dead, is_dead) = (dead_values(input), dead_values(output));
    let is_outside = |dead: &Set<Name>, value: Option<Name>| value.is_none_or(|name| !dead.contains(&name));
    let maker: Map<ENode, usize> = recorder.made.iter().rev().map(|(node, by)| (node.canonical(graph), *by)).collect();
    let written = choices.written.iter().filter(|(_, value)| is_outside(&is_dead, *value));
    let written: Set<ENode> = written.map(|(node, _)| node.canonical(graph)).collect();
    let made_by = |node: &ENode| maker.get(&node.canonical(graph)).copied();

    let mut counts = vec![false; recorder.firings.len()];
    let mut waiting: Vec<usize> = written.iter().filter_map(made_by).collect();
    // Several rules often lead to one simpler value, and the first has the credit.
    let mut settled = Set::default();
    loop {
        while let Some(number) = waiting.pop() {
            if !std::mem::replace(&mut counts[number], true) {
                waiting.extend(recorder.firings[number].matched.iter().filter_map(made_by));
            }
        }
        let has_simplified = |firing: &Firing| {
            let root = &firing.matched[0];
            let is_wanted =
                |by: usize| counts[by] || graph.find(recorder.firings[by].class) == graph.find(firing.class);
            firing.has_merged
                && is_outside(&was_dead, firing.statement)
                && !written.contains(&root.canonical(graph))
                && made_by(root).is_none_or(is_wanted)
        };
        let mut is_first = |firing: &Firing| {
            settled.insert((firing.statement, firing.note.span, graph.find(firing.class), is_copy(firing)))
        };
        let firings = recorder.firings.iter().enumerate();
        waiting
            .extend(firings.filter(|(_, firing)| has_simplified(firing) && is_first(firing)).map(|(number, _)| number));
        if waiting.is_empty() {
            break;
        }
    }

    let mut prices: Map<usize, (f64, f64)> = Map::default();
    for (node, &price) in &choices.prices {
        let is_result = |&by: &usize| graph.lookup(node.clone()) == Some(graph.find(recorder.firings[by].class));
        prices.extend(made_by(node).filter(is_result).map(|by| (by, price)));
    }
    let watched = recorder.probe.watched;
    let fired = recorder.firings.iter().enumerate().filter_map(|(number, firing)| {
        let fate = match prices.get(&number) {
            _ if counts[number] => Fate::Used,
            Some(&(cost, least)) => Fate::Costlier(cost, least),
            _ => Fate::Unneeded,
        };
        let is_worth_telling = fate == Fate::Used && firing.is_news;
        (is_worth_telling || watched == Some(firing.note.rule)).then(|| Note { fate, ..firing.note.clone() })
    });
    let simplified: Set<Name> = (recorder.firings.iter().zip(&counts))
        .filter(|(firing, counts)| **counts && !is_copy(firing))
        .filter_map(|(firing, _)| firing.statement)
        .collect();
    let moved = choices.moves.iter().filter_map(|&Move { head, class, span, value, out_of_loop }| {
        let (rule, after) = match out_of_loop {
            Some(line) if is_outside(&is_dead, value) && head != Head::Copy => {
                (optimiser.hoisted.get(&head)?, format!("moved out of the loop at line {line}"))
            }
            None if is_outside(&was_dead, value) && value.is_none_or(|name| !simplified.contains(&name)) => {
                (optimiser.shared.get(&head)?.as_ref()?, "reused".to_owned())
            }
            _ => return None,
        };
        let defined = value.and_then(|name| recorder.definitions.get(&name).filter(|_| out_of_loop.is_none()));
        let before = defined.cloned().unwrap_or_else(|| recorder.phrase(graph, class).text);
        Some(Note::used(*rule, span, if head == Head::Check { format!("check {before}") } else { before }, after))
    });
    let notes: Vec<Note> = fired.chain(moved).collect();
    let Recorder { mut probe, misses, .. } = recorder;
    probe.notes.extend(notes.into_iter().chain(misses));
    probe
}

fn is_copy(firing: &Firing) -> bool {
    matches!(firing.matched[0].operation(), Some((Head::Copy, _)))
}
