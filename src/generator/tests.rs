//! The generator's checks, tried on edited copies of the real pass and rule files.

use std::path::Path;

use super::{File, checked_rules, generate};

fn files(folder: &str) -> Vec<File> {
    File::all_below(Path::new(env!("CARGO_MANIFEST_DIR")), folder).unwrap()
}

fn edited(folder: &str, path: &str, old: &str, new: &str) -> Vec<File> {
    let mut files = files(folder);
    let file = files.iter_mut().find(|file| file.path == path).unwrap();
    assert!(file.text.contains(old), "{path} has no {old}");
    file.text = file.text.replacen(old, new, 1);
    files
}

#[track_caller]
fn assert_stops(path: &str, old: &str, new: &str, reason: &str) {
    let message = generate(&edited("passes", path, old, new)).err().expect("the build should stop");
    assert!(message.starts_with(&format!("{path}:")) && message.contains(reason), "{message}");
}

#[test]
fn the_real_files_generate() {
    let generated = generate(&files("passes")).unwrap();
    assert!(generated.passes_source.contains("pub mod tree_lower_ifs"));
    assert!(generated.languages_source.contains("pub enum Stmt"));
}

#[test]
fn a_missing_case_stops_the_build() {
    assert_stops("passes/fun/encode_booleans.nano", "(Expr (False) => 0)", "", "no case for (False)");
    assert_stops("passes/tree/label_jumps.nano", "(Stmt (Continue) => (Jump ?continue))", "", "no case for (Continue)");
}

#[test]
fn a_missing_nested_case_is_named() {
    let case = "(Stmt (Branch (Never) _ ?no) => (Jump ?no))";
    assert_stops("passes/tree/lower_conditions.nano", case, "", "no case for (Branch (Never) _ _)");
}

#[test]
fn a_guarded_case_does_not_cover_a_form() {
    let case = "(Stmt (Write ?number) => (Do rt-write-line ?number))";
    assert_stops("passes/while/call_library.nano", case, "", "no case for (Write _)");
}

#[test]
fn a_function_must_cover_its_arguments() {
    assert_stops("passes/tree/lower_switches.nano", "(() => i32)", "", "`subject-type` has no case for ()");
}

#[test]
fn a_removed_form_cannot_be_built() {
    assert_stops("passes/fun/remove_until.nano", "(While (not", "(Until (not", "`Until` is not a form of Stmt");
}

#[test]
fn an_ill_typed_node_cannot_be_built() {
    assert_stops("passes/while/expand_updates.nano", "(Set ?x", "(Set ?amount", "but a Name is needed");
    assert_stops(
        "passes/while/expand_updates.nano",
        "(Set ?x (?op ?x ?amount))",
        "(Set ?x)",
        "does not have the shape",
    );
    assert_stops("passes/while/expand_updates.nano", "?x ?amount)", "?x ?other)", "`?other` is not bound");
}

#[test]
fn a_shadowed_case_stops_the_build() {
    let case = "(Expr (True) => 1)";
    assert_stops("passes/fun/encode_booleans.nano", case, &case.repeat(2), "leave nothing for it to match");
}

#[test]
fn only_a_sort_that_can_stay_as_it_is_has_an_analysis_of_its_own() {
    let (path, shared) = ("passes/java/declare_classes.nano", "a sort that is the same in both languages");
    assert_stops(path, "(analysis nests)", "(analysis nests Func)", shared);
    assert_stops(path, "(analysis nests)", "", "a query needs an analysis");
}

#[test]
fn passes_must_meet_in_one_language() {
    let swapped = "tree/lower-ifs\n      tree/lower-loops";
    assert_stops("passes/pipeline.nano", "tree/lower-loops\n      tree/lower-ifs", swapped, "reads WithoutLoops");
}

#[test]
fn the_walks_quote_what_the_build_says() {
    let (pass, statement) =
        (include_str!("../../docs/adding-a-pass.md"), include_str!("../../docs/adding-a-statement.md"));
    let rotation = "(when (objects bytes) (when (level 2) tree/rotate-loops))";
    for (page, path, old, new) in [
        (pass, "passes/tree/rotate_loops.nano", "(pass", "\n(pass"),
        (pass, "passes/tree/rotate_loops.nano", "(When", "(If"),
        (pass, "passes/pipeline.nano", rotation, ""),
        (pass, "passes/pipeline.nano", "tree/lower-for", "tree/rotate-loops tree/lower-for"),
        (statement, "passes/fun/languages.nano", "(Count Name Expr Expr Stmt)", ""),
        (statement, "passes/fun/languages.nano", "(- Count)", ""),
        (statement, "passes/fun/remove_for.nano", "?body))))", "?body)) (if (setting level 0))))"),
        (statement, "passes/pipeline.nano", "fun/remove-for", ""),
    ] {
        let message = generate(&edited("passes", path, old, new)).err().expect("the build should stop");
        let (_, said) = message.lines().next().unwrap().split_once(": error: ").unwrap();
        assert!(page.contains(&format!("| {said} |")), "{message}");
    }
}

#[test]
fn a_table_must_cover_every_operator_and_form() {
    let languages = generate(&files("passes")).unwrap().languages;
    assert!(checked_rules(&files("rules"), &languages).is_ok());
    for (old, new, missing) in
        [("(mul imul) ", "", "mul.i32"), ("(SetGlobal ?g ?value:stack)", "(SetGlobal ?g 0)", "SetGlobal")]
    {
        let message = checked_rules(&edited("rules", "rules/select/jvm.rules", old, new), &languages).err().unwrap();
        assert!(message.starts_with("rules/select/jvm.rules:") && message.contains(missing), "{message}");
    }
}
