//! The JVM: classes, written as class files, in a jar, or as Jasmin text.

mod assembler;
mod bytecode;
mod class;
mod class_file;
mod declared_classes;
mod effects;
mod frames;
mod initialiser;
mod instructions;
mod jasmin;
pub mod partition;
mod single_class;
pub mod size;
mod variables;

use std::ffi::OsString;
use std::io::{Cursor, Write};
use std::path::Path;

use class::Class;
pub use class::descriptor;
pub use effects::{falls_through, stack_effect};

use crate::ir::prelude::*;
use crate::languages::machine::Program;
use crate::runtime::{built_in, packed};

/// The support code, each part of which is a program in the language Machine. The first has the entry.
pub const SUPPORT: [&[u8]; 4] = [
    packed!("src/target/jvm/support/start.ir"),
    packed!("src/target/jvm/support/memory.ir"),
    packed!("src/target/jvm/support/files.ir"),
    packed!("src/target/jvm/support/numbers.ir"),
];

/// Options for `java` that make a program read and write the same text in any locale, on any version.
pub const OPTIONS: [&str; 7] = [
    "-Dfile.encoding=UTF-8",
    "-Dstdout.encoding=UTF-8",
    "-Dstderr.encoding=UTF-8",
    "-Dsun.stdout.encoding=UTF-8",
    "-Dsun.stderr.encoding=UTF-8",
    "-Duser.language=en",
    "-Duser.country=US",
];

/// The bytes that a line of a jar's manifest may have.
const MANIFEST_WIDTH: usize = 72;

pub struct Classes {
    /// Each class file, by its path.
    pub files: Vec<(String, Vec<u8>)>,
    pub main: Option<String>,
}

/// The classes, and the name of the one to start. Linking gives globals to every program that is not just classes.
fn classes(program: &Program, class_name: &str) -> Result<(Vec<Class>, String), Problem> {
    match program.globals.iter().all(|global| global.is_class()) {
        true => Ok((declared_classes::declared_classes(program)?, declared_classes::internal_name(&program.entry))),
        false => Ok((vec![single_class::single_class(program, class_name)?], class_name.to_owned())),
    }
}

pub fn listing(program: &Program, class_name: &str) -> Result<String, Problem> {
    Ok(classes(program, class_name)?.0.iter().map(jasmin::jasmin).collect::<Vec<_>>().join("\n"))
}

impl Classes {
    /// `class_name` is for a program that declares no classes.
    pub fn of(program: &Program, class_name: &str) -> Result<Classes, Problem> {
        let (classes, main) = classes(program, class_name)?;
        let file = |class: &Class| Ok((format!("{}.class", class.name), class_file::class_file(class)?));
        let main = classes.iter().any(|class| class.name == main).then(|| main.replace('/', "."));
        Ok(Classes { files: classes.iter().map(file).collect::<Result<_, Problem>>()?, main })
    }

    /// Adds the class that a profiled program counts in, and gives the options that `java` then needs.
    pub fn add_counters(&mut self, how_many: usize, file: &Path) -> Vec<OsString> {
        let class = Classes::of(&built_in::<Program>(packed!("src/target/jvm/support/counts.ir")), "");
        self.files.extend(class.expect("the support code assembles").files);
        let mut place = OsString::from("-Dnanoc.counts=");
        place.push(file);
        vec![place, format!("-Dnanoc.counters={how_many}").into()]
    }

    /// Its entries are stored with a fixed date, so that the same program gives the same bytes.
    pub fn jar(&self) -> std::io::Result<Vec<u8>> {
        let mut manifest = b"Manifest-Version: 1.0\r\n".to_vec();
        if let Some(main) = &self.main {
            let line = format!("Main-Class: {main}");
            manifest.extend(line.as_bytes().chunks(MANIFEST_WIDTH - 1).collect::<Vec<_>>().join(&b"\r\n "[..]));
            manifest.extend(b"\r\n");
        }
        manifest.extend(b"\r\n");
        let options = zip::write::SimpleFileOptions::DEFAULT.compression_method(zip::CompressionMethod::Stored);
        let mut jar = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, content) in [&("META-INF/MANIFEST.MF".to_owned(), manifest)].into_iter().chain(&self.files) {
            jar.start_file(name, options)?;
            jar.write_all(content)?;
        }
        Ok(jar.finish()?.into_inner())
    }
}
