//! What comes with an installed nanoc: help, completions and man pages.

use crate::scratch::{Scratch, has};

#[test]
fn every_example_in_the_help_is_a_command_line_that_nanoc_takes() {
    let scratch = Scratch::with(&[]);
    for command in ["", "run", "diff", "explain", "test", "rules", "completions"] {
        let help = scratch.nanoc(&format!("{command} --help")).ok();
        let (_, examples) = help.split_once("Examples:\n").unwrap();
        for example in examples.lines().map(|line| line.trim().split("   ").next().unwrap()) {
            let ran = scratch.nanoc(example.strip_prefix("nanoc ").unwrap());
            assert!(ran.status == 0 || ran.err.contains("cannot read"), "{example}: {}", ran.err);
        }
    }
}

#[test]
fn bash_completes_commands_and_targets() {
    if !has(&["bash"]) {
        return;
    }
    let scratch = Scratch::with(&[]);
    let script = scratch.nanoc("completions bash").ok();
    for (words, expected) in [(&["bis"][..], "bisect\n"), (&["run", "--target", "aa"], "aarch64\n")] {
        let (line, last) = (words.join(" "), words.len());
        let request = format!(
            "COMP_WORDS=(nanoc {line}); COMP_CWORD={last}; _nanoc nanoc ${{COMP_WORDS[-1]}} ${{COMP_WORDS[-2]}}; echo ${{COMPREPLY[*]}}"
        );
        scratch.write("complete", &format!("{script}\n{request}"));
        assert_eq!(scratch.tool("bash complete").ok(), expected);
    }
}

#[test]
fn each_command_has_a_man_page() {
    let scratch = Scratch::with(&[]);
    scratch.nanoc("man pages").ok();
    let page = |name: &str| String::from_utf8(scratch.read(&format!("pages/{name}.1"))).unwrap();
    assert_eq!(page("nanoc"), scratch.nanoc("man").ok());
    assert!(page("nanoc").contains(r"\-\-dump\-after") && page("nanoc").contains(r"nanoc\-run(1)"));
    assert!(page("nanoc-run").contains(r"\-\-time\-limit") && page("nanoc-rules-prove").contains(r"\-\-strict"));
}
