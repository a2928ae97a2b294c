//! Fuzzes the reader that `READER` names. If `SEEDS` names a folder, inputs to start from are written there first.

#![cfg_attr(fuzzing, no_main)]

#[path = "../../testsuite/commands/mutate.rs"]
mod mutate;

use std::path::Path;
use std::sync::LazyLock;

use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use nanoc::fuzzing::{Reader, excuse_unchecked_dumps};

#[cfg(test)]
use crate as nanoc;

static READER: LazyLock<Reader> =
    LazyLock::new(|| Reader::named(&std::env::var("READER").expect("READER is set")).expect("it names a reader"));

fn start() {
    excuse_unchecked_dumps();
    let Some(folder) = std::env::var_os("SEEDS") else { return };
    for (number, seed) in READER.seeds().into_iter().enumerate() {
        std::fs::write(Path::new(&folder).join(format!("seed-{number}")), seed).expect("the folder can be written");
    }
}

fuzz_target!(init: start(), |input: &[u8]| {
    READER.read(input);
});

fuzz_mutator!(|buffer: &mut [u8], size: usize, most: usize, seed: u32| {
    if !READER.takes_text() || seed.is_multiple_of(4) {
        return fuzzer_mutate(buffer, size, most);
    }
    let changed = mutate::mutated(&buffer[..size], true, seed.into());
    let size = changed.len().min(most);
    buffer[..size].copy_from_slice(&changed[..size]);
    size
});
