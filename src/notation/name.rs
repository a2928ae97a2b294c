//! Interned names.

use std::cell::Cell;
use std::fmt;

use internment::Intern;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A word and a version: `x`, or `x.2` for a second name made from `x`.
///
/// Names that the compiler invents start with `$`, which no source language allows.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
// The four bytes that this saves hold the tag of the form that has the name.
#[repr(Rust, packed(4))]
pub struct Name {
    stem: Intern<String>,
    version: u32,
}

/// The shared table takes a lock, so each thread remembers the words that it has lately asked for.
fn interned(word: &str) -> Intern<String> {
    thread_local! {
        static RECENT: [Cell<Option<Intern<String>>>; 1024] = const { [const { Cell::new(None) }; 1024] };
    }
    let hash = word.bytes().fold(0usize, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    RECENT.with(|recent| {
        let place = &recent[hash % recent.len()];
        let found = place.get().filter(|known| known.as_str() == word).unwrap_or_else(|| Intern::from_ref(word));
        place.set(Some(found));
        found
    })
}

impl Name {
    pub fn new(word: &str) -> Name {
        let may_have_version = word.ends_with(|last: char| last.is_ascii_digit());
        let versioned = may_have_version.then(|| word.rsplit_once('.')).flatten().and_then(|(stem, digits)| {
            let is_version = digits.starts_with(|c| matches!(c, '1'..='9')) && !stem.is_empty();
            Some((stem, digits.parse().ok().filter(|_| is_version)?))
        });
        let (stem, version) = versioned.unwrap_or((word, 0));
        Name { stem: interned(stem), version }
    }

    /// The word without its version.
    pub fn stem(self) -> &'static str {
        self.stem.as_ref()
    }

    pub fn version(self) -> u32 {
        self.version
    }

    pub fn with_version(self, version: u32) -> Name {
        Name { version, ..self }
    }

    pub fn is_invented(self) -> bool {
        self.stem().starts_with('$')
    }
}

impl Serialize for Name {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.stem(), self.version()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Name, D::Error> {
        let (stem, version) = <(&str, u32)>::deserialize(deserializer)?;
        Ok(Name { stem: interned(stem), version })
    }
}

impl PartialEq<&str> for Name {
    fn eq(&self, word: &&str) -> bool {
        self.version == 0 && self.stem() == *word
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.version {
            0 => f.pad(self.stem()),
            version => f.pad(&format!("{}.{version}", self.stem())),
        }
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
