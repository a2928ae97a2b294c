//! The hunt finds each fault in `testsuite/planted`: wrong rule files, and patches that spoil a pass.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::scratch::{Scratch, has, in_suite};

const HUNT: &str = "hunt --count 1000 --failures 1 --no-reduce";

fn planted(extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(in_suite("planted")).unwrap().map(|file| file.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|found| found == extension)).collect()
}

/// A copy of nanoc's source with the fault in it.
fn spoilt(patch: &Path) -> Scratch {
    let scratch = Scratch::with(&[]);
    let parts = "Cargo.lock Cargo.toml build.rs benches grammar passes rules src testsuite".split(' ');
    let parts = parts.map(|part| Path::new(env!("CARGO_MANIFEST_DIR")).join(part));
    scratch.finish(Command::new("cp").arg("-R").args(parts).arg(".")).ok();
    scratch.finish(Command::new("git").args(["apply", "--unidiff-zero"]).arg(patch)).ok();
    scratch
}

#[test]
fn faults_in_rules_tiles_and_peepholes_are_caught() {
    if !has(&["java"]) {
        return;
    }
    let (scratch, files) = (Scratch::with(&[]), planted("rules"));
    assert!(files.len() >= 10);
    for path in files {
        let text = fs::read_to_string(&path).unwrap();
        let target = ["svm", "jvm"].into_iter().find(|target| text.contains(&format!("(target {target})")));
        let ways = format!("--lang ir --targets {} --ways 1 --jvm-every 1", target.unwrap_or("x86-64"));
        scratch.nanoc(&format!("{HUNT} {ways} --trust-rules --rules '{}'", path.display())).fails(1, "gave wrong");
    }
}

#[test]
fn faults_in_passes_can_be_planted() {
    if has(&["git"]) {
        planted("patch").iter().for_each(|patch| _ = spoilt(patch));
    }
}

#[test]
#[ignore = "builds nanoc once for each fault"]
fn faults_in_passes_are_caught() {
    let built = Path::new(env!("CARGO_TARGET_TMPDIR")).join("planted");
    for patch in planted("patch") {
        println!("{}", patch.display());
        let scratch = spoilt(&patch);
        let quickly = ["profile.dev.package.nanoc.opt-level=0", "profile.dev.package.nanoc.debug=false"];
        let mut build = Command::new(env!("CARGO"));
        build.arg("build").args(quickly.map(|setting| format!("--config={setting}")));
        scratch.finish(build.env("CARGO_TARGET_DIR", &built).env("CARGO_INCREMENTAL", "0")).ok();
        let hunt = format!("{HUNT} --targets svm,x86-64 --ways 4 --fpc-every 0");
        scratch.finish(Command::new(built.join("debug/nanoc")).args(hunt.split(' '))).fails(1, "gave wrong");
    }
}
