//! The manual's links and paths lead somewhere, and it has the same commands and options as `--help`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::scratch::Scratch;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn pages() -> Vec<PathBuf> {
    let files = std::fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    files
        .filter(|file| file.extension().is_some_and(|it| it == "md"))
        .chain([Path::new(ROOT).join("README.md")])
        .collect()
}

/// A page without its fenced blocks.
fn prose(page: &Path) -> String {
    std::fs::read_to_string(page).unwrap().split("```").step_by(2).collect()
}

/// As GitHub makes them of the headings.
fn anchors(page: &Path) -> Vec<String> {
    let is_kept = |letter: &char| letter.is_alphanumeric() || " -_".contains(*letter);
    let anchor = |heading: &str| heading.chars().filter(is_kept).collect::<String>().trim().replace(' ', "-");
    prose(page).to_lowercase().lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    for page in pages() {
        for link in prose(&page).split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let file = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let resolves = file.is_file() && (anchor.is_empty() || anchors(&file).iter().any(|it| it == anchor));
            assert!(resolves || link.starts_with("https://"), "{} links to {link}", page.display());
        }
    }
}

#[test]
fn the_readme_links_to_every_page() {
    let readme = prose(&Path::new(ROOT).join("README.md"));
    for name in pages().iter().map(|page| page.file_name().unwrap().display().to_string()) {
        assert!(name == "README.md" || readme.contains(&format!("](docs/{name})")), "{name}");
    }
}

#[test]
fn every_path_into_the_source_exists() {
    let folders = [".ci/", "benches/", "fuzz/", "grammar/", "passes/", "rules/", "src/", "testsuite/"];
    let is_path = |quoted: &&str| folders.iter().any(|folder| quoted.starts_with(folder));
    let is_pattern = |path: &str| path.contains([' ', '*']) || path.contains("NAME");
    for page in pages() {
        for path in prose(&page).split('`').skip(1).step_by(2).filter(is_path) {
            assert!(is_pattern(path) || Path::new(ROOT).join(path).exists(), "{} names {path}", page.display());
        }
    }
}

/// Such as `--emit` and `-O`.
fn options(text: &str) -> BTreeSet<String> {
    let words = text.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '-');
    let words = words.map(|word| word.trim_end_matches(char::is_numeric));
    words.filter(|word| word.starts_with('-') && !word.ends_with('-')).map(str::to_owned).collect()
}

#[test]
fn the_page_on_the_command_line_agrees_with_the_help() {
    let (scratch, page) = (Scratch::with(&[]), include_str!("../../docs/command-line.md"));
    let (mut waiting, mut in_help) = (vec![String::new()], BTreeSet::new());
    while let Some(command) = waiting.pop() {
        assert!(page.contains(&format!("nanoc{command} ")) || page.contains(&format!("nanoc{command}`")), "{command}");
        let help = scratch.nanoc(&format!("{command} -h")).ok();
        let rows = help.lines().map(str::trim_start).filter(|row| row.starts_with('-'));
        in_help.extend(rows.flat_map(|row| options(row.split("  ").next().unwrap())));
        let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
        let names = listed.map_while(|line| line.split_whitespace().next()).filter(|name| *name != "help");
        waiting.extend(names.map(|name| format!("{command} {name}")));
    }
    let differences: Vec<_> = in_help.symmetric_difference(&options(page)).cloned().collect();
    assert!(differences.is_empty(), "only one of the two has {differences:?}");
}
