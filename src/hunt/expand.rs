//! Makes a program from a grammar and a seed.
//!
//! Every choice has a seed of its own, made from its parent's and its place there. So one choice can be edited while
//! the others stay as they were, and whatever comes out is still a program of the grammar.

use std::collections::{BTreeMap, BTreeSet};

use super::grammar::{Alternative, Definition, Form, Grammar, Word};
use crate::operator::{Op, Operator, Type};

#[derive(Clone, Copy)]
pub enum Edit {
    Simplest,
    /// Choose as the choice with this seed did.
    Become(u64),
}

pub type Edits = BTreeMap<u64, Edit>;

/// A choice that did not come out as its simplest alternative.
pub struct Choice {
    pub key: u64,
    pub seed: u64,
    pub name: Word,
    /// How many of the choices after it were made inside it.
    pub inner: usize,
}

pub struct Expansion {
    pub text: String,
    pub choices: Vec<Choice>,
}

/// What a program multiplies an alternative's weight by, so that each has its own mix of features.
const EMPHASES: [u64; 8] = [0, 0, 0, 1, 1, 1, 2, 6];

pub fn expand(grammar: &Grammar, seed: u64, edits: &Edits) -> Expansion {
    let mut expander = Expander {
        grammar,
        edits,
        seed,
        parent: (seed, 0),
        bindings: Vec::new(),
        open: Vec::new(),
        needed: BTreeSet::new(),
        sections: BTreeMap::new(),
        choices: Vec::new(),
    };
    let text = expander.call("program", &[]);
    let text = text.lines().filter(|line| !line.trim().is_empty()).flat_map(|line| [line, "\n"]).collect();
    Expansion { text, choices: expander.choices }
}

