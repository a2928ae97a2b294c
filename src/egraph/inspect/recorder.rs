//! Notes each firing while a routine's e-graph is built.

use egg::Id;

use crate::egraph::facts::Graph;
use crate::egraph::matcher::{Candidate, Step};
use crate::egraph::node::{ENode, Label};
use crate::ir::prelude::*;
use crate::probe::{Fate, Note, Phrase, Probe, spelling};
use crate::rulebook::{Facts, Head, Term};

pub struct Firing {
    pub note: Note,
    /// The value that the statement defines, if it does.
    pub statement: Option<Name>,
    pub class: Id,
    /// The nodes that the pattern matched, its root first.
    pub matched: Vec<ENode>,
    /// Whether it showed the class to be a constant, or one of the values that it is made of.
    pub has_merged: bool,
    /// Every assignment is seen through, which is news only if it assigns a constant or another variable.
    pub is_news: bool,
}

/// A pattern that has matched at `root`.
pub struct Match<'m, F> {
    pub graph: &'m Graph,
    pub candidate: &'m Candidate<'m>,
    pub registers: &'m [Id],
    pub facts: &'m F,
}

#[derive(Default)]
pub struct Recorder {
    pub probe: Probe,
    pub firings: Vec<Firing>,
    /// Each node that a rule made, with the number of the firing.
    pub made: Vec<(ENode, usize)>,
    /// Each class that a node was added to, with the place of the statement that it was added for.
    pub places: Vec<(Id, Span)>,
    /// The matches of the watched rule that did not fire.
    pub misses: Vec<Note>,
    /// The firings whose results are being built.
    open: Vec<usize>,
    phrases: Map<Id, Phrase>,
    /// What each statement defined, as it was put there.
    pub definitions: Map<Name, String>,
    pub span: Span,
    pub statement: Option<Name>,
}

impl Recorder {
    pub fn new(probe: Probe) -> Recorder {
        Recorder { probe, ..Recorder::default() }
    }

    pub fn phrase(&self, graph: &Graph, class: Id) -> Phrase {
        let known = || self.phrases.get(&graph.find(class)).cloned();
        graph[class].data.value().map(Phrase::of_value).or_else(known).unwrap_or_else(|| Phrase::simple("_"))
    }

    /// From now on the class goes by this name.
    pub fn name_class(&mut self, graph: &Graph, class: Id, name: impl ToString) {
        self.phrases.insert(graph.find(class), Phrase::simple(name));
    }

    pub fn alias(&mut self, graph: &Graph, class: Id, other: Id) {
        self.phrases.insert(graph.find(class), self.phrase(graph, other));
    }

    pub fn added(&mut self, graph: &Graph, node: &ENode, class: Id) {
        self.describe(graph, node, class);
        self.places.push((class, self.span));
        self.made.extend(self.open.last().map(|&firing| (node.clone(), firing)));
    }

    /// From now on the class goes by this node.
    pub fn describe(&mut self, graph: &Graph, node: &ENode, class: Id) {
        let Label::Apply { head, .. } = node.label else { return };
        let operands: Vec<_> = node.operands.iter().map(|&operand| self.phrase(graph, operand)).collect();
        let is_memory = matches!(head, Head::Store | Head::Poke);
        self.phrases
            .insert(graph.find(class), if is_memory { operands[0].clone() } else { Phrase::applied(head, &operands) });
    }

    /// The two are about to become one class, which keeps the first one's phrase unless the other's is only a name.
    pub fn merging(&mut self, graph: &Graph, first: Id, second: Id) {
        let [kept, other] = [first, second].map(|class| self.phrase(graph, class));
        let is_plainer = !kept.is_plain() && other.is_plain();
        let phrase = if is_plainer { other } else { kept };
        self.phrases.extend([first, second].map(|class| (graph.find(class), phrase.clone())));
    }

    pub fn watches(&self, candidate: &Candidate) -> bool {
        self.probe.watched == Some(candidate.name)
    }

