//! The source files of a language's library.

use std::path::Path;

use crate::syntax::Parse;

/// Where a library's spans start: after those of any program.
pub const FIRST_SPAN: u32 = 3 << 30;

#[derive(Clone, Copy)]
pub struct File {
    /// Below the library's folder.
    pub path: &'static str,
    pub text: &'static str,
    /// Only a built-in file has one.
    pub parse: Option<Parse>,
}

/// The built-in files, or those in the folder that the environment variable names.
pub fn sources(built_in: &[(&'static str, &'static str, &'static [u8])], variable: &str) -> Vec<File> {
    let Some(folder) = std::env::var_os(variable) else {
        return built_in
            .iter()
            .map(|&(path, text, parse)| File { path, text, parse: Some(Parse::new(parse)) })
            .collect();
    };
    let mut files = files_below(folder.as_ref(), folder.as_ref());
    files.sort_by_key(|file| file.path);
    files
}

fn files_below(root: &Path, path: &Path) -> Vec<File> {
    if let Ok(entries) = std::fs::read_dir(path) {
        return entries.flatten().flat_map(|entry| files_below(root, &entry.path())).collect();
    }
    let name = path.strip_prefix(root).ok().and_then(Path::to_str).map(|name| &*name.to_owned().leak());
    let text = std::fs::read_to_string(path).ok().map(|text| &*text.leak());
    Vec::from_iter(name.zip(text).map(|(path, text)| File { path, text, parse: None }))
}
