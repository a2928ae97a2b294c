//! The source files of a language's library.

use std::path::Path;

/// Where a library's spans start: after those of any program.
pub const FIRST_SPAN: u32 = 3 << 30;

/// A path below the library's folder, and the text.
type File = (&'static str, &'static str);

/// The built-in files, or those in the folder that the environment variable names.
pub fn sources(built_in: &[File], variable: &str) -> Vec<File> {
    let Some(folder) = std::env::var_os(variable) else {
        return built_in.iter().map(|(path, text)| (path.trim_start_matches("./"), *text)).collect();
    };
    let mut files = files_below(folder.as_ref(), folder.as_ref());
    files.sort();
    files
}

fn files_below(root: &Path, path: &Path) -> Vec<File> {
    if let Ok(entries) = std::fs::read_dir(path) {
        return entries.flatten().flat_map(|entry| files_below(root, &entry.path())).collect();
    }
    let name = path.strip_prefix(root).ok().and_then(Path::to_str).map(|name| &*name.to_owned().leak());
    Vec::from_iter(name.zip(std::fs::read_to_string(path).ok().map(|text| &*text.leak())))
}
