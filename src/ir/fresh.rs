//! A supply of names that a routine does not use yet.

use super::field::{Field, Walker};
use super::prelude::OrderedMap;
use crate::notation::Name;

#[derive(Default)]
pub struct Fresh {
    /// The latest version of each word.
    versions: OrderedMap<Name, u32>,
    /// The place there of the word last asked for, which is most often the next one too.
    recent: usize,
}

impl Fresh {
    pub fn avoiding(code: &impl Field) -> Fresh {
        let mut fresh = Fresh::default();
        code.walk(&mut fresh);
        fresh
    }

    /// The next version of `like`.
    pub fn name(&mut self, like: Name) -> Name {
        let latest = self.latest(like.with_version(0));
        *latest += 1;
        like.with_version(*latest)
    }

    fn latest(&mut self, word: Name) -> &mut u32 {
        if self.versions.get_index(self.recent).is_none_or(|(recent, _)| *recent != word) {
            let entry = self.versions.entry(word);
            self.recent = entry.index();
            entry.or_default();
        }
        &mut self.versions[self.recent]
    }
}

impl Walker for Fresh {
    fn name(&mut self, name: Name) {
        if name.version() > 0 {
            let latest = self.latest(name.with_version(0));
            *latest = name.version().max(*latest);
        }
    }
}
