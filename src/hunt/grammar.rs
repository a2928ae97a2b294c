//! Reads the files in `shapes/`, which say what programs look like. `docs/hunting.md` describes their forms.

use rustc_hash::FxHashMap;

use crate::notation::{self, Datum, Sexp};

pub type Word = &'static str;

pub enum Form {
    Text(String),
    Variable(Word),
    Call(Word, Vec<Form>),
    /// Text with holes.
    Joined(Vec<Form>),
}

pub struct Alternative {
    pub weight: u64,
    pub guards: Vec<Form>,
    pub body: Form,
}

#[derive(Default)]
pub struct Definition {
    pub parameters: Vec<Word>,
    /// The first is the simplest, and has no guard. A `define` has no other.
    pub alternatives: Vec<Alternative>,
    /// Inside so many uses of itself, only the first alternative is taken.
    pub deepest: Option<usize>,
}

#[derive(Default)]
pub struct Grammar(pub FxHashMap<Word, Definition>);

impl Grammar {
    /// A later `define` replaces what has its name, and a later `choose` adds alternatives.
    pub fn add(&mut self, text: &str) {
        for entry in &read(text) {
            let Some((keyword, [heading, rest @ ..])) = entry.as_form() else { malformed(entry) };
            let Some((name, parameters)) = heading.as_form() else { malformed(heading) };
            let definition = self.0.entry(name).or_default();
            definition.parameters = parameters.iter().filter_map(Sexp::as_word).collect();
            if keyword == "define" {
                definition.alternatives = vec![Alternative { weight: 1, guards: Vec::new(), body: joined(rest) }];
                continue;
            }
            for item in rest {
                match (item.as_form(), item.as_list()) {
                    (Some(("deepest", [depth])), _) => definition.deepest = depth.number().ok().map(|n| n as usize),
                    (_, Some([weight, rest @ ..])) => definition.alternatives.push(alternative(weight, rest)),
                    _ => malformed(item),
                }
            }
        }
    }
}

fn read(text: &str) -> Vec<Sexp> {
    notation::read(text).unwrap_or_else(|problem| panic!("line {} of a shape: {}", problem.span.line, problem.message))
}

fn malformed(sexp: &Sexp) -> ! {
    panic!("a shape is malformed: {}", sexp.indented())
}

fn alternative(weight: &Sexp, items: &[Sexp]) -> Alternative {
    let weight = weight.number().unwrap_or_else(|_| malformed(weight)) as u64;
    match items.first().and_then(Sexp::as_form) {
        Some(("only", guards)) => {
            Alternative { weight, guards: guards.iter().map(form).collect(), body: joined(&items[1..]) }
        }
        _ => Alternative { weight, guards: Vec::new(), body: joined(items) },
    }
}

fn joined(items: &[Sexp]) -> Form {
    Form::Joined(items.iter().map(form).collect())
}

fn form(sexp: &Sexp) -> Form {
    match (&sexp.datum, sexp.as_word(), sexp.as_form()) {
        (Datum::Number(number), ..) => Form::Text(number.to_string()),
        (Datum::Text(text), ..) => template(&String::from_utf8_lossy(text)),
        (_, Some(word), _) if word.starts_with('?') => Form::Variable(word),
        (_, Some(word), _) => Form::Text(word.to_owned()),
        (_, _, Some((name, arguments))) => Form::Call(name, arguments.iter().map(form).collect()),
        _ => malformed(sexp),
    }
}

/// The holes in a string are `?name` and `$(form)`.
fn template(mut text: &str) -> Form {
    let mut parts = Vec::new();
    let variable = |text: &str| text.match_indices('?').map(|(at, _)| at).find(|&at| !text[at + 1..].starts_with(' '));
    while let Some(start) = [variable(text), text.find("$(")].into_iter().flatten().min() {
        parts.push(Form::Text(text[..start].to_owned()));
        let (hole, rest) = match text[start..].strip_prefix('$') {
            Some(rest) => rest.split_at(bracketed_length(rest)),
            None => {
                let length = text[start + 1..].chars().take_while(char::is_ascii_alphanumeric).count();
                text[start..].split_at(1 + length)
            }
        };
        parts.extend(read(hole).iter().map(form));
        text = rest;
    }
    parts.push(Form::Text(text.to_owned()));
    Form::Joined(parts)
}

fn bracketed_length(text: &str) -> usize {
    let mut depth = 0;
    let closes = |byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    };
    text.bytes().position(closes).map_or(text.len(), |last| last + 1)
}
