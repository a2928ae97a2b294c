//! `cargo bench`: nanoc beside gcc, fpc and javac. It drives a nanoc executable and uses nothing of the library.

mod compilers;
mod compiling;
mod generated;
mod java;
mod machine;
mod measure;
mod options;
mod programs;
mod running;
mod table;

use std::process::ExitCode;

use clap::{Parser, ValueEnum};

use compilers::Compilers;
use options::{Options, Section};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn run(options: &Options) -> Result<()> {
    let compilers = Compilers::new(options)?;
    println!("{}", machine::describe(&compilers));
    let sections = if options.sections.is_empty() { Section::value_variants() } else { &options.sections };
    for &section in sections {
        let rounds = options.rounds.map_or(section.usual_rounds(), usize::from);
        let programs =
            programs::matching(&options.only, if matches!(section, Section::Java) { "java" } else { "pas" })?;
        let tables = match section {
            Section::Native => vec![running::native(&compilers, &programs, rounds)?],
            Section::Compile => compiling::beside_fpc(&compilers, &programs, options, rounds)?,
            Section::Scaling => vec![compiling::scaling(&compilers, rounds)?],
            Section::Jvm => vec![running::jvm(&compilers, &programs, rounds)?],
            Section::Java => java::beside_javac(&compilers, &programs, rounds)?,
            Section::Svm => vec![running::svm(&compilers, &programs, rounds)?],
            Section::Rules => vec![running::without_each_rule_file(&compilers, &programs, rounds)?],
        };
        for table in tables {
            println!("\n## {}, best of {rounds}\n\n{table}", table.title);
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    // `cargo test --all-targets` starts this too, with neither option.
    if !std::env::args().any(|argument| argument == "--bench" || argument.starts_with("--nanoc")) {
        return ExitCode::SUCCESS;
    }
    run(&Options::parse()).map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
