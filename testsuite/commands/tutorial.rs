//! Holds the manual's walks to the truth: each command prints what the page shows, and each excerpt is in its file.

use std::path::Path;
use std::process::Command;

use crate::scratch::{NANOC, Scratch, has};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A line of `...` stands for any lines, and a line that ends in `...` for any ending.
fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        (["...", rest @ ..], _) => (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        ([line, rest @ ..], [found, more @ ..]) => {
            line.strip_suffix("...").map_or(line == found, |start| found.starts_with(start)) && fits(rest, more)
        }
        _ => shown.is_empty() && printed.is_empty(),
    }
}

fn read(path: &str) -> String {
    std::fs::read_to_string(Path::new(ROOT).join(path)).unwrap()
}

/// Each fenced block of a page, after the prose that leads up to it.
fn blocks(page: &str) -> Vec<(&str, &str)> {
    let parts: Vec<&str> = page.split("```").collect();
    parts.as_chunks().0.iter().map(|[prose, block]| (*prose, &block[block.find('\n').unwrap()..])).collect()
}

fn is_session(block: &str) -> bool {
    block.starts_with("\n$ ")
}

/// Runs the lines that start with `$`, in a folder that has only `testsuite`.
fn run_commands(page: &str) {
    let scratch = Scratch::with(&[]);
    scratch.finish(Command::new("ln").arg("-s").arg(Path::new(ROOT).join("testsuite"))).ok();
    let own_folder = Path::new(NANOC).parent().unwrap().to_owned();
    let path = std::env::var_os("PATH").unwrap();
    let path = std::env::join_paths([own_folder].into_iter().chain(std::env::split_paths(&path))).unwrap();
    let sessions = blocks(page).into_iter().map(|(_, block)| block).filter(|block| is_session(block));
    let steps: Vec<&str> = sessions.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    assert!(!steps.is_empty() && steps.len() == page.matches("\n$ ").count());
    for step in steps {
        let lines: Vec<&str> = step.lines().collect();
        let ran =
            scratch.finish(Command::new("sh").arg("-c").arg(format!("exec 2>&1; {}", lines[0])).env("PATH", &path));
        let printed: Vec<&str> = ran.out.trim_end().lines().map(str::trim_end).collect();
        assert!(fits(&lines[1..], &printed), "$ {step}\n--- but it printed ---\n{}", ran.out);
    }
}

/// Any other block is lines of the file that the prose before it names last.
fn check_excerpts(page: &str) {
    for (prose, block) in blocks(page).into_iter().filter(|(_, block)| !is_session(block)) {
        let file = prose.rsplit('`').find(|quoted| Path::new(ROOT).join(quoted).is_file());
        let file = file.unwrap_or_else(|| panic!("no file is named for{block}"));
        let shown: Vec<&str> = ["..."].into_iter().chain(block.trim().lines().map(str::trim)).chain(["..."]).collect();
        let text = read(file);
        assert!(fits(&shown, &text.lines().map(str::trim).collect::<Vec<_>>()), "{file} does not have{block}");
    }
}

fn follow(walk: &str, tools: &[&str]) {
    let page = read(walk);
    check_excerpts(&page);
    if has(tools) {
        run_commands(&page);
    }
}

#[test]
fn the_walk_through_adding_a_rule_is_true() {
    follow("docs/first-rule.md", &["sh", "z3"]);
}

#[test]
fn the_walk_through_adding_a_tile_is_true() {
    follow("docs/adding-a-tile.md", &["sh"]);
}

#[test]
fn the_walk_through_adding_a_pass_is_true() {
    follow("docs/adding-a-pass.md", &["sh"]);
}

#[test]
fn the_walk_through_adding_a_statement_is_true() {
    follow("docs/adding-a-statement.md", &["sh", "java"]);
}

#[test]
fn the_sessions_on_other_pages_are_true() {
    if has(&["sh", "z3"]) {
        ["docs/rules.md", "docs/checking.md", "docs/selection.md"].iter().for_each(|page| run_commands(&read(page)));
    }
}
