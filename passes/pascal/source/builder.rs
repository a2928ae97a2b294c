//! Turns pest's pairs into the language Pascal: the state that this needs, and whole programs and units.

use std::collections::VecDeque;

use super::{Prepared, Reading, Rule};
use crate::diagnostic::Diagnostic;
use crate::ir::prelude::*;
use crate::languages::pascal::{Decl, Id, Stmt, Unit};
use crate::settings::{Dialect, spelling};
use crate::syntax::{Source, child, children};

pub type Pair<'a> = pest::iterators::Pair<'a, Rule>;

pub struct Builder<'a> {
    pub source: &'a Source,
    pub reading: Reading,
    /// Where in the source the parsed text starts.
    pub offset: usize,
    /// The statements that have been read ahead, by the offset of their `begin`.
    pub bodies: Map<usize, Node<Stmt>>,
    pub switches: VecDeque<(usize, Name)>,
    pub errors: Vec<Diagnostic>,
    /// The library has none, so that a run-time error names the user's call into it.
    pub has_lines: bool,
}

pub fn optional<'a>(pair: &Pair<'a>, rule: Rule) -> Option<Pair<'a>> {
    all(pair, rule).next()
}

pub fn all<'a>(pair: &Pair<'a>, rule: Rule) -> impl Iterator<Item = Pair<'a>> + use<'a> {
    pair.clone().into_inner().filter(move |part| part.as_rule() == rule)
}

