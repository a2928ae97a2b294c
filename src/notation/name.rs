//! Interned names.

use std::fmt;

use internment::Intern;
use serde::{Deserialize, Serialize};

/// A word and a version: `x`, or `x.2` for a second name made from `x`.
///
/// Names that the compiler invents start with `$`, which no source language allows.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Name {
    stem: Intern<String>,
    version: u32,
}

impl Name {
    pub fn new(word: &str) -> Name {
        let versioned = word.rsplit_once('.').and_then(|(stem, digits)| {
            let is_version = digits.starts_with(|c| matches!(c, '1'..='9')) && !stem.is_empty();
            Some((stem, digits.parse().ok().filter(|_| is_version)?))
        });
        let (stem, version) = versioned.unwrap_or((word, 0));
        Name { stem: Intern::from_ref(stem), version }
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
        self.stem.starts_with('$')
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