    /// Whether the rule may fire. If so, `end` must follow.
    pub fn begin(&mut self, found: &Match<impl Facts>, root: &ENode, class: Id) -> bool {
        match self.probe.rations.get_mut(&found.candidate.name) {
            Some(0) => return false,
            Some(left) => *left -= 1,
            None => {}
        }
        self.probe.fired.insert(found.candidate.name);
        let mut note = self.note(found, Fate::Unneeded);
        let after = self.side(found, &found.candidate.instance.rule.result);
        let is_copy = matches!(root.operation(), Some((Head::Copy, _)));
        if let Some(name) = self.statement.filter(|_| is_copy) {
            note.before = name.stem().to_owned();
        }
        let is_news = !is_copy || (after.is_plain() && after.text != note.before);
        note.after = Some(after.text);
        let inner = found.candidate.steps.iter().filter_map(|step| {
            let Step::Node { class, operation, first } = *step else { return None };
            let is_matched = |node: &&ENode| {
                node.operation() == Some(operation) && found.registers[first..].starts_with(&node.operands)
            };
            found.graph[found.registers[class]].iter().find(is_matched)
        });
        let matched = [root].into_iter().chain(inner).cloned().collect();
        self.open.push(self.firings.len());
        self.firings.push(Firing { note, statement: self.statement, class, matched, has_merged: false, is_news });
        true
    }

    /// `merged` is the result, if that is a constant or one of the pattern's variables.
    pub fn end(&mut self, graph: &Graph, merged: Option<Id>) {
        // A firing that only undoes one that it is a part of has simplified nothing.
        let is_new =
            |result| self.open.iter().all(|&firing| graph.find(self.firings[firing].class) != graph.find(result));
        let has_merged = merged.is_some_and(is_new);
        self.open.pop().into_iter().for_each(|firing| self.firings[firing].has_merged = has_merged);
    }

    pub fn limited(&mut self, found: &Match<impl Facts>, limit: &'static str) {
        if self.watches(found.candidate) {
            self.misses.push(self.note(found, Fate::Limited(limit)));
        }
    }

    pub fn guard_failed(&mut self, found: &Match<impl Facts>) {
        let instance = &found.candidate.instance;
        let value = |term: &Term| instance.compute(term, found.facts);
        let Some(guard) = instance.rule.guards.iter().find(|guard| value(guard).is_none_or(|truth| truth == 0)) else {
            return;
        };
        let given = guard.parts().into_iter().filter_map(|part| match part {
            Term::Constant(_) | Term::Value(_) => {
                Some(format!("{} = {}", spelling(part, instance), self.side(found, part).text))
            }
            Term::Function(function, ..) if function.is_fact() && !function.is_test() => {
                let known = value(part).map_or("unknown".to_owned(), |number| number.to_string());
                Some(format!("{} = {known}", spelling(part, instance)))
            }
            _ => None,
        });
        let given: Vec<String> = given.collect::<OrderedSet<_>>().into_iter().collect();
        let why = format!("{}, with {}", spelling(guard, instance), given.join(", "));
        self.misses.push(self.note(found, Fate::GuardFailed(why)));
    }

    fn note(&self, found: &Match<impl Facts>, fate: Fate) -> Note {
        let before = self.side(found, &found.candidate.instance.rule.patterns[0]).text;
        Note { rule: found.candidate.name, span: self.span, before, after: None, fate }
    }

    fn side(&self, found: &Match<impl Facts>, term: &Term) -> Phrase {
        let Match { graph, candidate: Candidate { instance, homes, .. }, registers, facts } = found;
        Phrase::of_term(term, &|leaf| match leaf {
            Term::Value(variable) | Term::Constant(variable) => self.phrase(graph, registers[homes[*variable]]),
            Term::Number(_, slot) | Term::Computed(_, slot) | Term::Function(_, slot, _) | Term::Node(_, slot, _) => {
                let value = instance.compute(leaf, *facts).map(|bits| Value { ty: instance.types[*slot], bits });
                value.map_or(Phrase::simple("(a trap)"), Phrase::of_value)
            }
        })
    }
}
