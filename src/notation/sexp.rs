//! S-expressions, and the ways to take one apart.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Name, Problem, Span};

/// The bytes of a string literal, in whatever encoding the source had.
pub type Text = Arc<[u8]>;

/// The patterns, the templates and the guards of a case or a rule.
pub type Arrow<'a> = (&'a [Sexp], &'a [Sexp], Vec<&'a Sexp>);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sexp {
    pub datum: Datum,
    /// What is packed into nanoc has no places.
    #[serde(skip)]
    pub span: Span,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Datum {
    Word(Name),
    Number(i64),
    Text(Text),
    List(Vec<Sexp>),
}

impl Datum {
    pub fn at(self, span: Span) -> Sexp {
        Sexp { datum: self, span }
    }
}

impl Sexp {
    pub fn problem(&self, message: impl Into<String>) -> Problem {
        Problem::new(self.span, message)
    }

    pub fn expected(&self, what: &str) -> Problem {
        let mut found = self.to_string();
        if let Some((cut, _)) = found.char_indices().nth(40) {
            found.replace_range(cut.., " ...");
        }
        self.problem(format!("expected {what}, found `{found}`"))
    }

    pub fn as_name(&self) -> Option<Name> {
        if let Datum::Word(name) = self.datum { Some(name) } else { None }
    }

    /// The spelling of a word that has no version.
    pub fn as_word(&self) -> Option<&'static str> {
        self.as_name().filter(|name| name.version() == 0).map(Name::stem)
    }

    pub fn as_list(&self) -> Option<&[Sexp]> {
        if let Datum::List(items) = &self.datum { Some(items) } else { None }
    }

    /// A list that starts with a word, as that word and the rest.
    pub fn as_form(&self) -> Option<(&'static str, &[Sexp])> {
        let (head, rest) = self.as_list()?.split_first()?;
        Some((head.as_word()?, rest))
    }

    pub fn is(&self, word: &str) -> bool {
        self.as_word() == Some(word)
    }

    pub fn word(&self) -> Result<&'static str, Problem> {
        self.as_word().ok_or_else(|| self.expected("a word"))
    }

    pub fn number(&self) -> Result<i64, Problem> {
        if let Datum::Number(number) = self.datum { Ok(number) } else { Err(self.expected("a number")) }
    }

    pub fn list(&self) -> Result<&[Sexp], Problem> {
        self.as_list().ok_or_else(|| self.expected("a list"))
    }

    pub fn form(&self) -> Result<(&'static str, &[Sexp]), Problem> {
        self.as_form().ok_or_else(|| self.expected("a list that starts with a word"))
    }

    /// Splits `items`, the inside of this list, into what stands before `=>`, after it, and in closing `(if ...)`s.
    pub fn arrow<'a>(&self, items: &'a [Sexp]) -> Result<Arrow<'a>, Problem> {
        let arrow = items.iter().position(|item| item.is("=>")).ok_or_else(|| self.problem("expected `=>` in here"))?;
        let is_guard = |item: &&Sexp| matches!(item.as_form(), Some(("if", _)));
        let guards_start = items.len() - items.iter().rev().take_while(is_guard).count();
        let guards = items[guards_start..].iter().flat_map(|guard| &guard.as_list().unwrap_or_default()[1..]);
        Ok((&items[..arrow], &items[arrow + 1..guards_start], guards.collect()))
    }

    /// Calls `visit` on this expression and everything in it, outermost first.
    pub fn each(&self, visit: &mut impl FnMut(&Sexp)) {
        visit(self);
        self.as_list().unwrap_or_default().iter().for_each(|item| item.each(visit));
    }
}
