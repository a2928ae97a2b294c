//! Reading input, and writing output so that nothing is half-written and no source is lost.

use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use super::{Outcome, Stop};
use crate::limits::{LARGEST_FILE, LARGEST_SOURCE};
use crate::syntax::Source;

/// Files that people write by hand, which no output replaces.
const HANDWRITTEN: [&str; 8] = ["while", "calc", "fun", "pas", "pp", "p", "java", "rules"];

pub fn extension(path: &Path) -> String {
    path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).unwrap_or_default()
}

/// The usual output for an input: in this folder, with its stem.
pub fn named_after(input: &Path, extension: &str) -> PathBuf {
    Path::new(input.file_stem().filter(|_| input != "-").unwrap_or("program".as_ref())).with_added_extension(extension)
}

/// It goes, with what it holds, when it is dropped.
pub fn scratch_folder() -> Outcome<tempfile::TempDir> {
    tempfile::tempdir().map_err(failed("write in", &std::env::temp_dir()))
}

pub fn failed<'a>(action: &'a str, path: &'a Path) -> impl Fn(std::io::Error) -> Stop + 'a {
    move |error| {
        let reason = error.to_string();
        Stop::Failed(format!(
            "cannot {action} {}: {}",
            path.display(),
            reason.split(" (os error").next().unwrap_or_default()
        ))
    }
}

pub fn read(path: &Path) -> Outcome<Vec<u8>> {
    read_up_to(path, LARGEST_FILE)
}

fn read_up_to(path: &Path, limit: u64) -> Outcome<Vec<u8>> {
    let input: std::io::Result<Box<dyn Read>> = if path == "-" {
        Ok(Box::new(std::io::stdin()))
    } else {
        std::fs::File::open(path).map(|it| Box::new(it) as _)
    };
    input.and_then(|input| crate::limits::read_up_to(input, limit)).map_err(failed("read", path))
}

/// A dump, a rule file or any other text.
pub fn read_source(path: &Path) -> Outcome<Source> {
    Ok(decoded(path, &read(path)?))
}

/// A file in one of the source languages.
pub fn read_program(path: &Path) -> Outcome<Source> {
    Ok(decoded(path, &read_up_to(path, LARGEST_SOURCE)?))
}

fn decoded(path: &Path, bytes: &[u8]) -> Source {
    Source::decode(if path == "-" { "<stdin>".to_owned() } else { path.display().to_string() }, bytes)
}

/// The entries of a folder, in order.
pub fn entries(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let listed = std::fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = listed.map_err(failed("read", folder))?;
    paths.sort();
    Ok(paths)
}

pub fn print(text: impl AsRef<[u8]>) -> Outcome<()> {
    let mut out = std::io::stdout().lock();
    out.write_all(text.as_ref()).and_then(|()| out.flush()).map_err(|error| match error.kind() {
        ErrorKind::BrokenPipe => Stop::PipeClosed,
        _ => failed("write", Path::new("standard output"))(error),
    })
}

/// Writes a line on standard error. If that fails there is nowhere left to say so.
pub fn complain(line: &str) {
    _ = writeln!(std::io::stderr(), "{line}");
}

/// Refuses an output that is one of the inputs, or any other source file.
pub fn protect(output: &Path, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Outcome<()> {
    let Some(existing) = output.canonicalize().ok().filter(|found| output != "-" && found.is_file()) else {
        return Ok(());
    };
    let is_output = |input: &Path| {
        let input = if input == "-" { Path::new("/dev/stdin") } else { input };
        input.canonicalize().is_ok_and(|input| input == existing)
    };
    let is_handwritten = |path: &Path| HANDWRITTEN.contains(&extension(path).as_str());
    match is_handwritten(output) || is_handwritten(&existing) || inputs.into_iter().any(|it| is_output(it.as_ref())) {
        true => Err(Stop::Usage(format!("the output would overwrite the source file {}", output.display()))),
        false => Ok(()),
    }
}

pub fn write(path: &Path, bytes: &[u8], is_executable: bool) -> Outcome<()> {
    if path == "-" {
        print(bytes)
    } else {
        crate::atomic::write(path, bytes, is_executable).map_err(failed("write", path))
    }
}

/// Writes a file, making its folder first.
pub fn write_below(path: &Path, bytes: &[u8]) -> Outcome<()> {
    path.parent().map_or(Ok(()), std::fs::create_dir_all).map_err(failed("make the folder of", path))?;
    write(path, bytes, false)
}
