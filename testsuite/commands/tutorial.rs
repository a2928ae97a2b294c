//! Runs the commands of the manual's walk through adding a rule, and holds them to the output that it shows.

use std::process::Command;

use crate::scratch::{NANOC, Scratch, has};

const PAGE: &str = include_str!("../../docs/first-rule.md");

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

#[test]
fn the_walk_through_adding_a_rule_is_true() {
    if !has(&["z3", "sh"]) {
        return;
    }
    let scratch = Scratch::with(&[]);
    let own_folder = std::path::Path::new(NANOC).parent().unwrap().to_owned();
    let path = std::env::var_os("PATH").unwrap();
    let path = std::env::join_paths([own_folder].into_iter().chain(std::env::split_paths(&path))).unwrap();
    let steps: Vec<&str> = PAGE.split("```").skip(1).step_by(2).flat_map(|block| block.split("\n$ ").skip(1)).collect();
    assert!(steps.len() > 10);
    for step in steps {
        let lines: Vec<&str> = step.lines().collect();
        let ran =
            scratch.finish(Command::new("sh").arg("-c").arg(format!("exec 2>&1; {}", lines[0])).env("PATH", &path));
        let printed: Vec<&str> = ran.out.trim_end().lines().map(str::trim_end).collect();
        assert!(fits(&lines[1..], &printed), "$ {step}\n--- but it printed ---\n{}", ran.out);
    }
}
