//! A supply of names that a routine does not use yet.

use super::field::{Field, Walker};
use super::prelude::Map;
use crate::notation::Name;

type Survey = Box<dyn FnOnce(&mut Fresh) + Send + Sync>;

#[derive(Default)]
pub struct Fresh {
    /// The latest version of each word.
    versions: Map<Name, u32>,
    /// Notes the names to avoid. Most supplies are never drawn on, so that waits for the first time.
    survey: Option<Survey>,
}

impl Fresh {
    pub fn avoiding(code: &(impl Field + Send + Sync + 'static)) -> Fresh {
        let code = code.clone();
        Fresh { survey: Some(Box::new(move |fresh| code.walk(fresh))), ..Fresh::default() }
    }

    /// The next version of `like`.
    pub fn name(&mut self, like: Name) -> Name {
        if let Some(survey) = self.survey.take() {
            survey(self);
        }
        let latest = self.latest(like.with_version(0));
        *latest += 1;
        like.with_version(*latest)
    }

    fn latest(&mut self, word: Name) -> &mut u32 {
        self.versions.entry(word).or_default()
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
