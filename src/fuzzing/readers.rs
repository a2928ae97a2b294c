//! What each reader does with an input: all that the command line would, but write files.

use super::{Reader, leash};
use crate::context::Context;
use crate::diagnostic::{self, Diagnostic, MessageFormat};
use crate::driver::{self, Compilation, Overrides, Product};
use crate::rules::{self, Effort, InForce};
use crate::settings::{Output, Settings, SourceLanguage, Target};
use crate::syntax::Source;
use crate::target::{jouette, sicxe, svm};

const STACK_SIZE: usize = 1 << 30;
pub const TARGETS: [Target; 6] =
    [Target::X86, Target::Jvm, Target::Svm, Target::AArch64, Target::Jouette, Target::Sicxe];
/// The program on which a user's rules are tried.
const RULES_TRIED_ON: &str = include_str!("../../testsuite/examples/primes.while");

impl Reader {
    pub fn language(self) -> Option<SourceLanguage> {
        clap::ValueEnum::from_str(&crate::settings::spelling(self), false).ok()
    }

    pub fn read(self, input: &[u8]) {
        stacker::grow(STACK_SIZE, || crate::parallel::alone(|| self.take(input)));
    }

    fn take(self, input: &[u8]) {
        let text = || Source::decode("input".to_owned(), input);
        match self {
            Reader::While | Reader::Calc | Reader::Fun | Reader::Pascal | Reader::Java => {
                compile(&text(), settings(self.language(), input.len()), &InForce::BuiltIn);
            }
            Reader::Dump => _ = compile(&text(), Settings { level: 2, ..Settings::default() }, &InForce::BuiltIn),
            Reader::Rules => use_rules(&text()),
            Reader::Object => _ = driver::link_objects(&[("input.o".to_owned(), input.to_vec())], None),
            Reader::Image => {
                let Ok(image) = svm::Image::from_bytes(input) else { return };
                image.listing();
                leash::run(|console| svm::run(&image, console, false));
            }
            Reader::Sicxe => {
                let Ok(object) = sicxe::ObjectProgram::read(input) else { return };
                leash::run(|console| sicxe::run(&object, console));
            }
            Reader::Jouette => {
                let Ok(program) = jouette::Executable::of(text().text) else { return };
                leash::run(|console| jouette::run(&program, console));
            }
        }
    }
}

/// A number, such as the input's length, chooses the target and the level.
pub fn settings(source: Option<SourceLanguage>, choice: usize) -> Settings {
    // Only the first four take Java.
    let targets = if source == Some(SourceLanguage::Java) { &TARGETS[..4] } else { &TARGETS };
    let level = [2, 0, 2, 1][choice / targets.len() % 4];
    Settings { source, target: targets[choice % targets.len()], level, ..Settings::default() }
}

/// A source with no language is a dump.
pub fn compile(source: &Source, settings: Settings, rules: &InForce) -> Option<Product> {
    let is_dump = settings.source.is_none();
    let mut compilation = Compilation::of_source(Context::new(settings, source, rules));
    // Checking after every pass takes ten times as long as compiling.
    compilation.verifies_each = !is_dump && source.text.len().is_multiple_of(13);
    let finish = |compilation: &mut Compilation| {
        compilation.advance_while(|_| true).ok()?;
        let target = Some(compilation.context.settings.target).filter(|target| *target != Target::Interp)?;
        let linked = driver::link(compilation, None);
        let product = match compilation.context.settings.output {
            Output::Object => driver::object(&linked, target).map(Product::Executable),
            _ => driver::product(&linked, target, "Program", None),
        };
        product.map_err(|problem| compilation.reject(problem)).ok()
    };
    let product = if is_dump {
        compilation.resume(Overrides { target: None, level: None }, finish).ok().flatten()
    } else {
        finish(&mut compilation)
    };
    show(&mut compilation.context.diagnostics, source);
    product
}

fn use_rules(file: &Source) {
    let (entries, problems) = rules::read(file);
    let Ok(rules) = rules::combine(entries.iter().cloned(), &[]) else { return };
    let faults = entries.iter().filter_map(|entry| {
        let effort = Some(Effort::Quick).filter(|_| !entry.is_built_in);
        let fault = rules.check_references(entry).err().or_else(|| entry.refute(&rules, effort?))?;
        Some(Diagnostic::error(entry.span, fault))
    });
    let mut errors = Vec::from_iter(problems.into_iter().map(Diagnostic::from).chain(faults));
    show(&mut errors, file);
    let is_named = |target: &Target| entries.iter().any(|it| it.target.is_some_and(|name| name == target.name()));
    let target = TARGETS.into_iter().find(is_named).unwrap_or(Target::X86);
    let settings = Settings { source: Some(SourceLanguage::While), target, level: 2, ..Settings::default() };
    let program = Source::decode("primes.while".to_owned(), RULES_TRIED_ON.as_bytes());
    if errors.is_empty() {
        compile(&program, settings, &InForce::Altered(rules));
    }
}

fn show(diagnostics: &mut [Diagnostic], source: &Source) {
    for format in [MessageFormat::Human, MessageFormat::Json] {
        diagnostic::shown(diagnostics, &[source], format, false);
    }
}
