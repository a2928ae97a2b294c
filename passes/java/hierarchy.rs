//! The classes of a whole program: which is a subtype of which, and the tag of each that is made.

use super::flags::Flags;
use super::kinds::{self, Kind};
use crate::ir::prelude::*;
use crate::languages::java_typed::Class;

pub struct Hierarchy {
    pub classes: OrderedMap<Name, Node<Class>>,
    /// The kinds of object that the program can make. A tag is a position here, counting from 1.
    pub made: OrderedSet<Name>,
}

impl Hierarchy {
    pub fn of(classes: &[Node<Class>]) -> Hierarchy {
        let made = classes.iter().filter(|class| class.flags.has("made")).map(|class| class.name).collect();
        Hierarchy { classes: classes.iter().map(|class| (class.name, class.clone())).collect(), made }
    }

    /// `Object` has none.
    pub fn parent(&self, class: Name) -> Option<Name> {
        Some(self.classes.get(&class)?.parent).filter(|&parent| parent != class)
    }

    /// The class and its superclasses, as far as they are known.
    pub fn lineage(&self, class: Name) -> impl Iterator<Item = Name> {
        std::iter::successors(Some(class), |&class| self.parent(class))
    }

    pub fn is_subtype(&self, kind: Name, wider: Name) -> bool {
        match (kind.element(), wider.element()) {
            _ if kind == wider || (wider == kinds::object() && kind.is_reference()) => true,
            (Some(element), Some(wider)) => self.is_subtype(element, wider),
            _ => self.descends(kind, wider, &mut Set::default()),
        }
    }

    /// Each interface is tried once, however many ways lead to it.
    fn descends(&self, kind: Name, wider: Name, tried: &mut Set<Name>) -> bool {
        self.lineage(kind).filter_map(|class| self.classes.get(&class)).any(|class| {
            let leads = |&it: &Name| it == wider || (tried.insert(it) && self.descends(it, wider, tried));
            class.name == wider || class.interfaces.iter().any(leads)
        })
    }

    pub fn tag(&self, kind: Name) -> Value {
        Value::i32(self.made.get_index_of(&kind).map_or(0, |position| position as i32 + 1))
    }

    /// The first and the last tag of each run of kinds that pass the test.
    pub fn runs(&self, passes: impl Fn(Name) -> bool) -> Vec<(Value, Value)> {
        let tags: Vec<_> = self.made.iter().filter(|&&kind| passes(kind)).map(|&kind| self.tag(kind)).collect();
        tags.chunk_by(|tag, next| tag.bits + 1 == next.bits).map(|run| (run[0], run[run.len() - 1])).collect()
    }
}
