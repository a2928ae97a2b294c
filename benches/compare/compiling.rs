//! The sections that time the compiler.

use std::path::Path;

use crate::Result;
use crate::compilers::Compilers;
use crate::generated::Shape;
use crate::measure::{Usage, in_turns, ratio};
use crate::options::Options;
use crate::programs::Program;
use crate::table::{Figures, Table};

fn compare(measured: Option<Usage>, base: Option<Usage>) -> Figures {
    vec![
        measured.map(|usage| usage.wall * 1000.0),
        ratio(measured, base, |usage| usage.wall),
        measured.map(|usage| usage.megabytes),
        ratio(measured, base, |usage| usage.megabytes),
    ]
}

pub fn beside_fpc(compilers: &Compilers, programs: &[Program], options: &Options, rounds: usize) -> Result<Vec<Table>> {
    let measure = |source: &Path, level: &str| {
        let builds = [Some(compilers.nanoc(source, &[level])?), compilers.fpc(source)?];
        let usages = in_turns(&mut builds.map(|build| Some(build?.compile)), rounds)?;
        Ok(compare(usages[0], usages[1]))
    };
    let headings = ["milliseconds", "over `fpc -O2`", "MB", "over `fpc -O2`"];
    let table = Table::new("Compiling and linking: wall time and peak memory", &headings);
    let mut tables = vec![table.of_programs(programs, |program| measure(&program.file("pas"), "-O2"))?];

    if !options.file.is_empty() {
        let mut table = Table::new("Compiling and linking other files", &headings);
        for file in &options.file {
            for level in ["-O2", "-O0"] {
                let name = format!("{} at `{level}`", file.file_name().unwrap_or_default().display());
                table.add(&name, measure(file, level)?);
            }
        }
        tables.push(table);
    }
    Ok(tables)
}

pub fn scaling(compilers: &Compilers, rounds: usize) -> Result<Table> {
    let headings = ["milliseconds", "over 10,000 lines", "MB", "over 10,000 lines"];
    let mut table = Table::new("Compiling 100,000 generated lines: wall time and peak memory", &headings);
    for (name, shape) in [("many procedures", Shape::ManyProcedures), ("one procedure", Shape::OneProcedure)] {
        let build = |lines| compilers.nanoc(&shape.write(lines, &compilers.folder()?)?, &[]);
        let (mut compilations, mut runs) = (Vec::new(), Vec::new());
        for lines in [100_000, 10_000] {
            let (compilation, run) = build(lines)?.jobs()?;
            compilations.push(Some(compilation));
            runs.push(Some(run));
        }
        let usages = in_turns(&mut compilations, rounds)?;
        in_turns(&mut runs, 1)?;
        table.add(name, compare(usages[0], usages[1]));
    }
    Ok(table)
}
