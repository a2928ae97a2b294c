//! Turns `passes/` into Rust, checks and packs the built-in rules, packs the run-time code, and parses the libraries.

// These modules are the compiler's own; the build needs only a part of each.
#![allow(dead_code, unused_imports)]

#[path = "src/runtime/embedding.rs"]
mod embedding;
#[path = "src/generator/mod.rs"]
mod generator;
#[path = "src/notation/mod.rs"]
mod notation;
#[path = "src/operator/mod.rs"]
mod operator;
#[path = "src/rulebook/mod.rs"]
mod rulebook;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use generator::File;

fn build() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let generated = generator::generate(&File::all_below(Path::new("."), "passes")?)?;
    std::fs::write(out.join("languages.rs"), generated.languages_source)?;
    std::fs::write(out.join("passes.rs"), generated.passes_source)?;

    let files = File::all_below(Path::new("."), "rules")?;
    let rules = generator::checked_rules(&files, &generated.languages)?;
    std::fs::write(out.join("rules.bin"), rules.packed().map_err(|error| error.to_string())?)?;
    std::fs::write(out.join("rule_files.rs"), embedded(&files))?;

    let library = File::all_below(Path::new("."), "src/runtime")?;
    let support = File::all_below(Path::new("."), "src/target")?;
    for file in library.iter().chain(&support).filter(|file| file.path.ends_with(".ir")) {
        println!("cargo::rerun-if-changed={}", file.path);
        let forms = notation::read(&file.text).map_err(|problem| file.describe(&problem))?;
        let packed = out.join(&file.path);
        packed.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        std::fs::write(packed, postcard::to_allocvec(&forms[0]).map_err(|error| error.to_string())?)?;
    }

    embedding::embed(&out)
}

/// A Rust slice of each file's path and text.
fn embedded(files: &[File]) -> String {
    let listed: String = files.iter().map(|file| format!("({:?}, {:?}),\n", file.path, file.text)).collect();
    format!("&[\n{listed}]")
}

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=passes");
    println!("cargo::rerun-if-changed=rules");
    build().map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
