//! A supply of names that a routine does not use yet.

use super::field::{Field, Walker};
use super::prelude::Map;
use crate::notation::Name;

/// The latest version of each word.
#[derive(Default)]
pub struct Fresh(Map<Name, u32>);

impl Fresh {
    pub fn avoiding(code: &impl Field) -> Fresh {
        let mut fresh = Fresh::default();
        code.walk(&mut fresh);
        fresh
    }

    /// The next version of `like`.
    pub fn name(&mut self, like: Name) -> Name {
        let latest = self.0.entry(like.with_version(0)).or_default();
        *latest += 1;
        like.with_version(*latest)
    }
}

impl Walker for Fresh {
    fn name(&mut self, name: Name) {
        if name.version() > 0 {
            let latest = self.0.entry(name.with_version(0)).or_default();
            *latest = name.version().max(*latest);
        }
    }
}
