//! The page that `nanoc explore` writes: the files under `page/`, round one JSON value that `page/model.js` describes.

mod passes;
pub mod pictures;
mod sources;

use serde::Serialize;

pub use passes::LONGEST_LISTING;

use crate::context::Context;
use crate::ir::prelude::*;
use crate::probe::{Fate, Note};
use sources::{Line, Sources};

const SCRIPT: &str = concat!(
    include_str!("page/model.js"),
    include_str!("page/listings.js"),
    include_str!("page/pictures.js"),
    include_str!("page/main.js")
);

#[derive(Default, Serialize)]
pub struct Page {
    settings: String,
    #[serde(flatten)]
    pub sources: Sources,
    #[serde(flatten)]
    pub passes: passes::Passes,
    pub pictures: pictures::Pictures,
    /// What `explain` says: a line, a rule, and what the rule found and made.
    notes: Vec<(Line, String, String, String)>,
}

impl Page {
    pub fn add_sources(&mut self, context: &Context) {
        self.settings = format!("{} -O{}", context.settings.target.name(), context.settings.level);
        self.sources = Sources::of(context);
    }

    pub fn add_notes(&mut self, notes: &[Note]) {
        let used = notes.iter().filter(|note| note.fate == Fate::Used).filter_map(|note| {
            let line = self.sources.line(note.span)?;
            Some((line, note.rule.to_string(), note.before.clone(), note.after.clone()?))
        });
        self.notes = used.collect::<OrderedSet<_>>().into_iter().collect();
    }

    pub fn html(&self) -> String {
        // With no `<`, nothing in the data can end its element or start a comment. It goes in last, to stay as it is.
        let data = serde_json::to_string(self).expect("every key is a string").replace('<', "\\u003c");
        include_str!("page/page.html")
            .replace("/* style */", include_str!("page/page.css"))
            .replace("/* script */", SCRIPT)
            .replace("/* data */", &data)
    }
}
