//! Stored files of every version still open. The dumps and images in `formats/` run as ordinary cases.

use crate::scratch::{Scratch, in_suite};

#[test]
fn rule_files_of_version_1_load() {
    let (scratch, file, expected) = Scratch::with_case("examples/primes.while");
    std::fs::copy(in_suite("formats/rules-1.rules"), scratch.path("old.rules")).unwrap();
    for target in ["x86-64", "svm"] {
        assert_eq!(
            scratch.nanoc(&format!("run {file} --target={target} --without-rules all --rules old.rules")).ok(),
            expected
        );
    }
}

#[test]
fn a_later_version_is_refused_by_name() {
    let scratch = Scratch::with(&[
        ("new.ir", "(nanoc-ir 99 (language Tree)) (Program)"),
        ("new.rules", "(nanoc-rules 99)"),
        ("new.svm", "nanoc-svm\x63"),
    ]);
    scratch.nanoc("new.ir").fails(1, "version 1, not 99");
    scratch.nanoc("rules check new.rules").fails(1, "version 1");
    scratch.nanoc("run new.svm").fails(1, "version 3, not 99");
}

#[test]
fn only_an_image_can_be_traced() {
    let scratch = Scratch::with(&[]);
    for stored in ["listing-1.jouette", "object-program-1.obj"] {
        let file = in_suite("formats").join(stored);
        scratch.nanoc(&format!("run --trace '{}'", file.display())).fails(2, "--trace watches the SVM");
    }
}

#[test]
fn a_damaged_image_is_an_error() {
    let image = std::fs::read(in_suite("formats/image-1.svm")).unwrap();
    let scratch = Scratch::with(&[("illegal.svm", "\x05"), ("underflow.svm", "\x06\x10"), ("empty.svm", "")]);
    std::fs::write(scratch.path("cut.svm"), &image[image.len() - 20..]).unwrap();
    scratch.nanoc("run cut.svm").fails(1, "damaged");
    scratch.nanoc("run illegal.svm").fails(3, "illegal instruction");
    scratch.nanoc("run underflow.svm").fails(3, "outside the store");
    scratch.nanoc("run empty.svm").fails(3, "outside the store");
}

#[test]
fn one_wrong_bit_in_an_image_is_an_error() {
    let (image, scratch) = (std::fs::read(in_suite("formats/image-3.svm")).unwrap(), Scratch::with(&[]));
    for place in (0..image.len() - "nanoc-svm 3".len()).step_by(11) {
        let mut damaged = image.clone();
        damaged[place] ^= 1 << (place % 8);
        std::fs::write(scratch.path("damaged.svm"), damaged).unwrap();
        scratch.nanoc("run damaged.svm").fails(1, "the image is damaged");
    }
}
