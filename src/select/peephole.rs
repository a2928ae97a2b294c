//! Slides the peephole rules over a routine's code.

use super::template::{Bindings, Templates};
use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::probe::{Note, Probe};
use crate::rulebook::{Body, Peephole, Rulebook, Shape};

/// Rules that undo each other would never finish, so only so many may fire for each instruction.
const FIRINGS_PER_INSTRUCTION: usize = 8;

pub struct Peepholes<'a> {
    target: Name,
    rules: Vec<(Name, &'a Peephole)>,
    templates: Templates<'a>,
}

impl<'a> Peepholes<'a> {
    pub fn new(rules: &'a Rulebook, target: Name, is_optimising: bool) -> Peepholes<'a> {
        let entries = rules.of_target(Some(target));
        let peepholes = entries.filter_map(|entry| {
            if let Body::Peephole(peephole) = &entry.body { Some((entry.name, peephole)) } else { None }
        });
        Peepholes { target, rules: peepholes.collect(), templates: Templates::new(rules, target, is_optimising) }
    }

    /// Each instruction in turn ends the window. What a rule writes is read again, so it can start another match.
    pub fn apply(&self, code: &[Node<Term>], mut probe: Option<&mut Probe>) -> Vec<Node<Term>> {
        let (mut done, mut rewritten) = (Vec::with_capacity(code.len()), Vec::new());
        for instruction in code {
            rewritten.push(instruction.clone());
            let mut firings_left = FIRINGS_PER_INSTRUCTION;
            while let Some(next) = rewritten.pop() {
                done.push(next);
                if firings_left > 0
                    && let Some((name, (start, replacement))) =
                        self.rules.iter().find_map(|(name, rule)| Some((*name, self.fire(rule, &done)?)))
                {
                    firings_left -= 1;
                    crate::coverage::note(Some(self.target), name);
                    // How jumps are laid out is no news to `explain`.
                    let has_label = done[start..].iter().any(|term| term.tagged("label").is_some());
                    if let Some(probe) = probe.as_mut().filter(|probe| !has_label || probe.watched == Some(name)) {
                        let [before, after] = [&done[start..], &replacement].map(super::in_a_line);
                        probe.notes.push(Note::used(name, done[start].span(), before, after));
                    }
                    done.truncate(start);
                    rewritten.extend(replacement.into_iter().rev());
                }
            }
        }
        done
    }

    fn fire(&self, rule: &Peephole, code: &[Node<Term>]) -> Option<(usize, Vec<Node<Term>>)> {
        let start = code.len().checked_sub(rule.before.len())?;
        let mut bindings = Bindings::new();
        let is_match =
            rule.before.iter().zip(&code[start..]).rev().all(|(pattern, term)| matches(pattern, term, &mut bindings));
        if !is_match || !self.templates.guards_hold(&rule.guards, &bindings) {
            return None;
        }
        // The last instruction is the one that could fail, so its line is the one to keep.
        let span = code[start..].iter().rfind(|term| term.tagged("label").is_none()).unwrap_or(&code[start]).span();
        Some((start, self.templates.fill_all(&rule.after, &bindings, span)?))
    }
}

fn matches(pattern: &Shape, term: &Node<Term>, bindings: &mut Bindings) -> bool {
    match (pattern, &**term) {
        (Shape::Variable(name), _) | (Shape::Constant(name), Term::Int(_)) => {
            match bindings.iter().find(|(bound, _)| bound == name) {
                Some((_, earlier)) => *name == "_" || earlier == term,
                None => {
                    bindings.push((*name, term.clone()));
                    true
                }
            }
        }
        (Shape::Number(wanted), Term::Int(number)) => wanted == number,
        (Shape::Word(wanted, _), Term::Name(name)) => wanted == name,
        (Shape::Text(wanted), Term::Text(text)) => wanted == text,
        (Shape::List(items), Term::Named(head, operands)) => {
            let is_same_head = match &items[0] {
                Shape::Word(wanted, _) => wanted == head,
                variable => matches(variable, &Term::Name(*head).at(term.span()), bindings),
            };
            is_same_head && all_match(&items[1..], operands, bindings)
        }
        _ => false,
    }
}

fn all_match(patterns: &[Shape], terms: &[Node<Term>], bindings: &mut Bindings) -> bool {
    match (patterns, terms) {
        ([Shape::Repeated(item)], _) if let Shape::Variable(name) = **item => {
            bindings.extend(terms.iter().map(|term| (name, term.clone())));
            true
        }
        ([pattern, patterns @ ..], [term, terms @ ..]) => {
            matches(pattern, term, bindings) && all_match(patterns, terms, bindings)
        }
        _ => patterns.is_empty() && terms.is_empty(),
    }
}
