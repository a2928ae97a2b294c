//! Turns the languages and passes under `passes/` into typed Rust. It runs in the build script.

mod coverage;
mod language;
mod pass;
mod pattern;
mod pipeline;
mod sorts;
mod tables;
mod template;
#[cfg(test)]
mod tests;
mod traversal;
mod typing;

use std::collections::BTreeMap;
use std::path::Path;

pub use language::Languages;
pub use tables::checked_rules;

use crate::notation::{self, Name, Problem, Sexp};

pub struct File {
    /// Relative to the project's root.
    pub path: String,
    pub text: String,
}

impl File {
    /// Every file below `folder`, in the order of their paths.
    pub fn all_below(root: &Path, folder: &str) -> std::io::Result<Vec<File>> {
        let mut files = Vec::new();
        for entry in std::fs::read_dir(root.join(folder))? {
            let entry = entry?;
            let path = format!("{folder}/{}", entry.file_name().to_string_lossy());
            if entry.path().is_dir() {
                files.extend(File::all_below(root, &path)?);
            } else if [".nano", ".rules", ".rs", ".pas", ".java", ".ir"]
                .iter()
                .any(|extension| path.ends_with(extension))
            {
                files.push(File { path, text: std::fs::read_to_string(entry.path())? });
            }
        }
        files.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(files)
    }

    fn folder(&self) -> &str {
        self.path.rsplit_once('/').map_or("", |(folder, _)| folder)
    }

    /// The problem as a compiler would print it, with the line that it is on.
    pub fn describe(&self, problem: &Problem) -> String {
        let before = &self.text[..problem.span.start as usize];
        let column = before.rsplit('\n').next().unwrap_or_default().chars().count();
        let line = before.matches('\n').count();
        let quoted = self.text.lines().nth(line).unwrap_or_default();
        format!("{}:{}:{}: error: {}\n  {quoted}\n  {:column$}^", self.path, line + 1, column + 1, problem.message, "")
    }
}

/// A top-level form, with the file that it stands in.
pub struct Declaration<'a> {
    file: &'a File,
    form: Sexp,
}

impl Declaration<'_> {
    /// What follows the keyword and the name.
    fn body(&self) -> &[Sexp] {
        &self.form.as_list().unwrap_or_default()[2..]
    }

    fn locate<T>(&self, result: Result<T, Problem>) -> Result<T, String> {
        result.map_err(|problem| self.file.describe(&problem))
    }
}

/// Declarations by keyword and name.
pub type Declarations<'a> = BTreeMap<(&'static str, &'static str), Declaration<'a>>;

pub struct Generated {
    pub languages: Languages,
    pub languages_source: String,
    pub passes_source: String,
}

pub fn generate(files: &[File]) -> Result<Generated, String> {
    let declarations = declarations(files)?;
    let languages = Languages::declared_in(&declarations)?;
    let mut passes_source = String::new();
    let mut signatures = BTreeMap::new();
    for (&(_, name), declaration) in declarations.iter().filter(|((keyword, _), _)| *keyword == "pass") {
        let (signature, source) = pass::translate(name, declaration, &declarations, &languages)?;
        signatures.insert(name, signature);
        passes_source += &source;
    }
    passes_source += &pipeline::table(&declarations, &signatures, &languages, files)?;
    Ok(Generated { languages_source: sorts::source(&languages), languages, passes_source })
}

fn declarations(files: &[File]) -> Result<Declarations<'_>, String> {
    let mut declarations = Declarations::new();
    for file in files.iter().filter(|file| file.path.ends_with(".nano")) {
        declare_all(file, &mut declarations).map_err(|problem| file.describe(&problem))?;
    }
    Ok(declarations)
}

fn declare_all<'a>(file: &'a File, declarations: &mut Declarations<'a>) -> Result<(), Problem> {
    for form in notation::read(&file.text)? {
        let key = match form.form()? {
            // A pass is known by its folder too, so that each front end can have its own `remove-for`.
            ("pass", [name, ..]) => {
                ("pass", Name::new(&format!("{}/{name}", file.folder().trim_start_matches("passes/"))).stem())
            }
            (keyword @ ("language" | "fragment" | "pipeline"), [name, ..]) => (keyword, name.word()?),
            _ => return Err(form.expected("a language, a pass, a fragment or the pipeline")),
        };
        if declarations.contains_key(&key) {
            return Err(form.problem(format!("`{}` is declared twice", key.1)));
        }
        declarations.insert(key, Declaration { file, form });
    }
    Ok(())
}

/// The Rust module of a path such as `passes/while`, whose parts may be Rust keywords.
fn rust_path(path: &str) -> String {
    format!("crate::{}", path.replace('/', "::r#"))
}

/// `remove-for` and `FunCore` as the Rust names `remove_for` and `fun_core`.
fn snake_case(word: &str) -> String {
    let mut name = String::new();
    for letter in word.chars() {
        if letter.is_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(if letter.is_alphanumeric() { letter.to_ascii_lowercase() } else { '_' });
    }
    name
}
