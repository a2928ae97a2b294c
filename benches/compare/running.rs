//! The sections that time compiled programs.

use std::fs;

use crate::Result;
use crate::compilers::{Build, Compilers};
use crate::measure::{Job, Usage, in_turns, ratio};
use crate::programs::Program;
use crate::table::Table;

pub fn cpu(usage: Usage) -> f64 {
    usage.cpu
}

pub fn race<const N: usize>(builds: [Option<Build>; N], rounds: usize) -> Result<[Option<Usage>; N]> {
    let jobs: Result<Vec<Option<Job>>> =
        builds.into_iter().map(|build| build.map(Build::compiled).transpose()).collect();
    let usages = in_turns(&mut jobs?, rounds)?;
    Ok(std::array::from_fn(|index| usages[index]))
}

pub fn native(compilers: &Compilers, programs: &[Program], rounds: usize) -> Result<Table> {
    let headings = ["seconds", "over `gcc -O2`", "over `fpc -O2`", "`--checks=range` over without"];
    Table::new("Native code: CPU time", &headings).of_programs(programs, |program| {
        let source = program.file("pas");
        let builds = [
            Some(compilers.nanoc(&source, &[])?),
            compilers.gcc(&program.file("c"))?,
            compilers.fpc(&source)?,
            Some(compilers.nanoc(&source, &["--checks=range"])?),
        ];
        let [nanoc, gcc, fpc, checked] = race(builds, rounds)?;
        Ok(vec![nanoc.map(cpu), ratio(nanoc, gcc, cpu), ratio(nanoc, fpc, cpu), ratio(checked, nanoc, cpu)])
    })
}

pub fn jvm(compilers: &Compilers, programs: &[Program], rounds: usize) -> Result<Table> {
    let with_twins = programs.iter().filter(|program| program.file("java").exists());
    let headings = ["seconds", "over javac's", "wall time over javac's"];
    Table::new("The JVM: CPU time, with start-up and JIT compilation", &headings).of_programs(with_twins, |program| {
        let twin = compilers.javac(&program.file("java"))?;
        let own = twin.is_some().then(|| compilers.nanoc_for_jvm(&program.file("pas"))).transpose()?;
        let [nanoc, javac] = race([own, twin], rounds)?;
        Ok(vec![nanoc.map(cpu), ratio(nanoc, javac, cpu), ratio(nanoc, javac, |usage| usage.wall)])
    })
}

pub fn svm(compilers: &Compilers, programs: &[Program], rounds: usize) -> Result<Table> {
    Table::new("The SVM: CPU time", &["seconds", "over native"]).of_programs(programs, |program| {
        let source = program.file("pas");
        let builds = [compilers.nanoc_for_svm(&source)?, compilers.nanoc(&source, &[])?];
        let [svm, native] = race(builds.map(Some), rounds)?;
        Ok(vec![svm.map(cpu), ratio(svm, native, cpu)])
    })
}

pub fn without_each_rule_file(compilers: &Compilers, programs: &[Program], rounds: usize) -> Result<Table> {
    let files = compilers.rule_files()?;
    let files: Vec<&str> = files.iter().map(String::as_str).collect();
    Table::new("Native code without one rule file: CPU time over that with all", &files).of_programs(
        programs,
        |program| {
            let compile = |flags: &[&str]| -> Result<(Job, Vec<u8>)> {
                let build = compilers.nanoc(&program.file("pas"), flags)?;
                let product = build.product.clone();
                Ok((build.compiled()?, fs::read(product)?))
            };
            let (with_all, usual_code) = compile(&[])?;
            let mut jobs = vec![Some(with_all)];
            for file in &files {
                let (job, code) = compile(&["--without-rules", file])?;
                // The same bytes take the same time, and timing them would only add noise.
                jobs.push((code != usual_code).then_some(job));
            }
            let usages = in_turns(&mut jobs, rounds)?;
            Ok(usages[1..].iter().map(|without| ratio(without.or(usages[0]), usages[0], cpu)).collect())
        },
    )
}
