//! `nanoc passes` and `nanoc language`.

use std::path::Path;

use super::arguments::Options;
use super::job::{self, Job};
use super::{Outcome, Stop, files};
use crate::ir::Language;
use crate::pipeline::{PIPELINE, Step, plan};

pub fn list(file: Option<&Path>, options: &Options) -> Outcome {
    let settings = job::settings(file, options)?;
    let is_whole_table = file.is_none() && settings.source.is_none();
    let is_allowed = |(key, values): &(&str, &[&str])| {
        let is_given = (*key == "target" && options.target.is_some()) || (*key == "level" && options.level.is_some());
        !is_given || values.iter().any(|value| settings.is(key, value))
    };
    let steps: Vec<&Step> = match file {
        _ if is_whole_table => PIPELINE.iter().filter(|step| step.conditions.iter().all(is_allowed)).collect(),
        Some(dump) if settings.source.is_none() => {
            Job::new(dump, options)?.compile(|compilation| Ok(compilation.remaining.clone().into()))?
        }
        _ => plan(&settings),
    };
    let row = |step: &&Step| {
        let conditions = step
            .conditions
            .iter()
            .filter(|_| is_whole_table)
            .map(|(key, values)| format!(" [{key} {}]", values.join(" ")));
        [
            step.name.to_owned(),
            format!("{} -> {}", step.input, step.output),
            step.file.to_owned(),
            step.summary.to_owned() + &conditions.collect::<String>(),
        ]
    };
    files::print(table(&steps.iter().map(row).collect::<Vec<_>>())).map(|()| 0)
}

pub fn language(name: Option<&str>) -> Outcome {
    let text = match name {
        Some(name) => Language::named(name).map_err(Stop::Usage)?.grammar.to_owned(),
        None => crate::languages::ALL.iter().map(|language| format!("{}\n", language.name)).collect(),
    };
    files::print(text).map(|()| 0)
}

/// Rows with their columns lined up.
pub fn table<const COLUMNS: usize>(rows: &[[String; COLUMNS]]) -> String {
    let widths: [usize; COLUMNS] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].len() + 2).max().unwrap_or(0));
    let line = |row: &[String; COLUMNS]| {
        row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}")).collect::<String>()
    };
    rows.iter().map(|row| format!("{}\n", line(row).trim_end())).collect()
}
