//! Files of the suite, changed a little from fixed seeds. nanoc may take each or refuse it, but must not crash.

use std::path::{Path, PathBuf};

use crate::mutate::mutated;
use crate::scratch::{Scratch, in_suite};

const LONGEST: u64 = 8 << 10;
const TARGETS: [&str; 6] = ["x86-64", "jvm", "svm", "aarch64", "jouette", "sicxe"];

fn short_files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut entries: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    let is_wanted =
        |file: &PathBuf| file.extension() == Some(extension.as_ref()) && file.metadata().unwrap().len() < LONGEST;
    let below = |path: PathBuf| if path.is_dir() { short_files(&path, extension) } else { vec![path] };
    entries.into_iter().flat_map(below).filter(is_wanted).collect()
}

/// `command` is given the seed, and names the file `changed.EXTENSION`.
fn survives(extension: &str, count: usize, command: impl Fn(usize) -> String) {
    let files = short_files(&in_suite(""), extension);
    let (scratch, mut refusals) =
        (Scratch::with(&[("p.while", "read x; write x * 8 + x / 3"), ("input", "3 1 4\n")]), 0);
    for seed in 0..count {
        let file = &files[seed * 7919 % files.len()];
        let changed = mutated(&std::fs::read(file).unwrap(), !["svm", "o"].contains(&extension), seed as u64);
        std::fs::write(scratch.path(&format!("changed.{extension}")), changed).unwrap();
        let ran = scratch.nanoc(&command(seed));
        assert!(ran.status != 70 && ran.status != 2, "{} with the seed {seed}: {}", file.display(), ran.err);
        assert!(ran.status != 1 || ran.err.contains("error"), "{} with the seed {seed}: no reason", file.display());
        refusals += usize::from(ran.status == 1);
    }
    assert!(refusals > 0, "no change to a .{extension} file did any harm");
}

#[test]
fn changed_sources() {
    for extension in ["while", "calc", "fun", "pas", "java"] {
        survives(extension, 36, |seed| {
            format!("changed.{extension} -o out --target={} -O{}", TARGETS[seed % 6], seed / 6 % 3)
        });
    }
}

#[test]
fn changed_rules_and_dumps() {
    survives("rules", 30, |_| "p.while --rules changed.rules -o out".to_owned());
    survives("ir", 120, |_| "changed.ir -o out".to_owned());
}

#[test]
fn changed_images_and_objects() {
    survives("o", 40, |_| "changed.o -o out".to_owned());
    for extension in ["svm", "obj", "jouette"] {
        survives(extension, 40, |_| format!("run changed.{extension} --time-limit 0.2"));
    }
}
