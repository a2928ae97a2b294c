//! Every program and IR file in this folder is a test. `docs/testing.md` has the format.

use std::path::Path;

fn case(source: &Path) -> datatest_stable::Result<()> {
    match nanoc::run_case(Path::new(env!("CARGO_BIN_EXE_nanoc")), source) {
        Ok(skipped) => skipped.iter().for_each(|reason| eprintln!("skipped {}: {reason}", source.display())),
        // The harness would print a returned error on one line, which ruins a diff.
        Err(failure) => panic!("{}: {failure}", source.display()),
    }
    Ok(())
}

datatest_stable::harness! {
    { test = case, root = "testsuite", pattern = r"\.(while|calc|fun|pas|java|ir|svm|jouette)$" },
}