/// The finaliser of SplitMix64, over two numbers.
pub fn mix(a: u64, b: u64) -> u64 {
    let mut x = a.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ b.wrapping_add(1).wrapping_mul(0xd6e8_feb8_6659_fd93);
    x = (x ^ (x >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ (x >> 31)
}

fn mix_text(seed: u64, text: &str) -> u64 {
    text.bytes().fold(seed, |seed, byte| mix(seed, byte.into()))
}

struct Expander<'a> {
    grammar: &'a Grammar,
    edits: &'a Edits,
    seed: u64,
    /// The seed of the choice that is being expanded, and how many it has made so far.
    parent: (u64, u64),
    bindings: Vec<(Word, String)>,
    /// The definitions that are being expanded.
    open: Vec<Word>,
    needed: BTreeSet<String>,
    sections: BTreeMap<String, Vec<String>>,
    choices: Vec<Choice>,
}

impl<'a> Expander<'a> {
    fn text(&mut self, form: &Form) -> String {
        match form {
            Form::Text(text) => text.clone(),
            Form::Variable(name) => match self.bindings.iter().rfind(|(bound, _)| bound == name) {
                Some((_, value)) => value.clone(),
                None => panic!("`{name}` is not bound in the shapes {:?}", self.open),
            },
            Form::Call(name, arguments) => self.call(name, arguments),
            Form::Joined(parts) => parts.iter().fold(String::new(), |text, part| continued(text, &self.text(part))),
        }
    }

    fn number(&mut self, form: &Form) -> i64 {
        let text = self.text(form);
        text.parse().unwrap_or_else(|_| panic!("`{text}` is not a number in the shapes {:?}", self.open))
    }

    fn holds(&mut self, form: &Form) -> bool {
        !matches!(self.text(form).as_str(), "" | "0")
    }

    fn call(&mut self, name: Word, arguments: &[Form]) -> String {
        let truth = |holds: bool| u8::from(holds).to_string();
        match (name, arguments) {
            ("let", [bindings @ .., body]) => self.bind(bindings, body),
            ("if", [test, yes, no @ ..]) => match self.holds(test) {
                true => self.text(yes),
                false => no.iter().map(|no| self.text(no)).collect(),
            },
            ("is", [value, options @ ..]) => {
                let value = self.text(value);
                truth(options.iter().any(|option| self.text(option) == value))
            }
            ("is-number", [text]) => truth(self.text(text).parse::<i64>().is_ok()),
            ("starts", [text, start]) => truth(self.text(text).starts_with(&self.text(start))),
            ("lookup", [key, rows @ ..]) => {
                let key = self.text(key);
                let found = rows.chunks(2).find(|row| row.len() == 1 || self.text(&row[0]) == key);
                found.map_or(key, |row| self.text(&row[row.len() - 1]))
            }
            ("join", [separator, items @ ..]) => {
                let items: Vec<String> = items.iter().map(|item| self.text(item)).collect();
                self.join(separator, items)
            }
            ("repeat", [separator, count, item]) => {
                let items = (0..self.number(count)).map(|_| self.text(item)).collect();
                self.join(separator, items)
            }
            ("one-of", _) => self.choice(name, |this, seed| {
                let position = seed.map_or(0, |seed| seed % arguments.len() as u64);
                (this.text(&arguments[position as usize]), position > 0)
            }),
            ("between", [low, high]) => {
                let (low, high) = (self.number(low), self.number(high));
                self.choice(name, |_, seed| {
                    let offset = seed.map_or(0, |seed| seed % high.abs_diff(low).saturating_add(1));
                    (low.wrapping_add_unsigned(offset).to_string(), offset > 0)
                })
            }
            ("need", [section, key, body]) => self.need(section, key, body),
            ("section", [section, separator]) => {
                let section = self.text(section);
                self.join(separator, self.sections.get(&section).cloned().unwrap_or_default())
            }
            _ => match (self.grammar.0.get(name), Operator::named(name), arguments) {
                (Some(definition), ..) if definition.parameters.len() == arguments.len() => {
                    self.apply(name, definition, arguments)
                }
                (None, Some(operator), [first, rest @ ..]) => {
                    let (a, b) = (self.number(first), rest.first().map_or(0, |second| self.number(second)));
                    Op { operator, ty: Type::I64 }.apply(a, b).unwrap_or(0).to_string()
                }
                _ => panic!("no shape `{name}` takes {} arguments, in {:?}", arguments.len(), self.open),
            },
        }
    }

    fn join(&mut self, separator: &Form, mut items: Vec<String>) -> String {
        items.retain(|item| !item.is_empty());
        items.join(&self.text(separator))
    }

    fn bind(&mut self, bindings: &[Form], body: &Form) -> String {
        let outer = self.bindings.len();
        for binding in bindings {
            let Form::Call(name, value) = binding else { panic!("a `let` is malformed in {:?}", self.open) };
            let value = value.iter().map(|part| self.text(part)).collect();
            self.bindings.push((name, value));
        }
        let text = self.text(body);
        self.bindings.truncate(outer);
        text
    }

    /// Adds to a section, once for each key. What is added does not depend on who asked first.
    fn need(&mut self, section: &Form, key: &Form, body: &Form) -> String {
        let section = self.text(section);
        let key = format!("{section} {}", self.text(key));
        let seed = mix_text(self.seed, &key);
        if self.needed.insert(key) {
            let outer = (std::mem::replace(&mut self.parent, (seed, 0)), std::mem::take(&mut self.open));
            let text = self.text(body);
            (self.parent, self.open) = outer;
            self.sections.entry(section).or_default().push(text);
        }
        String::new()
    }

    fn apply(&mut self, name: Word, definition: &'a Definition, arguments: &[Form]) -> String {
        let values: Vec<String> = arguments.iter().map(|argument| self.text(argument)).collect();
        let outer = self.bindings.len();
        self.bindings.extend(definition.parameters.iter().copied().zip(values));
        let has_room = definition.deepest.is_none_or(|most| self.open.iter().filter(|it| **it == name).count() < most);
        self.open.push(name);
        let text = match &definition.alternatives[..] {
            [only] => self.text(&only.body),
            all => self.choice(name, |this, seed| {
                let position = seed.filter(|_| has_room).map_or(0, |seed| this.pick(name, all, seed));
                (this.text(&all[position].body), position > 0)
            }),
        };
        self.open.pop();
        self.bindings.truncate(outer);
        text
    }

    /// Draws again if a guard fails, so that a guard's changing disturbs few choices.
    fn pick(&mut self, name: Word, alternatives: &[Alternative], seed: u64) -> usize {
        let emphases = mix_text(self.seed, name);
        let emphasis = |position: usize| EMPHASES[(mix(emphases, position as u64) % EMPHASES.len() as u64) as usize];
        let mut total = 0;
        let sum = |(position, alternative): (usize, &Alternative)| {
            total += alternative.weight * if position == 0 { 1 } else { emphasis(position) };
            total
        };
        let bounds: Vec<u64> = alternatives.iter().enumerate().map(sum).collect();
        let draw = |attempt| mix(!seed, attempt).checked_rem(total).map(|at| bounds.partition_point(|&end| end <= at));
        let is_allowed = |&position: &usize| alternatives[position].guards.iter().all(|guard| self.holds(guard));
        (0..12).filter_map(draw).find(is_allowed).unwrap_or(0)
    }

    /// `make` gets no seed if it is to make the simplest text, and says whether it made another.
    fn choice(&mut self, name: Word, make: impl FnOnce(&mut Self, Option<u64>) -> (String, bool)) -> String {
        self.parent.1 += 1;
        let key = mix(self.parent.0, self.parent.1);
        let edit = self.edits.get(&key).copied();
        let seed = if let Some(Edit::Become(other)) = edit { other } else { key };
        let (outer, position) = (std::mem::replace(&mut self.parent, (seed, 0)), self.choices.len());
        let (text, can_shrink) = make(self, (!matches!(edit, Some(Edit::Simplest))).then_some(seed));
        self.parent = outer;
        if can_shrink {
            self.choices.insert(position, Choice { key, seed, name, inner: self.choices.len() - position });
        }
        text
    }
}

/// If `more` starts after blanks alone, all its lines are indented by them.
fn continued(text: String, more: &str) -> String {
    let line = text.rsplit('\n').next().unwrap_or_default();
    match !line.is_empty() && line.bytes().all(|byte| byte == b' ') {
        true => format!("{text}{}", more.replace('\n', &format!("\n{line}"))),
        false => text + more,
    }
}
