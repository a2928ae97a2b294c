//! The part of `nanoc run` that `--profile` adds.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use super::job::Job;
use super::{Outcome, Stop, files};
use crate::context::Context;
use crate::profile::{self, Counter};
use crate::syntax::Source;

pub struct Profiler<'a> {
    folder: tempfile::TempDir,
    counters: Vec<Counter>,
    source: &'a Source,
    further_sources: Vec<Arc<Source>>,
}

impl Profiler<'_> {
    pub fn new(job: &Job) -> Outcome<Profiler<'_>> {
        let target = job.settings.target;
        if target.is_small() {
            return Err(Stop::Usage(format!("--profile cannot count on {}; leave --target out", target.title())));
        }
        let folder = files::scratch_folder()?;
        Ok(Profiler { folder, counters: Vec::new(), source: &job.source, further_sources: Vec::new() })
    }

    pub fn file(&self) -> PathBuf {
        self.folder.path().join("counts")
    }

    /// Once the passes have run.
    pub fn take_counters(&mut self, context: &Context) {
        (self.counters, self.further_sources) = (context.counters.all(), context.further_sources.clone());
    }

    pub fn how_many(&self) -> usize {
        self.counters.len()
    }

    pub fn report(&self, counts: &[u64]) {
        let sources: Vec<_> = [self.source].into_iter().chain(self.further_sources.iter().map(|it| &**it)).collect();
        _ = std::io::stderr().write_all(profile::report(&self.counters, counts, &sources).as_bytes());
    }

    /// For a program that ran outside nanoc.
    pub fn report_saved(&self) {
        match profile::saved_counts(&self.file(), self.how_many()) {
            Some(counts) => self.report(&counts),
            None => files::complain("there is no profile, as the program was stopped before it had saved its counts"),
        }
    }
}
