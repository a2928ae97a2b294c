//! Languages: sorts and their forms, declared whole or as a change to another language.

use std::collections::{BTreeMap, BTreeSet};

use super::{Declarations, snake_case};
use crate::notation::{Problem, Sexp, unknown};

/// The leaves of every language. Each is a Rust type of the same name.
pub const TERMINALS: [&str; 6] = ["Name", "Int", "Text", "Value", "Type", "Op"];

#[derive(Clone, Copy, PartialEq)]
pub enum Head {
    /// `(If Cond Stmt Stmt)`
    Keyword,
    /// `Value`: the one field stands alone.
    Bare,
    /// `(Op Expr ...)`: the first field stands where a keyword would.
    Field,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Count {
    One,
    /// `(Stmt ...)`
    List,
    /// `Stmt ...`, at the end of a form.
    Rest,
}

#[derive(Clone, PartialEq)]
pub struct Field {
    pub label: Option<&'static str>,
    pub kind: &'static str,
    pub count: Count,
}

#[derive(Clone, PartialEq)]
pub struct Form {
    pub name: &'static str,
    pub head: Head,
    pub fields: Vec<Field>,
    /// It is a list of its own sort, and a pass that puts one inside another splices it in.
    pub is_flat: bool,
    /// The declaration, for messages.
    pub written: String,
}

#[derive(Clone, Default)]
pub struct Sort {
    pub forms: Vec<Form>,
    /// The language whose Rust type this sort uses: the earliest in which it is the same, all the way down.
    pub home: &'static str,
}

pub struct Language {
    pub name: &'static str,
    pub sorts: BTreeMap<&'static str, Sort>,
}

#[derive(Default)]
pub struct Languages(pub BTreeMap<&'static str, Language>);

impl Sort {
    pub fn form(&self, name: &str) -> Option<&Form> {
        self.forms.iter().find(|form| form.name == name)
    }

    /// The form that is nothing but a node of another sort.
    pub fn embedding(&self) -> Option<&Form> {
        self.forms.iter().find(|form| form.head == Head::Bare && !TERMINALS.contains(&form.name))
    }

    /// A sort with one form whose fields all have labels is a Rust struct.
    pub fn is_struct(&self) -> bool {
        matches!(&self.forms[..], [form] if form.fields.iter().all(|field| field.label.is_some()))
    }
}

impl Language {
    pub fn rust_type(&self, sort: &str) -> String {
        format!("crate::languages::r#{}::{sort}", snake_case(self.sorts[sort].home))
    }

    /// A Rust expression or pattern for `form` with these fields.
    pub fn rust_form(&self, sort: &str, form: &Form, fields: &[String]) -> String {
        let path = self.rust_type(sort);
        if self.sorts[sort].is_struct() {
            let labelled = form.fields.iter().zip(fields).map(|(f, code)| format!("{}: {code}", f.label.unwrap_or("")));
            format!("{path} {{ {} }}", labelled.collect::<Vec<_>>().join(", "))
        } else if fields.is_empty() {
            format!("{path}::{}", form.name)
        } else {
            format!("{path}::{}({})", form.name, fields.join(", "))
        }
    }

    /// A Rust expression for the node that a pass makes of `form` and these fields.
    pub fn rust_node(&self, sort: &str, form: &Form, fields: &[String]) -> String {
        if !form.is_flat {
            return format!("Node::new({}, span)", self.rust_form(sort, form, fields));
        }
        let pattern = self.rust_form(sort, form, &["inner".to_owned()]);
        let inside = format!("|form| if let {pattern} = form {{ Some(inner) }} else {{ None }}");
        let list = format!("Node::spliced({}, {inside}, |form| matches!(form, {pattern}))", fields[0]);
        format!("Node::new({}, span)", self.rust_form(sort, form, &[list]))
    }

    /// `sort` and every sort that can occur inside it.
    pub fn reachable(&self, sort: &'static str) -> BTreeSet<&'static str> {
        let (mut reached, mut waiting) = (BTreeSet::new(), vec![sort]);
        while let Some(sort) = waiting.pop() {
            if !TERMINALS.contains(&sort) && reached.insert(sort) {
                let forms = self.sorts.get(sort).into_iter().flat_map(|sort| &sort.forms);
                waiting.extend(forms.flat_map(|form| &form.fields).map(|field| field.kind));
            }
        }
        reached
    }
}

impl Languages {
    pub fn declared_in(declarations: &Declarations) -> Result<Languages, String> {
        let mut languages = Languages::default();
        let mut waiting: Vec<_> = declarations.iter().filter(|((keyword, _), _)| *keyword == "language").collect();
        while !waiting.is_empty() {
            let has_parent = |body: &[Sexp]| parent(body).is_none_or(|parent| languages.named(parent).is_ok());
            let next = waiting.iter().position(|(_, declaration)| has_parent(declaration.body())).unwrap_or(0);
            let (&(_, name), declaration) = waiting.remove(next);
            let language = declaration.locate(languages.build(name, &declaration.form, declaration.body()))?;
            languages.0.insert(name, language);
        }
        Ok(languages)
    }

    pub fn named(&self, name: &Sexp) -> Result<&Language, Problem> {
        let word = name.word()?;
        self.0.get(word).ok_or_else(|| name.problem(unknown("language", word, self.0.keys())))
    }

    fn build(&self, name: &'static str, whole: &Sexp, body: &[Sexp]) -> Result<Language, Problem> {
        let parent = parent(body).map(|parent| self.named(parent)).transpose()?;
        let mut language = Language { name, sorts: parent.map(|parent| parent.sorts.clone()).unwrap_or_default() };
        for clause in &body[usize::from(parent.is_some())..] {
            let (sort, changes) = clause.form()?;
            changes.iter().try_for_each(|change| apply(change, language.sorts.entry(sort).or_default()))?;
        }
        let used = language.reachable("Program");
        if let Some(missing) = used.iter().find(|sort| !language.sorts.contains_key(*sort)) {
            return Err(whole.problem(unknown("sort", missing, language.sorts.keys().chain(&TERMINALS))));
        }
        language.sorts.retain(|sort, _| used.contains(sort));
        let is_unchanged = |sort: &&str| {
            parent.and_then(|parent| parent.sorts.get(sort)).is_some_and(|old| old.forms == language.sorts[sort].forms)
        };
        let changed: Vec<_> = used.iter().filter(|sort| !language.reachable(sort).iter().all(is_unchanged)).collect();
        language.sorts.iter_mut().filter(|(sort, _)| changed.contains(sort)).for_each(|(_, sort)| sort.home = name);
        Ok(language)
    }
}

fn parent(body: &[Sexp]) -> Option<&Sexp> {
    if let Some(("extends", [parent])) = body.first()?.as_form() { Some(parent) } else { None }
}

fn apply(change: &Sexp, sort: &mut Sort) -> Result<(), Problem> {
    match change.as_form() {
        Some(("-", names)) => names.iter().try_for_each(|name| {
            let word = name.word()?;
            let missing = || name.problem(unknown("form", word, sort.forms.iter().map(|form| form.name)));
            let position = sort.forms.iter().position(|form| form.name == word).ok_or_else(missing)?;
            sort.forms.remove(position);
            Ok(())
        }),
        Some(("flat", [written])) => {
            let list = form(written)?;
            if !matches!(list.fields[..], [Field { count: Count::Rest, .. }]) {
                return Err(written.expected("a form that is only a list, such as (Seq Stmt ...)"));
            }
            sort.forms.push(Form { is_flat: true, ..list });
            Ok(())
        }
        Some(("+", forms)) => forms.iter().try_for_each(|form| apply(form, sort)),
        _ => {
            let added = form(change)?;
            sort.forms.retain(|form| form.name != added.name);
            sort.forms.push(added);
            Ok(())
        }
    }
}

fn form(sexp: &Sexp) -> Result<Form, Problem> {
    let written = sexp.to_string();
    if let Some(name) = sexp.as_word() {
        return Ok(Form { name, head: Head::Bare, fields: vec![field(name, Count::One)], is_flat: false, written });
    }
    let (name, mut items) = sexp.form()?;
    let head = if matches!(name, "Op" | "Name") { Head::Field } else { Head::Keyword };
    let mut fields = if head == Head::Field { vec![field(name, Count::One)] } else { Vec::new() };
    while let [item, rest @ ..] = items {
        items = rest;
        fields.push(match (item.as_list(), rest) {
            (Some([element, dots]), _) if dots.is("...") => field(element.word()?, Count::List),
            (None, [dots]) if dots.is("...") => {
                items = &[];
                field(item.word()?, Count::Rest)
            }
            (None, _) => field(item.word()?, Count::One),
            _ => return Err(item.expected("a field: `Sort`, `(Sort ...)` or a final `Sort ...`")),
        });
    }
    // A sort may have both a bare `Name` and a form headed by one, so the second needs a name of its own.
    Ok(Form { name: if name == "Name" { "Named" } else { name }, head, fields, is_flat: false, written })
}

fn field(word: &'static str, count: Count) -> Field {
    let (label, kind) = word.split_once(':').map_or((None, word), |(label, kind)| (Some(label), kind));
    Field { label, kind, count }
}
