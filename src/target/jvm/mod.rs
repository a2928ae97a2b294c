//! The JVM: one class, written as a class file, in a jar, or as Jasmin text.

mod bytecode;
mod class;
mod class_file;
mod frames;
mod initialiser;
mod instructions;
mod jasmin;
pub mod partition;
pub mod size;

use std::io::{Cursor, Write};

pub use class::Class;
pub use class_file::class_file;
pub use jasmin::jasmin;

use crate::runtime::packed;

/// The support code, each part of which is a program in the language Machine. The first has the entry.
pub const SUPPORT: [&[u8]; 4] = [
    packed!("src/target/jvm/support/start.ir"),
    packed!("src/target/jvm/support/memory.ir"),
    packed!("src/target/jvm/support/files.ir"),
    packed!("src/target/jvm/support/numbers.ir"),
];

/// A runnable jar. Its entries are stored with a fixed date, so that the same program gives the same bytes.
pub fn jar(class_name: &str, class_file: &[u8]) -> std::io::Result<Vec<u8>> {
    let manifest = format!("Manifest-Version: 1.0\r\nMain-Class: {}\r\n\r\n", class_name.replace('/', "."));
    let options = zip::write::SimpleFileOptions::DEFAULT.compression_method(zip::CompressionMethod::Stored);
    let mut jar = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in [("META-INF/MANIFEST.MF", manifest.as_bytes()), (&format!("{class_name}.class"), class_file)]
    {
        jar.start_file(name, options)?;
        jar.write_all(content)?;
    }
    Ok(jar.finish()?.into_inner())
}
