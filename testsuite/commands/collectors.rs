//! Java's three garbage collectors.

use std::process::{Command, Stdio};

use wait4::Wait4;

use crate::scratch::{Scratch, in_suite};

const COLLECTORS: [&str; 3] = ["mark-sweep", "copying", "generational"];

/// Compiles a program of the suite, runs it, compares its output, and gives the most megabytes that it had resident.
fn megabytes_used(case: &str, options: &str) -> u64 {
    let (scratch, file, expected) = Scratch::with_case(case);
    scratch.nanoc(&format!("{file} {options} -o built")).ok();
    let (input, output) = (std::fs::File::open(scratch.path("input")), std::fs::File::create(scratch.path("output")));
    let mut command = Command::new(scratch.path("built"));
    let ended = command.stdin(input.unwrap()).stdout(output.unwrap()).stderr(Stdio::null()).spawn().unwrap().wait4();
    assert_eq!(String::from_utf8_lossy(&scratch.read("output")), expected, "{case} with {options}");
    ended.unwrap().rusage.maxrss >> 20
}

#[test]
fn two_gigabytes_of_garbage_fit_in_64_megabytes() {
    for gc in COLLECTORS {
        let used = megabytes_used("programs/java/GarbageChurn.java", &format!("--gc={gc}"));
        assert!(used < 64, "{gc} used {used} MB");
    }
}

#[test]
fn a_list_of_ten_million_nodes_is_collected() {
    for gc in COLLECTORS {
        megabytes_used("programs/java/heap/long-list.java", &format!("--gc={gc} -O1"));
    }
}

/// The programs take turns with the collectors, so that each is compiled only once.
#[test]
fn programs_survive_a_collection_at_every_allocation() {
    let mut cases: Vec<_> = ["programs/java", "programs/java/language", "programs/java/library"]
        .into_iter()
        .flat_map(|folder| in_suite(folder).read_dir().into_iter().flatten().map(|entry| entry.unwrap().path()))
        .filter(|path| path.extension().is_some_and(|it| it == "java") && path.with_extension("out").exists())
        .filter(|path| !path.ends_with("GarbageChurn.java"))
        .collect();
    cases.sort();
    assert!(cases.len() > 20);
    for (case, gc) in cases.iter().zip(COLLECTORS.iter().cycle()) {
        megabytes_used(case.to_str().unwrap(), &format!("--gc={gc} --gc-stress -O0"));
    }
    for gc in COLLECTORS {
        megabytes_used("programs/java/heap/roots.java", &format!("--gc={gc} --gc-stress"));
    }
}

#[test]
fn running_out_of_heap_is_an_error_that_can_be_caught() {
    for gc in COLLECTORS {
        let (scratch, file, expected) = Scratch::with_case("programs/java/heap/exhaustion.java");
        let ran = scratch.nanoc(&format!("run {file} -O0 --gc={gc} --heap-limit 1m"));
        assert_eq!(ran.out, expected);
        ran.fails(1, "java.lang.OutOfMemoryError: Java heap space\n\tat line 10");
    }
    Scratch::with(&[]).nanoc("Main.java --heap-limit 3k").fails(2, "the smallest heap is 64k");
}

#[test]
fn statistics_count_collections_bytes_and_pauses() {
    let program = "class Main { static int[] last; public static void main(String[] args) {
        for (int i = 0; i < 100000; i++) last = new int[248];
        System.exit(0); } }";
    let ran = Scratch::with(&[("Main.java", program)]).nanoc("run Main.java -O0 --gc=copying --gc-stats");
    let figure = |label: &str| -> u64 {
        let line = ran.err.lines().find(|line| line.starts_with(label)).unwrap_or_else(|| panic!("{}", ran.err));
        line.split(' ').find_map(|word| word.parse().ok()).unwrap()
    };
    // Each array takes 1,000 bytes.
    assert!((100_000_000..100_050_000).contains(&figure("allocated")), "{}", ran.err);
    assert!(
        figure("major collections") > 10 && ran.err.contains("pause") && ran.err.contains("copying"),
        "{}",
        ran.err
    );
}
