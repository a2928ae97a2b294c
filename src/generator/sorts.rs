//! Writes each language as Rust types, with a printer, a checking reader and traversals.

use std::collections::BTreeSet;

use super::language::{Count, Field, Form, Head, Language, Languages, TERMINALS};
use super::snake_case;

pub fn source(languages: &Languages) -> String {
    let mut source = String::new();
    let mut registry = String::new();
    for language in languages.0.values() {
        source += &format!("pub mod r#{} {{\nuse crate::ir::prelude::*;\n", snake_case(language.name));
        for (name, sort) in &language.sorts {
            if sort.home == language.name {
                source += &declaration(language, name);
                source += &implementation(language, name);
            } else {
                source += &format!("pub use {};\n", language.rust_type(name));
            }
        }
        source += "}\n";
        let grammar: String =
            language.sorts.keys().map(|sort| format!("({sort} {})\n", forms(language, sort))).collect();
        let program = language.rust_type("Program");
        registry += &format!("crate::ir::Language::of::<{program}>({:?}, {grammar:?}),\n", language.name);
    }
    source + &format!("pub static ALL: &[crate::ir::Language] = &[\n{registry}];\n")
}

fn forms(language: &Language, sort: &str) -> String {
    joined(language.sorts[sort].forms.iter().map(|form| form.written.clone()), " ")
}

fn joined(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}

fn field_type(field: &Field) -> String {
    let one = if TERMINALS.contains(&field.kind) { field.kind.to_owned() } else { format!("Node<{}>", field.kind) };
    if field.count == Count::One { one } else { format!("Vec<{one}>") }
}

fn declaration(language: &Language, name: &str) -> String {
    let sort = &language.sorts[name];
    let variant = |form: &Form| match &form.fields[..] {
        [] => form.name.to_owned(),
        fields => format!("{}({})", form.name, joined(fields.iter().map(field_type), ", ")),
    };
    let member = |field: &Field| format!("pub {}: {}", field.label.unwrap_or_default(), field_type(field));
    let (keyword, body) = match sort.is_struct() {
        true => ("struct", joined(sort.forms[0].fields.iter().map(member), ", ")),
        false => ("enum", joined(sort.forms.iter().map(variant), ", ")),
    };
    format!("#[derive(Clone, PartialEq, Eq, Hash)]\npub {keyword} {name} {{ {body} }}\n")
}

fn implementation(language: &Language, name: &str) -> String {
    let arms = |body: &dyn Fn(&Form, &[String]) -> String| {
        let arm = |form: &Form| {
            let fields = (0..form.fields.len()).map(|position| format!("f{position}")).collect::<Vec<_>>();
            format!("{} => {{ {} }}\n", language.rust_form(name, form, &fields), body(form, &fields))
        };
        language.sorts[name].forms.iter().map(arm).collect::<String>()
    };
    let write = arms(&writer);
    let walk = arms(&|_, fields| fields.iter().map(|field| format!("{field}.walk(walker);")).collect());
    let rewrite = arms(&|form, fields| {
        let rewritten: String =
            fields.iter().map(|field| format!("let new_{field} = {field}.changed(change);")).collect();
        let unchanged: String = fields.iter().map(|field| format!(" && new_{field}.is_none()")).collect();
        let either: Vec<_> =
            fields.iter().map(|field| format!("new_{field}.unwrap_or_else(|| {field}.clone())")).collect();
        let rebuilt = language.rust_form(name, form, &either);
        format!("{rewritten} if true{unchanged} {{ None }} else {{ Some({rebuilt}) }}")
    });
    let fields = language.sorts[name].forms.iter().flat_map(|form| &form.fields);
    let inside: BTreeSet<_> = fields.flat_map(|field| language.reachable(field.kind)).collect();
    let holds: String = inside.iter().map(|sort| format!(" || TypeId::of::<S>() == TypeId::of::<{sort}>()")).collect();
    format!(
        "impl Sort for {name} {{
fn can_hold<S: Sort>() -> bool {{ use std::any::TypeId; false{holds} }}
fn write_form(&self, span: Span) -> Sexp {{ match self {{\n{write}}} }}
fn read_form(sexp: &Sexp) -> Result<Self, Problem> {{\n{} }}
fn walk_fields(&self, walker: &mut impl Walker) {{ match self {{\n{walk}}} }}
fn rewrite_fields<S: Sort>(&self, change: &mut Change<S>) -> Option<Self> {{ match self {{\n{rewrite}}} }}
{}{}}}\n",
        reader(language, name),
        if name == "Program" && language.is_divisible() { DIVISION } else { "" },
        if name == "Program" && language.has_plain_headings() { HEADINGS } else { "" }
    )
}

