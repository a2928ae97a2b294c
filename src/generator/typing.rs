//! The types of pattern variables and templates.

use std::fmt;

use super::language::{Count, Field, Form, Language, Sort, TERMINALS};
use crate::notation::{Problem, Sexp, unknown};

/// Whether a node is still in the pass's input language or already in its output language.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Input,
    Output,
}

#[derive(Clone, PartialEq)]
pub enum Ty {
    Terminal(&'static str),
    Node(Side, &'static str),
    List(Box<Ty>),
}

pub const BOOL: Ty = Ty::Terminal("Bool");

impl Ty {
    pub fn of_field(field: &Field, side: Side) -> Ty {
        let one = if TERMINALS.contains(&field.kind) { Ty::Terminal(field.kind) } else { Ty::Node(side, field.kind) };
        if field.count == Count::One { one } else { one.list() }
    }

    pub fn list(self) -> Ty {
        Ty::List(Box::new(self))
    }

    pub fn element(&self) -> Option<&Ty> {
        if let Ty::List(element) = self { Some(element) } else { None }
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Ty::Terminal(name) | Ty::Node(Side::Output, name) => write!(f, "{name}"),
            Ty::Node(Side::Input, name) => write!(f, "(in {name})"),
            Ty::List(element) => write!(f, "({element} ...)"),
        }
    }
}

/// The two languages of a pass.
#[derive(Clone, Copy)]
pub struct Sides<'a> {
    pub input: &'a Language,
    pub output: &'a Language,
}

impl<'a> Sides<'a> {
    pub fn language(self, side: Side) -> &'a Language {
        if side == Side::Input { self.input } else { self.output }
    }

    pub fn sort(self, side: Side, name: &str) -> &'a Sort {
        &self.language(side).sorts[name]
    }

    /// Reads `Expr`, `(in Expr)`, `(out Expr)` or `(Expr ...)`.
    pub fn parse(self, sexp: &Sexp, side: Side) -> Result<Ty, Problem> {
        match sexp.as_list() {
            Some([element, dots]) if dots.is("...") => Ok(self.parse(element, side)?.list()),
            Some([keyword, sort]) if keyword.is("in") => self.parse(sort, Side::Input),
            Some([keyword, sort]) if keyword.is("out") => self.parse(sort, Side::Output),
            _ => match (sexp.word()?, self.language(side)) {
                (word, _) if word == "Bool" || TERMINALS.contains(&word) => Ok(Ty::Terminal(word)),
                (word, language) if language.sorts.contains_key(word) => Ok(Ty::Node(side, word)),
                (word, language) => {
                    Err(sexp.problem(unknown(&format!("{} sort", language.name), word, language.sorts.keys())))
                }
            },
        }
    }

    /// Reads the name of a sort that is the same in both languages.
    pub fn shared_sort(self, sexp: &Sexp) -> Result<&'static str, Problem> {
        match (self.parse(sexp, Side::Input)?, self.parse(sexp, Side::Output)?) {
            (ref input @ Ty::Node(_, sort), output) if self.owned(input) == self.owned(&output) => Ok(sort),
            _ => Err(sexp.expected("a sort that is the same in both languages")),
        }
    }

    pub fn owned(self, ty: &Ty) -> String {
        match ty {
            Ty::Terminal(name) => (*name).to_owned(),
            Ty::Node(side, sort) => format!("Node<{}>", self.language(*side).rust_type(sort)),
            Ty::List(element) => format!("Vec<{}>", self.owned(element)),
        }
    }

    pub fn borrowed(self, ty: &Ty) -> String {
        ty.element().map_or_else(|| format!("&{}", self.owned(ty)), |element| format!("&[{}]", self.owned(element)))
    }

    /// The form of a sort that a pattern or template spells, with the items that fill its fields.
    fn spelt_form<'s>(self, side: Side, sort: &str, sexp: &'s Sexp) -> Option<(&'a Form, &'s [Sexp])> {
        let sort = self.sort(side, sort);
        let alone = |name: &str| Some((sort.form(name)?, std::slice::from_ref(sexp)));
        match sexp.as_form() {
            Some((head, fields)) if head.starts_with(char::is_uppercase) => {
                // Some machines spell their mnemonics in capitals.
                sort.form(head).map(|form| (form, fields)).or(sort.form("Named").zip(sexp.as_list()))
            }
            Some(_) => Some((sort.form("Op").or(sort.form("Named"))?, sexp.as_list()?)),
            None if sexp.number().is_ok() || sexp.as_word().is_some_and(|word| word.starts_with('#')) => {
                alone("Value").or(alone("Int"))
            }
            None if sexp.as_name().is_some() => alone("Name"),
            None => alone("Text"),
        }
    }

    /// The same, or else the form that holds a node of another sort.
    pub fn form<'s>(self, side: Side, sort: &str, sexp: &'s Sexp) -> Result<(&'a Form, &'s [Sexp]), Problem> {
        let embedded = || Some((self.sort(side, sort).embedding()?, std::slice::from_ref(sexp)));
        self.spelt_form(side, sort, sexp).or_else(embedded).ok_or_else(|| {
            let what = sexp.as_form().map_or_else(|| sexp.to_string(), |(head, _)| head.to_owned());
            sexp.problem(format!("`{what}` is not a form of {sort} in language {}", self.language(side).name))
        })
    }
}

/// What fills a field in a pattern or template.
#[derive(Clone, Copy)]
pub enum Filling<'s> {
    One(&'s Sexp),
    Rest(&'s [Sexp]),
}

pub fn fillings<'s>(form: &Form, items: &'s [Sexp], whole: &Sexp) -> Result<Vec<Filling<'s>>, Problem> {
    let has_rest = form.fields.last().is_some_and(|field| field.count == Count::Rest);
    let fixed = form.fields.len() - usize::from(has_rest);
    if items.len() < fixed || (items.len() > fixed && !has_rest) {
        return Err(whole.problem(format!("this does not have the shape {}", form.written)));
    }
    Ok(items[..fixed].iter().map(Filling::One).chain(has_rest.then(|| Filling::Rest(&items[fixed..]))).collect())
}

/// Each item of a list, and whether `...` follows it.
pub fn repetitions(items: &[Sexp]) -> impl Iterator<Item = (&Sexp, bool)> {
    let is_repeated = |position: usize| items.get(position + 1).is_some_and(|next| next.is("..."));
    items
        .iter()
        .enumerate()
        .filter(|(_, item)| !item.is("..."))
        .map(move |(position, item)| (item, is_repeated(position)))
}
