//! The section that measures nanoc as a Java compiler.

use crate::Result;
use crate::compilers::Compilers;
use crate::measure::{Usage, in_turns, ratio};
use crate::programs::Program;
use crate::running::{cpu, race};
use crate::table::Table;

fn wall(usage: Usage) -> f64 {
    usage.wall
}

pub fn beside_javac(compilers: &Compilers, programs: &[Program], rounds: usize) -> Result<Vec<Table>> {
    let headings = ["native over javac's", "its CPU time", "jar over javac's", "compiling over javac", "milliseconds"];
    let against_javac =
        Table::new("Java: wall time of the whole process", &headings).of_programs(programs, |program| {
            let source = program.file("java");
            let compilations = [Some(compilers.nanoc(&source, &[])?), compilers.javac(&source)?];
            let compiling = in_turns(&mut compilations.map(|build| Some(build?.compile)), rounds)?;
            let own_jar = compilers.javac.is_some().then(|| compilers.nanoc_for_jvm(&source)).transpose()?;
            let [native, jar, javac] =
                race([Some(compilers.nanoc(&source, &[])?), own_jar, compilers.javac(&source)?], rounds)?;
            Ok(vec![
                ratio(native, javac, wall),
                ratio(native, javac, cpu),
                ratio(jar, javac, wall),
                ratio(compiling[0], compiling[1], wall),
                compiling[0].map(|usage| usage.wall * 1000.0),
            ])
        })?;
    let headings = ["copying", "mark-sweep"];
    let collectors = Table::new("Java: CPU time over that with the generational collector", &headings);
    let collectors = collectors.of_programs(programs, |program| {
        let build = |gc| compilers.nanoc(&program.file("java"), &["--gc", gc]).map(Some);
        let [usual, copying, marking] =
            race([build("generational")?, build(headings[0])?, build(headings[1])?], rounds)?;
        Ok(vec![ratio(copying, usual, cpu), ratio(marking, usual, cpu)])
    })?;
    Ok(vec![against_javac, collectors])
}
