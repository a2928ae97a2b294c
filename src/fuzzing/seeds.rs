//! Whole inputs to start from: the short files of the test suite, and what nanoc makes of a few.

use std::path::Path;

use super::Reader;
use super::readers::{TARGETS, compile, settings};
use crate::context::Context;
use crate::driver::{Compilation, Product};
use crate::ir::dump::{self, Extent};
use crate::notation;
use crate::rules::{FILES, InForce};
use crate::settings::{Output, Settings, Target};
use crate::syntax::Source;

const LONGEST_SOURCE: usize = 4 << 10;
const LONGEST_DUMP: usize = 12 << 10;
const FORMS_PER_RULE_FILE: usize = 4;
const SOURCES: [Reader; 5] = [Reader::While, Reader::Calc, Reader::Fun, Reader::Pascal, Reader::Java];

impl Reader {
    pub fn seeds(self) -> Vec<Vec<u8>> {
        let made = |target| products(target).into_iter();
        let (extension, longest, more): (_, _, Vec<Vec<u8>>) = match self {
            Reader::While => ("while", LONGEST_SOURCE, Vec::new()),
            Reader::Calc => ("calc", LONGEST_SOURCE, Vec::new()),
            Reader::Fun => ("fun", LONGEST_SOURCE, Vec::new()),
            Reader::Pascal => ("pas", LONGEST_SOURCE, Vec::new()),
            Reader::Java => ("java", LONGEST_SOURCE, Vec::new()),
            Reader::Rules => ("rules", LONGEST_SOURCE, pieces_of_rule_files()),
            Reader::Dump => ("ir", LONGEST_DUMP, dumps()),
            Reader::Image => ("svm", usize::MAX, made(Target::Svm).collect()),
            Reader::Object => ("o", usize::MAX, made(Target::X86).chain(made(Target::AArch64)).collect()),
            Reader::Sicxe => ("obj", usize::MAX, made(Target::Sicxe).collect()),
            Reader::Jouette => ("jouette", usize::MAX, made(Target::Jouette).collect()),
        };
        in_suite(extension).into_iter().chain(more).filter(|seed| seed.len() <= longest).collect()
    }
}

fn in_suite(extension: &str) -> Vec<Vec<u8>> {
    let files = crate::testing::files_below(&Path::new(env!("CARGO_MANIFEST_DIR")).join("testsuite"));
    let files = files.expect("the test suite is there").into_iter();
    files.filter(|file| file.extension() == Some(extension.as_ref())).flat_map(std::fs::read).collect()
}

/// Some of each language's programs, spread over the suite.
fn programs(count: usize) -> impl Iterator<Item = (Reader, Source)> {
    SOURCES.into_iter().flat_map(move |reader| {
        let seeds = reader.seeds();
        let chosen = seeds.iter().step_by(seeds.len().div_ceil(count));
        Vec::from_iter(chosen.map(|seed| (reader, Source::decode("seed".to_owned(), seed))))
    })
}

fn products(target: Target) -> Vec<Vec<u8>> {
    let product = |(reader, source): (Reader, Source)| {
        let output = if target.is_native() { Output::Object } else { Output::Executable };
        let settings = Settings { source: reader.language(), target, output, level: 1, ..Settings::default() };
        Some(match compile(&source, settings, &InForce::BuiltIn)? {
            Product::Image(image) => image.without_checksum(),
            Product::ObjectProgram(object) => object.records().into_bytes(),
            Product::Listing(program) => program.listing.into_bytes(),
            Product::Executable(object) => object,
            Product::Classes(_) => unreachable!("nanoc does not read classes"),
        })
    };
    programs(3).filter(|(reader, _)| *reader != Reader::Java).filter_map(product).collect()
}

/// One after each pass that changes a program.
fn dumps() -> Vec<Vec<u8>> {
    let mut dumps = Vec::<String>::new();
    for (choice, (reader, source)) in programs(TARGETS.len()).enumerate() {
        let settings = settings(reader.language(), choice);
        let mut compilation = Compilation::of_source(Context::new(settings, &source, &InForce::BuiltIn));
        while let Ok(Some(step)) = compilation.advance() {
            let recorded = compilation.context.settings.recorded();
            let text = dump::write(step.name, &recorded, compilation.program(), Extent::Whole);
            if dumps.last().is_none_or(|last| dump::body(last) != dump::body(&text)) {
                dumps.push(text);
            }
        }
    }
    dumps.into_iter().map(String::into_bytes).collect()
}

/// A few forms at a time, since checking a whole file takes long. Each piece keeps the file's target.
fn pieces_of_rule_files() -> Vec<Vec<u8>> {
    let pieces = |text: &str| {
        let forms = notation::read(text).expect("the built-in rules can be read");
        let (targets, others): (Vec<_>, Vec<_>) =
            forms.iter().partition(|form| matches!(form.as_form(), Some(("target" | "nanoc-rules", _))));
        let piece = |forms: &[&notation::Sexp]| String::from_iter(targets.iter().chain(forms).map(|it| it.indented()));
        Vec::from_iter(others.chunks(FORMS_PER_RULE_FILE).map(piece).map(String::into_bytes))
    };
    FILES.iter().flat_map(|(_, text)| pieces(text)).collect()
}