impl<'a> Builder<'a> {
    pub fn new(source: &'a Source, reading: Reading) -> Builder<'a> {
        let (bodies, switches, errors) = Default::default();
        Builder { source, reading, offset: 0, bodies, switches, errors, has_lines: true }
    }

    pub fn after(prepared: &Prepared, source: &'a Source, reading: Reading) -> Builder<'a> {
        Builder { switches: prepared.switches.clone().into(), ..Builder::new(source, reading) }
    }

    fn start(&self, pair: &Pair) -> usize {
        self.offset + pair.as_span().start()
    }

    /// pest counts the blanks after a rule that ends in something optional as part of it.
    pub fn span(&self, pair: &Pair) -> Span {
        let start = self.start(pair);
        let span = self.source.span_of(start..start + pair.as_str().trim_end().len());
        Span { line: if self.has_lines { span.line } else { 0 }, ..span }
    }

    pub fn written(&self, pair: &Pair) -> &str {
        &self.source.text[self.start(pair)..][..pair.as_str().len()]
    }

    pub fn id(&self, name: &Pair) -> Node<Id> {
        Id { name: Name::new(self.written(name)) }.at(self.span(name))
    }

    /// The first name in `pair`.
    pub fn first_id(&self, pair: &Pair) -> Node<Id> {
        self.id(&child(pair, &[Rule::name]))
    }

    /// The names of the list in `pair`.
    pub fn ids(&self, pair: &Pair) -> Vec<Node<Id>> {
        all(pair, Rule::names).flat_map(|names| all(&names, Rule::name)).map(|name| self.id(&name)).collect()
    }

    pub fn error(&mut self, pair: &Pair, message: impl Into<String>) {
        self.errors.push(Diagnostic::error(self.span(pair), message));
    }

    pub fn extension(&mut self, pair: &Pair, what: &str) {
        if self.reading.is_standard() {
            self.error(pair, format!("standard Pascal has no {what}"));
        }
    }

    /// Refuses each part of `pair` that is a `rule`, if the program is held to the standard.
    pub fn extensions(&mut self, pair: &Pair, rule: Rule, what: &str) {
        if self.reading.is_standard() {
            all(pair, rule).for_each(|part| self.extension(&part, what));
        }
    }

    /// The switches that stand before `pair` and have not been handed out yet.
    pub fn switches_before(&mut self, pair: &Pair) -> Vec<Name> {
        let count = self.switches.partition_point(|(offset, _)| *offset < self.start(pair));
        self.switches.drain(..count).map(|(_, switch)| switch).collect()
    }

    pub fn file(&mut self, file: &Pair) -> Node<Unit> {
        let whole = child(file, &[Rule::program, Rule::unit, Rule::library]);
        let heading = optional(&whole, Rule::name).map(|name| self.id(&name));
        let span = heading.as_ref().map_or(self.span(&whole).prefix(0), Node::span);
        let nothing = Stmt::Seq(Vec::new()).at(span);
        let mut unit = Unit {
            name: heading.map_or(name!("program"), |heading| heading.name),
            dialect: Name::new(&spelling(self.reading.dialect)),
            parameters: self.ids(&whole),
            interface: Vec::new(),
            implementation: Vec::new(),
            start: nothing.clone(),
            finish: nothing,
        };
        if self.reading.is_standard() {
            unit.interface.push(Decl::Directive(name!("standard+")).at(span));
        }
        match whole.as_rule() {
            Rule::program => self.program(&whole, &mut unit),
            Rule::library => self.library(&whole, &mut unit),
            _ => self.unit(&whole, &mut unit),
        }
        unit.at(span)
    }

    fn program(&mut self, program: &Pair, unit: &mut Unit) {
        if optional(program, Rule::PROGRAM).is_none() {
            self.extension(program, "programs without a heading");
        }
        self.extensions(program, Rule::DOT, "dots in names");
        if let Some(open) = optional(program, Rule::OPEN).filter(|_| unit.parameters.is_empty()) {
            self.extension(&open, "empty lists");
        }
        if let Some(place) = optional(program, Rule::beck).filter(|_| self.reading.dialect != Dialect::Beck) {
            self.error(&place, "expected `;` after the program's heading");
        }
        unit.implementation = self.declarations(program);
        let block = child(program, &[Rule::block]);
        unit.implementation.extend(self.declarations(&block));
        unit.start = self.body(&block);
    }

    fn unit(&mut self, whole: &Pair, unit: &mut Unit) {
        unit.interface = vec![Decl::Directive(name!("unit+")).at(self.span(whole).prefix(4))];
        unit.interface.extend(self.declarations(&child(whole, &[Rule::interface])));
        unit.implementation = self.declarations(&child(whole, &[Rule::implementation]));
        self.opening(whole, unit);
    }

    fn library(&mut self, whole: &Pair, unit: &mut Unit) {
        self.extensions(whole, Rule::LIBRARY, "libraries");
        unit.interface.push(Decl::Directive(name!("library+")).at(self.span(whole).prefix(7)));
        unit.implementation = self.declarations(whole);
        self.opening(whole, unit);
    }

    fn opening(&mut self, whole: &Pair, unit: &mut Unit) {
        for start in children(whole, &[Rule::opening]) {
            all(&start, Rule::statements).for_each(|statements| unit.start = self.statements(&statements));
            all(&start, Rule::finish)
                .for_each(|finish| unit.finish = self.statements(&child(&finish, &[Rule::statements])));
        }
    }

    pub fn body(&mut self, block: &Pair) -> Node<Stmt> {
        self.compound(&child(block, &[Rule::compound]))
    }

    pub fn compound(&mut self, compound: &Pair) -> Node<Stmt> {
        let read_ahead = self.bodies.remove(&self.start(compound));
        read_ahead
            .unwrap_or_else(|| self.statements_until(&child(compound, &[Rule::statements]), self.span(compound).end))
    }

    /// A label is a number, where leading zeros do not count, or a name.
    pub fn label(&mut self, label: &Pair) -> Name {
        if label.as_rule() == Rule::name {
            self.extension(label, "names for labels");
            return Name::new(&format!("label-{}", label.as_str()));
        }
        let number: Option<u32> = label.as_str().parse().ok();
        if number.is_none_or(|number| number > 9999) {
            self.extension(label, "labels above 9999");
        }
        Name::new(&format!("label-{}", number.map_or(label.as_str().to_owned(), |number| number.to_string())))
    }
}