const DIVISION: &str = "fn divided(&self) -> Vec<Self> {
    let part = |routines: &[_]| Self { entry: self.entry, globals: self.globals.clone(), routines: routines.to_vec() };
    self.routines.chunks(crate::ir::routines_in_a_part(self.globals.len())).map(part).collect()
}
fn joined(parts: &[&Self]) -> Self {
    let routines = parts.iter().flat_map(|part| &part.routines).cloned().collect();
    Self { entry: parts[0].entry, globals: parts[0].globals.clone(), routines }
}
";

const HEADINGS: &str = "fn headings(&self) -> Vec<Heading> {
    self.routines.iter().map(|it| (it.name, it.parameters.iter().map(|it| it.ty).collect(), it.result)).collect()
}
";

impl Language {
    fn has_plain_headings(&self) -> bool {
        let is_plain = |field: &Field| field.label == Some("parameters") && field.kind == "Var";
        self.is_divisible() && self.sorts["Func"].forms[0].fields.iter().any(is_plain)
    }

    /// Whether a program is an entry, globals and routines.
    pub fn is_divisible(&self) -> bool {
        let labels = self.sorts["Program"].forms[0].fields.iter().map(|field| field.label);
        labels.eq(["entry", "globals", "routines"].map(Some))
    }
}

fn writer(form: &Form, fields: &[String]) -> String {
    let start = match form.head {
        Head::Bare => return "f0.write(span)".to_owned(),
        Head::Keyword => format!("Writer::form({:?}, span)", form.name),
        Head::Field => "Writer::headless(span)".to_owned(),
    };
    let calls = form.fields.iter().zip(fields).map(|(field, code)| format!(".{}({code})", method(field)));
    format!("{start}{}.finish()", calls.collect::<String>())
}

fn method(field: &Field) -> &'static str {
    if field.count == Count::Rest { "rest" } else { "field" }
}

/// Tries keywords first, then what has no keyword, and last an embedded sort.
fn reader(language: &Language, name: &str) -> String {
    let sort = &language.sorts[name];
    let is_embedding = |form: &Form| sort.embedding() == Some(form);
    let mut ordered: Vec<&Form> = sort.forms.iter().collect();
    ordered.sort_by_key(|form| (form.head != Head::Keyword, is_embedding(form)));
    let attempt = |form: &Form| {
        let fields: Vec<_> = form.fields.iter().map(|field| format!("reader.{}()?", method(field))).collect();
        let (kind, written) = (form.fields.first().map_or("", |field| field.kind), &form.written);
        let start = match form.head {
            Head::Keyword => format!("Reader::form(sexp, {:?}, {written:?})", form.name),
            Head::Field => format!("Reader::headed_by::<{kind}>(sexp, {written:?})"),
            Head::Bare => {
                let fits = if is_embedding(form) { "true".to_owned() } else { format!("{kind}::fits(sexp)") };
                let built = language.rust_form(name, form, &["Field::read(sexp)?".to_owned()]);
                return format!("if {fits} {{ return Ok({built}); }}\n");
            }
        };
        let built = language.rust_form(name, form, &fields);
        format!("if let Some(mut reader) = {start} {{ let form = {built}; return reader.finish(form); }}\n")
    };
    let attempts: String = ordered.into_iter().map(attempt).collect();
    format!("{attempts}Err(sexp.expected({:?}))", format!("a form of {name}: {}", forms(language, name)))
}
