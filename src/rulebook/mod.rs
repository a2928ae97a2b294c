//! Rule files, read and type-checked: rewrites for the e-graph, tiles for the selector, and peepholes.
//!
//! The build script compiles this module too, and packs the built-in files so that no start-up reads them.

mod function;
mod literal;
mod parse;
mod rewrite;
mod shape;
mod typing;
mod words;

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

pub use function::{Facts, Function};
pub use parse::{expand, parse_each};
pub use rewrite::{Head, Instance, Rewrite, Term};
pub use shape::{Peephole, Shape, Tile};
pub use typing::Kind;

use crate::notation::{Name, Problem, Span, unknown};
use crate::operator::{Operator, Type};

/// The entries of a file, or its first fault.
#[allow(dead_code, reason = "the build script and the tests call it")]
pub fn parse(path: &str, text: &str) -> Result<Vec<Entry>, Problem> {
    parse_each(path, text)?.into_iter().collect()
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Entry {
    pub name: Name,
    pub file: Name,
    pub span: Span,
    pub target: Option<Name>,
    pub is_built_in: bool,
    pub body: Body,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Body {
    Rewrite(Rewrite),
    /// What may be reused where it has been computed already.
    Share(Vec<Head>),
    /// What may be computed before a loop.
    Hoist(Vec<Head>),
    /// Switches on the analysis of this entry's name.
    Analysis,
    Machine(Machine),
    /// What the optimiser takes operators to cost on a target.
    Costs(Vec<(Operator, u32)>),
    Mapping(Vec<(Name, Name)>),
    Tile(Tile),
    Peephole(Peephole),
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Machine {
    /// The nonterminal that every expression can become.
    pub values: Name,
    pub types: Vec<Type>,
    /// The forms of Flow, and the operators, that never reach this target.
    pub without: Vec<Name>,
    /// The mnemonics of the plain jump and of the returns: the instructions that nothing falls through.
    pub jump: Name,
    pub returns: Vec<Name>,
}

#[derive(Clone, Default)]
pub struct Rulebook {
    groups: Vec<Group>,
}

/// The entries of one target, or of none. A compilation unpacks only those that it uses.
#[derive(Clone)]
struct Group {
    target: Option<Name>,
    packed: &'static [u8],
    entries: OnceLock<Vec<Entry>>,
}

impl Group {
    fn entries(&self) -> &[Entry] {
        self.entries.get_or_init(|| postcard::from_bytes(self.packed).expect("the build packed these"))
    }

    fn entries_mut(&mut self) -> &mut Vec<Entry> {
        self.entries();
        self.entries.get_mut().expect("they have just been unpacked")
    }
}

impl Rulebook {
    #[allow(dead_code, reason = "the build script calls it")]
    pub fn packed(&self) -> postcard::Result<Vec<u8>> {
        let group = |group: &Group| Ok((group.target, postcard::to_allocvec(group.entries())?));
        postcard::to_allocvec(&self.groups.iter().map(group).collect::<postcard::Result<Vec<_>>>()?)
    }

    pub fn unpacked(bytes: &'static [u8]) -> Rulebook {
        let groups: Vec<(Option<Name>, &[u8])> = postcard::from_bytes(bytes).expect("the build packed these");
        let group = |(target, packed)| Group { target, packed, entries: OnceLock::new() };
        Rulebook { groups: groups.into_iter().map(group).collect() }
    }

    /// Adds the entry, or puts it in the place of the one with its name and target, which is returned.
    pub fn add(&mut self, entry: Entry) -> Option<Entry> {
        let entries = match self.groups.iter().position(|group| group.target == entry.target) {
            Some(known) => &mut self.groups[known],
            None => self.groups.push_mut(Group { target: entry.target, packed: &[], entries: Vec::new().into() }),
        }
        .entries_mut();
        match entries.iter_mut().find(|old| old.name == entry.name) {
            Some(old) => Some(std::mem::replace(old, entry)),
            None => {
                entries.push(entry);
                None
            }
        }
    }

    pub fn retain(&mut self, is_kept: impl Fn(&Entry) -> bool) {
        self.groups.iter_mut().for_each(|group| group.entries_mut().retain(&is_kept));
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> + Clone {
        self.groups.iter().flat_map(Group::entries)
    }

    pub fn targets(&self) -> impl Iterator<Item = Name> {
        self.groups.iter().filter_map(|group| group.target)
    }

    pub fn of_target(&self, target: Option<Name>) -> impl Iterator<Item = &Entry> + Clone {
        self.groups.iter().find(|group| group.target == target).map_or(&[][..], Group::entries).iter()
    }

    pub fn tiles(&self, target: Option<Name>) -> impl Iterator<Item = (&Entry, &Tile)> + Clone {
        self.of_target(target)
            .filter_map(|entry| if let Body::Tile(tile) = &entry.body { Some((entry, tile)) } else { None })
    }

    pub fn mappings(&self, target: Option<Name>) -> impl Iterator<Item = (Name, &[(Name, Name)])> + Clone {
        self.of_target(target).filter_map(|entry| {
            if let Body::Mapping(pairs) = &entry.body { Some((entry.name, &pairs[..])) } else { None }
        })
    }

    pub fn rewrites(&self) -> impl Iterator<Item = (&Entry, &Rewrite)> {
        self.of_target(None)
            .filter_map(|entry| if let Body::Rewrite(rule) = &entry.body { Some((entry, rule)) } else { None })
    }

    pub fn machine(&self, target: Name) -> Option<&Machine> {
        self.of_target(Some(target))
            .find_map(|entry| if let Body::Machine(machine) = &entry.body { Some(machine) } else { None })
    }

    pub fn has_analysis(&self, name: &str) -> bool {
        self.of_target(None).any(|entry| matches!(entry.body, Body::Analysis) && entry.name == name)
    }

    /// The nonterminals that a target's statements, values or tiles ask for.
    pub fn goals(&self, target: Option<Name>) -> impl Iterator<Item = Name> {
        let parts = self.tiles(target).flat_map(|(_, tile)| tile.pattern.parts());
        let covered = parts.filter_map(|part| if let Shape::Covered(_, goal, _) = part { Some(*goal) } else { None });
        let values = target.and_then(|target| self.machine(target)).map(|machine| machine.values);
        [Name::new("stmt")].into_iter().chain(values).chain(covered)
    }

    /// Checks that the nonterminals and functions that a tile or peephole names exist on its target.
    pub fn check_references(&self, entry: &Entry) -> Result<(), String> {
        let (patterns, templates, guards) = match &entry.body {
            Body::Tile(tile) => (std::slice::from_ref(&tile.pattern), &tile.code, &tile.guards),
            Body::Peephole(peephole) => (&peephole.before[..], &peephole.after, &peephole.guards),
            _ => return Ok(()),
        };
        let nonterminals = self.tiles(entry.target).map(|(_, tile)| tile.result.stem());
        let mappings = self.mappings(entry.target).map(|(name, _)| name.stem());
        let functions = mappings.chain(shape::FUNCTIONS).chain(Operator::ALL.iter().map(|op| op.name()));
        for part in patterns.iter().flat_map(Shape::parts) {
            if let Shape::Covered(_, name, _) = part
                && !nonterminals.clone().any(|known| *name == known)
            {
                return Err(unknown("nonterminal", name.stem(), nonterminals));
            }
        }
        let constants = templates
            .iter()
            .flat_map(Shape::parts)
            .filter_map(|part| part.as_call().filter(|(head, _)| *head == "const"));
        let computed = guards.iter().chain(constants.flat_map(|(_, inside)| inside)).flat_map(Shape::parts);
        match computed.filter_map(Shape::as_call).find(|(head, _)| !functions.clone().any(|known| *head == known)) {
            Some((head, _)) => Err(unknown("function", head.stem(), functions)),
            None => Ok(()),
        }
    }
}
