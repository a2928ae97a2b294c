//! Walks a cover from the root down and writes out each tile's code.

use super::template::Bindings;
use super::tiler::{Part, Tiler};
use super::tree::Tree;
use crate::ir::prelude::*;
use crate::languages::machine::Term;
use crate::probe::Note;
use crate::rulebook::Shape;
use crate::settings::Tiling;

pub struct Emitter<'a> {
    tiler: &'a Tiler<'a>,
    pub tiling: Tiling,
    fresh: Fresh,
    /// The names that tiles have made for the current statement.
    made: Set<Name>,
    /// Where the current statement's code starts.
    start: usize,
    aliases: Map<Name, Name>,
    pub code: Vec<Node<Term>>,
    /// The tiles whose uses are noted.
    pub noted: &'a [Name],
    pub notes: Vec<Note>,
}

impl<'a> Emitter<'a> {
    pub fn new(tiler: &'a Tiler, fresh: Fresh) -> Emitter<'a> {
        Emitter {
            tiler,
            tiling: Tiling::default(),
            fresh,
            made: Set::default(),
            start: 0,
            aliases: Map::default(),
            code: Vec::new(),
            noted: &[],
            notes: Vec::new(),
        }
    }

    /// Covers the tree as `goal` and adds its code.
    pub fn statement(&mut self, tree: &mut Tree, goal: Name) -> Result<(), Problem> {
        self.made.clear();
        self.start = self.code.len();
        self.tiler.tile(tree, self.tiling);
        self.reduce(tree, goal).map(|_| ())
    }

    /// The code, with the two sides of each `alias` under one name.
    pub fn finish(self) -> Vec<Node<Term>> {
        if self.aliases.is_empty() {
            return self.code;
        }
        let last_alias = |name| std::iter::successors(self.aliases.get(&name), |name| self.aliases.get(name)).last();
        self.code.rewrite(&mut |term: Node<Term>| {
            term.as_name().and_then(last_alias).map_or(term.clone(), |name| Term::Name(*name).at(term.span()))
        })
    }

    /// Returns the operand that stands for the tree, if the tile gives one.
    fn reduce(&mut self, tree: &Tree, goal: Name) -> Result<Option<Node<Term>>, Problem> {
        let Some((name, tile, parts)) = self.tiler.choice(tree, goal) else {
            let obstacle = self.tiler.obstacle(tree);
            return Err(Problem::new(obstacle.span, format!("no tile covers {}", obstacle.to_term())));
        };
        crate::coverage::note(Some(self.tiler.target), name);
        let placed = |item: &Shape| match item {
            Shape::Variable(name) => Some(*name),
            Shape::Repeated(item) if let Shape::Variable(name) = **item => Some(name),
            _ => None,
        };
        let mut bindings = Bindings::new();
        for part in parts.iter().filter(|(name, ..)| !tile.code.iter().any(|item| placed(item) == Some(*name))) {
            self.bind(part, &mut bindings)?;
        }
        let (mut operand, start) = (None, self.code.len());
        for item in &tile.code {
            if let Some(variable) = placed(item) {
                parts
                    .iter()
                    .filter(|(name, ..)| *name == variable)
                    .try_for_each(|part| self.bind(part, &mut bindings))?;
                continue;
            }
            self.invent_names(item, &mut bindings, tree.span);
            let unusable = || {
                Problem::new(
                    tree.span,
                    format!("the tile `{name}` uses an operand or a mapping that has no value here"),
                )
            };
            let fill = |shape| self.tiler.templates.fill(shape, &bindings, tree.span).ok_or_else(unusable);
            match item.as_call() {
                Some((head, [value])) if head == name!("yield") => operand = Some(fill(value)?),
                Some((head, [first, second])) if head == name!("alias") => {
                    let names = fill(first)?.as_name().zip(fill(second)?.as_name());
                    self.alias(names.ok_or_else(unusable)?);
                }
                _ => self.code.push(fill(item)?),
            }
        }
        if self.noted.contains(&name) {
            let code = super::in_a_line(self.code[start..].iter().chain(&operand));
            self.notes.push(Note::used(name, tree.span, tree.to_term().to_string(), code));
        }
        Ok(operand
            .or_else(|| bindings.into_iter().find(|(name, _)| *name == name!("$out")).map(|(_, register)| register)))
    }

    fn bind(&mut self, &(name, tree, nonterminal): &Part, bindings: &mut Bindings) -> Result<(), Problem> {
        let operand = match nonterminal {
            Some(nonterminal) => self.reduce(tree, nonterminal)?,
            None => Some(tree.to_term()),
        };
        bindings.extend(operand.map(|operand| (name, operand)));
        Ok(())
    }

    fn invent_names(&mut self, shape: &Shape, bindings: &mut Bindings, span: Span) {
        match shape {
            Shape::Fresh(like) if !bindings.iter().any(|(bound, _)| bound == like) => {
                let name = self.fresh.name(*like);
                self.made.insert(name);
                bindings.push((*like, Term::Name(name).at(span)));
            }
            Shape::List(items) => items.iter().for_each(|item| self.invent_names(item, bindings, span)),
            _ => {}
        }
    }

    /// A register that a tile has just made takes the program's name; any other keeps its own.
    fn alias(&mut self, (name, register): (Name, Name)) {
        if !self.made.contains(&register) {
            self.aliases.insert(name, register);
            return;
        }
        let mut rename =
            |term: Node<Term>| if *term == Term::Name(register) { Term::Name(name).at(term.span()) } else { term };
        self.code[self.start..].iter_mut().for_each(|instruction| *instruction = instruction.rewrite(&mut rename));
    }
}
