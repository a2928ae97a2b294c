//! The same input gives the same bytes.

use std::process::Command;

use crate::scratch::{NANOC, Scratch};

#[test]
fn the_output_is_the_same_for_any_number_of_threads() {
    let jobs = [
        ("programs/pascal/iso-routines.pas", "-g"),
        ("programs/pascal/iso-routines.pas", "--target=jvm"),
        ("programs/java/EveryKind.java", "--target=aarch64"),
        ("programs/fun/params-repeat-switch.fun", "--target=svm"),
    ];
    for (program, options) in jobs {
        let (scratch, file, _) = Scratch::with_case(program);
        let outputs = ["1", "2", "7"].map(|count| {
            let mut nanoc = Command::new(NANOC);
            let ran = scratch.finish(nanoc.args([&file, options, "-o", "out"]).env("NANOC_THREADS", count));
            assert_eq!(ran.status, 0, "{}", ran.err);
            (scratch.read("out"), ran.err)
        });
        assert!(outputs.iter().all(|output| *output == outputs[0]), "{program} {options}");
    }
}
