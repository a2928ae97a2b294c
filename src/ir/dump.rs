//! Dumps: a heading, a program and its table of source lines.

use super::prelude::{Field, Node};
use super::{Language, Program, lines};
use crate::languages::description;
use crate::notation::{self, Datum, Name, Problem, Sexp, Span};

const VERSION: i64 = 1;
const DESCRIPTION_VERSION: i64 = 1;

pub struct Dump {
    /// The pass that wrote it. A program written by hand may name the pass that is to read it instead, or neither.
    pub after: Option<&'static str>,
    pub before: Option<&'static str>,
    /// The settings that later passes depend on.
    pub settings: Vec<(String, String)>,
    pub program: Program,
    pub description: Option<Node<description::Program>>,
    pub heading: Span,
}

/// A program with its language's library linked into it can be shown without that, but needs it to be carried on from.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Whole,
    WithoutLibrary,
}

pub fn write(after: &str, settings: &[(&str, String)], program: &Program, extent: Extent) -> String {
    let settings: String = settings.iter().map(|(key, value)| format!(" ({key} {value})")).collect();
    let sexp = if extent == Extent::WithoutLibrary { without_library(program) } else { program.to_sexp() };
    let heading = format!("(nanoc-ir {VERSION} (after {after}) (language {}){settings})\n", program.language);
    heading + &sexp.indented() + &lines::table(&sexp)
}

/// What follows the table of lines under `-g`.
pub fn described(description: &Node<description::Program>) -> String {
    format!("(description {DESCRIPTION_VERSION}\n{})\n", description.write(description.span()).indented().trim_end())
}

/// With no place in the pipeline: enough for the interpreter.
pub fn bare(program: &Program) -> String {
    format!("(nanoc-ir {VERSION} (language {}))\n{}", program.language, program.to_sexp().indented())
}

pub fn without_library(program: &Program) -> Sexp {
    let mut sexp = program.to_sexp();
    leave_out_library(&mut sexp, 2);
    sexp
}

/// Routines are in the program's own list, and globals in a list inside it.
fn leave_out_library(sexp: &mut Sexp, depth: usize) {
    if let (Datum::List(items), 1..) = (&mut sexp.datum, depth) {
        let name = |item: &Sexp| match item.as_form()? {
            ("Data" | "Scalar", [name, ..]) => name.as_name(),
            ("Class", [class, ..]) => Some(crate::runtime::member_name(class.as_name()?, '.', class.as_name()?)),
            _ => lines::routine_name(item),
        };
        items.retain(|item| !name(item).is_some_and(crate::runtime::owns));
        items.iter_mut().for_each(|item| leave_out_library(item, depth - 1));
    }
}

/// Only the routine called `name`, if the program has one.
pub fn routine(program: &Program, name: &str) -> Option<String> {
    routine_form(program, name).map(|form| form.indented())
}

pub fn routine_form(program: &Program, name: &str) -> Option<Sexp> {
    let mut found = None;
    program.to_sexp().each(&mut |sexp| {
        if lines::routine_name(sexp) == Some(Name::new(name)) {
            found = Some(sexp.clone());
        }
    });
    found
}

pub fn read(text: &str) -> Result<Dump, Problem> {
    let mut forms = notation::read(text)?;
    let [heading, program, rest @ ..] = &mut forms[..] else {
        return Err(Problem::new(Span::default(), "a dump has a heading, (nanoc-ir 1 (language NAME)), and a program"));
    };
    let Some(("nanoc-ir", [version, entries @ ..])) = heading.as_form() else {
        return Err(heading.expected("the heading of a dump, (nanoc-ir 1 (language NAME))"));
    };
    if version.number()? != VERSION {
        return Err(version.problem(format!("this nanoc reads dumps of version {VERSION}, not {version}")));
    }
    let (mut after, mut before, mut language, mut settings) = (None, None, None, Vec::new());
    for entry in entries {
        match entry.form()? {
            ("after", [pass]) => after = Some(pass.word()?),
            ("before", [pass]) => before = Some(pass.word()?),
            ("language", [name]) => language = Some(Language::named(name.word()?).map_err(|why| name.problem(why))?),
            (key, [value]) => settings.push((key.to_owned(), value.to_string())),
            _ => return Err(entry.expected("a setting and its value")),
        }
    }
    let mut description = None;
    rest.iter().try_for_each(|form: &Sexp| match form.as_form() {
        Some(("lines", entries)) => lines::restore(program, entries),
        Some(("description", [version, described])) => match version.number()? {
            DESCRIPTION_VERSION => Node::read(described).map(|read| description = Some(read)),
            _ => Err(version
                .problem(format!("this nanoc reads descriptions of version {DESCRIPTION_VERSION}, not {version}"))),
        },
        _ => Err(form.expected("the table of lines or the end of the file (a file holds one dump)")),
    })?;
    let language = language.ok_or_else(|| heading.problem("the heading does not name a language"))?;
    Ok(Dump { after, before, settings, program: language.read(program)?, description, heading: heading.span })
}

/// A dump's program, without the heading and the table of lines, which no comparison should see.
pub fn body(dump: &str) -> &str {
    let body = dump.split_once('\n').map_or("", |(_, rest)| rest);
    body.rfind("\n(lines").map_or(body, |end| &body[..=end])
}
