//! Parses Pascal's and Java's libraries for the build script, so that no start-up does.

#[path = "../syntax/packed.rs"]
mod packed;
#[path = "../../passes/pascal/source/words.rs"]
mod words;

use std::error::Error;
use std::path::Path;

use pest::Parser;
use pest::iterators::Pair;

use crate::generator::File;

type Outcome<T> = Result<T, Box<dyn Error>>;

mod pascal {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/pascal.pest"]
    pub struct Parser;
}

mod java {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/java.pest"]
    pub struct Parser;
}

pub fn embed(out: &Path) -> Outcome<()> {
    embed_one("pascal", out, |text| {
        let prepared = prepared_pascal(text);
        let declarations = pascal::Parser::parse(pascal::Rule::library_item, &prepared)?.flat_map(Pair::into_inner);
        Ok(packed::pack(declarations, pascal::Rule::all_rules()))
    })?;
    embed_one("java", out, |text| {
        Ok(packed::pack(java::Parser::parse(java::Rule::unit, text)?, java::Rule::all_rules()))
    })
}

/// Writes a Rust slice of each file's path, text and parse.
fn embed_one(language: &str, out: &Path, parse: fn(&str) -> Outcome<Option<Vec<u8>>>) -> Outcome<()> {
    let (root, mut listed) = (Path::new("src/runtime").join(language), String::new());
    println!("cargo::rerun-if-changed={}", root.display());
    for (number, File { path, text }) in File::all_below(&root, ".")?.iter().enumerate() {
        let (path, text, name) =
            (path.trim_start_matches("./"), text.replace("\r\n", "\n"), format!("{language}{number}.parse"));
        let packed =
            parse(&text).and_then(|packed| Ok(packed.ok_or("a file of the library cannot be longer than 64 KB")?));
        std::fs::write(out.join(&name), packed.map_err(|why| format!("{}: {why}", root.join(path).display()))?)?;
        listed += &format!("({path:?}, {text:?}, include_bytes!({name:?})),\n");
    }
    Ok(std::fs::write(out.join(format!("{language}_library.rs")), format!("&[\n{listed}]"))?)
}

/// As the grammar reads it: with blanks for comments, and each word in its case. The library has no `{$ifdef}`.
fn prepared_pascal(text: &str) -> String {
    let (mut bytes, mut at) = (text.as_bytes().to_vec(), 0);
    while let rest @ [_, ..] = &mut bytes[at..] {
        let comment = words::comment_length(rest, false, true);
        let length = comment.unwrap_or_else(|| words::token_length(rest, true));
        match comment {
            Some(_) => words::blank(&mut rest[..length]),
            None => words::normalise(&mut rest[..length], false),
        }
        at += length;
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
